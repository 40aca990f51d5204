// The one-call functions for cliques and independent sets.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/problem/weighted_clique.hpp>
#include <cliquary/problem/weighted_independent_set.hpp>
#include <cliquary/reduce/on_complement.hpp>
#include <cliquary/solve/clique_methods.hpp>
#include <cliquary/solve/solve.hpp>

namespace cliquary {

/// The heaviest set of pairwise adjacent vertices. It is empty if no weight is positive.
/// Throws `overflow_error` if the positive weights do not sum within their type.
template <concepts::graph Graph>
[[nodiscard]] result<typename Graph::weight_type>
max_weight_clique(const Graph& graph, const options<typename Graph::weight_type>& settings = {}) {
  return cliquary::solve(weighted_clique(graph), methods::tuned_clique, settings);
}

/// The heaviest set of vertices with no edge between them. Otherwise as `max_weight_clique`.
template <concepts::graph Graph>
[[nodiscard]] result<typename Graph::weight_type>
max_weight_independent_set(const Graph& graph,
                           const options<typename Graph::weight_type>& settings = {}) {
  return cliquary::solve(weighted_independent_set(graph), on_complement(methods::tuned_clique),
                         settings);
}

} // namespace cliquary
