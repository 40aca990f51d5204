// Copies of a graph in the other representation, which leave off when a deadline expires.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/graph/sparse_graph.hpp>
#include <cliquary/graph/word_set.hpp>

#include <concepts>
#include <cstdint>
#include <optional>
#include <utility>

namespace cliquary::detail {

/// Whether a copy has the edges of a graph, or just those that it lacks.
enum class copied : std::uint8_t { edges, gaps };

template <concepts::matrix_or_lists Graph>
struct row_of {
  using type = dynamic_set;
};

template <concepts::matrix_or_lists Graph>
  requires concepts::graph<Graph>
struct row_of<Graph> {
  using type = typename Graph::set_type;
};

/// The other members of `all` that are not adjacent to `v`.
template <concepts::matrix_or_lists Graph, concepts::vertex_set Set>
Set non_neighbors(const Graph& graph, vertex v, Set all) {
  if constexpr (concepts::graph<Graph>) {
    all -= graph.neighbors(v);
  } else {
    for (const vertex u : graph.neighbors(v)) {
      all.erase(u);
    }
  }
  all.erase(v);
  return all;
}

template <concepts::matrix_or_lists Graph, concepts::weight Weight = typename Graph::weight_type>
std::optional<sparse_graph<Weight>> as_lists(const Graph& graph, copied which, deadline until) {
  if constexpr (std::same_as<Graph, sparse_graph<Weight>>) {
    if (which == copied::edges) {
      return graph;
    }
  }
  const auto all = full_set<typename row_of<Graph>::type>(graph.size());
  adjacency_lists lists;
  for (vertex v = 0; v < graph.size(); ++v) {
    if (until.expired_after(graph.size())) {
      return std::nullopt;
    }
    if (which == copied::edges) {
      for (const vertex u : graph.neighbors(v)) {
        lists.add(u);
      }
    } else {
      for (const vertex u : non_neighbors(graph, v, all)) {
        lists.add(u);
      }
    }
    lists.end_list();
  }
  sparse_graph<Weight> copy(std::move(lists));
  for (vertex v = 0; v < graph.size(); ++v) {
    copy.set_weight(v, graph.weight(v));
  }
  return copy;
}

template <concepts::matrix_or_lists Graph>
using matrix_of = basic_graph<typename Graph::weight_type, typename row_of<Graph>::type>;

template <concepts::matrix_or_lists Graph>
std::optional<matrix_of<Graph>> as_matrix(const Graph& graph, copied which, deadline until) {
  using set_type = typename row_of<Graph>::type;
  const auto all = full_set<set_type>(graph.size());
  matrix_of<Graph> matrix;
  graph_access::reserve(matrix, graph.size());
  for (vertex v = 0; v < graph.size(); ++v) {
    if (until.expired_after(graph.size())) {
      return std::nullopt;
    }
    set_type row = non_neighbors(graph, v, all);
    if (which == copied::edges) {
      row ^= all;
      row.erase(v);
    }
    graph_access::append(matrix, std::move(row), graph.weight(v));
  }
  return matrix;
}

} // namespace cliquary::detail
