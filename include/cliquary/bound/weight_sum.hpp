// The weakest and cheapest clique bound.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/reusable.hpp>
#include <cliquary/problem/weighted_clique.hpp>

namespace cliquary {

/// The weight of all candidates, ranked in ascending order (Carraghan and Pardalos 1990).
struct weight_sum {
  template <concepts::clique_problem Problem>
  static void rank(const Problem& problem, const typename Problem::node& at,
                   typename Problem::value_type /*threshold*/,
                   ranking<typename Problem::value_type>& out) {
    auto total = at.weight;
    out.reset(total);
    out.vouch_below_threshold();
    for (const vertex v : at.candidates) {
      total += problem.graph().weight(v);
      out.push(v, total);
    }
  }
};

template <>
inline constexpr bool reusable<weight_sum> = true;

} // namespace cliquary
