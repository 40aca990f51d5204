// An unconstrained quadratic problem as a cut in a graph with one more vertex, the origin.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <cmath>
#include <concepts>

namespace cliquary::detail {

/// Twice the weight of the edge between an item and the origin, which is never chosen. Twice the
/// weight of the edge between two items is minus their pair.
template <concepts::weight Weight>
Weight doubled_origin_edge(const binary_quadratic<Weight>& problem, item i) {
  if (problem.symmetric()) {
    return 0;
  }
  Weight sum = 2 * problem.linear(i);
  Weight magnitude{};
  for (const arc<Weight>& pair : problem.pairs(i)) {
    sum += pair.weight;
    magnitude += std::abs(pair.weight);
  }
  if constexpr (std::floating_point<Weight>) {
    // Rounding would otherwise tie every vertex of a spin glass to the origin.
    constexpr double noise = 1e-14;
    return problem.granularity() == 0 && std::abs(sum) <= noise * magnitude ? 0 : sum;
  }
  return sum;
}

} // namespace cliquary::detail
