// Named compositions for `weighted_clique`: the default, and the published methods.
#pragma once

#include <cliquary/bound/cover_bound.hpp>
#include <cliquary/bound/longest_path.hpp>
#include <cliquary/bound/propagated_coloring.hpp>
#include <cliquary/bound/residual_coloring.hpp>
#include <cliquary/bound/slot_coloring.hpp>
#include <cliquary/bound/split_coloring.hpp>
#include <cliquary/bound/weight_sum.hpp>
#include <cliquary/branch/bound_order.hpp>
#include <cliquary/branch/most_fractional.hpp>
#include <cliquary/branch/smallest_branching_set.hpp>
#include <cliquary/branch/static_order.hpp>
#include <cliquary/graph/orders.hpp>
#include <cliquary/heuristic/local_search.hpp>
#include <cliquary/heuristic/tabu_search.hpp>
#include <cliquary/reduce/by_density.hpp>
#include <cliquary/reduce/by_neighborhoods.hpp>
#include <cliquary/reduce/color_bounded.hpp>
#include <cliquary/reduce/elimination.hpp>
#include <cliquary/reduce/fewest_words.hpp>
#include <cliquary/reduce/if_packing.hpp>
#include <cliquary/reduce/on_conflicts.hpp>
#include <cliquary/reduce/on_kernel.hpp>
#include <cliquary/reduce/on_matrix.hpp>
#include <cliquary/reduce/ordered.hpp>
#include <cliquary/reduce/probed.hpp>
#include <cliquary/reduce/undominated.hpp>
#include <cliquary/reduce/without_narrow_parts.hpp>
#include <cliquary/search/branch_and_bound.hpp>
#include <cliquary/search/dolls_then_resolution.hpp>
#include <cliquary/search/portfolio.hpp>
#include <cliquary/search/resolution_search.hpp>
#include <cliquary/search/russian_dolls.hpp>
#include <cliquary/search/with_heuristic.hpp>
#include <cliquary/solve/branch_and_reduce.hpp>
#include <cliquary/solve/detail/out_of_line.hpp>

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <utility>

