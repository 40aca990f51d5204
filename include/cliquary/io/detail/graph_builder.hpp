// Joins the edges and the weights that a reader has collected.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/io/detail/tokenizer.hpp>
#include <cliquary/io/detail/weight_column.hpp>
#include <cliquary/io/read_options.hpp>

#include <cstdint>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Takes the rows out of `edges`, without a copy.
template <concepts::weight Weight, concepts::weight Old>
dense_graph<Weight> with_weights(dense_graph<Old> edges, const std::vector<Weight>& weights) {
  dense_graph<Weight> graph;
  graph_access::reserve(graph, edges.size());
  for (vertex v = 0; v < edges.size(); ++v) {
    graph_access::append(graph, std::move(graph_access::row(edges, v)), weights[v]);
  }
  return graph;
}

template <concepts::weight Old>
any_graph with_weights(dense_graph<Old> edges, const weight_column& weights,
                       const tokenizer& text) {
  if (weights.integral()) {
    return with_weights(std::move(edges), weights.as<std::int64_t>(text));
  }
  return with_weights(std::move(edges), weights.as<double>(text));
}

} // namespace cliquary::detail
