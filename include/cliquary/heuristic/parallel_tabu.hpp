// The quadratic tabu search for an instance that is too large to prove.
#pragma once

#include <cliquary/core/search_context.hpp>
#include <cliquary/heuristic/detail/quadratic/quadratic_run.hpp>
#include <cliquary/heuristic/detail/quadratic/quadratic_walk.hpp>
#include <cliquary/heuristic/quadratic_tabu.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <cstdint>
#include <future>
#include <system_error>
#include <vector>

namespace cliquary {

/// One `quadratic_tabu` on each of `options::threads` threads. Without a time limit each makes the
/// usual moves, with half as much work again. With one it goes on until then, unless it has
/// made 32 times those moves before, as it soon has on a small problem.
struct parallel_tabu {
  template <concepts::quadratic_problem Problem,
            concepts::weight Weight = typename Problem::value_type>
  static void run(const Problem& problem, const context_for<Problem>& context) {
    if (!detail::quadratic_run<Weight>(problem, context).open()) {
      return;
    }
    const auto walk_on = [&](std::uint64_t stream) {
      detail::quadratic_walk<Weight> walk(problem, context, stream);
      const std::uint64_t moves = quadratic_tabu::usual_moves(problem.size());
      if (context.settings().time_limit) {
        walk.move_until(32 * moves, walk.no_limit);
      } else {
        walk.move_until(moves, walk.first_work() + 3 * quadratic_tabu::most_default_work / 2);
      }
    };
    std::vector<std::future<void>> helpers;
    for (int helper = 1; helper < context.settings().threads; ++helper) {
      try {
        helpers.push_back(
            std::async(std::launch::async, walk_on, static_cast<std::uint64_t>(helper)));
      } catch (const std::system_error&) {
        break; // The system has no more threads to give.
      }
    }
    walk_on(0);
    for (auto& helper : helpers) {
      helper.get();
    }
  }
};

} // namespace cliquary
