// Reads and writes max-cut instances in the format of the rudy generator, as Gset has them.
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

/// `VERTICES EDGES`, then lines `U V WEIGHT`. Vertex i of the file is vertex i - 1 of the graph.
/// Throws `input_error` or `overflow_error`, with the file, the line and the cause.
inline any_edge_graph read_rudy(std::istream& in, std::string name,
                                const read_options& settings = {}) {
  return detail::read_weights_as(file_format::rudy, in, std::move(name), content::cut, settings)
      .graph;
}

/// The format has no vertex weights.
template <concepts::weight Weight>
void write_rudy(std::ostream& out, const edge_weighted_graph<Weight>& graph) {
  out << detail::to_text(graph.size()) << ' ' << detail::to_text(graph.edge_count()) << '\n';
  for (vertex u = 0; u < graph.size(); ++u) {
    detail::write_later_edges(out, graph, u);
  }
}

} // namespace cliquary
