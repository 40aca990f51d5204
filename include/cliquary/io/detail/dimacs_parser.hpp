// The lines of a DIMACS file, for the readers of vertex-weighted and of edge-weighted graphs.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/tokenizer.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace cliquary::detail {

/// Passes what it reads to a `Sink`, which has `resize(vertices)`, `set_weight(v, weight)` and
/// `add_edge(u, v, optional weight)`.
template <class Sink>
class dimacs_parser {
public:
  dimacs_parser(graph_text& text, Sink& sink) : text_(text), sink_(sink) {}

  void read() {
    while (text_.next_line()) {
      read_line();
    }
    if (!text_.has_header()) {
      text_.fail("the file has no line 'p edge VERTICES EDGES'");
    }
  }

private:
  static char lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

  void read_line() {
    const std::string_view tag = text_.field();
    const char first = lower(tag.front());
    const char kind = tag.size() == 1 ? first : '\0';
    if (kind == 'e') {
      read_edge();
    } else if (kind == 'n' || (kind == 'v' && !has_geometry_)) {
      read_weight();
    } else if (kind == 'p') {
      read_header();
    } else if (kind == 'd') {
      has_geometry_ = true; // From here on a 'v' line holds coordinates.
    } else if (first != 'c' && first != '#' && first != '%' && kind != 'v' && kind != 'x') {
      const bool binary = text_.line() == 1 && text_.at_line_end() &&
                          tag.find_first_not_of("0123456789") == std::string_view::npos;
      text_.fail(binary ? "this looks like binary DIMACS; only text DIMACS is read"
                        : "a DIMACS line starts with c, p, n or e, not " + quoted(tag));
    }
  }

  void read_header() {
    if (text_.has_header()) {
      text_.fail("a second 'p' line; the first is line " + std::to_string(text_.header_line()));
    }
    std::string format(text_.field());
    for (char& c : format) {
      c = lower(c);
    }
    if (format != "edge" && format != "edges" && format != "col" && format != "clq") {
      text_.fail("expected 'p edge VERTICES EDGES', but the format is " + detail::quoted(format));
    }
    const std::uint64_t vertices = text_.count("the number of vertices");
    const std::uint64_t edges = text_.count("the number of edges");
    text_.expect_line_end();
    text_.declare(vertices, edges);
    sink_.resize(vertices);
  }

  vertex read_vertex() {
    const std::uint64_t id = text_.count("the vertex");
    if (!text_.has_header()) [[unlikely]] {
      text_.fail("the line 'p edge VERTICES EDGES' must come first");
    }
    return text_.vertex_from_one(id, "DIMACS");
  }

  void read_edge() {
    const vertex u = read_vertex();
    const vertex v = read_vertex();
    std::optional<number> weight;
    if (!text_.at_line_end()) {
      weight = text_.value("the edge weight");
      text_.expect_line_end();
    }
    sink_.add_edge(u, v, weight);
    text_.count_edge_line();
  }

  void read_weight() {
    const vertex v = read_vertex();
    if (!text_.settings().ignore_weights) {
      sink_.set_weight(v, text_.value("the weight"));
      text_.expect_line_end();
    }
  }

  graph_text& text_;
  Sink& sink_;
  bool has_geometry_ = false;
};

} // namespace cliquary::detail
