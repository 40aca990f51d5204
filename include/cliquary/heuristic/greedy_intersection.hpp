// The greedy heuristic for set intersections (Bogue 2014).
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/heuristic/detail/intersections/falling_maximum.hpp>
#include <cliquary/heuristic/detail/intersections/set_selection.hpp>
#include <cliquary/problem/subset_intersection.hpp>

#include <tuple>

namespace cliquary {

namespace detail {

inline void offer_selection(const subset_intersection& problem, const set_selection& selection,
                            const context_for<subset_intersection>& context) {
  if (selection.common() >= problem.terms().least_common) {
    context.offer(problem.worth(selection.common()), selection.sets());
  }
}

} // namespace detail

/// Adds the set that keeps the most common elements, k times. Takes a family of any size.
struct greedy_intersection {
  static void run(const subset_intersection& problem,
                  const context_for<subset_intersection>& context) {
    context.tighten(problem.size_bound());
    if (context.proven()) {
      return;
    }
    detail::set_selection selection(problem.graph(), context.until());
    selection.construct(problem.terms().sets, detail::falling_maximum{});
    detail::offer_selection(problem, selection, context);
    std::ignore = context.poll();
  }
};

} // namespace cliquary
