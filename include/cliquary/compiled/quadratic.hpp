// What the target cliquary::quadratic holds. With it, a source file declares these and compiles
// none.
#pragma once

#include <cliquary/compiled/searches.hpp>
#include <cliquary/solve/quadratic.hpp>

#include <cstdint>
#include <optional>

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and keywords
#define CLIQUARY_QUADRATIC_DEFAULT(PREFIX, WEIGHT, SEARCH)                                         \
  PREFIX template void SEARCH::run(const binary_quadratic<WEIGHT>&,                                \
                                   const search_context<WEIGHT>&);                                 \
  PREFIX template result<WEIGHT> solve_quadratic(const quadratic_terms<WEIGHT>&, SEARCH,           \
                                                 const options<WEIGHT>&, const deadline&);

#define CLIQUARY_QUADRATIC_ORACLE(PREFIX, WEIGHT, ORACLE)                                          \
  PREFIX template void ORACLE<WEIGHT>::rank(const binary_quadratic<WEIGHT>&,                       \
                                            const binary_quadratic<WEIGHT>::node&, WEIGHT,         \
                                            ranking<WEIGHT>&);

// The parts of the defaults come too, so that a solver that is composed of them is quick to
// compile.
#define CLIQUARY_QUADRATIC(PREFIX, WEIGHT)                                                         \
  namespace cliquary::detail {                                                                     \
  CLIQUARY_QUADRATIC_DEFAULT(PREFIX, WEIGHT, cut_default)                                          \
  CLIQUARY_QUADRATIC_DEFAULT(PREFIX, WEIGHT, size_default)                                         \
  CLIQUARY_QUADRATIC_DEFAULT(PREFIX, WEIGHT, quadratic_default)                                    \
  CLIQUARY_QUADRATIC_ORACLE(PREFIX, WEIGHT, row_summer)                                            \
  CLIQUARY_QUADRATIC_ORACLE(PREFIX, WEIGHT, balanced_oracle)                                       \
  CLIQUARY_QUADRATIC_ORACLE(PREFIX, WEIGHT, concave_oracle)                                        \
  CLIQUARY_QUADRATIC_ORACLE(PREFIX, WEIGHT, semidefinite_oracle)                                   \
  CLIQUARY_QUADRATIC_ORACLE(PREFIX, WEIGHT, cycle_oracle)                                          \
  PREFIX template balanced_oracle<WEIGHT>::balanced_oracle(const binary_quadratic<WEIGHT>&,        \
                                                           const deadline&);                       \
  PREFIX template cycle_oracle<WEIGHT>::cycle_oracle(const binary_quadratic<WEIGHT>&,              \
                                                     const deadline&);                             \
  PREFIX template std::optional<item> fixer<WEIGHT>::fix(const binary_quadratic<WEIGHT>&,          \
                                                         binary_quadratic<WEIGHT>::node&);         \
  PREFIX template void search_edge_neighborhoods(                                                  \
      const binary_quadratic<WEIGHT>&,                                                             \
      const branch_and_bound<packed_edge_coloring, bound_order, fewest_edge_words>&,               \
      const search_context<WEIGHT>&);                                                              \
  PREFIX template quadratic_walk<WEIGHT>::quadratic_walk(const binary_quadratic<WEIGHT>&,          \
                                                         const search_context<WEIGHT>&,            \
                                                         std::uint64_t);                           \
  PREFIX template void quadratic_walk<WEIGHT>::move_until(std::uint64_t, std::uint64_t);           \
  PREFIX template void run_greedy_growth(const binary_quadratic<WEIGHT>&,                          \
                                         const search_context<WEIGHT>&);                           \
  PREFIX template void run_row_sum_swaps(const binary_quadratic<WEIGHT>&,                          \
                                         const search_context<WEIGHT>&);                           \
  PREFIX template weight_rows<WEIGHT> rows_of(const quadratic_terms<WEIGHT>&, patience&);          \
  PREFIX template quadratic_data<WEIGHT>::quadratic_data(weight_rows<WEIGHT>, size_range, bool,    \
                                                         patience&, bool);                         \
  }
// NOLINTEND(bugprone-macro-parentheses)

#ifdef CLIQUARY_COMPILED_QUADRATIC_INT
CLIQUARY_QUADRATIC(extern, int)
#endif
#ifdef CLIQUARY_COMPILED_QUADRATIC_INT64
CLIQUARY_QUADRATIC(extern, std::int64_t)
#endif
#ifdef CLIQUARY_COMPILED_QUADRATIC_DOUBLE
CLIQUARY_QUADRATIC(extern, double)
#endif
