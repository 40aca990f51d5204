// Compares the weight of a clique with the least that a listing asks for.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/sparse_graph.hpp>

#include <cmath>
#include <concepts>
#include <optional>
#include <span>

namespace cliquary::detail {

/// The greatest weight that does not count as reaching `least`.
template <concepts::weight Weight>
Weight just_below(std::optional<Weight> least) {
  if (!least || *least == no_solution<Weight>) {
    return no_solution<Weight>;
  }
  if constexpr (std::integral<Weight>) {
    return *least - 1;
  } else {
    return std::nextafter(*least - relative_tolerance * std::abs(*least), no_solution<Weight>);
  }
}

/// The weight of a clique that is built vertex by vertex.
template <concepts::weight Weight>
struct running_weight {
  Weight sum{};
  Weight cancelled{}; ///< The size of its negative weights, by which the rounding of a sum goes.

  [[nodiscard]] running_weight with(Weight weight) const {
    return {sum + weight, weight < 0 ? cancelled - weight : cancelled};
  }

  /// More vertices must weigh more than this to lift the clique above `threshold`. It is negative
  /// if the clique may be above that already.
  [[nodiscard]] Weight room_under(Weight threshold) const {
    if constexpr (std::floating_point<Weight>) {
      return threshold - sum - relative_tolerance * cancelled;
    } else {
      return sum > threshold ? -1 : saturating_add(threshold, -sum);
    }
  }

  /// The weight of `clique`, whose running weight this is. Real weights that cancel are summed
  /// again with their rounding errors (Neumaier 1974).
  [[nodiscard]] Weight of(const sparse_graph<Weight>& graph, std::span<const vertex> clique) const {
    if (std::integral<Weight> || cancelled == 0) {
      return sum;
    }
    Weight total{};
    Weight lost{};
    for (const vertex v : clique) {
      const Weight weight = graph.weight(v);
      const Weight next = total + weight;
      lost += std::abs(total) >= std::abs(weight) ? total - next + weight : weight - next + total;
      total = next;
    }
    return total + lost;
  }
};

} // namespace cliquary::detail
