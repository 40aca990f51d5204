// Gives a search that ends without a proof the bound of a first-fit coloring.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/graph/sparse_graph.hpp>
#include <cliquary/problem/sparse_problems.hpp>
#include <cliquary/problem/weighted_clique.hpp>

#include <algorithm>
#include <chrono>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace cliquary {

namespace detail {

// Each class counts as its heaviest member. The bound is `unbounded` if the deadline expires.

template <concepts::clique_problem Problem, concepts::weight Weight = typename Problem::value_type>
Weight first_fit_bound(const Problem& problem, deadline until) {
  auto uncolored = problem.root().candidates;
  auto open = uncolored;
  Weight total{};
  for (std::size_t size = 0; !uncolored.empty();) {
    if (until.expired_after(std::exchange(size, 1) * words_for(problem.size()))) {
      return unbounded<Weight>;
    }
    Weight heaviest{};
    visit_independent_set(problem.graph(), open = uncolored, [&](vertex v) {
      heaviest = std::max(heaviest, problem.graph().weight(v));
      uncolored.erase(v);
      ++size;
    });
    total += heaviest;
  }
  return total;
}

/// For independent sets a vertex fits a class of its neighbors alone, and for cliques one of none.
template <concepts::weight Weight, bool Independent>
Weight first_fit_bound(const sparse_problem<Weight, Independent>& problem, deadline until) {
  struct color {
    Weight heaviest{};
    std::size_t size = 0;
    vertex seen_by = SIZE_MAX;
    std::size_t neighbors = 0;
  };
  const sparse_graph<Weight>& graph = problem.graph();
  light_vector<color> colors;
  std::vector<std::uint32_t> color_of(graph.size(), UINT32_MAX);
  for (vertex v = 0; v < graph.size(); ++v) {
    if (until.expired_after(8 * graph.neighbors(v).size() + 8)) {
      return unbounded<Weight>;
    }
    if (graph.weight(v) <= 0) {
      continue;
    }
    std::size_t first = Independent ? colors.size() : 0;
    for (const vertex u : graph.neighbors(v)) {
      if (color_of[u] != UINT32_MAX) {
        color& near = colors[color_of[u]];
        near.neighbors = std::exchange(near.seen_by, v) == v ? near.neighbors + 1 : 1;
        first = Independent && near.neighbors == near.size
                    ? std::min<std::size_t>(first, color_of[u])
                    : first;
      }
    }
    while (!Independent && first < colors.size() && colors[first].seen_by == v) {
      ++first;
    }
    colors.resize(std::max(colors.size(), first + 1));
    colors[first].heaviest = std::max(colors[first].heaviest, graph.weight(v));
    ++colors[first].size;
    color_of[v] = static_cast<std::uint32_t>(first);
  }
  Weight total{};
  algo::for_each(colors, [&](const color& each) { total += each.heaviest; });
  return total;
}

} // namespace detail

/// The coloring is in the order of the vertices' numbers. It is made only after the search, for
/// which it may pass the time limit by a twentieth of a second.
template <std::copy_constructible Search>
class color_bounded {
public:
  constexpr explicit color_bounded(Search search) : search_(std::move(search)) {}

  template <concepts::problem Problem>
    requires concepts::search<Search, Problem> &&
             requires(const Problem& problem) { detail::first_fit_bound(problem, deadline{}); }
  void run(const Problem& problem, const context_for<Problem>& context) const {
    // With no time at all, a run only tells what its checkpoint holds.
    const bool only_reads = !context.settings().checkpoint.empty() && context.until().expired();
    search_.run(problem, context);
    if (!context.proven() && !only_reads) {
      context.tighten(detail::first_fit_bound(problem, {std::chrono::milliseconds(50), {}}));
    }
  }

private:
  Search search_;
};

} // namespace cliquary
