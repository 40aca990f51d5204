// What the target cliquary::intersections holds. With it, a source file declares these and compiles
// none.
#pragma once

#include <cliquary/compiled/searches.hpp>
#include <cliquary/solve/intersection.hpp>

#include <cstddef>
#include <cstdint>

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a keyword
#define CLIQUARY_INTERSECTIONS(PREFIX)                                                             \
  namespace cliquary {                                                                             \
  PREFIX template intersection_result max_intersection(const set_family&, std::size_t,             \
                                                       const options<std::int64_t>&);              \
  PREFIX template biclique_result max_edge_biclique(const set_family&, least_sides,                \
                                                    const options<std::int64_t>&);                 \
  PREFIX template void detail::run_tree(decltype(methods::sharing_tree)&,                          \
                                        const subset_intersection&,                                \
                                        const search_context<std::int64_t>&);                      \
  PREFIX template void detail::run_reduced(const subset_intersection&,                             \
                                           const search_context<std::int64_t>&,                    \
                                           const detail::intersection_search&,                     \
                                           const reduction_options&);                              \
  }
// NOLINTEND(bugprone-macro-parentheses)

#ifdef CLIQUARY_COMPILED_INTERSECTIONS
CLIQUARY_INTERSECTIONS(extern)
#endif
