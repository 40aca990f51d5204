// Named compositions for `weighted_clique`: the default, and the published methods.
#pragma once

#include <cliquary/bound/longest_path.hpp>
#include <cliquary/bound/propagated_coloring.hpp>
#include <cliquary/bound/residual_coloring.hpp>
#include <cliquary/bound/slot_coloring.hpp>
#include <cliquary/bound/split_coloring.hpp>
#include <cliquary/bound/weight_sum.hpp>
#include <cliquary/branch/bound_order.hpp>
#include <cliquary/branch/smallest_branching_set.hpp>
#include <cliquary/branch/static_order.hpp>
#include <cliquary/graph/orders.hpp>
#include <cliquary/heuristic/tabu_search.hpp>
#include <cliquary/reduce/by_density.hpp>
#include <cliquary/reduce/by_neighborhoods.hpp>
#include <cliquary/reduce/fewest_words.hpp>
#include <cliquary/reduce/on_kernel.hpp>
#include <cliquary/reduce/ordered.hpp>
#include <cliquary/reduce/probed.hpp>
#include <cliquary/reduce/undominated.hpp>
#include <cliquary/search/branch_and_bound.hpp>
#include <cliquary/search/dolls_then_resolution.hpp>
#include <cliquary/search/resolution_search.hpp>
#include <cliquary/search/russian_dolls.hpp>
#include <cliquary/search/with_heuristic.hpp>
#include <cliquary/solve/detail/out_of_line.hpp>

namespace cliquary::methods {

/// The best heuristic. Early restarts find hidden cliques, and those of sparse graphs, much sooner.
inline constexpr tabu_search clique_heuristic{.early_restart_after = 20};

/// The search of the default, for a graph that is already in a good order.
inline constexpr branch_and_bound clique_tree{propagated_coloring{}, bound_order{}, fewest_words{}};

/// What `max_weight_clique` runs on a graph that is neither very sparse nor very dense.
inline constexpr interleaved matrix_clique{
    clique_heuristic,
    undominated{
        probed{ordered{biased_degeneracy{}, branch_and_bound{propagated_coloring{}, bound_order{},
                                                             fewest_words{.reorder = true}}},
               ordered{color_classes{}, clique_tree}}}};

/// What it runs on a `sparse_graph`, and what `max_weight_independent_set` runs on one.
inline constexpr detail::out_of_line tuned_sparse_clique{
    by_neighborhoods{slot_coloring{}, matrix_clique}};
inline constexpr detail::out_of_line tuned_sparse_independent_set{on_kernel{matrix_clique}};

/// What `max_weight_clique` runs on a matrix. The parts of all these may change in any release.
inline constexpr detail::out_of_line tuned_clique{
    by_density{tuned_sparse_clique, matrix_clique, tuned_sparse_independent_set}};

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
