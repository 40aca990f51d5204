// How the writers spell a number.
#pragma once

#include <array>
#include <charconv>
#include <string>

namespace cliquary::detail {

/// The shortest text that reads back as the same number, in any locale.
template <class Number>
std::string to_text(Number value) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
}

} // namespace cliquary::detail
