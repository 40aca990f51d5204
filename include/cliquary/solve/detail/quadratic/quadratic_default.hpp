// The defaults for the quadratic problems. Each is compiled alone, so that a cut does not bring the
// other solvers along. No `run` is inline, so that the compiled target can hold it.
#pragma once

#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/heuristic/detail/quadratic/quadratic_climb.hpp>
#include <cliquary/heuristic/detail/quadratic/quadratic_walk.hpp>
#include <cliquary/heuristic/greedy_growth.hpp>
#include <cliquary/heuristic/row_sum_swaps.hpp>
#include <cliquary/model/detail/quadratic_base.hpp>
#include <cliquary/problem/binary_quadratic.hpp>
#include <cliquary/reduce/by_blocks.hpp>
#include <cliquary/solve/detail/quadratic/chosen_bound.hpp>
#include <cliquary/solve/detail/quadratic/quadratic_trial.hpp>

#include <cstddef>

namespace cliquary::detail {

/// For a problem without constraints.
struct cut_default {
  template <concepts::weight Weight>
  static void run(const binary_quadratic<Weight>& problem, const search_context<Weight>& context);
};

/// For one with a size limit and no conflicts.
struct size_default {
  template <concepts::weight Weight>
  static void run(const binary_quadratic<Weight>& problem, const search_context<Weight>& context);
};

/// For any. It takes the common form, so that the four problems share one instantiation.
struct quadratic_default {
  template <concepts::weight Weight>
  static void run(const binary_quadratic<Weight>& problem, const search_context<Weight>& context);
};

struct cut_trial {
  template <concepts::weight Weight>
  static void run(const binary_quadratic<Weight>& problem, const search_context<Weight>& context) {
    quadratic_trial<Weight, cut_bound>(problem, context).search_cuts();
  }
};

/// Ends the search of a problem whose only solution can be the empty set, which the solve has
/// tried.
template <concepts::weight Weight>
bool settles_at_once(const binary_quadratic<Weight>& problem,
                     const search_context<Weight>& context) {
  const bool no_choice = problem.sizes().most == 0 || problem.sizes().least > problem.sizes().most;
  if (no_choice) {
    context.tighten(no_solution<Weight>);
  }
  return no_choice;
}

/// A dense graph has nothing to remove unless penalties tie its vertices, and a tiny one is solved
/// as fast as it is reduced.
template <concepts::weight Weight>
bool worth_reducing(const binary_quadratic<Weight>& problem) {
  return problem.size() > 8 &&
         (pair_count(problem) <= 16 * problem.size() || !problem.leaders().empty());
}

/// Two moves for each item, unless hubs make them far dearer than the mean.
template <concepts::weight Weight>
void descend(const binary_quadratic<Weight>& problem, const search_context<Weight>& context) {
  context.tighten(problem.ceiling());
  quadratic_walk<Weight> walk(problem, context);
  walk.move_until(2 * problem.size(), 3 * walk.first_work());
}

template <concepts::weight Weight>
void cut_default::run(const binary_quadratic<Weight>& problem,
                      const search_context<Weight>& context) {
  if (settles_at_once(problem, context)) {
    return;
  }
  if (worth_reducing(problem)) {
    descend(problem, context);
    by_blocks{cut_trial{}}.run(problem, context);
  } else {
    cut_trial::run(problem, context);
  }
}

template <concepts::weight Weight>
void size_default::run(const binary_quadratic<Weight>& problem,
                       const search_context<Weight>& context) {
  if (settles_at_once(problem, context)) {
    return;
  }
  // A move of the tabu search looks at every item, so on a large sparse graph it takes long to
  // reach what the greedy heuristics have in nearly linear time.
  if (constexpr std::size_t many_items = 1024;
      problem.size() > many_items && has_short_rows(problem)) {
    greedy_growth{}.run(problem, context);
    row_sum_swaps{}.run(problem, context);
  }
  quadratic_trial<Weight, size_bound>(problem, context).search_sizes();
}

template <concepts::weight Weight>
void quadratic_default::run(const binary_quadratic<Weight>& problem,
                            const search_context<Weight>& context) {
  if (problem.unconstrained()) {
    cut_default::run(problem, context);
  } else if (!problem.has_conflicts()) {
    size_default::run(problem, context);
  } else if (!settles_at_once(problem, context)) {
    quadratic_trial<Weight, size_bound>(problem, context).search_cliques();
  }
}

} // namespace cliquary::detail
