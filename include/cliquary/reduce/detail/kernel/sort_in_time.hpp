// Sorts millions of things without overrunning a deadline.
#pragma once

#include <cliquary/core/deadline.hpp>

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <vector>

namespace cliquary::detail {

/// Sorts blocks and merges them. If the deadline expires, it leaves some order.
template <class Thing, class Key>
void sort_in_time(std::vector<Thing>& things, Key key, const deadline& until) {
  constexpr std::size_t block = std::size_t{1} << 14U;
  const auto at = [&](std::size_t i) {
    return things.begin() + static_cast<std::ptrdiff_t>(std::min(i, things.size()));
  };
  const auto before = [&](const Thing& a, const Thing& b) { return key(a) < key(b); };
  for (std::size_t i = 0; i < things.size() && (i == 0 || !until.expired()); i += block) {
    std::sort(at(i), at(i + block), before);
  }
  std::vector<Thing> merged;
  for (std::size_t run = block; run < things.size(); run *= 2) {
    for (std::size_t i = 0; i + run < things.size() && !until.expired(); i += 2 * run) {
      const std::move_iterator middle(at(i + run));
      merged.clear();
      std::merge(std::move_iterator(at(i)), middle, middle, std::move_iterator(at(i + 2 * run)),
                 std::back_inserter(merged), before);
      std::ranges::move(merged, at(i));
    }
  }
}

} // namespace cliquary::detail
