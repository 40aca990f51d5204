// What the clique oracles with a workspace have in common.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/problem/weighted_clique.hpp>

#include <concepts>

namespace cliquary::detail {

/// An oracle whose work is done by a `Worker<Problem>`.
template <template <class> class Worker>
struct clique_oracle {
  template <concepts::clique_problem Problem>
  static Worker<Problem> prepare(const Problem& problem, const deadline& until) {
    return Worker<Problem>(problem, until);
  }
};

/// Lists what an oracle has not dealt with, each vertex adding `weight(v)` to `bound`.
template <concepts::vertex_set Set, concepts::weight Value, std::invocable<vertex> Weight>
void rank_by_sum(const Set& remaining, Value bound, Weight weight, ranking<Value>& out) {
  for (const vertex v : remaining) {
    bound += weight(v);
    out.push(v, bound);
  }
}

} // namespace cliquary::detail
