// What the target cliquary::cliques holds. With it, a source file declares these and compiles none.
#pragma once

#include <cliquary/compiled/searches.hpp>
#include <cliquary/solve/clique_solver.hpp>
#include <cliquary/solve/max_weight_clique.hpp>

#include <cstdint>
#include <span>

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and keywords
#define CLIQUARY_DEFAULT_OF(PREFIX, WEIGHT, METHOD, ...)                                           \
  PREFIX template void detail::run_out_of_line(const decltype(METHOD)::inner_type&,                \
                                               const __VA_ARGS__&, const search_context<WEIGHT>&); \
  PREFIX template result<WEIGHT> detail::solve_out_of_line(const __VA_ARGS__&, decltype(METHOD)&,  \
                                                           const options<WEIGHT>&);

#define CLIQUARY_CLIQUES(PREFIX, WEIGHT)                                                           \
  namespace cliquary {                                                                             \
  CLIQUARY_DEFAULT_OF(PREFIX, WEIGHT, methods::tuned_clique, weighted_clique<dense_graph<WEIGHT>>) \
  CLIQUARY_DEFAULT_OF(PREFIX, WEIGHT, methods::tuned_sparse_clique, sparse_clique<WEIGHT>)         \
  CLIQUARY_DEFAULT_OF(PREFIX, WEIGHT, methods::tuned_sparse_independent_set,                       \
                      sparse_independent_set<WEIGHT>)                                              \
  PREFIX template void detail::search_kernel(const sparse_graph<WEIGHT>&, detail::kernel_settings, \
                                             const detail::component_search<WEIGHT>&,              \
                                             const search_context<WEIGHT>&);                       \
  PREFIX template void detail::search_decisions(const sparse_independent_set<WEIGHT>&,             \
                                                const search_context<WEIGHT>&);                    \
  PREFIX template void detail::search_locally(const sparse_graph<WEIGHT>&, double,                 \
                                              const search_context<WEIGHT>&);                      \
  PREFIX template void detail::run_tree(const branch_and_bound<cover_bound<>, most_fractional>&,   \
                                        const weighted_clique<dense_graph<WEIGHT>>&,               \
                                        const search_context<WEIGHT>&);                            \
  PREFIX template result<WEIGHT> detail::solve_on_complement(const dense_graph<WEIGHT>&,           \
                                                             const options<WEIGHT>&);              \
  PREFIX template clique_solver<WEIGHT>::owner                                                     \
      clique_solver<WEIGHT>::make_state(dense_graph<WEIGHT>);                                      \
  PREFIX template result<WEIGHT> clique_solver<WEIGHT>::solve(std::span<const WEIGHT>,             \
                                                              const options<WEIGHT>&);             \
  }
// NOLINTEND(bugprone-macro-parentheses)

#ifdef CLIQUARY_COMPILED_CLIQUES_INT
CLIQUARY_CLIQUES(extern, int)
#endif
#ifdef CLIQUARY_COMPILED_CLIQUES_INT64
CLIQUARY_CLIQUES(extern, std::int64_t)
#endif
#ifdef CLIQUARY_COMPILED_CLIQUES_DOUBLE
CLIQUARY_CLIQUES(extern, double)
#endif
