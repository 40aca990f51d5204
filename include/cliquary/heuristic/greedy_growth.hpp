// A heuristic for the edge-weighted clique (Soares 2018, Algorithm 6).
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/heuristic/detail/quadratic/quadratic_run.hpp>
#include <cliquary/heuristic/detail/quadratic/quadratic_state.hpp>
#include <cliquary/heuristic/detail/tournament.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <optional>
#include <utility>

namespace cliquary {

namespace detail {

/// Among the pairs whose weight is not 0, the one that weighs most together with its two items.
template <concepts::weight Weight>
std::optional<std::pair<item, item>> heaviest_pair(const binary_quadratic<Weight>& problem,
                                                   quadratic_run<Weight>& run) {
  std::optional<std::pair<item, item>> best;
  Weight heaviest = no_solution<Weight>;
  for (item i = 0; i < problem.size() && run.spend(1 + problem.pairs(i).size()); ++i) {
    for (const auto& [other, weight] : problem.pairs(i)) {
      if (const Weight total = weight + problem.linear(i) + problem.linear(other);
          total > heaviest) {
        heaviest = total;
        best = {i, other};
      }
    }
  }
  return best;
}

template <concepts::weight Weight>
void run_greedy_growth(const binary_quadratic<Weight>& problem,
                       const search_context<Weight>& context) {
  quadratic_run run(problem, context);
  if (!run.open()) {
    return;
  }
  quadratic_state state(problem);
  if (const auto start = heaviest_pair(problem, run); start && problem.sizes().most >= 2) {
    state.flip(start->first);
    state.flip(start->second);
  }
  tournament<Weight> waiting(problem.size());
  for (item i = 0; i < problem.size(); ++i) {
    waiting.set(i, state.gain(i));
  }
  while (!waiting.empty() && state.has_room() && run.spend(16)) {
    const item next = waiting.winner();
    if (state.feasible() && state.gain(next) <= 0) {
      break;
    }
    waiting.erase(next);
    if (state.can_add(next)) { // The set only grows, so one that cannot join now never can.
      run.spend(4 * state.flip(next));
      for (const auto& pair : problem.pairs(next)) {
        if (waiting.contains(pair.to)) {
          waiting.set(pair.to, state.gain(pair.to));
        }
      }
    }
  }
  run.offer(state.chosen());
}

} // namespace detail

/// Starts from the heaviest edge, and adds the item that gains most while one gains or the set is
/// too small. With conflicts and a least size it may find nothing.
struct greedy_growth {
  template <concepts::quadratic_problem Problem>
  void run(const Problem& problem, const context_for<Problem>& context) const {
    detail::run_greedy_growth(problem, context);
  }
};

} // namespace cliquary
