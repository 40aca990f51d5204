// Multi-neighborhood tabu search for heavy cliques (Wu, Hao and Glover 2012).
#pragma once

#include <cliquary/core/search_context.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/heuristic/detail/cliques/tabu_walk.hpp>
#include <cliquary/problem/weighted_clique.hpp>

#include <algorithm>
#include <cstdint>
#include <optional>

namespace cliquary {

/// Makes the best allowed move that adds a vertex, swaps one for another, or drops one. A vertex
/// that has left may not return for some moves. Run alone, it ends with the status `feasible`.
struct tabu_search {
  /// How many moves to make when run to its end. By default one for each vertex and each edge, up
  /// to `most_default_moves`.
  std::optional<std::uint64_t> moves{};

  /// Start again from a random clique after this many moves without gain.
  std::uint64_t restart_after = 4000;

  /// If this is less, most restarts come this early, and only a few as late as `restart_after`.
  std::uint64_t early_restart_after = 4000;

  static constexpr std::uint64_t most_default_moves = 100'000;

  template <concepts::clique_problem Problem>
  [[nodiscard]] auto start(const Problem& problem, const context_for<Problem>& context) const {
    return detail::tabu_walk(problem, context,
                             detail::restart_schedule(early_restart_after, restart_after));
  }

  template <concepts::clique_problem Problem>
  void run(const Problem& problem, const context_for<Problem>& context) const {
    context.tighten(detail::weight_of(problem.graph(), problem.root().candidates));
    start(problem, context).move_until(moves ? *moves : default_moves(problem.graph()));
  }

private:
  static std::uint64_t default_moves(const concepts::graph auto& graph) {
    std::uint64_t total = graph.size();
    for (vertex v = 0; v < graph.size() && total < most_default_moves; ++v) {
      total += graph.neighbors(v).count() / 2;
    }
    return std::min(total, most_default_moves);
  }
};

} // namespace cliquary
