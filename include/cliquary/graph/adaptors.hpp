// Graphs from what users already have: a predicate, a range of edges, an adjacency matrix.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/graph/detail/checks.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>
#include <cliquary/graph/from_matrix.hpp>
#include <cliquary/graph/sparse_graph.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <ranges>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

namespace cliquary {

namespace concepts {

/// One weight for each vertex: a `std::vector`, a `std::span` or an Eigen vector.
template <class R>
concept weight_range = std::ranges::sized_range<const R> &&
                       weight<std::remove_cv_t<std::ranges::range_value_t<const R>>>;

/// Triples of two vertex numbers and a weight.
template <class R>
concept weighted_edge_range =
    edge_range<R> && weight<std::tuple_element_t<2, std::ranges::range_value_t<R>>>;

} // namespace concepts

namespace detail {

template <concepts::weight_range Weights>
auto weight_vector(const Weights& weights) {
  return std::vector<std::remove_cv_t<std::ranges::range_value_t<const Weights>>>(
      std::ranges::begin(weights), std::ranges::end(weights));
}

/// Takes the edges in any order. Refuses one that has two weights.
template <concepts::weight Weight>
edge_weighted_graph<Weight>
graph_of_triples(std::size_t size, std::vector<std::tuple<vertex, vertex, Weight>> edges) {
  for (auto& [u, v, weight] : edges) {
    std::tie(u, v) = std::pair(std::min(u, v), std::max(u, v));
  }
  algo::sort(edges, {}, [](const auto& e) { return std::pair(std::get<0>(e), std::get<1>(e)); });
  edge_weighted_graph<Weight> graph(size);
  for (const auto& [u, v, weight] : edges) {
    const auto before = graph.edge(u, v);
    graph.add_edge(u, v, weight);
    if (before && *before != weight) {
      throw argument_error("edge " + std::to_string(u) + "-" + std::to_string(v) +
                           " has two different weights");
    }
  }
  return graph;
}

} // namespace detail

/// Asks `adjacent(u, v)` once for each pair with u < v.
template <concepts::weight_range Weights, std::predicate<vertex, vertex> Adjacent>
auto from_predicate(const Weights& weights, Adjacent adjacent) {
  const auto own = detail::weight_vector(weights);
  dense_graph<typename decltype(own)::value_type> graph(own.size());
  for (vertex v = 0; v < own.size(); ++v) {
    graph.set_weight(v, own[v]);
    for (vertex u = 0; u < v; ++u) {
      if (adjacent(u, v)) {
        graph.add_edge(u, v);
      }
    }
  }
  return graph;
}

/// Each vertex weighs 1.
template <std::predicate<vertex, vertex> Adjacent>
dense_graph<> from_predicate(std::size_t size, Adjacent adjacent) {
  return from_predicate(std::vector<std::int64_t>(detail::checked_size(size), 1),
                        std::move(adjacent));
}

/// A `sparse_graph` from pairs of vertices. Without weights, its constructor does the same.
template <concepts::weight_range Weights, concepts::edge_range Edges>
auto from_edges(const Weights& weights, const Edges& edges) {
  const auto own = detail::weight_vector(weights);
  return sparse_graph<typename decltype(own)::value_type>(sparse_graph<>(own.size(), edges), own);
}

/// An `edge_weighted_graph` from triples.
template <concepts::weighted_edge_range Edges>
auto from_weighted_edges(std::size_t size, const Edges& edges) {
  std::vector<
      std::tuple<vertex, vertex, std::tuple_element_t<2, std::ranges::range_value_t<Edges>>>>
      triples;
  for (const auto& [u, v, weight] : edges) {
    triples.emplace_back(static_cast<vertex>(u), static_cast<vertex>(v), weight);
  }
  return detail::graph_of_triples(size, std::move(triples));
}

/// A `sparse_graph` with an edge for each cell off the diagonal that is not 0, in either triangle
/// of a dense or sparse Eigen matrix of any scalar. Each vertex weighs 1.
template <concepts::eigen_matrix Matrix>
sparse_graph<> from_adjacency(const Matrix& matrix) {
  std::vector<std::pair<vertex, vertex>> edges;
  const std::size_t size = detail::square_size(matrix);
  detail::visit_cells(matrix, [&](vertex row, vertex column, auto value) {
    if (value != decltype(value){}) {
      edges.emplace_back(row, column);
    }
  });
  return {size, edges};
}

template <concepts::eigen_matrix Matrix, concepts::weight_range Weights>
auto from_adjacency(const Matrix& matrix, const Weights& weights) {
  const auto own = detail::weight_vector(weights);
  return sparse_graph<typename decltype(own)::value_type>(from_adjacency(matrix), own);
}

} // namespace cliquary
