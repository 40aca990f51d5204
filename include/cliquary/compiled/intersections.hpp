// What the target cliquary::intersections holds. With it, a source file declares these and compiles
// none.
#pragma once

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
  }
// NOLINTEND(bugprone-macro-parentheses)

#ifdef CLIQUARY_COMPILED_INTERSECTIONS
CLIQUARY_INTERSECTIONS(extern)
#endif
