// Reads and writes graphs in the formats of the second DIMACS challenge.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/graph/sparse_graph.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/intake.hpp>
#include <cliquary/io/detail/plain_edges.hpp>
#include <cliquary/io/detail/to_text.hpp>
#include <cliquary/io/read_options.hpp>

#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <istream>
#include <iterator>
#include <ostream>
#include <string>
#include <system_error>
#include <utility>

namespace cliquary {

/// Vertex i of the file is vertex i - 1 of the graph. `name` stands for the stream in messages.
/// Throws `input_error` or `overflow_error`, with the file, the line and the cause.
template <concepts::weight Weight = std::int64_t>
dense_graph<Weight> read_dimacs(std::istream& in, std::string name,
                                const read_options& settings = {}) {
  detail::graph_text text(in, std::move(name), settings);
  detail::plain_edges edges(text);
  detail::read_into(text, edges, file_format::dimacs);
  return edges.take_matrix<Weight>();
}

template <concepts::weight Weight = std::int64_t>
dense_graph<Weight> read_dimacs(const std::filesystem::path& path,
                                const read_options& settings = {}) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) {
    throw input_error(path.string() + ": this is a directory, not a file");
  }
  std::ifstream in(path, std::ios::binary);
  if (!in) {
    throw input_error(path.string() +
                      ": cannot open it: " + std::generic_category().message(errno));
  }
  return read_dimacs<Weight>(in, path.string(), settings);
}

template <concepts::matrix_or_lists Graph>
void write_dimacs(std::ostream& out, const Graph& graph) {
  using detail::to_text;
  std::size_t ends = 0;
  for (vertex v = 0; v < graph.size(); ++v) {
    ends += static_cast<std::size_t>(std::ranges::distance(graph.neighbors(v)));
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