namespace cliquary::methods {

/// The tabu search of the default. Early restarts find hidden cliques, and those of sparse graphs,
/// much sooner.
inline constexpr tabu_search clique_heuristic{.early_restart_after = 20};

/// The search of the default, for a graph that is already in a good order.
inline constexpr branch_and_bound clique_tree{propagated_coloring{}, bound_order{}, fewest_words{}};

/// Branch and bound on colorings, in the better of two orders, with the tabu search beside it.
inline constexpr interleaved matrix_clique{
    clique_heuristic,
    undominated{
        probed{ordered{biased_degeneracy{}, branch_and_bound{propagated_coloring{}, bound_order{},
                                                             fewest_words{.reorder = true}}},
               ordered{largest_classes{}, clique_tree}}}};

/// Branch and cut, for a graph that comes from packing. On another it returns without a proof.
inline constexpr undominated packing_clique{
    if_packing{branch_and_bound{cover_bound{}, most_fractional{}}}};

/// Lists of conflicts are of use up to a density of about a quarter. These take at most 64 MB.
template <std::copy_constructible Search>
constexpr on_conflicts<Search> on_few_conflicts(Search search) {
  return on_conflicts(std::move(search), 0.25, 1U << 23U);
}

/// An elimination that would take over an hour does not start. The local search ends after about a
/// minute, and leaves the rest of a long run to the proof.
inline constexpr elimination narrow_elimination{.most_work = 0x1p42};
inline constexpr local_search long_local_search{.work = 0x1p36};

/// The work in which the colorings finish an easy graph, or get an estimate for a harder one.
inline constexpr std::uint64_t time_to_size_up = 1U << 24U;

/// What `max_weight_clique` runs on a graph that is neither very sparse nor very dense. The
/// colorings have a head start of some milliseconds, and half of the time until one member leads.
inline constexpr auto clique_portfolio = portfolio{
    matrix_clique,
    portfolio{packing_clique,
              on_few_conflicts(portfolio{
                  narrow_elimination, branch_and_reduce{},
                  long_local_search})}}.with_head_start(time_to_size_up);

/// Eliminates if that takes no longer than a few dives of the colorings would, and at most a
/// second.
struct quick_elimination {
  template <concepts::pairwise_problem Problem>
  void run(const Problem& problem, const context_for<Problem>& context) const {
    const auto size = static_cast<double>(problem.size());
    elimination{.most_work = std::min(0x1p18 + 2 * size * size * size, 0x1p30)}.run(problem,
                                                                                    context);
  }
};

/// What a component gets that the reductions leave. A matrix is made for up to 8,192 vertices.
inline constexpr warm_start kernel_portfolio{
    quick_elimination{},
    without_narrow_parts{portfolio{
        on_matrix{portfolio{matrix_clique, packing_clique}.with_head_start(time_to_size_up),
                  1U << 13U},
        narrow_elimination, branch_and_reduce{}, long_local_search}
                             .with_head_start(time_to_size_up)}};

/// Structions can hide that a graph is a packing, so a small one is also tried as it is.
inline constexpr auto reduced_or_not =
    portfolio{on_kernel{kernel_portfolio}, on_matrix{packing_clique, 1U << 12U}}.with_head_start(
        2 * time_to_size_up);

/// What `max_weight_clique` runs on a `sparse_graph`, and what `max_weight_independent_set` does.
inline constexpr detail::out_of_line tuned_sparse_clique{
    color_bounded{by_neighborhoods{slot_coloring{}, matrix_clique}}};
inline constexpr detail::out_of_line tuned_sparse_independent_set{color_bounded{reduced_or_not}};

/// What `max_weight_clique` runs on a matrix. The parts of all these may change in any release.
inline constexpr detail::out_of_line tuned_clique{
    by_density{tuned_sparse_clique, color_bounded{clique_portfolio}, tuned_sparse_independent_set}};

/// Carraghan and Pardalos (1990).
inline constexpr ordered carraghan_pardalos{lightest_first{},
                                            branch_and_bound{weight_sum{}, static_order{}}};

/// Yamaguchi and Masuda (2008).
inline constexpr branch_and_bound yamaguchi_masuda{longest_path{}, bound_order{}};

/// Held, Cook and Sewell (2012).
inline constexpr branch_and_bound held_cook_sewell{residual_coloring{}, smallest_branching_set{}};

/// Tavares et al. (2015).
inline constexpr ordered bpbbcp{lightest_first{},
                                branch_and_bound{split_coloring{}, static_order_at_root{}}};

/// Östergård (2001).
inline constexpr ordered ostergard{lightest_first{}, russian_dolls{weight_sum{}, static_order{}}};

// The others are from Tavares (2016). A 1 stands for `lightest_first`, a 2 for
// `weighted_degeneracy`.

inline constexpr warm_start bitclique1{
    tabu_search{},
    ordered{lightest_first{}, branch_and_bound{split_coloring{}, bound_order{}, fewest_words{}}}};

inline constexpr warm_start bitclique2{
    tabu_search{}, ordered{weighted_degeneracy{},
                           branch_and_bound{split_coloring{}, bound_order{}, fewest_words{}}}};

inline constexpr ordered bitrds1{lightest_first{},
                                 russian_dolls{capped_coloring{}, static_order{}}};

inline constexpr ordered bitrds2{weighted_degeneracy{},
                                 russian_dolls{capped_coloring{}, static_order{}}};

inline constexpr warm_start resolution{
    tabu_search{},
    ordered{weighted_degeneracy{}, resolution_search{split_coloring{}, bound_order{},
                                                     one_call_with_waning{}, first_eligible{}}}};

inline constexpr warm_start bitbr1{
    tabu_search{},
    ordered{lightest_first{}, dolls_then_resolution{capped_coloring{}, static_order{}}}};

inline constexpr warm_start bitbr2{
    tabu_search{},
    ordered{weighted_degeneracy{}, dolls_then_resolution{capped_coloring{}, static_order{}}}};

} // namespace cliquary::methods
