// What can be said of a set family when there is no time or memory to set a problem up.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/patience.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/set_family.hpp>
#include <cliquary/problem/edge_biclique.hpp>
#include <cliquary/problem/subset_intersection.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iterator>
#include <utility>
#include <vector>

namespace cliquary {

/// The `k` largest sets, and the size of the last as the bound. It is for when `incidence::set_up`
/// has given up: the status says whether `until` has expired, or else that memory ran short.
[[nodiscard]] inline result<std::int64_t> first_intersection(const set_family& family,
                                                             std::size_t k, const deadline& until) {
  result<std::int64_t> found{.status = status::infeasible, .bound = no_solution<std::int64_t>};
  if (detail::checked_choice(k) <= family.set_count()) {
    const auto size_of = [&](item set) { return family.elements_of(set).size(); };
    std::vector<std::size_t> sizes(family.set_count());
    for (item set = 0; set < sizes.size(); ++set) {
      sizes[set] = size_of(set);
    }
    const auto kth = sizes.begin() + static_cast<std::ptrdiff_t>(k - 1);
    detail::algo::nth_element(sizes, kth, std::greater{});
    auto ties = std::count(sizes.begin(), kth + 1, *kth);
    for (item set = 0; found.solution.size() < k; ++set) {
      if (size_of(set) > *kth || (size_of(set) == *kth && ties-- > 0)) {
        found.solution.push_back(set);
      }
    }
    found.has_solution = true;
    found.value = std::ssize(family.common_elements(found.solution));
    found.bound = static_cast<std::int64_t>(*kth);
    found.status = found.value == found.bound ? status::optimal : detail::why_given_up(until);
  }
  found.seconds = until.elapsed().count();
  return found;
}

/// The same for a biclique: as few of the largest sets as it needs, if they have enough in common.
[[nodiscard]] inline result<std::int64_t> first_biclique(const set_family& family,
                                                         least_sides least, const deadline& until) {
  const std::size_t sets = std::clamp<std::size_t>(least.sets, 1, family.set_count() + 1);
  const std::size_t elements = std::max<std::size_t>(least.elements, 1);
  result<std::int64_t> found = first_intersection(family, sets, until);
  if (std::cmp_less(found.bound, elements)) {
    return {
        .status = status::infeasible, .bound = no_solution<std::int64_t>, .seconds = found.seconds};
  }
  if (std::cmp_less(found.value, elements)) {
    found = {.seconds = found.seconds};
  }
  found.value *= std::ssize(found.solution);
  found.bound = 0;
  for (item set = 0; set < family.set_count(); ++set) {
    found.bound += std::ssize(family.elements_of(set));
  }
  found.status = found.value == found.bound ? status::optimal : detail::why_given_up(until);
  return found;
}

} // namespace cliquary
