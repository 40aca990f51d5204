// Sorts millions of things without overrunning a deadline.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>

#include <cstddef>
#include <functional>
#include <span>

namespace cliquary::detail {

inline constexpr std::size_t sorted_at_once = std::size_t{1} << 16U;

/// Sorts in pieces, and asks `may_spend(work)` before each. If that refuses, it leaves some order.
template <class Thing, class Before, class Spend>
void sort_while(std::span<Thing> all, Before before, const Spend& may_spend) {
  for (; all.size() > sorted_at_once; all = all.subspan(all.size() / 2)) {
    if (!may_spend(8 * all.size())) {
      return;
    }
    algo::nth_element(all, all.begin() + static_cast<std::ptrdiff_t>(all.size() / 2), before);
    sort_while(all.first(all.size() / 2), before, may_spend);
  }
  if (may_spend(32 * (1 + all.size()))) {
    algo::sort(all, before);
  }
}

template <class Things, class Key>
void sort_in_time(Things& things, Key key, deadline until) {
  sort_while(std::span(things.data(), things.size()), algo::comparing(std::less<>{}, key),
             [&](std::size_t work) {
               return things.size() <= sorted_at_once || !until.expired_after(work);
             });
}

} // namespace cliquary::detail
