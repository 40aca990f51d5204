// Reads and writes graphs in the text format of the second DIMACS challenge.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/io/detail/graph_builder.hpp>
#include <cliquary/io/detail/tokenizer.hpp>
#include <cliquary/io/detail/weight_column.hpp>
#include <cliquary/io/read_options.hpp>

#include <array>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <istream>
#include <ostream>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>

namespace cliquary {

namespace detail {

class dimacs_parser {
public:
  dimacs_parser(std::istream& in, std::string name, const read_options& settings)
      : text_(in, std::move(name)), settings_(settings) {
    while (text_.next_line()) {
      read_line();
    }
    if (header_line_ == 0) {
      text_.fail("the file has no line 'p edge VERTICES EDGES'");
    }
    check_edge_count();
  }

  template <concepts::weight Weight>
  dense_graph<Weight> take() {
    return with_weights(std::move(edges_), weights_.as<Weight>(text_));
  }

  any_graph take_any() { return with_weights(std::move(edges_), weights_, text_); }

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
    if (header_line_ != 0) {
      text_.fail("a second 'p' line; the first is line " + std::to_string(header_line_));
    }
    std::string format(text_.field());
    for (char& c : format) {
      c = lower(c);
    }
    if (format != "edge" && format != "edges" && format != "col" && format != "clq") {
      text_.fail("expected 'p edge VERTICES EDGES', but the format is " + detail::quoted(format));
    }
    const std::uint64_t vertices = text_.count("the number of vertices");
    declared_edges_ = text_.count("the number of edges");
    text_.expect_line_end();
    if (vertices > settings_.max_vertices) {
      text_.fail(std::to_string(vertices) + " vertices are past the limit of " +
                 std::to_string(settings_.max_vertices) + " (option max-vertices)");
    }
    header_line_ = text_.line();
    edges_ = dense_graph<>(vertices);
    weights_ = weight_column(vertices);
  }

  vertex read_vertex() {
    const std::uint64_t id = text_.count("the vertex");
    if (id - 1 >= edges_.size()) [[unlikely]] {
      if (header_line_ == 0) {
        text_.fail("the line 'p edge VERTICES EDGES' must come first");
      }
      text_.fail(id == 0 ? "vertex 0: DIMACS counts vertices from 1"
                         : "vertex " + std::to_string(id) + " of " + std::to_string(edges_.size()) +
                               " is out of range");
    }
    return id - 1;
  }

  void read_edge() {
    const vertex u = read_vertex();
    const vertex v = read_vertex();
    if (!text_.at_line_end()) {
      std::ignore = text_.value("the edge weight");
      text_.expect_line_end();
      warn_once(warned_of_edge_weights_, "edge weights are ignored");
    }
    if (u == v) {
      warn_once(warned_of_loops_, "loops are ignored");
    }
    edges_.add_edge(u, v);
    ++edge_lines_;
  }

  void read_weight() {
    const vertex v = read_vertex();
    if (!settings_.ignore_weights) {
      weights_.set(v, text_.value("the weight"), text_);
      text_.expect_line_end();
    }
  }

  /// Real files count each edge once or twice, in the header or in the list.
  void check_edge_count() const {
    if (edge_lines_ == declared_edges_ || edges_.edge_count() == declared_edges_) {
      return;
    }
    const std::string counts = "the header says " + std::to_string(declared_edges_) +
                               " edges, but the file has " + std::to_string(edge_lines_);
    if (2 * edge_lines_ == declared_edges_) {
      warn(header_line_, counts + "; taking it that the header counts both directions");
    } else if (edge_lines_ > declared_edges_ || settings_.allow_truncated) {
      warn(header_line_, counts);
    } else {
      text_.fail(counts + ": it may be truncated (option allow-truncated reads it anyway)");
    }
  }

  void warn(std::size_t line, const std::string& cause) const {
    if (settings_.warn) {
      settings_.warn(text_.located(line, cause));
    }
  }

  void warn_once(bool& warned, const char* cause) const {
    if (!std::exchange(warned, true)) {
      warn(text_.line(), cause);
    }
  }

  tokenizer text_;
  const read_options& settings_;
  dense_graph<> edges_;
  weight_column weights_;
  std::size_t header_line_ = 0;
  std::uint64_t declared_edges_ = 0;
  std::uint64_t edge_lines_ = 0;
  bool has_geometry_ = false;
  bool warned_of_loops_ = false;
  bool warned_of_edge_weights_ = false;
};

/// The shortest text that reads back as the same number, in any locale.
template <class Number>
std::string to_text(Number value) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
}

} // namespace detail

/// Vertex i of the file is vertex i - 1 of the graph. `name` stands for the stream in messages.
/// Throws `input_error` or `overflow_error`, with the file, the line and the cause.
template <concepts::weight Weight = std::int64_t>
dense_graph<Weight> read_dimacs(std::istream& in, std::string name,
                                const read_options& settings = {}) {
  return detail::dimacs_parser(in, std::move(name), settings).take<Weight>();
}

template <concepts::weight Weight = std::int64_t>
dense_graph<Weight> read_dimacs(const std::filesystem::path& path,
                                const read_options& settings = {}) {
  std::ifstream in = detail::open_input(path);
  return read_dimacs<Weight>(in, path.string(), settings);
}

/// As `read_dimacs`, for a file whose weights may be integers or not.
inline any_graph read_any_dimacs(std::istream& in, std::string name,
                                 const read_options& settings = {}) {
  return detail::dimacs_parser(in, std::move(name), settings).take_any();
}

template <concepts::graph Graph>
void write_dimacs(std::ostream& out, const Graph& graph) {
  using detail::to_text;
  std::size_t ends = 0;
  for (vertex v = 0; v < graph.size(); ++v) {
    ends += graph.neighbors(v).count();
  }
  out << "p edge " << to_text(graph.size()) << ' ' << to_text(ends / 2) << '\n';
  for (vertex v = 0; v < graph.size(); ++v) {
    if (graph.weight(v) != 1) {
      out << "n " << to_text(v + 1) << ' ' << to_text(graph.weight(v)) << '\n';
    }
  }
  for (vertex u = 0; u < graph.size(); ++u) {
    for (const vertex v : graph.neighbors(u)) {
      if (u < v) {
        out << "e " << to_text(u + 1) << ' ' << to_text(v + 1) << '\n';
      }
    }
  }
}

} // namespace cliquary
