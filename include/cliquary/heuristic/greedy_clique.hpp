// A first clique at almost no cost.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/problem/weighted_clique.hpp>

#include <cstddef>
#include <utility>
#include <vector>

namespace cliquary {

/// Keeps adding the candidate that promises most: its weight times the candidates that it
/// leaves. Each further start does without the first vertex of the one before.
struct greedy_clique {
  std::size_t starts = 4;

  template <concepts::clique_problem Problem>
  void run(const Problem& problem, const context_for<Problem>& context) const {
    auto root = problem.root();
    auto at = root;
    deadline until = context.until();
    std::vector<vertex> clique;
    for (std::size_t start = 0; start < starts && !root.candidates.empty(); ++start) {
      clique.clear();
      for (at = root; !at.candidates.empty() &&
                      !until.expired_after(problem.size() * problem.size() / detail::word_bits);) {
        clique.push_back(most_promising(problem.graph(), at.candidates));
        problem.choose(at, clique.back());
      }
      if (at.weight > context.threshold()) {
        context.offer(at.weight, clique);
      }
      problem.exclude(root, clique.empty() ? root.candidates.first() : clique.front());
    }
  }

private:
  template <concepts::graph Graph>
  static vertex most_promising(const Graph& graph, const typename Graph::set_type& candidates) {
    std::pair<double, vertex> best{-1, 0};
    detail::visit_all(candidates, [&](vertex v) {
      const auto near = static_cast<double>(detail::count_common(candidates, graph.neighbors(v)));
      const double promise = static_cast<double>(graph.weight(v)) * (near + 1);
      best = promise > best.first ? std::pair(promise, v) : best;
    });
    return best.second;
  }
};

} // namespace cliquary
