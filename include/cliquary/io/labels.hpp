// What a file calls its items.
#pragma once

#include <cliquary/io/detail/text.hpp>

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace cliquary {

/// Either consecutive numbers, or a text in UTF-8 for each item.
class labels {
public:
  /// Item i is called `first + i`.
  explicit labels(std::size_t first = 1) : first_(first) {}

  /// `numeric` says that each text is a whole number, in its shortest spelling, of up to 18 digits.
  labels(std::vector<std::string> texts, bool numeric)
      : texts_(std::move(texts)), numeric_(numeric) {}

  [[nodiscard]] bool numeric() const { return numeric_; }

  /// Whether the labels are consecutive numbers.
  [[nodiscard]] bool consecutive() const { return texts_.empty(); }

  /// For a message.
  [[nodiscard]] std::string shown(std::size_t index) const {
    return numeric_ ? (*this)[index] : detail::quoted((*this)[index]);
  }

  [[nodiscard]] std::string operator[](std::size_t index) const {
    return texts_.empty() ? std::to_string(first_ + index) : texts_.at(index);
  }

private:
  std::size_t first_ = 0;
  std::vector<std::string> texts_;
  bool numeric_ = true;
};

} // namespace cliquary
