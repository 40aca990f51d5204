// A number from its text, in any locale, also where `std::from_chars` takes no reals: in libc++
// before version 20, and on macOS.
#pragma once

#include <algorithm>
#include <charconv>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>

namespace cliquary::detail {

inline bool all_digits(std::string_view text) {
  return text.find_first_not_of("0123456789") == std::string_view::npos;
}

/// Of digits with perhaps a sign. One too large for any number is cut to another such.
inline std::optional<std::int64_t> exponent_from(std::string_view text) {
  constexpr std::int64_t largest = std::int64_t{1} << 50U;
  const bool negative = text.starts_with('-');
  text.remove_prefix(negative || text.starts_with('+') ? 1 : 0);
  if (text.empty() || !all_digits(text)) {
    return std::nullopt;
  }
  std::int64_t value = 0;
  for (const char digit : text) {
    value = std::min(largest, 10 * value + (digit - '0'));
  }
  return negative ? -value : value;
}

/// Takes what `std::from_chars` takes. `strtod` gets the digits without their decimal point, which
/// is all that it would take from the locale.
inline std::optional<double> real_by_strtod(std::string_view text) {
  const double sign = text.starts_with('-') ? -1 : 1;
  text.remove_prefix(sign < 0 ? 1 : 0);
  if (text.find_first_of("iInN") == 0) {
    const std::string spelled(text);
    char* end = nullptr;
    const double value = std::strtod(spelled.c_str(), &end);
    return end == spelled.c_str() + spelled.size() ? std::optional(sign * value) : std::nullopt;
  }
  const std::size_t mark = text.find_first_of("eE");
  const auto exponent = mark == std::string_view::npos ? 0 : exponent_from(text.substr(mark + 1));
  std::string digits(text.substr(0, mark));
  const std::size_t point = std::min(digits.find('.'), digits.size());
  digits.erase(point, 1);
  if (!exponent || digits.empty() || !all_digits(digits)) {
    return std::nullopt;
  }
  const auto decimals = static_cast<std::int64_t>(digits.size() - point);
  const double value =
      std::strtod((digits + 'e' + std::to_string(*exponent - decimals)).c_str(), nullptr);
  const bool underflows = value == 0 && digits.find_first_not_of('0') != std::string::npos;
  return std::isinf(value) || underflows ? std::nullopt : std::optional(sign * value);
}

/// Nothing unless all of the text is one number in the range of its type.
template <class Number>
  requires std::integral<Number> || std::same_as<Number, double>
std::optional<Number> from_text(std::string_view text) {
#ifndef __cpp_lib_to_chars
  if constexpr (std::same_as<Number, double>) {
    return real_by_strtod(text);
  } else
#endif
  {
    Number value{};
    const char* const end = text.data() + text.size();
    const auto parsed = std::from_chars(text.data(), end, value);
    return parsed.ec == std::errc{} && parsed.ptr == end ? std::optional(value) : std::nullopt;
  }
}

} // namespace cliquary::detail
