// The parts of the quadratic default without its heuristic, which would hide a wrong bound.
#pragma once

#include <cliquary/solve/quadratic.hpp>

namespace cliquary::test {

/// As the default composes it, so that the search is not compiled again.
inline auto tree_of(detail::quadratic_bound bound) {
  return branch_and_bound{with_fixing{detail::chosen_bound{bound}, {.signs = false}},
                          bound_order{}};
}

/// The reductions and blocks around a search that has no heuristic.
struct in_blocks {
  template <concepts::weight Weight>
  static void run(const binary_quadratic<Weight>& problem, const search_context<Weight>& context) {
    detail::block_run(problem, context).run([](const auto& block, const auto& inner) {
      tree_of(row_sum{}).run(block, inner);
    });
  }
};

/// The tuned clique search without its heuristic.
struct in_neighborhoods {
  template <concepts::weight Weight>
  static void run(const binary_quadratic<Weight>& problem, const search_context<Weight>& context) {
    if (!problem.has_conflicts() || problem.root().candidates.empty()) {
      tree_of(row_sum{}).run(problem, context);
      return;
    }
    detail::neighborhood_run(problem, context)
        .run(branch_and_bound{detail::packed_edge_coloring{}, bound_order{},
                              detail::fewest_edge_words{}});
  }
};

} // namespace cliquary::test
