// The one-call functions for the quadratic problems. Each takes an `edge_weighted_graph`, or a
// dense or sparse Eigen matrix.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/goal.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/graph/from_matrix.hpp>
#include <cliquary/problem/quadratic_problems.hpp>
#include <cliquary/problem/quadratic_terms.hpp>
#include <cliquary/solve/first_answer.hpp>
#include <cliquary/solve/quadratic_methods.hpp>
#include <cliquary/solve/solve.hpp>

#include <concepts>
#include <cstddef>

namespace cliquary {

namespace detail {

template <concepts::weight Weight, class Search>
result<Weight> solve_quadratic(const quadratic_terms<Weight>& terms, Search search,
                               const options<Weight>& given, const deadline& until) {
  validate(given);
  const auto problem = binary_quadratic<Weight>::set_up(terms, until);
  if (!problem) {
    return first_answer(terms, given, until);
  }
  const double spent = until.elapsed().count();
  options<Weight> settings = given;
  settings.time_limit = until.remaining();
  result<Weight> found = cliquary::solve(*problem, search, settings);
  found.seconds += spent;
  return found;
}

/// The clock starts before a matrix is turned into a graph.
template <class Search, concepts::pair_weights Source, concepts::weight Weight>
result<Weight> solve_graph(const Source& source, const options<Weight>& settings, edge_role edges,
                           size_range sizes = {}, bool cliques_only = false) {
  const deadline until(settings.time_limit, settings.stop_token);
  return solve_quadratic({as_graph(source), edges, sizes, cliques_only}, Search{}, settings, until);
}

template <concepts::pair_weights Source, concepts::weight Weight>
result<Weight> solve_qubo(const Source& source, const options<Weight>& settings, goal direction) {
  const deadline until(settings.time_limit, settings.stop_token);
  return solve_quadratic(
      {.graph = as_qubo_graph(source), .edges = qubo_role<Source>, .direction = direction},
      cut_default{}, settings, until);
}

} // namespace detail

/// The clique whose edges and vertices weigh most. It need not be maximal.
template <concepts::pair_weights Source>
[[nodiscard]] result<weight_of_t<Source>>
max_edge_weight_clique(const Source& graph, const options<weight_of_t<Source>>& settings = {}) {
  return detail::solve_graph<detail::quadratic_default>(graph, settings, edge_role::joined, {},
                                                        true);
}

/// The same among the cliques of `exactly(m)` or `at_most(m)` vertices.
template <concepts::pair_weights Source, std::same_as<size_range> Sizes>
[[nodiscard]] result<weight_of_t<Source>>
max_edge_weight_clique(const Source& graph, Sizes sizes,
                       const options<weight_of_t<Source>>& settings = {}) {
  return detail::solve_graph<detail::quadratic_default>(graph, settings, edge_role::joined, sizes,
                                                        true);
}

/// The `size` items with the greatest sum of pair weights. With too few items it is `infeasible`.
template <concepts::pair_weights Source>
[[nodiscard]] result<weight_of_t<Source>>
max_diversity(const Source& distances, std::size_t size,
              const options<weight_of_t<Source>>& settings = {}) {
  return detail::solve_graph<detail::size_default>(distances, settings, edge_role::joined,
                                                   exactly(size));
}

/// The solution is one side of the cut.
template <concepts::pair_weights Source>
[[nodiscard]] result<weight_of_t<Source>>
max_cut(const Source& graph, const options<weight_of_t<Source>>& settings = {}) {
  return detail::solve_graph<detail::cut_default>(graph, settings, edge_role::cut);
}

/// The least x'Qx. The solution lists the ones of x. The bound is a lower bound, the target a value
/// to get down to, and the cutoff one to get below.
template <concepts::pair_weights Source>
[[nodiscard]] result<weight_of_t<Source>>
min_qubo(const Source& matrix, const options<weight_of_t<Source>>& settings = {}) {
  return detail::solve_qubo(matrix, settings, goal::minimize);
}

template <concepts::pair_weights Source>
[[nodiscard]] result<weight_of_t<Source>>
max_qubo(const Source& matrix, const options<weight_of_t<Source>>& settings = {}) {
  return detail::solve_qubo(matrix, settings, goal::maximize);
}

} // namespace cliquary
