// What the target cliquary::quadratic holds. With it, a source file declares these and compiles
// none.
#pragma once

#include <cliquary/solve/quadratic.hpp>

#include <cstdint>

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and keywords
#define CLIQUARY_QUADRATIC_DEFAULT(PREFIX, WEIGHT, SEARCH)                                         \
  PREFIX template void SEARCH::run(const binary_quadratic<WEIGHT>&,                                \
                                   const search_context<WEIGHT>&);                                 \
  PREFIX template result<WEIGHT> solve_quadratic(const quadratic_terms<WEIGHT>&, SEARCH,           \
                                                 const options<WEIGHT>&, const deadline&);

#define CLIQUARY_QUADRATIC(PREFIX, WEIGHT)                                                         \
  namespace cliquary::detail {                                                                     \
  CLIQUARY_QUADRATIC_DEFAULT(PREFIX, WEIGHT, cut_default)                                          \
  CLIQUARY_QUADRATIC_DEFAULT(PREFIX, WEIGHT, size_default)                                         \
  CLIQUARY_QUADRATIC_DEFAULT(PREFIX, WEIGHT, quadratic_default)                                    \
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
