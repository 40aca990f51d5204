// Branch and bound that keeps a random sample of the nodes at each depth.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/random_source.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/search/detail/planner.hpp>
#include <cliquary/search/detail/walk.hpp>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace cliquary::detail {

template <concepts::problem Problem>
struct kept_node {
  typename Problem::node at;
  typename Problem::value_type threshold;
  std::uint64_t number; ///< Among the nodes of its level.
};

/// A depth is a number of chosen items.
template <concepts::problem Problem>
struct sampled_level {
  std::size_t first_depth = 0;
  std::size_t last_depth = 0;
  std::uint64_t visited = 0;
  std::vector<kept_node<Problem>> nodes{};
};

/// Each of the first depths is a level, and after those each doubling, so that a deep search has
/// few.
template <concepts::problem Problem>
sampled_level<Problem>& level_at(std::vector<sampled_level<Problem>>& levels, std::size_t depth) {
  constexpr std::size_t single_depths = 16;
  while (levels.empty() || levels.back().last_depth < depth) {
    const std::size_t first = levels.empty() ? 0 : levels.back().last_depth + 1;
    levels.push_back({first, first < single_depths ? first : 2 * first - 1});
  }
  return *algo::lower_bound(levels, depth, {}, &sampled_level<Problem>::last_depth);
}

template <concepts::problem Problem>
void put_in_order(std::vector<sampled_level<Problem>>& levels) {
  std::erase_if(levels, [](const auto& level) { return level.nodes.empty(); });
  for (auto& level : levels) {
    algo::sort(level.nodes, {}, &kept_node<Problem>::number);
  }
}

template <concepts::problem Problem, class Oracle, class Policy>
struct sampling_search {
  using value_type = typename Problem::value_type;

  const Oracle& oracle;
  const Policy& policy;
  std::size_t width;
  std::vector<sampled_level<Problem>>& levels;

  /// Reservoir sampling (Vitter 1985) in front of a planner.
  struct sampler {
    const sampling_search& search;
    planner<Problem, Oracle, Policy>& inner;
    random_source random{0};

    void plan(const Problem& problem, typename Problem::node& at,
              const branching_context<value_type>& place, ranking<value_type>& out) {
      sampled_level<Problem>& level = level_at(search.levels, place.chosen.size());
      if (const std::uint64_t number = level.visited++; number < search.width) {
        level.nodes.push_back({at, place.threshold, number});
      } else if (const std::uint64_t slot = random.below(number + 1); slot < search.width) {
        level.nodes[static_cast<std::size_t>(slot)] = {at, place.threshold, number};
      }
      inner.plan(problem, at, place, out);
    }
  };

  void run(const Problem& problem, const context_for<Problem>& context) const {
    planner<Problem, Oracle, Policy> inner(problem, oracle, policy, context.until());
    inner.begin(context);
    sampler sampling{*this, inner, random_source(context.settings().seed)};
    walk path(problem);
    path.start(problem.root(), unbounded<value_type>);
    node_allowance allowance(context);
    for (walk_event event{}; (event = path.advance(sampling, context.threshold(),
                                                   allowance.left())) != walk_event::finished;) {
      if (event == walk_event::improved) {
        context.offer(problem.value(path.current()), {path.chosen().begin(), path.chosen().end()});
      } else if (!allowance.renew()) {
        return;
      }
    }
  }
};

} // namespace cliquary::detail
