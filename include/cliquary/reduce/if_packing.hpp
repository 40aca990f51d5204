// Runs a search only on a graph that looks as if it came from a packing problem.
#pragma once

#include <cliquary/core/search_context.hpp>
#include <cliquary/graph/detail/conflict_cover.hpp>
#include <cliquary/problem/weighted_clique.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <utility>

namespace cliquary {

/// For a member of a `portfolio` that is built on `cover_bound`. It returns without a proof unless
/// a greedy cover of the conflicts has at most one set for each vertex, and suits a dense simplex
/// method.
template <std::copy_constructible Search>
class if_packing {
public:
  constexpr explicit if_packing(Search search) : search_(std::move(search)) {}

  template <concepts::clique_problem Problem>
    requires concepts::search<Search, Problem>
  void run(const Problem& problem, const context_for<Problem>& context) const {
    constexpr std::size_t most_sets = 800;        // A root then takes up to about a second.
    constexpr std::size_t most_vertices = 20'000; // The cover takes a second matrix.
    const auto vertices = problem.root().candidates;
    if (problem.size() <= most_vertices &&
        detail::cover_conflicts(problem.graph(), vertices, std::min(vertices.count(), most_sets),
                                context.until())
            .complete) {
      search_.run(problem, context);
    }
  }

private:
  Search search_;
};

} // namespace cliquary
