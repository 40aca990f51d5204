// What kind of thing a field of a table is.
#pragma once

#include <cliquary/io/detail/numbers.hpp>
#include <cliquary/io/detail/text.hpp>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace cliquary::detail {

/// Whether the text starts as a spreadsheet's cell does whose formula has failed.
inline bool is_spreadsheet_error(std::string_view text) {
  std::string_view errors = "#N/A #DIV/0! #VALUE! #REF! #NAME? #NUM! #NULL! #SPILL! #CALC! "
                            "#ERROR! #WERT! #BEZUG! #ZAHL! #VALEUR!";
  while (text.starts_with('#') && !errors.empty()) {
    if (text.starts_with(take_until(errors, " "))) {
      return true;
    }
  }
  return false;
}

/// Letter case counts, since Na and Nan are names.
inline bool marks_missing(std::string_view field) {
  std::string_view marks = "NA N/A n/a NaN nan NAN NULL null None <NA> NaT ? .";
  while (!marks.empty()) {
    if (field == take_until(marks, " ")) {
      return true;
    }
  }
  return is_spreadsheet_error(field);
}

inline bool is_boolean(std::string_view field) { return is_one_of(field, "true false"); }

/// The sign of a currency before or after a number, or nothing.
inline std::string_view currency_of(std::string_view field) {
  std::string_view signs = "$ \xE2\x82\xAC \xC2\xA3 \xC2\xA5";
  while (!signs.empty()) {
    const std::string_view sign = take_until(signs, " ");
    if (after(field, "-").starts_with(sign) || field.ends_with(sign)) {
      return sign;
    }
  }
  return {};
}

/// Whether a field is one number with something around it, as $3, 3 kg, 12%, (2) and w=3 are.
inline bool is_quantity(std::string_view field) {
  const std::size_t first = field.find_first_of("0123456789");
  if (first == std::string_view::npos) {
    return false;
  }
  const std::string_view before = field.substr(0, first);
  const std::string_view rest =
      after(field.substr(first), "0123456789.,' \xC2\xA0\xE2\x80\xAF\x99");
  bool lettered = false;
  for (const char c : before) {
    lettered = lettered || is_letter(c) || c == '#';
  }
  return parse_written(field).value ||
         ((!lettered || before.ends_with('=') || is_one_of(trimmed(before), "usd eur gbp chf")) &&
          !contains_any(rest, "0123456789"));
}

enum class cell_kind : std::uint8_t { missing, number, boolean, quantity, dictionary, text };

inline cell_kind kind_of(std::string_view field) {
  if (field.empty() || field == "-" || marks_missing(field)) {
    return cell_kind::missing;
  }
  if (looks_numeric(field) || is_one_of(field, "inf -inf +inf infinity -infinity")) {
    return cell_kind::number;
  }
  if (field == "{}" || (field.starts_with('{') && field.ends_with('}') && contains(field, ':'))) {
    return cell_kind::dictionary;
  }
  if (is_boolean(field)) {
    return cell_kind::boolean;
  }
  return is_quantity(field) ? cell_kind::quantity : cell_kind::text;
}

inline bool is_word(std::string_view field) { return kind_of(field) == cell_kind::text; }

/// Whether a field can be a cell of a matrix, and so is no label.
inline bool is_cell(std::string_view field) { return kind_of(field) <= cell_kind::boolean; }

/// Whether a field is a number that is no whole one of 0 or more.
inline bool is_no_id(std::string_view field) {
  const double value = parse_plain(plain_spelling(field)).value.as_double();
  return value < 0 || value != std::floor(value);
}

} // namespace cliquary::detail
