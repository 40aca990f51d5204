// What every exact search must do on the quadratic problems, as one test.
#pragma once

#include "quadratic.hpp"

#include <cliquary/core/options.hpp>
#include <cliquary/solve/solve.hpp>

#include <doctest/doctest.h>

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>

namespace cliquary::test {

template <concepts::weight Weight>
using quadratic_solver =
    std::function<result<Weight>(const binary_quadratic<Weight>&, const options<Weight>&)>;

/// Agrees with enumeration: from nothing, from a good start, from a cutoff, and when stopped.
template <concepts::weight Weight>
void check_quadratic_solver(std::string_view name, const quadratic_solver<Weight>& solver,
                            std::span<const kind> kinds, std::uint64_t seeds) {
  CAPTURE(name);
  for (const kind which : kinds) {
    for (std::uint64_t seed = 0; seed < seeds; ++seed) {
      CAPTURE(which);
      CAPTURE(seed);
      const auto given = random_quadratic<Weight>(which, seed);
      const auto problem = given.problem();
      const auto optimum = given.optimum();
      const auto found = solver(problem, {});
      check_solved(given, found, optimum);

      const auto stopped = solver(problem, {.node_limit = seed * seed % (found.nodes + 1)});
      check_sound(given, stopped, optimum);
      check_solved(given, solver(problem, {.start = stopped.solution}), optimum);
      if (optimum) {
        check_solved(given, solver(problem, {.cutoff = *optimum - 1}), optimum);
      }
    }
  }
}

template <concepts::weight Weight, concepts::search<binary_quadratic<Weight>> Search>
void check_quadratic(std::string_view name, const Search& search,
                     std::span<const kind> kinds = all_kinds, std::uint64_t seeds = 22 * effort) {
  check_quadratic_solver<Weight>(
      name,
      [&](const auto& problem, const auto& settings) { return solve(problem, search, settings); },
      kinds, seeds);
}

/// A node some random decisions below the root. It may have no candidates.
template <concepts::weight Weight>
typename binary_quadratic<Weight>::node random_node(const binary_quadratic<Weight>& problem,
                                                    random_source& random) {
  auto at = problem.root();
  for (auto decisions = random.below(4); decisions != 0 && !at.candidates.empty(); --decisions) {
    const item next = detail::members_of(at.candidates)[random.below(at.candidates.count())];
    random.below(2) == 0 ? problem.choose(at, next) : problem.exclude(at, next);
  }
  return at;
}

} // namespace cliquary::test
