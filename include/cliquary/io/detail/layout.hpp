// Finds what parts the fields of a file, and the titles above its data.
#pragma once

#include <cliquary/io/detail/line_reader.hpp>
#include <cliquary/io/detail/numbers.hpp>

#include <algorithm>
#include <cstddef>
#include <map>
#include <span>
#include <string>
#include <vector>

namespace cliquary::detail {

inline constexpr std::size_t sampled_lines = 300;

/// The lines that are no comment.
inline std::vector<sample_line> data_of(const sample& first) {
  std::vector<sample_line> data = first.lines;
  std::erase_if(data, [](const sample_line& line) { return line.comment; });
  return data;
}

inline bool all_numeric(std::span<const std::string> fields) {
  return std::ranges::all_of(fields, [](const auto& f) { return f.empty() || looks_numeric(f); });
}

/// The number of fields that most lines have; the last line settles a tie.
inline std::size_t usual_width(std::span<const sample_line> lines) {
  std::map<std::size_t, std::size_t> counts;
  std::size_t usual = 0;
  for (const sample_line& line : lines) {
    const std::size_t count = ++counts[line.fields.size()];
    usual = count >= counts[usual] ? line.fields.size() : usual;
  }
  return usual;
}

/// Whether a field is several numbers, perhaps after a one-letter tag, as in `n 1 2`.
inline bool has_parted_numbers(const std::string& field) {
  const std::size_t blank = field.find_last_of(" \t");
  if (blank == std::string::npos || !looks_numeric(field.substr(blank + 1))) {
    return false;
  }
  return field.find_first_not_of("+-.,0123456789 \t", field[1] == ' ' ? 1 : 0) == std::string::npos;
}

/// Sets the separator that parts at least half of the first lines, and returns those lines. Commas
/// within a list of numbers are decimal ones, and tabs are blanks unless a field is empty or has
/// words.
inline sample choose_separator(line_reader& text) {
  constexpr std::size_t enough_lines = 40;
  for (const char separator : {';', '\t', ',', '|'}) {
    text.set_separator(separator);
    std::vector<sample_line> data = data_of(text.preview(enough_lines));
    std::erase_if(data, [](const auto& line) {
      return line.fields[0].starts_with("c ") || line.fields[0] == "c";
    });
    const auto parted =
        std::ranges::count_if(data, [](const auto& line) { return line.fields.size() > 1; });
    const auto any_field = [&](auto test) {
      return std::ranges::any_of(
          data, [&](const auto& line) { return std::ranges::any_of(line.fields, test); });
    };
    const auto is_cell = [](const std::string& f) {
      return f.empty() || f.find(' ') != std::string::npos;
    };
    const bool padded =
        std::ranges::all_of(data, [](const auto& line) { return line.fields[0].empty(); });
    if (parted != 0 && 2 * parted >= std::ssize(data) && !any_field(has_parted_numbers) &&
        (separator != '\t' || (any_field(is_cell) && !padded))) {
      return text.preview(sampled_lines);
    }
  }
  text.set_separator(line_reader::blanks);
  return text.preview(sampled_lines);
}

/// Takes the first `count` lines off the data, and makes the reader pass over them.
inline void skip_lines(line_reader& text, std::vector<sample_line>& data, std::size_t count) {
  if (count != 0) {
    text.skip_through(data[count - 1].number);
    data.erase(data.begin(), data.begin() + static_cast<std::ptrdiff_t>(count));
  }
}

/// How many of the first lines of a table are titles: lines of words that are narrower than the
/// table or, between blanks, wider. A triangle's first row may be narrow too, but has a header.
inline std::size_t title_count(std::span<const sample_line> data, char separator) {
  constexpr std::size_t most_titles = 5;
  std::size_t count = 0;
  for (; count < most_titles && count + 1 < data.size() && !all_numeric(data[count].fields);
       ++count) {
    const std::size_t width = data[count].fields.size();
    const auto below = data.subspan(count + 1);
    const std::size_t usual = usual_width(below);
    const bool fits =
        separator == line_reader::blanks
            ? std::ranges::any_of(
                  below, [&](const auto& line) { return line.fields.size() - width <= 1; }) &&
                  width > 1
            : width > 1;
    if (fits || (width == 1 && usual == 1)) {
      break;
    }
  }
  return count;
}

} // namespace cliquary::detail
