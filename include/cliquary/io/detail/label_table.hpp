// Numbers the labels of a file as they come.
#pragma once

#include <cliquary/io/detail/cells.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/numbers.hpp>
#include <cliquary/io/detail/text.hpp>
#include <cliquary/io/labels.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// The plain spelling of a whole number that is written as a real, as 2.0 and 1e+05 are; or
/// nothing. A spreadsheet's 1.23E+11 has lost digits, and so has any real past 2^53.
inline std::string whole_spelling(std::string_view label) {
  constexpr double exact = 0x1p53;
  if (!contains_any(label, ".,+") || (contains(label, "E+") && label.size() < 12) ||
      may_part_thousands(label, ',')) {
    return {};
  }
  const file_number number = parse_plain(plain_spelling(label)).value;
  const double value = number.as_double();
  return number.is_real() && value == std::floor(value) && std::abs(value) < exact
             ? to_text(static_cast<std::int64_t>(value))
             : std::string();
}

/// The final labels, and the place among them of each index of a `label_table`.
struct numbering {
  labels names{};
  std::vector<std::uint32_t> places{};
  std::size_t size = 0;
};

/// Ids are labels and not sizes: memory follows how many there are, not how large.
class label_table {
public:
  static constexpr std::uint32_t none = UINT32_MAX;

  explicit label_table(graph_text& text) : text_(text) {}

  [[nodiscard]] std::size_t size() const { return texts_.size(); }
  [[nodiscard]] const std::string& operator[](std::size_t index) const { return texts_[index]; }

  /// How many labels are no ids.
  [[nodiscard]] std::size_t words() const { return words_; }

  /// Of a label in the form that the table has.
  [[nodiscard]] std::uint32_t find(std::string_view label) const {
    const std::uint64_t id = as_id(label).value_or(UINT64_MAX);
    if (id < direct_.size() && direct_[id] != 0) {
      return direct_[id] - 1;
    }
    return slots_[slot_of(label)] - 1;
  }

  std::uint32_t index_of(std::uint64_t id) {
    return id < direct_.size() && direct_[id] != 0 ? direct_[id] - 1 : index_of_rare(id);
  }

  std::uint32_t index_of(std::string_view label) {
    if (const auto id = as_id(label)) {
      return index_of(*id);
    }
    if (const std::uint32_t known = slots_[slot_of(label)]; known != 0) {
      return known - 1;
    }
    return index_of_new_spelling(label);
  }

  /// Of the next field of the line.
  std::uint32_t read(std::string_view what) {
    std::uint64_t id = 0;
    return text_.take_id(id) ? index_of(id) : index_of(text_.required_field(what));
  }

  /// The labels in the order in which they came, each as it was first spelled.
  [[nodiscard]] labels in_order() && {
    for (std::size_t i = 0; i < respelled_.size(); ++i) {
      texts_[respelled_[i]] = std::move(spellings_[i]);
    }
    return texts_.empty() ? labels() : labels(std::move(texts_), words_ == 0);
  }

  /// Numbers are put in ascending order. With `merge`, if all labels are whole numbers, 2.0 is 2.
  [[nodiscard]] numbering finish(bool merge = true) && {
    numbering done{.places = std::vector<std::uint32_t>(size()), .size = size()};
    std::vector<std::uint64_t> ids;
    for (std::size_t i = 0; i < size() && ids.size() == i && (merge || words_ == 0); ++i) {
      if (const auto id = as_id(texts_[i]) ? as_id(texts_[i]) : as_id(whole_spelling(texts_[i]))) {
        ids.push_back(*id);
      }
    }
    if (ids.size() != size()) {
      for (std::uint32_t i = 0; i < size(); ++i) {
        done.places[i] = i;
      }
      done.names = std::move(*this).in_order();
      return done;
    }
    if (words_ != 0) {
      text_.note("all labels are whole numbers, so one that is written as 2.0 is read as 2");
    }
    std::vector<std::uint64_t> sorted = ids;
    std::sort(sorted.begin(), sorted.end());
    sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
    for (std::size_t i = 0; i < ids.size(); ++i) {
      done.places[i] = static_cast<std::uint32_t>(
          std::lower_bound(sorted.begin(), sorted.end(), ids[i]) - sorted.begin());
    }
    texts_.resize(done.size = sorted.size());
    for (std::size_t i = 0; i < sorted.size(); ++i) {
      texts_[i] = to_text(sorted[i]);
    }
    done.names = labels(std::move(texts_), true);
    return done;
  }

private:
  static std::string_view without_period(std::string_view label) {
    return label.substr(0, label.size() - (label.ends_with('.') ? 1 : 0));
  }

