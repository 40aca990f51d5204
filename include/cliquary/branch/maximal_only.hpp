// Skips the nodes of an intersection whose solutions an earlier branch has met.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/graph/incidence.hpp>
#include <cliquary/problem/subset_intersection.hpp>

#include <algorithm>

namespace cliquary {

/// `bound_order`, with the rule of Bron and Kerbosch (1973): if a refuted item is adjacent to all
/// that is left of the other side, its branch held a solution as good as any here. That pays on
/// real data, where sets repeat and contain each other.
struct maximal_only {
  static void arrange(const subset_intersection& problem, const subset_intersection::node& at,
                      const branching_context<subset_intersection::value_type>& context,
                      ranking<subset_intersection::value_type>& order) {
    const incidence& graph = problem.graph();
    const auto lacks_none = [&](item v, const dynamic_set& of) {
      return std::ranges::equal(graph.lacks(v), graph.words_of(1 - graph.side_of(v), of.words()),
                                [](detail::word a, detail::word b) { return (a & b) == 0; });
    };
    if (graph.has_matrix() && detail::algo::any_of(context.refuted, [&](item v) {
          return lacks_none(v, at.candidates) && lacks_none(v, at.chosen);
        })) {
      order.reset(context.threshold);
    }
  }
};

} // namespace cliquary
