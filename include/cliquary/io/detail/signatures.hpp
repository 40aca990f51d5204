// The formats that say what they are in the first lines of their files.
#pragma once

#include <cliquary/core/error.hpp>
#include <cliquary/io/detail/dimacs_parser.hpp>
#include <cliquary/io/detail/edge_table.hpp>
#include <cliquary/io/detail/foreign_formats.hpp>
#include <cliquary/io/detail/graph6_parser.hpp>
#include <cliquary/io/detail/layout.hpp>
#include <cliquary/io/detail/market_parser.hpp>
#include <cliquary/io/detail/printed_rows.hpp>
#include <cliquary/io/file_format.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

namespace cliquary::detail {

/// What follows a keyword at the start of a text, or else a text that starts with nothing of note.
inline std::string_view after_keyword(std::string_view text, std::string_view keyword) {
  return same_but_for_case(text.substr(0, keyword.size()), keyword)
             ? after(text.substr(keyword.size()), white_space)
             : "?";
}

inline bool starts_like_json(std::string_view text) {
  text = after(text.substr(text.starts_with('[') ? 1 : 0), white_space);
  const std::string_view key = after_keyword(text, "{");
  return key.starts_with('"') &&
         after(key.substr(string_length(key)), white_space).starts_with(':');
}

inline bool starts_like_dot(std::string_view text) {
  text = after_comments(text, "#/");
  std::string_view line = take_until(text, "{\n");
  const std::string_view kind = take_until(line, " \r");
  return is_one_of(kind, "graph digraph strict") && !contains(line, '[') &&
         (contains(text, "--") || contains(text, "->")) && contains(text, '}');
}

inline bool starts_like_gml(std::string_view text) {
  while (!text.empty() && (!after_keyword(text, "creator").starts_with('?') ||
                           !after_keyword(text, "version").starts_with('?'))) {
    take_until(text, " \t");
    text = after(text, " \t");
    text = after_comments(text.substr(
        text.starts_with('"') ? string_length(text)
                              : std::min(text.size(), text.find_first_of(white_space))));
  }
  return after_keyword(text, "graph").starts_with('[');
}

/// Titles may stand above its first comment.
inline bool starts_like_konect(std::string_view text) {
  for (int line = 0; line < 3 && !text.starts_with('%'); ++line) {
    take_until(text, "\r\n");
    text = after(text, white_space);
  }
  std::string_view kind = after_keyword(text, "%");
  return is_one_of(take_until(kind, white_space), "sym asym bip");
}

/// Every line must fit, since a word of the right length is a graph too. Only the last may be cut.
inline bool is_like_graph6(std::string_view text) {
  constexpr std::size_t long_line = 1000;
  for (bool first = true; !text.empty(); text = after(text, white_space), first = false) {
    const std::string_view written = trimmed(take_until(text, "\r\n"));
    const graph6_line line(written);
    const bool cut = text.empty() && (!first || written.size() > long_line) &&
                     line.bits_left() / 6 <= line.dense_length();
    if (line.has_header ||
        (!line.valid || (!line.sparse && !cut && line.bits_left() / 6 != line.dense_length()))) {
      return line.has_header;
    }
  }
  return true;
}

/// NetworkX writes the time above both its kinds of adjacency list.
inline file_format networkx_list_format(std::string_view text) {
  for (std::size_t degrees = 0; !text.empty(); text = after_comments(text), ++degrees) {
    std::string_view line = take_until(text, "\r\n");
    take_until(line, " \t,;");
    if (trimmed(line) != "0" || (degrees == 0 && text.empty())) {
      text = after(text, white_space);
      const std::string_view next = take_until(text, "\r\n");
      return as_id(trimmed(line)) && contains(next, '{') ? file_format::multiline_list
                                                         : file_format::adjacency_list;
    }
  }
  return file_format::multiline_list;
}

inline file_format keyword_format(std::string_view start) {
  std::string_view lines = after_comments(start, "#%!");
  std::string_view first = take_until(lines, "\r\n");
  const std::string_view keyword = take_until(first, " \t:");
  if (is_one_of(keyword, "*vertices *network")) {
    return file_format::pajek;
  }
  if (is_one_of(keyword, "name type comment dimension") && contains(start, "_SECTION")) {
    return file_format::tsplib;
  }
  lines = after_comments(lines, "#%!");
  std::string_view type = take_until(lines, "\r\n");
  lines = after_comments(lines, "#%!");
  const bool typed = take_until(type, " \t").size() == 3;
  return typed && is_one_of(take_until(lines, white_space), "minimize maximize")
             ? file_format::qplib
             : file_format::automatic;
}

/// By the first piece of the text, before it is parted into fields. Refuses a foreign format.
inline file_format marked_format(graph_text& text) {
  const std::string_view start = after(text.start(), white_space);
  const std::string_view body = after_comments(start);
  if (const std::string_view refusal =
          starts_like_dot(start) ? "this is a DOT file of Graphviz; convert it to GML with gv2gml"
                                 : foreign_text(start);
      !refusal.empty()) {
    throw input_error(phrase{text.name(), ": ", refusal}.text);
  }
  if (start.starts_with("<?xml") || start.starts_with("<!") ||
      (start.starts_with('<') && contains(start, "graphml"))) {
    return file_format::graphml;
  }
  if (starts_like_json(start)) {
    return file_format::node_link;
  }
  if (starts_like_gml(body)) {
    return file_format::gml;
  }
  if (!start.empty() && is_like_graph6(start)) {
    return file_format::graph6;
  }
  if (starts_like_konect(start)) {
    return file_format::konect;
  }
  if (!stated_in_comments(start, "vartype").empty()) {
    return file_format::coo;
  }
  if (contains(start.substr(0, start.size() - body.size()), "# GMT ")) {
    return networkx_list_format(body);
  }
  return keyword_format(start);
}

/// A format that names itself in a line of fields, and how many lines stand above that.
struct format_signature {
  file_format format = file_format::automatic;
  std::size_t titles = 0;

