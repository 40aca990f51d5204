// Branching on one side of an intersection's linear relaxation.
#pragma once

#include <cliquary/branch/most_fractional.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/graph/incidence.hpp>
#include <cliquary/problem/subset_intersection.hpp>

namespace cliquary {

/// `most_fractional` among the sets or the elements, for as long as that side has a candidate.
struct most_fractional_on {
  branch_on sides = branch_on::both;

  template <concepts::fractional_oracle Oracle>
  [[nodiscard]] item select(const subset_intersection& problem, const subset_intersection::node& at,
                            const Oracle& oracle) const {
    return *detail::algo::max_element(at.candidates, {}, [&](item i) {
      const bool is_set = problem.graph().side_of(i) == set_side;
      const bool preferred = sides == (is_set ? branch_on::sets : branch_on::elements);
      return detail::fractionality(oracle.fraction(i)) + (preferred ? 1 : 0);
    });
  }
};

} // namespace cliquary
