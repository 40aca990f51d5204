// Estimates the size of a search tree from a sample of each of its levels (Knuth 1975; Chen 1992).
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/search_context.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>

namespace cliquary::detail {

/// Work is counted in candidates looked at, with a surcharge for the wide sets of large nodes.
struct work_estimate {
  double whole_tree = 0;
  double sample = 0; ///< What making the estimate took.
};

/// A node of the sample.
template <concepts::problem Problem>
struct sampled_node {
  typename Problem::node at;
  double stands_for = 1; ///< How many nodes of its level.
  ranking<typename Problem::value_type> branches{};
};

/// About `width` of the branches of `level`, evenly spaced. Early branches have the larger
/// subtrees, so a branch counts for more the more branches follow it.
template <concepts::problem Problem>
light_vector<sampled_node<Problem>> sample_children(const Problem& problem,
                                                    light_vector<sampled_node<Problem>>& level,
                                                    std::size_t width) {
  if (width == 0) {
    return {};
  }
  double total = 0;
  for (const auto& parent : level) {
    const auto branches = static_cast<double>(parent.branches.size());
    total += parent.stands_for * branches * (branches + 1) / 2;
  }
  const double spacing = total / static_cast<double>(width);
  light_vector<sampled_node<Problem>> children;
  double owed = 0.5;
  for (auto& parent : level) {
    for (; !parent.branches.empty(); parent.branches.pop()) {
      const item next = parent.branches.back().item;
      if (!problem.candidates(parent.at).contains(next)) {
        continue;
      }
      const double chance =
          std::min(1.0, parent.stands_for * static_cast<double>(parent.branches.size()) / spacing);
      owed += chance;
      if (owed >= 1) {
        owed -= 1;
        children.push_back({parent.at, parent.stands_for / chance});
        problem.choose(children.back().at, next);
      }
      problem.exclude(parent.at, next);
    }
  }
  return children;
}

/// Follows only the branches of each node's first plan, and holds the record fixed.
template <concepts::problem Problem, class Planner>
work_estimate estimate_work(const Problem& problem, const typename Problem::node& start,
                            Planner& planner, std::size_t width,
                            const context_for<Problem>& context) {
  constexpr double wide = 128;
  node_allowance allowance(context);
  const auto threshold = context.threshold();
  work_estimate work;
  light_vector<sampled_node<Problem>> level;
  level.push_back({start, 1});
  for (bool root = true; !level.empty();
       level = sample_children(problem, level, width), root = false) {
    for (auto& [at, stands_for, branches] : level) {
      if (!allowance.take()) {
        return work;
      }
      const auto candidates = static_cast<double>(problem.candidates(at).count());
      const double cost = 1 + candidates * (1 + candidates / wide);
      work.sample += cost;
      work.whole_tree += cost * stands_for;
      if (candidates != 0) {
        planner.plan(problem, at, {threshold, {}, {}}, branches);
        if (root) {
          context.tighten(branches.bound());
        }
        branches.drop_up_to(threshold);
      }
    }
  }
  return work;
}

} // namespace cliquary::detail
