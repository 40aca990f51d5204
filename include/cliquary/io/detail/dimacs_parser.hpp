// The formats of the second DIMACS challenge, in text and in binary.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/io/detail/graph_sink.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/text.hpp>

#include <cstddef>
#include <cstdint>
#include <sstream>
#include <string>
#include <string_view>

namespace cliquary::detail {

inline bool names_a_graph(std::string_view kind) { return is_one_of(kind, "edge edges col clq"); }

/// The problems of the PACE challenges whose files are plain graphs.
inline bool names_a_pace_graph(std::string_view kind) {
  return is_one_of(kind, "td tw vc ds cep tww");
}

class dimacs_parser {
public:
  dimacs_parser(graph_text& text, graph_sink& sink) : text_(text), sink_(sink) {}

  /// Returns the number of vertices.
  std::size_t read_lines() {
    while (text_.next_line()) {
      read_line();
    }
    text_.tally_if_any("lines skipped", skipped_);
    if (!text_.has_header()) {
      text_.fail("the file has no line 'p edge VERTICES EDGES'");
    }
    return vertices_;
  }

private:
  void read_line() {
    if (text_.at_comment()) {
      text_.count_comment();
      return;
    }
    const std::string written(text_.field());
    const char tag = written.size() == 1 ? lower_case(written[0]) : '\0';
    if (tag == 'e') {
      read_edges();
    } else if (tag == 'n' || (tag == 'v' && !has_geometry_)) {
      read_weight();
    } else if (tag == 'p') {
      read_header();
    } else if (tag == 'd' || tag == 'v' || tag == 'x') {
      has_geometry_ = has_geometry_ || tag == 'd'; // From here on a 'v' line holds coordinates.
      text_.note("the lines of geometry and of parameters (d, v and x) are skipped");
      ++skipped_;
    } else if (lower_case(written[0]) == 'c') {
      text_.count_comment();
    } else {
      const bool binary = text_.line() == 1 && text_.at_line_end() && as_id(written);
      text_.fail(binary ? "this looks like binary DIMACS, which is another format"
                        : "a DIMACS line starts with c, p, n or e, not " + detail::quoted(written));
    }
  }

  void read_header() {
    if (text_.has_header()) {
      text_.fail("a second 'p' line; the first is line " + std::to_string(text_.header_line()));
    }
    if (const std::string_view format = text_.field(); !names_a_graph(format)) {
      text_.fail("expected 'p edge VERTICES EDGES', but the format is " + detail::quoted(format));
    }
    vertices_ = text_.count("the number of vertices");
    const std::uint64_t edges = text_.count("the number of edges");
    text_.expect_line_end();
    text_.declare(vertices_, edges);
    sink_.begin(vertices_, labels());
  }

  vertex read_vertex() {
    const std::uint64_t id = text_.count("the vertex");
    if (!text_.has_header()) {
      text_.fail("the line 'p edge VERTICES EDGES' must come first");
    }
    return text_.vertex_from_one(id, "DIMACS");
  }

  /// This one, and the plain ones that follow it.
  void read_edges() {
    const vertex u = read_vertex();
    const vertex v = read_vertex();
    file_number weight;
    if (!text_.at_line_end()) {
      weight = text_.value("the edge weight");
      text_.expect_line_end();
    }
    sink_.add_edge(u, v, weight, text_.line());
    text_.count_edge_line();
    weight = {};
    for (std::uint64_t first = 0, second = 0; text_.take_tagged_pair('e', first, second);) {
      const vertex from = text_.vertex_from_one(first, "DIMACS");
      sink_.add_edge(from, text_.vertex_from_one(second, "DIMACS"), weight, text_.line());
      text_.count_edge_line();
    }
  }

  void read_weight() {
    const vertex v = read_vertex();
    if (!text_.settings().ignore_weights) {
      sink_.set_weight(v, text_.value("the weight"), text_.line());
      text_.expect_line_end();
    } else {
      ++skipped_;
    }
  }

  graph_text& text_;
  graph_sink& sink_;
  std::size_t vertices_ = 0;
  std::size_t skipped_ = 0;
  bool has_geometry_ = false;
};

inline void parse_dimacs(graph_text& text, graph_sink& sink) {
  dimacs_parser(text, sink).read_lines();
  text.check_edge_count(sink.finish());
}

/// The length of a preamble in text, that preamble, and then each row of the lower triangle with
/// its diagonal, in whole bytes, high bit first. Real files do not agree on what their header
/// counts.
inline void parse_binary_dimacs(graph_text& text, graph_sink& sink) {
  text.find_header("LENGTH OF THE PREAMBLE");
  const std::uint64_t length = text.count("the length of the preamble");
  text.expect_line_end();
  const std::string rest = text.rest_of_file();
  if (length > rest.size()) {
    text.fail({"the preamble should have ", length, " bytes, but the file is truncated"});
  }
  std::istringstream lines("\n" + rest.substr(0, length));
  graph_text preamble(lines, text.name(), text.settings());
  const std::size_t size = dimacs_parser(preamble, sink).read_lines();
  const input_account own = preamble.finish_account();
  text.account.counts = own.counts;
  text.account.notes = own.notes;
  const std::size_t bytes = size + size / 8 * (size - 4 * (size / 8 + 1));
  const phrase counts{size, " vertices take ", bytes, " bytes, but the file has ",
                      rest.size() - length};
  if (rest.size() - length < bytes) {
    text.truncated(counts);
  } else if (rest.size() - length > bytes) {
    text.fail({counts.text, "; it may have been copied as text"});
  }
  std::size_t at = length;
  for (vertex v = 0; v < size; ++v) {
    for (vertex first = 0; first <= v && at < rest.size(); first += 8) {
      for (unsigned bits = static_cast<unsigned char>(rest[at++]), u = 0; bits % 256 != 0;
           bits *= 2, ++u) {
        if ((bits & 0x80U) != 0 && first + u <= v) {
          sink.add_edge(first + u, v, {}, preamble.header_line());
        }
      }
    }
  }
  sink.finish();
}

} // namespace cliquary::detail
