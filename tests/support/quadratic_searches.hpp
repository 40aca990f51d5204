// The parts of the quadratic default without its heuristic, which would hide a wrong bound.
#pragma once

#include <cliquary/quadratic.hpp>

namespace cliquary::test {

/// Any oracle of the default, so that one search serves the tests of all.
using any_default_bound = detail::chosen_among<balanced_rows, concave, semidefinite, sparse_cycles>;

inline auto tree_of(detail::quadratic_bound bound) {
  return branch_and_bound{with_fixing{any_default_bound{bound}, {.signs = false}}, bound_order{}};
}

/// The reductions and blocks around a search that has no heuristic.
inline auto in_blocks() { return by_blocks{tree_of(row_sum{})}; }

/// The tuned clique search without its heuristic.
struct in_neighborhoods {
  template <concepts::weight Weight>
  static void run(const binary_quadratic<Weight>& problem, const search_context<Weight>& context) {
    if (!problem.has_conflicts()) {
      tree_of(row_sum{}).run(problem, context);
      return;
    }
    by_edge_neighborhoods{
        branch_and_bound{packed_edge_coloring{}, bound_order{}, fewest_edge_words{}}}
        .run(problem, context);
  }
};

} // namespace cliquary::test
