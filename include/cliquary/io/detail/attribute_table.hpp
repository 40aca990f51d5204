// The named attributes of the vertices or of the edges of a file.
#pragma once

#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/numbers.hpp>
#include <cliquary/io/detail/text.hpp>
#include <cliquary/io/input_account.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace cliquary::detail {

struct attribute {
  std::string name;
  bool keeps_numbers = false;
  bool keeps_texts = false;
  std::string_view role = "skipped";
  std::size_t count = 0;   ///< Of its values.
  std::size_t numeric = 0; ///< Of those that are numbers.
  std::string usual{};     ///< The file's default.
  std::vector<file_number> numbers{};
  std::vector<std::string> texts{};
  std::string flaw{}; ///< The refusal of its first value that is no number, with the line.
};

/// Keeps the values of only those that may be chosen.
class attribute_table {
public:
  /// The names are those that the options give, or empty.
  attribute_table(graph_text& text, input_column::place of, std::string_view weight,
                  std::string_view label)
      : text_(text), of_(of), weight_(weight), label_(label) {}

  attribute& named(std::string_view name) {
    constexpr std::size_t most_names = 1000;
    for (std::size_t tried = 0; tried < all_.size(); ++tried) { // They mostly come in one order.
      last_ = (last_ + 1) % all_.size();
      if (all_[last_].name == name) {
        return all_[last_];
      }
    }
    if (all_.size() == most_names) {
      text_.fail({"the file is past the limit of ", most_names, " names of attributes"});
    }
    all_.push_back(
        {std::string(name),
         weight_.empty() ? is_one_of(name, "weight value distance")
                         : same_but_for_case(name, weight_),
         of_ == input_column::place::vertices &&
             (label_.empty() ? is_one_of(name, "label name") : same_but_for_case(name, label_))});
    return all_.back();
  }

  void set(std::size_t owner, std::string_view name, std::string_view value) {
    attribute& own = named(name);
    const parsed_number parsed = parse_written(value);
    ++own.count;
    own.numeric += parsed.value ? 1U : 0U;
    if (own.keeps_texts) {
      own.texts.resize(owner + 1);
      own.texts[owner] = value;
    }
    if (own.keeps_numbers) {
      const bool again = own.numbers.size() > owner;
      const bool missing =
          !text_.settings().missing_weight.empty() && kind_of(value) == cell_kind::missing;
      if ((again || (!parsed.value && !missing)) && own.flaw.empty()) {
        own.flaw = text_.located(
            text_.line(), {"the attribute ", detail::quoted(name), " is ", detail::quoted(value),
                           again              ? ", after another value"
                           : parsed.too_large ? ", which would overflow a 64-bit integer"
                                              : ", which is not a finite number"});
      }
      own.numbers.resize(owner + 1);
      own.numbers[owner] = parsed.value;
    }
  }

  /// The first of these names that has values, whatever its letter case; or null.
  attribute* find(std::string_view names) {
    while (!names.empty()) {
      if (attribute* const found = find_one(take_until(names, " "))) {
        return found;
      }
    }
    return nullptr;
  }

  /// The one that the options name for the weights, or else one of the `usual` names; or null.
  attribute* weights(std::string_view usual) { return chosen(weight_, usual); }
  attribute* labels(std::string_view usual) { return chosen(label_, usual); }

  [[nodiscard]] bool weight_is_chosen() const { return !weight_.empty(); }
  [[nodiscard]] bool label_is_chosen() const { return !label_.empty(); }

  /// One that has only numbers and is no id, or null.
  [[nodiscard]] const attribute* any_numeric() const {
    for (const attribute& each : all_) {
      if (each.count != 0 && each.numeric == each.count &&
          !is_one_of(each.name, "id key label name x y z r g b")) {
        return &each;
      }
    }
    return nullptr;
  }

  void describe() const {
    for (const attribute& each : all_) {
      text_.account.columns.push_back({of_, 0, 0, text_.as_utf8(each.name), each.role});
    }
  }

private:
  attribute* find_one(std::string_view name) {
    attribute* found = nullptr;
    for (attribute& each : all_) {
      if (each.name == name || (found == nullptr && same_but_for_case(each.name, name))) {
        found = &each;
      }
    }
    return found;
  }

  attribute* chosen(const std::string& name, std::string_view usual) {
    attribute* const found = name.empty() ? find(usual) : find_one(name);
    if (found == nullptr && !name.empty() && name != "none") {
      text_.fail({"option columns: no ", of_ == input_column::place::edges ? "edge" : "vertex",
                  " has an attribute ", detail::quoted(name)});
    }
    return found;
  }

  graph_text& text_;
  input_column::place of_;
  std::string weight_;
  std::string label_;
  std::vector<attribute> all_;
  std::size_t last_ = 0;
};

} // namespace cliquary::detail
