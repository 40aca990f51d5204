// Signs in the labels of a table that it was not read as it was meant.
#pragma once

#include <cliquary/core/error.hpp>
#include <cliquary/io/detail/brackets.hpp>
#include <cliquary/io/detail/cells.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/label_table.hpp>
#include <cliquary/io/detail/text.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace cliquary::detail {

/// Whether a label is other labels of the table, joined by a separator that is not the file's.
inline bool joins_labels(const label_table& names, std::string_view label, char separator) {
  const std::size_t at = label.find_first_of(",;\t|");
  if (at == std::string_view::npos || label[at] == separator) {
    return false;
  }
  for (const std::string_view joint = label.substr(at, 1); !label.empty();) {
    if (names.find(trimmed(take_until(label, joint))) == label_table::none) {
      return false;
    }
  }
  return true;
}

/// Why a label looks like a mistake, or nothing.
inline std::string sign_in_label(const label_table& names, std::string_view label, char separator) {
  const auto beside = [&](std::string_view twin) {
    return twin != label && names.find(twin) != label_table::none
               ? "stands beside " + detail::quoted(twin)
               : "";
  };
  if (is_opener(label[0]) && group_length(label) == label.size()) {
    return label[0] != '(' && contains_any(label, ",'") ? "is a list" : "";
  }
  if ((is_opener(label[0]) && group_length(label) == 0) ||
      (is_closer(label.back()) && !contains_any(label, "([{"))) {
    if (is_digit(label[label.size() / 2]) || contains(label, '\'')) {
      return "has a stray bracket";
    }
  }
  std::string sign = beside(trimmed(label, "()[]{},;:\xEF\xBB\xBF"));
  sign = sign.empty() ? beside(whole_spelling(label)) : sign;
  return sign.empty() && joins_labels(names, label, separator) ? "joins other labels" : sign;
}

/// Whether the labels are all whole numbers, however they are written.
inline bool are_whole_numbers(const label_table& names) {
  for (std::size_t i = 0; i < names.size() && names.words() != 0; ++i) {
    if (!as_id(names[i]) && !as_id(whole_spelling(names[i]))) {
      return false;
    }
  }
  return true;
}

/// An option that names the format or the columns takes the labels as they are.
inline void check_labels(const graph_text& text, const label_table& names) {
  if (!text.guessing() || are_whole_numbers(names)) {
    return;
  }
  std::size_t codes = 0; // Among those of countries, NA is one.
  for (std::size_t i = 0; i < names.size(); ++i) {
    codes += names[i].size() == 2 && is_letter(names[i][0]) && is_letter(names[i][1]) ? 1U : 0U;
  }
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::string& label = names[i];
    if (label.empty() || as_id(label)) {
      continue;
    }
    const bool missing =
        label.size() > 1 && marks_missing(label) && (label != "NA" || 2 * codes <= names.size());
    const std::string sign =
        missing ? "marks a missing value" : sign_in_label(names, label, text.separator());
    if (!sign.empty()) {
      throw input_error(phrase{text.name(), ": the label ", detail::quoted(label), " ", sign,
                               " (option format takes the labels as they are, as in --format ",
                               to_string(text.account.format), ")"}
                            .text);
    }
  }
}

} // namespace cliquary::detail
