// The one-call functions for cliques and independent sets.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/problem/weighted_clique.hpp>
#include <cliquary/problem/weighted_independent_set.hpp>
#include <cliquary/reduce/on_complement.hpp>
#include <cliquary/solve/clique_methods.hpp>
#include <cliquary/solve/detail/out_of_line.hpp>
#include <cliquary/solve/solve.hpp>

#include <concepts>
#include <type_traits>

namespace cliquary {

namespace detail {

/// The default is compiled for one representation only. It works on copies in any case.
template <concepts::graph Graph, class Dense = dense_graph<typename Graph::weight_type>>
std::conditional_t<std::same_as<Graph, Dense>, const Dense&, Dense> as_dense(const Graph& graph) {
  if constexpr (std::same_as<Graph, Dense>) {
    return graph; // NOLINT(bugprone-return-const-ref-from-parameter): no caller has a temporary
  } else {
    return Dense(graph);
  }
}

template <concepts::weight Weight>
result<Weight> solve_on_complement(const dense_graph<Weight>& graph,
                                   const options<Weight>& settings) {
  return cliquary::solve(weighted_independent_set(graph), on_complement(methods::tuned_clique),
                         settings);
}

} // namespace detail

/// The heaviest set of pairwise adjacent vertices. It is empty if no weight is positive.
/// Throws `overflow_error` if the positive weights do not sum within their type.
template <concepts::graph Graph>
[[nodiscard]] result<typename Graph::weight_type>
max_weight_clique(const Graph& graph, const options<typename Graph::weight_type>& settings = {}) {
  const dense_graph<typename Graph::weight_type>& dense = detail::as_dense(graph);
  return detail::solve_out_of_line(weighted_clique(dense), methods::tuned_clique, settings);
}

/// The heaviest set of vertices with no edge between them. Otherwise as `max_weight_clique`.
template <concepts::graph Graph>
[[nodiscard]] result<typename Graph::weight_type>
max_weight_independent_set(const Graph& graph,
                           const options<typename Graph::weight_type>& settings = {}) {
  const dense_graph<typename Graph::weight_type>& dense = detail::as_dense(graph);
  return detail::solve_on_complement(dense, settings);
}

/// Takes time and memory in proportion to the edges, as long as the graph has no large dense core.
template <concepts::weight Weight>
[[nodiscard]] result<Weight>
max_weight_clique(const sparse_graph<Weight>& graph,
                  const options<std::type_identity_t<Weight>>& settings = {}) {
  return detail::solve_out_of_line(sparse_clique(graph), methods::tuned_sparse_clique, settings);
}

/// Builds a matrix only for each component that the reductions leave.
template <concepts::weight Weight>
[[nodiscard]] result<Weight>
max_weight_independent_set(const sparse_graph<Weight>& graph,
                           const options<std::type_identity_t<Weight>>& settings = {}) {
  return detail::solve_out_of_line(sparse_independent_set(graph),
                                   methods::tuned_sparse_independent_set, settings);
}

} // namespace cliquary
