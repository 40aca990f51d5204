// Branching in the order that the oracle gives.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/reusable.hpp>

namespace cliquary {

/// Branches from the back of the oracle's ranking, so that the bound falls with every branch.
struct bound_order {
  template <concepts::problem Problem>
  static void arrange(const Problem& /*problem*/, const typename Problem::node& /*at*/,
                      const branching_context<typename Problem::value_type>& /*context*/,
                      ranking<typename Problem::value_type>& /*order*/) {}
};

template <>
inline constexpr bool reusable<bound_order> = true;

} // namespace cliquary
