// What the target cliquary::searches holds: the part of every solve that depends on nothing but its
// type of value. The other compiled targets link it.
#pragma once

#include <cliquary/search/detail/portfolio_run.hpp>
#include <cliquary/search/detail/tree_search.hpp>
#include <cliquary/solve/detail/solve_with.hpp>

#include <cstdint>

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and keywords
#define CLIQUARY_SEARCHES(PREFIX, VALUE)                                                           \
  namespace cliquary::detail {                                                                     \
  PREFIX template result<VALUE> solve_with(const solve_parts<VALUE>&, const options<VALUE>&,       \
                                           ledger<VALUE>*);                                        \
  PREFIX template void run_portfolio(const portfolio_members<VALUE>&,                              \
                                     const search_context<VALUE>&);                                \
  PREFIX template void search_tree(level_stack<VALUE>&, const search_context<VALUE>&);             \
  }
// NOLINTEND(bugprone-macro-parentheses)

#ifdef CLIQUARY_COMPILED_SEARCHES_INT
CLIQUARY_SEARCHES(extern, int)
#endif
#ifdef CLIQUARY_COMPILED_SEARCHES_INT64
CLIQUARY_SEARCHES(extern, std::int64_t)
#endif
#ifdef CLIQUARY_COMPILED_SEARCHES_DOUBLE
CLIQUARY_SEARCHES(extern, double)
#endif
