// What the default reads off a quadratic problem before it spends time on a bound.
#pragma once

#include <cliquary/bound/detail/concave/concave_relaxation.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace cliquary::detail {

/// The mean over the items of how many equal pairs would carry their weight. It is low for a sparse
/// graph, and for a dense one whose weights fall off with distance.
template <concepts::weight Weight>
double effective_degree(const binary_quadratic<Weight>& problem) {
  double total = 0;
  for (item i = 0; i < problem.size(); ++i) {
    const auto pairs = problem.pairs(i);
    if (pairs.empty()) {
      continue;
    }
    const auto largest = static_cast<double>(std::max(pairs.front().weight, -pairs.back().weight));
    double sum = 0;
    double squares = 0;
    for (const arc<Weight>& pair : pairs) {
      const double share = std::abs(static_cast<double>(pair.weight)) / largest;
      sum += share;
      squares += share * share;
    }
    total += sum * sum / squares;
  }
  return total / static_cast<double>(problem.size());
}

/// Whether at most one pair in twenty is in conflict. Only for a problem that has conflicts.
template <concepts::weight Weight>
bool nearly_complete(const binary_quadratic<Weight>& problem) {
  std::size_t ends = 0;
  for (item i = 0; i < problem.size(); ++i) {
    ends += problem.edges(i).size();
  }
  return 20 * ends >= 19 * problem.size() * (problem.size() - 1);
}

/// Whether a sample of the items needs only a small shift to be concave. Distances need none, and
/// random weights several times the largest of them.
template <concepts::weight Weight>
bool looks_concave(const binary_quadratic<Weight>& problem, deadline until) {
  const std::size_t size = std::min<std::size_t>(problem.size(), 64);
  const std::size_t spacing = problem.size() / size;
  concave_pairs sample;
  sample.weights.resize(size, size);
  for (std::size_t cell = 0; cell < size * size; ++cell) {
    sample.weights.cells()[cell] =
        static_cast<double>(problem.pair(cell / size * spacing, cell % size * spacing));
  }
  return sample.find_shift(0, until) && sample.shift <= sample.largest / 2;
}

} // namespace cliquary::detail
