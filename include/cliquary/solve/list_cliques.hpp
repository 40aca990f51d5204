// Lists maximal cliques, and all the heaviest ones, to a callback.
#pragma once

#include <cliquary/bound/slot_coloring.hpp>
#include <cliquary/bound/split_coloring.hpp>
#include <cliquary/bound/weight_sum.hpp>
#include <cliquary/core/concepts.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/graph/detail/conversions.hpp>
#include <cliquary/graph/sparse_graph.hpp>
#include <cliquary/list/bron_kerbosch.hpp>
#include <cliquary/list/listing.hpp>
#include <cliquary/solve/detail/listing/listing_run.hpp>
#include <cliquary/solve/max_weight_clique.hpp>

#include <concepts>
#include <type_traits>
#include <utility>

namespace cliquary {

namespace methods {

/// Tavares (2016).
inline constexpr bron_kerbosch bitbka{weight_sum{}};
inline constexpr bron_kerbosch bitbkc{capped_coloring{}};

} // namespace methods

/// Calls `found(vertices, weight)` for each maximal clique. Memory does not grow with their number.
template <concepts::matrix_or_lists Graph, concepts::weight Weight = typename Graph::weight_type,
          concepts::clique_callback<Weight> Callback,
          std::copy_constructible Oracle = slot_coloring>
listing_result
list_maximal_cliques(const Graph& graph, Callback found,
                     const listing_options<std::type_identity_t<Weight>>& settings = {},
                     const bron_kerbosch<Oracle>& method = bron_kerbosch{Oracle{}}) {
  detail::listing_run<Weight> run(settings, found);
  detail::positive_weight(graph);
  detail::check_negative_weight(graph);
  return run.cliques(graph, detail::copied::edges, false, method);
}

/// Takes the result of any search for a heaviest clique. If that is optimal, it calls
/// `found(vertices, weight)` for each clique of that weight, within what the search has left of the
/// limits. The result that it returns counts both, and is `optimal` only if the list is complete.
template <concepts::matrix_or_lists Graph, concepts::weight Weight = typename Graph::weight_type,
          concepts::clique_callback<Weight> Callback>
result<Weight> list_tied_cliques(const Graph& graph, result<Weight> best, Callback found,
                                 const options<std::type_identity_t<Weight>>& settings = {}) {
  detail::list_ties(best, found, settings, [&](detail::listing_run<Weight>& run) {
    return run.cliques(graph, detail::copied::edges, true, bron_kerbosch{slot_coloring{}});
  });
  return best;
}

/// The same for independent sets. In a large sparse graph, `search` solves the parts that are left
/// when some vertices are decided, and no complement is built.
template <concepts::matrix_or_lists Graph, concepts::weight Weight = typename Graph::weight_type,
          concepts::search<sparse_independent_set<Weight>> Search,
          concepts::clique_callback<Weight> Callback>
result<Weight>
list_tied_independent_sets(const Graph& graph, result<Weight> best, const Search& search,
                           Callback found,
                           const options<std::type_identity_t<Weight>>& settings = {}) {
  detail::list_ties(best, found, settings, [&](detail::listing_run<Weight>& run) {
    return detail::complement_is_affordable(graph)
               ? run.cliques(graph, detail::copied::gaps, true, bron_kerbosch{slot_coloring{}})
               : run.tied_with(graph, best.solution, search);
  });
  return best;
}

/// Solves as `max_weight_clique` does, and then calls `found(vertices, weight)` for each clique of
/// that weight. As there, a vertex of weight zero or less is in none. The status is `optimal` only
/// if the list is complete.
template <concepts::matrix_or_lists Graph, concepts::weight Weight = typename Graph::weight_type,
          concepts::clique_callback<Weight> Callback>
result<Weight> list_optimal_cliques(const Graph& graph, Callback found,
                                    const options<std::type_identity_t<Weight>>& settings = {}) {
  return cliquary::list_tied_cliques(graph, cliquary::max_weight_clique(graph, settings),
                                     std::move(found), settings);
}

/// The same for `max_weight_independent_set`.
template <concepts::matrix_or_lists Graph, concepts::weight Weight = typename Graph::weight_type,
          concepts::clique_callback<Weight> Callback>
result<Weight>
list_optimal_independent_sets(const Graph& graph, Callback found,
                              const options<std::type_identity_t<Weight>>& settings = {}) {
  return cliquary::list_tied_independent_sets(
      graph, cliquary::max_weight_independent_set(graph, settings),
      methods::tuned_sparse_independent_set, std::move(found), settings);
}

} // namespace cliquary