  /// FNV-1a. Labels that differ only in letter case or a last period may well be meant as one. They
  /// get one hash, and so meet, until the warning of that is given.
  [[nodiscard]] std::size_t home_of(std::string_view label) const {
    std::uint64_t hash = 0xCBF29CE484222325;
    for (const char c : has_twins_ ? label : without_period(label)) {
      hash = (hash ^ static_cast<unsigned char>(has_twins_ ? c : lower_case(c))) * 0x100000001B3;
    }
    return (hash ^ hash >> 32U) & (slots_.size() - 1);
  }

  /// The slot that has the label, or else the empty one for it.
  [[nodiscard]] std::size_t slot_of(std::string_view label) const {
    std::size_t slot = home_of(label);
    while (slots_[slot] != 0 && texts_[slots_[slot] - 1] != label) {
      slot = (slot + 1) & (slots_.size() - 1);
    }
    return slot;
  }

  void rehash(std::size_t slots) {
    for (const std::uint32_t entry : std::exchange(slots_, std::vector<std::uint32_t>(slots))) {
      if (entry != 0) {
        slots_[slot_of(texts_[entry - 1])] = entry;
      }
    }
  }

  /// Returns its index plus 1.
  std::uint32_t add(std::string label, bool hashed) {
    text_.check_size(size() + 1, "labels");
    texts_.push_back(std::move(label));
    const auto entry = static_cast<std::uint32_t>(size());
    if (hashed) {
      slots_[slot_of(texts_.back())] = entry;
      if (constexpr std::size_t slots_per_label = 3; slots_per_label * ++hashed_ > slots_.size()) {
        rehash(2 * slots_.size());
      }
    }
    return entry;
  }

  /// Small ids are looked up directly, in a table that is never much larger than the labels.
  std::uint32_t index_of_rare(std::uint64_t id) {
    constexpr std::size_t free_ids = std::size_t{1} << 20U;
    constexpr std::size_t ids_per_label = 16;
    if (id >= direct_.size() && id < free_ids + ids_per_label * size()) {
      direct_.resize(2 * id + 1);
    }
    std::string label = to_text(id);
    std::uint32_t entry = slots_[slot_of(label)];
    entry = entry != 0 ? entry : add(std::move(label), id >= direct_.size());
    if (id < direct_.size()) {
      direct_[id] = entry;
    }
    return entry - 1;
  }

  std::uint32_t index_of_new_spelling(std::string_view label) {
    if (contains(label, '\0')) {
      text_.fail("a label has a zero byte, so this is no text; save the table as CSV");
    }
    if (is_spreadsheet_error(label)) {
      text_.fail_in_column({"the label ", detail::quoted(label), " is an error of a spreadsheet"});
    }
    bool ascii = true;
    for (const char c : label) {
      ascii = ascii && static_cast<unsigned char>(c) < 0x80;
    }
    const std::string spelled = ascii ? std::string(label) : text_.as_utf8(label);
    std::string key =
        !ascii && text_.settings().normalize ? text_.settings().normalize(spelled) : spelled;
    if (key != spelled && !std::exchange(normalized_, true)) {
      text_.note("labels that Unicode holds to be the same text are one, however they are encoded");
    }
    if (const std::uint32_t known = slots_[slot_of(key)]; known != 0) {
      return known - 1;
    }
    look_for_twin(key);
    if (key != spelled) {
      respelled_.push_back(static_cast<std::uint32_t>(size()));
      spellings_.push_back(spelled);
    }
    ++words_;
    return add(std::move(key), true) - 1;
  }

  void look_for_twin(std::string_view label) {
    for (std::size_t slot = home_of(label); !has_twins_ && slots_[slot] != 0;
         slot = (slot + 1) & (slots_.size() - 1)) {
      const std::string& other = texts_[slots_[slot] - 1];
      if (same_but_for_case(without_period(label), without_period(other))) {
        text_.warn(text_.line(), {detail::quoted(label), " and ", detail::quoted(other),
                                  " are read as two labels"});
        has_twins_ = true;
        rehash(slots_.size());
      }
    }
  }

  graph_text& text_;
  std::vector<std::string> texts_;
  std::vector<std::uint32_t> direct_; // This and the slots hold an index plus 1, or 0.
  std::vector<std::uint32_t> slots_ = std::vector<std::uint32_t>(64);
  std::vector<std::uint32_t> respelled_; // the labels that normalizing has changed
  std::vector<std::string> spellings_;   // and what they were
  std::size_t hashed_ = 0;
  std::size_t words_ = 0;
  bool has_twins_ = false;
  bool normalized_ = false;
};

} // namespace cliquary::detail
