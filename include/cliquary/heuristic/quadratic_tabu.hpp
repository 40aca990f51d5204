// Tabu search for every quadratic problem.
#pragma once

#include <cliquary/core/search_context.hpp>
#include <cliquary/heuristic/detail/quadratic/quadratic_run.hpp>
#include <cliquary/heuristic/detail/quadratic/quadratic_walk.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <algorithm>
#include <cstdint>
#include <optional>

namespace cliquary {

/// Flips items of an unconstrained problem, and adds, drops or swaps those of any other. An item
/// that has moved stays put for some moves. When gains end it restarts near its best solution,
/// which without constraints it finds by a short annealing.
struct quadratic_tabu {
  /// How many moves to make when run to its end. By default n^2 (1 + n / 32) for n items, but no
  /// more than about `most_default_work` simple operations past a first local optimum.
  std::optional<std::uint64_t> moves{};

  static constexpr std::uint64_t most_default_work = 200'000'000;

  static constexpr std::uint64_t usual_moves(std::uint64_t items) {
    const std::uint64_t size = std::min<std::uint64_t>(items, 1U << 20U);
    return 1 + size * size * (1 + size / 32);
  }

  /// The problem must outlive the run.
  template <concepts::quadratic_problem Problem>
  [[nodiscard]] auto start(const Problem& problem, const context_for<Problem>& context) const {
    return detail::quadratic_walk<typename Problem::value_type>(problem, context);
  }

  template <concepts::quadratic_problem Problem>
  void run(const Problem& problem, const context_for<Problem>& context) const {
    if (!detail::quadratic_run<typename Problem::value_type>(problem, context).open()) {
      return;
    }
    auto walk = start(problem, context);
    if (moves) {
      walk.move_until(*moves, decltype(walk)::no_limit);
    } else {
      walk.move_until(usual_moves(problem.size()), walk.first_work() + most_default_work);
    }
  }
};

} // namespace cliquary
