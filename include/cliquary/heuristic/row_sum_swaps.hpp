// A heuristic for maximum diversity (Soares 2018, Algorithm 5).
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/heuristic/detail/quadratic/quadratic_climb.hpp>
#include <cliquary/heuristic/detail/quadratic/quadratic_run.hpp>
#include <cliquary/heuristic/detail/quadratic/quadratic_state.hpp>
#include <cliquary/heuristic/detail/tournament.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

namespace cliquary {

namespace detail {

template <concepts::weight Weight>
void run_row_sum_swaps(const binary_quadratic<Weight>& problem,
                       const search_context<Weight>& context) {
  quadratic_run run(problem, context);
  if (!run.open()) {
    return;
  }
  tournament<Weight> waiting(problem.size());
  for (item i = 0; i < problem.size() && run.spend(8 + problem.pairs(i).size()); ++i) {
    Weight row_sum = problem.linear(i);
    for (const auto& pair : problem.pairs(i)) {
      row_sum += pair.weight;
    }
    waiting.set(i, row_sum);
  }
  quadratic_state state(problem);
  while (!waiting.empty() && state.has_room() && run.spend(16)) {
    const item next = waiting.winner();
    waiting.erase(next);
    if (state.can_add(next)) {
      run.spend(state.flip(next));
    }
  }
  climb(state, run);
  run.offer(state.chosen());
}

} // namespace detail

/// Takes the items with the greatest row sums, and swaps one for another while that gains. Where
/// the size is free it also adds and drops. With conflicts and a least size it may find nothing.
struct row_sum_swaps {
  template <concepts::quadratic_problem Problem>
  void run(const Problem& problem, const context_for<Problem>& context) const {
    detail::run_row_sum_swaps(problem, context);
  }
};

} // namespace cliquary
