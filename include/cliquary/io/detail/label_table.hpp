// Numbers the labels of a file as they come.
#pragma once

#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/numbers.hpp>
#include <cliquary/io/detail/text.hpp>
#include <cliquary/io/labels.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Ids are labels and not sizes: memory follows how many there are, not how large.
class label_table {
public:
  explicit label_table(graph_text& text) : text_(text) {}

  [[nodiscard]] std::size_t size() const { return texts_.size(); }
  [[nodiscard]] const std::string& operator[](std::size_t index) const { return texts_[index]; }

  std::uint32_t index_of(std::string_view label) {
    const auto id = as_id(label);
    numeric_ = numeric_ && id;
    std::string utf8 = id ? std::string() : text_.as_utf8(label);
    std::uint32_t& known = id ? of_number(*id) : of_text_[utf8];
    if (known == 0) {
      text_.check_size(size() + 1, "labels");
      texts_.push_back(id ? std::string(label) : std::move(utf8));
      known = static_cast<std::uint32_t>(size());
      if (!id && !warned_of_twins_) {
        look_for_twin();
      }
    }
    return known - 1;
  }

  /// The labels in the order in which they came.
  [[nodiscard]] labels in_order() && { return {std::move(texts_), numeric_}; }

  /// The labels, and the place among them of each index. Numbers are put in ascending order.
  [[nodiscard]] std::pair<labels, std::vector<std::uint32_t>> finish() && {
    std::vector<std::uint32_t> order(size());
    std::iota(order.begin(), order.end(), 0U);
    if (numeric_) {
      std::ranges::sort(order, {}, [&](std::uint32_t i) {
        return std::pair<std::size_t, std::string_view>(texts_[i].size(), texts_[i]);
      });
    }
    std::vector<std::string> texts;
    std::vector<std::uint32_t> places(size());
    for (const std::uint32_t index : order) {
      places[index] = static_cast<std::uint32_t>(texts.size());
      texts.push_back(std::move(texts_[index]));
    }
    return {labels(std::move(texts), numeric_), std::move(places)};
  }

private:
  /// Labels that differ only in letter case or a last period may well be meant as one.
  void look_for_twin() {
    std::string bare = lower_case(texts_.back());
    bare.resize(bare.size() - (bare.ends_with('.') ? 1 : 0));
    const auto [twin, fresh] = of_bare_.try_emplace(std::move(bare), size() - 1);
    if (!fresh) {
      warned_of_twins_ = true;
      text_.warn(text_.line(), detail::quoted(texts_.back()) + " and " +
                                   detail::quoted(texts_[twin->second]) +
                                   " are read as two labels");
    }
  }

  /// Small ids are looked up directly, in a table that is never much larger than the labels.
  std::uint32_t& of_number(std::uint64_t id) {
    constexpr std::size_t free_ids = std::size_t{1} << 16U;
    constexpr std::size_t ids_per_label = 16;
    if (id >= direct_.size() && id < free_ids + ids_per_label * size()) {
      direct_.resize(2 * id + 1);
      std::erase_if(of_large_, [&](const auto& entry) {
        return entry.first < direct_.size() && (direct_[entry.first] = entry.second) != 0;
      });
    }
    return id < direct_.size() ? direct_[id] : of_large_[id];
  }

  graph_text& text_;
  std::vector<std::uint32_t> direct_; // Each of the three holds an index plus 1.
  std::unordered_map<std::uint64_t, std::uint32_t> of_large_;
  std::unordered_map<std::string, std::uint32_t> of_text_;
  std::vector<std::string> texts_;
  std::unordered_map<std::string, std::size_t> of_bare_;
  bool warned_of_twins_ = false;
  bool numeric_ = true;
};

} // namespace cliquary::detail
