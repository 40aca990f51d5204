// Named compositions for the problems on a set family.
#pragma once

#include <cliquary/bound/cost_sharing.hpp>
#include <cliquary/branch/maximal_only.hpp>
#include <cliquary/heuristic/greedy_biclique.hpp>
#include <cliquary/heuristic/greedy_intersection.hpp>
#include <cliquary/heuristic/intersection_tabu.hpp>
#include <cliquary/reduce/by_size.hpp>
#include <cliquary/reduce/reduced.hpp>
#include <cliquary/search/branch_and_bound.hpp>
#include <cliquary/search/with_heuristic.hpp>

#include <concepts>
#include <utility>

namespace cliquary::methods {

/// A first solution, the reduction, and `search` beside a tabu search on what is left.
template <std::copy_constructible Search>
constexpr auto reduced_with_tabu(Search search, reduction_options settings = {}) {
  return warm_start{greedy_intersection{},
                    reduced{interleaved{intersection_tabu{}, std::move(search)}, settings}};
}

/// The best heuristic for an intersection.
inline constexpr warm_start intersection_heuristic{greedy_intersection{},
                                                   reduced{intersection_tabu{}}};

/// The search of `max_intersection`, for `reduced_with_tabu`. Its parts may change in any release.
inline constexpr branch_and_bound sharing_tree{cost_sharing{}, maximal_only{}};

/// A greedy biclique, and then a short tabu search for each number of sets.
inline constexpr warm_start biclique_heuristic{
    greedy_biclique{},
    by_size{warm_start{greedy_intersection{}, reduced{intersection_tabu{.passes = 100}}}}};

/// What `max_edge_biclique` runs. Its parts may change in any release.
inline constexpr warm_start tuned_biclique{biclique_heuristic,
                                           by_size{reduced_with_tabu(sharing_tree)}};

} // namespace cliquary::methods
