// Brackets in a text, as Python prints tuples, lists and dictionaries.
#pragma once

#include <cstddef>
#include <string_view>

namespace cliquary::detail {

constexpr bool is_opener(char c) { return c == '(' || c == '[' || c == '{'; }
constexpr bool is_closer(char c) { return c == ')' || c == ']' || c == '}'; }

/// The length of the string in quotes that starts the text, or 0 if its line does not close it.
inline std::size_t string_length(std::string_view text) {
  for (std::size_t at = 1; at < text.size() && text[at] != '\n' && text[at] != '\r'; ++at) {
    if (text[at] == text[0]) {
      return at + 1;
    }
    at += text[at] == '\\' && at + 1 < text.size() && text[at + 1] >= ' ' ? 1U : 0U;
  }
  return 0;
}

/// Whether a string starts at a place within brackets. A quote within a word is an apostrophe.
inline bool starts_string(std::string_view text, std::size_t at) {
  return (text[at] == '\'' || text[at] == '"') && (is_opener(text[at - 1]) || text[at - 1] == ' ' ||
                                                   text[at - 1] == ',' || text[at - 1] == ':');
}

/// The length of the brackets that start the text, with what they hold. It is 0 if they are not
/// closed: on their line, unless they may take `many_lines`.
inline std::size_t group_length(std::string_view text, bool many_lines = false) {
  std::size_t depth = 1;
  for (std::size_t at = 1; at < text.size(); ++at) {
    const char c = text[at];
    if (starts_string(text, at)) {
      const std::size_t length = string_length(text.substr(at));
      if (length == 0) {
        return 0;
      }
      at += length - 1;
    } else if (is_opener(c)) {
      ++depth;
    } else if (is_closer(c) && --depth == 0) {
      return at + 1;
    } else if ((c == '\n' || c == '\r') && !many_lines) {
      return 0;
    }
  }
  return 0;
}

} // namespace cliquary::detail
