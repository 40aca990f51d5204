// Numbers as people and spreadsheets write them.
#pragma once

#include <cliquary/io/detail/from_text.hpp>
#include <cliquary/io/detail/text.hpp>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <variant>

namespace cliquary::detail {

/// A number as it was written: an integer stays one.
using file_number = std::variant<std::int64_t, double>;

inline double as_double(const file_number& value) {
  return std::visit([](auto own) { return static_cast<double>(own); }, value);
}

/// The value of a whole number in its shortest spelling. 007 is a name, and not the same as 7.
inline std::optional<std::uint64_t> as_id(std::string_view text) {
  constexpr std::size_t longest = 18;
  if (text.empty() || text.size() > longest || (text.front() == '0' && text.size() != 1)) {
    return std::nullopt;
  }
  std::uint64_t value = 0;
  for (const char c : text) {
    if (!is_digit(c)) {
      return std::nullopt;
    }
    value = 10 * value + static_cast<unsigned>(c - '0');
  }
  return value;
}

/// With a decimal point, no plus, and the minus of ASCII.
inline std::string plain_spelling(std::string_view written) {
  constexpr std::string_view typeset_minus = "\xE2\x88\x92";
  std::string text(written.starts_with('+') && !written.starts_with("+-") ? written.substr(1)
                                                                          : written);
  if (text.starts_with(typeset_minus)) {
    text.replace(0, typeset_minus.size(), "-");
  }
  std::ranges::replace(text, ',', '.');
  return text;
}

struct parsed_number {
  std::optional<file_number> value{};
  bool too_large = false; ///< A whole number that does not fit 64 bits.
};

/// Takes only the plain spelling.
inline parsed_number parse_plain(std::string_view text) {
  const char* const end = text.data() + text.size();
  std::int64_t integer = 0;
  if (const auto parsed = std::from_chars(text.data(), end, integer);
      parsed.ptr == end && !text.empty()) {
    return parsed.ec == std::errc{} ? parsed_number{integer} : parsed_number{.too_large = true};
  }
  const std::optional<double> real = from_text<double>(text);
  return real && std::isfinite(*real) ? parsed_number{*real} : parsed_number{};
}

/// Whether a field is meant as a number, be it one that is refused.
inline bool looks_numeric(std::string_view field) {
  const std::string text = plain_spelling(field);
  const parsed_number parsed = parse_plain(text);
  const bool grouped = std::ranges::any_of(text, is_digit) &&
                       text.find_first_not_of("-.0123456789") == std::string::npos;
  return parsed.value || parsed.too_large || (grouped && text.rfind('-') + 1 <= 1);
}

/// Whether `mark` could as well part thousands, as in 1,234.
inline bool may_part_thousands(std::string_view field, char mark) {
  const std::string_view digits =
      field.substr(std::min(field.size(), field.find_first_of("0123456789")));
  const std::size_t at = digits.find(mark);
  return at <= 3 && at + 4 == digits.size() && digits.front() != '0' &&
         std::ranges::count_if(digits, is_digit) + 1 == std::ssize(digits);
}

} // namespace cliquary::detail
