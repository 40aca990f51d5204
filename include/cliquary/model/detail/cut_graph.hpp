// An unconstrained quadratic problem as a cut in a graph with one more vertex, the origin.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

namespace cliquary::detail {

/// Twice the weight of the edge between an item and the origin, which is never chosen. Twice the
/// weight of the edge between two items is minus their pair.
template <concepts::weight Weight>
Weight doubled_origin_edge(const binary_quadratic<Weight>& problem, item i) {
  if (problem.symmetric()) {
    return Weight{}; // Summing real weights in another order would leave noise.
  }
  Weight sum = 2 * problem.linear(i);
  for (const arc<Weight>& pair : problem.pairs(i)) {
    sum += pair.weight;
  }
  return sum;
}

} // namespace cliquary::detail
