// Tables that were printed by Python or NumPy, with brackets around each row.
#pragma once

#include <cliquary/io/detail/brackets.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/text.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

namespace cliquary::detail {

/// Appends a row without its brackets, and with its strings in the quotes of CSV. False if it is no
/// plain row.
inline bool append_printed_row(std::string& rows, std::string_view row) {
  for (std::size_t at = 1; at + 1 < row.size();) {
    const std::string_view rest = row.substr(at);
    const bool string = starts_string(row, at);
    const std::size_t length = string               ? string_length(rest)
                               : is_opener(rest[0]) ? group_length(rest)
                                                    : 1;
    if (length == 0 || rest[0] == ':' || rest.starts_with("...") ||
        (string && contains(rest.substr(0, length), '\\'))) {
      return false;
    }
    if (string) {
      rows += '"';
      for (const char c : rest.substr(1, length - 2)) {
        rows.append(c == '"' ? 2 : 1, c);
      }
      rows += '"';
    } else {
      rows += contains(white_space, rest[0]) ? " " : rest.substr(0, length);
    }
    at += length;
  }
  rows += '\n';
  return true;
}

/// The rows are all in one list, or each on a line of its own.
inline bool append_printed_rows(std::string& rows, std::string_view text) {
  const bool listed = text.starts_with('[') && group_length(text, true) == text.size() &&
                      is_opener(after(text.substr(1), white_space)[0]);
  text = listed ? trimmed(text.substr(1, text.size() - 2)) : text;
  while (!text.empty()) {
    const std::size_t length = is_opener(text[0]) ? group_length(text, listed) : 0;
    if (length == 0 || !append_printed_row(rows, text.substr(0, length))) {
      return false;
    }
    text = after(text.substr(length), " \t,");
    if (!listed && !text.empty() && !contains(white_space, text[0])) {
      return false;
    }
    text = after(text, white_space);
  }
  return true;
}

/// From its first line that is no comment.
inline std::string_view after_comments(std::string_view text, std::string_view marks = "#%") {
  for (text = after(text, white_space); !text.empty() && contains(marks, text[0]);
       text = after(text, white_space)) {
    take_until(text, "\r\n");
  }
  return text;
}

/// If the file starts with a row in brackets, makes the reader see each row on a line, without
/// them.
inline void unwrap_printed_rows(graph_text& text) {
  std::string_view rest = after_comments(text.start());
  const std::string_view line = trimmed(take_until(rest, "\r\n"), " \t,");
  if (line.empty() || !is_opener(line[0])) {
    return;
  }
  rest = after(rest, white_space);
  const std::size_t length = group_length(line);
  const bool open_list = length == 0 && line[0] == '[' &&
                         (line.size() == 1 || is_opener(after(line.substr(1), " \t")[0]));
  if (!open_list && (length != line.size() || (!rest.empty() && !is_opener(rest[0])))) {
    return;
  }
  std::string rows;
  if (!append_printed_rows(rows, trimmed(after_comments(text.take_text())))) {
    text.fail(
        "the file starts with a row in brackets, but is no list of such rows; write it as CSV");
  }
  text.put_text(std::move(rows));
  text.note("the brackets around each row are dropped, and the rows are counted as lines");
}

} // namespace cliquary::detail
