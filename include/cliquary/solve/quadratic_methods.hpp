// Named compositions for the quadratic problems.
#pragma once

#include <cliquary/bound/edge_charged.hpp>
#include <cliquary/bound/lp_bound.hpp>
#include <cliquary/bound/partition_coloring.hpp>
#include <cliquary/bound/row_sum.hpp>
#include <cliquary/bound/split_coloring.hpp>
#include <cliquary/branch/bound_order.hpp>
#include <cliquary/branch/most_fractional.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/heuristic/quadratic_tabu.hpp>
#include <cliquary/model/odd_cycle_model.hpp>
#include <cliquary/problem/binary_quadratic.hpp>
#include <cliquary/reduce/with_fixing.hpp>
#include <cliquary/search/branch_and_bound.hpp>
#include <cliquary/search/with_heuristic.hpp>

#include <cstddef>
#include <cstdint>

namespace cliquary {

namespace detail {

/// The oracles between which the default chooses.
enum class quadratic_bound : std::uint8_t { row_sums, split_colors, partition_colors, odd_cycles };

/// A split coloring takes cubic time, which the root of a large graph cannot afford. Odd cycles are
/// strong on sparse graphs only, and until those are large the much cheaper row sums still win.
template <concepts::weight Weight>
quadratic_bound suitable_bound(const binary_quadratic<Weight>& problem) {
  constexpr std::size_t large_graph = 2000;
  constexpr std::size_t small_cut = 60;
  constexpr std::size_t sparse_degree = 16;
  if (problem.has_conflicts()) {
    return problem.size() > large_graph ? quadratic_bound::partition_colors
                                        : quadratic_bound::split_colors;
  }
  const std::size_t pairs = pair_count(problem);
  const bool sparse = 2 * pairs <= sparse_degree * problem.size() && pairs <= largest_model;
  return problem.unconstrained() && problem.size() > small_cut && sparse
             ? quadratic_bound::odd_cycles
             : quadratic_bound::row_sums;
}

struct quadratic_default {
  /// Takes the common form, so that the four problems share one instantiation.
  template <concepts::weight Weight>
  static void run(const binary_quadratic<Weight>& problem, const search_context<Weight>& context) {
    const auto beside_tabu = [&](auto oracle) {
      interleaved{quadratic_tabu{}, branch_and_bound{oracle, bound_order{}}}.run(problem, context);
    };
    switch (suitable_bound(problem)) {
    case quadratic_bound::row_sums:
      return beside_tabu(with_fixing{row_sum{}, {.signs = problem.unconstrained()}});
    case quadratic_bound::split_colors: return beside_tabu(edge_charged{split_coloring{}});
    case quadratic_bound::partition_colors: return beside_tabu(edge_charged{partition_coloring{}});
    case quadratic_bound::odd_cycles:
      const branch_and_bound cutting{with_fixing{lp_bound{odd_cycle_model{}}}, most_fractional{}};
      return warm_start{quadratic_tabu{}, cutting}.run(problem, context);
    }
  }
};

} // namespace detail

namespace methods {

/// What the one-call functions run: branch and bound with tabu search, and an oracle that is chosen
/// from the constraints and the density. Its parts may change in any release.
inline constexpr detail::quadratic_default tuned_quadratic;

} // namespace methods
} // namespace cliquary
