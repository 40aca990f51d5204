// How an oracle that keeps something from a node knows the nodes below it.
#pragma once

#include <cliquary/graph/word_set.hpp>

#include <algorithm>

namespace cliquary::detail {

inline bool is_subset(const dynamic_set& part, const dynamic_set& whole) {
  return std::ranges::equal(part.words(), whole.words(),
                            [](word a, word b) { return (a & ~b) == 0; });
}

/// The completions of a node.
struct subtree {
  dynamic_set chosen;
  dynamic_set allowed; ///< The chosen items and the candidates.

  [[nodiscard]] bool contains(const subtree& other) const {
    return is_subset(chosen, other.chosen) && is_subset(other.allowed, allowed);
  }
};

} // namespace cliquary::detail
