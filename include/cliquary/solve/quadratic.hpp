// The one-call functions for the quadratic problems. Each takes an `edge_weighted_graph`, or a
// dense or sparse Eigen matrix.
#pragma once

#include <cliquary/core/goal.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/graph/from_matrix.hpp>
#include <cliquary/problem/quadratic_problems.hpp>
#include <cliquary/solve/quadratic_methods.hpp>
#include <cliquary/solve/solve.hpp>

#include <concepts>
#include <cstddef>

namespace cliquary {

namespace detail {

template <concepts::weight Weight>
result<Weight> solve_quadratic(const binary_quadratic<Weight>& problem,
                               const options<Weight>& settings) {
  return cliquary::solve(problem, methods::tuned_quadratic, settings);
}

} // namespace detail

/// The clique whose edges and vertices weigh most. It need not be maximal.
template <concepts::pair_weights Source>
[[nodiscard]] result<weight_of_t<Source>>
max_edge_weight_clique(const Source& graph, const options<weight_of_t<Source>>& settings = {}) {
  return detail::solve_quadratic(edge_weighted_clique(graph), settings);
}

/// The same among the cliques of `exactly(m)` or `at_most(m)` vertices.
template <concepts::pair_weights Source, std::same_as<size_range> Sizes>
[[nodiscard]] result<weight_of_t<Source>>
max_edge_weight_clique(const Source& graph, Sizes sizes,
                       const options<weight_of_t<Source>>& settings = {}) {
  return detail::solve_quadratic(edge_weighted_clique(graph, sizes), settings);
}

/// The `size` items with the greatest sum of pair weights. With too few items it is `infeasible`.
template <concepts::pair_weights Source>
[[nodiscard]] result<weight_of_t<Source>>
max_diversity(const Source& distances, std::size_t size,
              const options<weight_of_t<Source>>& settings = {}) {
  return detail::solve_quadratic(diversity(distances, size), settings);
}

/// The solution is one side of the cut.
template <concepts::pair_weights Source>
[[nodiscard]] result<weight_of_t<Source>>
max_cut(const Source& graph, const options<weight_of_t<Source>>& settings = {}) {
  return detail::solve_quadratic(weighted_cut(graph), settings);
}

/// The least x'Qx. The solution lists the ones of x. The bound is a lower bound, the target a value
/// to get down to, and the cutoff one to get below.
template <concepts::pair_weights Source>
[[nodiscard]] result<weight_of_t<Source>>
min_qubo(const Source& matrix, const options<weight_of_t<Source>>& settings = {}) {
  return detail::solve_quadratic(qubo(matrix, goal::minimize), settings);
}

template <concepts::pair_weights Source>
[[nodiscard]] result<weight_of_t<Source>>
max_qubo(const Source& matrix, const options<weight_of_t<Source>>& settings = {}) {
  return detail::solve_quadratic(qubo(matrix, goal::maximize), settings);
}

} // namespace cliquary