  explicit operator bool() const { return format != file_format::automatic; }
};

/// Of a line `p KIND ...`.
inline file_format problem_line_format(const sample_line& line) {
  if (line.size() < 2 || !is_one_of(line[0], "p")) {
    return file_format::automatic;
  }
  if (is_one_of(line[1], "qubo")) {
    return file_format::qbsolv;
  }
  const bool counted = line.size() == 4 && as_id(line[2]) && line[1].size() > 1 && is_word(line[1]);
  return counted && names_a_pace_graph(line[1]) ? file_format::pace
         : counted || names_a_graph(line[1])    ? file_format::dimacs
                                                : file_format::automatic;
}

inline format_signature signature_of(line_span lines) {
  std::size_t titles = 0;
  std::size_t tagged = 0;
  bool prose = false;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const sample_line& line = lines[i];
    if (is_market_banner(line[0])) {
      return {file_format::matrix_market, i};
    }
    const bool early_data = tagged == i && line.size() > 2 && line.size() < 5 &&
                            is_one_of(line[0], "e n") && as_id(line[1]);
    const file_format format = early_data ? file_format::dimacs : problem_line_format(line);
    if (format == file_format::dimacs && lines[0].number == 1 && lines[0].size() == 1 &&
        as_id(lines[0][0])) {
      return {file_format::dimacs_binary}; // Its first line is the length of its text.
    }
    if (format != file_format::automatic) {
      return {format, titles};
    }
    const bool comment = line.mark != line_mark::none || is_one_of(line[0], "c");
    tagged += comment ? 1 : 0;
    prose = prose || (line.mark == line_mark::none && line.size() != 2);
    titles = comment || line[0].size() == 1 || all_numeric(line) ? titles : i + 1;
  }
  return {tagged == lines.size() && prose ? file_format::dimacs : file_format::automatic};
}

} // namespace cliquary::detail
