// Numbers as people and spreadsheets write them.
#pragma once

#include <cliquary/io/detail/from_text.hpp>
#include <cliquary/io/detail/text.hpp>
#include <cliquary/io/detail/to_text.hpp>

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>

namespace cliquary::detail {

/// A number as it was written: an integer stays one. It may also be absent.
struct file_number {
  enum class form : std::uint8_t { absent, whole, real };

  file_number() = default;
  explicit file_number(std::int64_t whole) : bits(whole), kind(form::whole) {}
  explicit file_number(double real) : bits(std::bit_cast<std::int64_t>(real)), kind(form::real) {}

  explicit operator bool() const { return kind != form::absent; }
  [[nodiscard]] bool is_real() const { return kind == form::real; }

  /// It is 0 if there is no number.
  [[nodiscard]] double as_double() const {
    return is_real() ? std::bit_cast<double>(bits) : static_cast<double>(bits);
  }

  [[nodiscard]] bool is_zero() const { return kind != form::absent && as_double() == 0; }
  [[nodiscard]] std::string shown() const {
    return is_real() ? to_text(as_double()) : to_text(bits);
  }

  bool operator==(const file_number& other) const {
    return kind == other.kind &&
           (is_real() ? as_double() == other.as_double() : bits == other.bits);
  }

  std::int64_t bits = 0;
  form kind = form::absent;
};

/// Whether two reals may be one number that single precision has rounded in two ways. Numbers below
/// `scale` may differ as much as that one.
inline bool differ_by_rounding(double a, double b, double scale = 0) {
  constexpr double share = 2e-6;      // sixteen steps of single precision, or its sixth decimal
  constexpr double exact = 1U << 24U; // Single precision holds the whole numbers up to here.
  const double size = std::max(std::abs(a), std::abs(b));
  const bool whole = a == std::floor(a) && b == std::floor(b) && size <= exact;
  return !whole && std::abs(a - b) <= share * std::max(size, scale);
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
  for (char& c : text) {
    c = c == ',' ? '.' : c;
  }
  return text;
}

struct parsed_number {
  file_number value{};
  bool too_large = false; ///< A whole number that does not fit 64 bits.
};

/// Takes only the plain spelling.
inline parsed_number parse_plain(std::string_view text) {
  const char* const end = text.data() + text.size();
  std::int64_t integer = 0;
  if (const auto parsed = std::from_chars(text.data(), end, integer);
      parsed.ptr == end && !text.empty()) {
    return parsed.ec == std::errc{} ? parsed_number{file_number(integer)}
                                    : parsed_number{.too_large = true};
  }
  const std::optional<double> real = from_text<double>(text);
  return real && std::isfinite(*real) ? parsed_number{file_number(*real)} : parsed_number{};
}

/// A number that a program wrote, perhaps as NumPy does in `np.float64(1.5)`.
inline parsed_number parse_written(std::string_view text) {
  text = trimmed(text);
  if (same_but_for_case(text.substr(0, 3), "np.") && text.ends_with(')')) {
    take_until(text, "(");
    text = take_until(text, ")");
  }
  return parse_plain(text.substr(text.starts_with('+') && !text.starts_with("+-") ? 1 : 0));
}

/// Whether a field is meant as a number, be it one that is refused.
inline bool looks_numeric(std::string_view field) {
  const std::string text = plain_spelling(field);
  const parsed_number parsed = parse_plain(text);
  const bool grouped = contains_any(text, "0123456789") &&
                       text.find_first_not_of("-.0123456789") == std::string::npos;
  return parsed.value || parsed.too_large || (grouped && text.rfind('-') + 1 <= 1);
}

/// Whether `mark` could as well part thousands, as in 1,234.
inline bool may_part_thousands(std::string_view field, char mark) {
  const std::string_view digits =
      field.substr(std::min(field.size(), field.find_first_of("0123456789")));
  const std::size_t at = digits.find(mark);
  return at <= 3 && at + 4 == digits.size() && digits.front() != '0' &&
         all_digits(digits.substr(0, at)) && all_digits(digits.substr(at + 1));
}

} // namespace cliquary::detail
