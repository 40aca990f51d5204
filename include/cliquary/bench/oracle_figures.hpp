// How well an oracle bounds the nodes of a sample. Nothing here measures time.
#pragma once

#include <cliquary/bench/node_sample.hpp>
#include <cliquary/core/concepts.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/search/detail/lone_oracle.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace cliquary::bench {

/// Means over the nodes of one level. Each is from 0 to 1.
struct oracle_figures {
  /// One less the share of the bound that is above the threshold. For positive values that is the
  /// threshold over the bound. A node that is pruned counts as 1, and one without a threshold as 0.
  double tightness = 0;

  /// The share of the nodes whose bound is at most their threshold.
  double pruned = 0;

  /// The share of a node's candidates that are left to branch on. A plain bound leaves all or none.
  double branching = 0;
};

template <concepts::problem Problem, concepts::bound_oracle<Problem> Oracle>
[[nodiscard]] oracle_figures figures_of(const Oracle& oracle, const node_sample<Problem>& sample,
                                        const typename node_sample<Problem>::level& level) {
  using value_type = typename Problem::value_type;
  detail::lone_oracle<Problem, Oracle> prepared(oracle, sample.problem(), false);
  oracle_figures sums;
  for (const auto& [at, threshold, number] : level.nodes) {
    const ranking<value_type>& order = prepared.ask(at, threshold);
    if (order.bound() <= threshold) {
      sums.tightness += 1;
      sums.pruned += 1;
      continue;
    }
    const auto high = static_cast<double>(order.bound());
    const auto low = static_cast<double>(threshold);
    if (threshold != no_solution<value_type> && high > low) {
      sums.tightness += std::max(0.0, 1 - (high - low) / std::max(std::abs(high), std::abs(low)));
    }
    const std::size_t all = sample.problem().candidates(at).count();
    const std::size_t branches = order.open_rest() <= threshold
                                     ? order.count_above(threshold)
                                     : all - std::min(all, order.discarded().size());
    sums.branching += static_cast<double>(branches) / static_cast<double>(all);
  }
  const auto nodes = static_cast<double>(level.nodes.size());
  return {sums.tightness / nodes, sums.pruned / nodes, sums.branching / nodes};
}

} // namespace cliquary::bench
