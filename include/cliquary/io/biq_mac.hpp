// Reads and writes QUBO matrices in the sparse format of the Biq Mac Library (Wiegele 2007).
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>
#include <cliquary/io/detail/edge_list.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/intake.hpp>
#include <cliquary/io/detail/to_text.hpp>
#include <cliquary/io/detail/triplets.hpp>
#include <cliquary/io/read_options.hpp>

#include <cstddef>
#include <istream>
#include <ostream>
#include <string>
#include <utility>

namespace cliquary {

/// `SIZE ENTRIES`, then lines `ROW COLUMN VALUE` with one triangle of a symmetric matrix, counted
/// from 1. The diagonal gives the vertex weights, and each other entry one edge with the value as
/// written, which `qubo` counts twice.
/// Throws `input_error` or `overflow_error`, with the file, the line and the cause.
inline any_edge_graph read_biq_mac(std::istream& in, std::string name,
                                   const read_options& settings = {}) {
  detail::graph_text text(in, std::move(name), settings);
  detail::edge_list edges(text, content::qubo, {.edge_uses = 2, .has_diagonal = true});
  detail::read_into(text, edges, file_format::biq_mac);
  return edges.take().graph;
}

template <concepts::weight Weight>
void write_biq_mac(std::ostream& out, const edge_weighted_graph<Weight>& graph) {
  std::size_t entries = graph.edge_count();
  for (vertex v = 0; v < graph.size(); ++v) {
    entries += graph.weight(v) != 0 ? 1U : 0U;
  }
  out << detail::to_text(graph.size()) << ' ' << detail::to_text(entries) << '\n';
  for (vertex v = 0; v < graph.size(); ++v) {
    if (graph.weight(v) != 0) {
      detail::write_triplet(out, v + 1, v + 1, graph.weight(v));
    }
    detail::write_later_edges(out, graph, v);
  }
}

} // namespace cliquary
