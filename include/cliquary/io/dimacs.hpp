// Reads and writes graphs in the text format of the second DIMACS challenge.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/io/detail/dimacs_parser.hpp>
#include <cliquary/io/detail/graph_builder.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/to_text.hpp>
#include <cliquary/io/detail/tokenizer.hpp>
#include <cliquary/io/detail/weight_column.hpp>
#include <cliquary/io/read_options.hpp>

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <istream>
#include <optional>
#include <ostream>
#include <string>
#include <utility>

namespace cliquary {

namespace detail {

/// A DIMACS file as a graph with weights on its vertices only.
class dimacs_reader {
public:
  dimacs_reader(std::istream& in, std::string name, const read_options& settings)
      : text_(in, std::move(name), settings) {
    dimacs_parser(text_, *this).read();
    text_.check_edge_count(edges_.edge_count());
  }

  template <concepts::weight Weight>
  dense_graph<Weight> take() {
    return with_weights(std::move(edges_), weights_.as<Weight>(text_));
  }

  any_graph take_any() { return with_weights(std::move(edges_), weights_, text_); }

  void resize(std::size_t vertices) {
    edges_ = dense_graph<>(vertices);
    weights_ = weight_column(vertices);
  }

  void set_weight(vertex v, number weight) { weights_.set(v, weight, text_); }

  void add_edge(vertex u, vertex v, const std::optional<number>& weight) {
    if (weight) {
      text_.warn_once(warned_of_edge_weights_, "edge weights are ignored");
    }
    if (u == v) {
      text_.warn_of_loop();
    }
    edges_.add_edge(u, v);
  }

private:
  graph_text text_;
  dense_graph<> edges_;
  weight_column weights_;
  bool warned_of_edge_weights_ = false;
};

} // namespace detail

/// Vertex i of the file is vertex i - 1 of the graph. `name` stands for the stream in messages.
/// Throws `input_error` or `overflow_error`, with the file, the line and the cause.
template <concepts::weight Weight = std::int64_t>
dense_graph<Weight> read_dimacs(std::istream& in, std::string name,
                                const read_options& settings = {}) {
  return detail::dimacs_reader(in, std::move(name), settings).take<Weight>();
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
  return detail::dimacs_reader(in, std::move(name), settings).take_any();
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
