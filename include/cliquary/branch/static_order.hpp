// Branching in the order of the items.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/reusable.hpp>

#include <functional>

namespace cliquary {

/// Branches on the last item first. With an oracle that ranks, only on those that need a branch.
struct static_order {
  template <concepts::problem Problem>
  static item select(const Problem& problem, const typename Problem::node& at) {
    return problem.candidates(at).last();
  }

  template <concepts::problem Problem>
  static void arrange(const Problem& /*problem*/, const typename Problem::node& /*at*/,
                      const branching_context<typename Problem::value_type>& context,
                      ranking<typename Problem::value_type>& order) {
    order.drop_up_to(context.threshold);
    order.sort(std::less<item>{});
  }
};

/// `static_order` until an item is chosen, and `bound_order` below (Tavares et al. 2015).
struct static_order_at_root {
  template <concepts::problem Problem>
  static void arrange(const Problem& problem, const typename Problem::node& at,
                      const branching_context<typename Problem::value_type>& context,
                      ranking<typename Problem::value_type>& order) {
    if (context.chosen.empty()) {
      static_order::arrange(problem, at, context, order);
    }
  }
};

template <>
inline constexpr bool reusable<static_order> = true;

template <>
inline constexpr bool reusable<static_order_at_root> = true;

} // namespace cliquary
