// Reads and writes DIMACS graphs with weights on their edges.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>
#include <cliquary/io/detail/to_text.hpp>
#include <cliquary/io/detail/triplets.hpp>
#include <cliquary/io/read.hpp>

#include <istream>
#include <ostream>
#include <string>
#include <utility>

namespace cliquary {

/// An edge `e U V WEIGHT` weighs 1 if no weight is given, and a vertex without a line `n V WEIGHT`
/// weighs 0. Vertex i of the file is vertex i - 1 of the graph.
/// Throws `input_error` or `overflow_error`, with the file, the line and the cause.
inline any_edge_graph read_edge_dimacs(std::istream& in, std::string name,
                                       const read_options& settings = {}) {
  return detail::read_weights_as(file_format::dimacs, in, std::move(name), content::graph, settings)
      .graph;
}

template <concepts::weight Weight>
void write_edge_dimacs(std::ostream& out, const edge_weighted_graph<Weight>& graph) {
  using detail::to_text;
  out << "p edge " << to_text(graph.size()) << ' ' << to_text(graph.edge_count()) << '\n';
  for (vertex v = 0; v < graph.size(); ++v) {
    if (graph.weight(v) != 0) {
      out << "n " << to_text(v + 1) << ' ' << to_text(graph.weight(v)) << '\n';
    }
  }
  for (vertex u = 0; u < graph.size(); ++u) {
    detail::write_later_edges(out, graph, u, "e ");
  }
}

} // namespace cliquary
