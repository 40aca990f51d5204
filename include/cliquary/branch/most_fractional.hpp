// Branching on the solution of a linear relaxation.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/item.hpp>

#include <algorithm>
#include <concepts>

namespace cliquary {

namespace concepts {

/// A prepared oracle that tells how far its last relaxed solution chose each item, from 0 to 1.
template <class O>
concept fractional_oracle = requires(const O& oracle, item i) {
  { oracle.fraction(i) } -> std::same_as<double>;
};

} // namespace concepts

namespace detail {

/// From 0 to a little over one half.
inline double fractionality(double x) {
  constexpr double lean_to_chosen = 1e-3;
  return std::min(x, 1 - x) + lean_to_chosen * x;
}

} // namespace detail

/// Branches on the candidate whose value is nearest to one half. If all are whole it takes one that
/// is chosen, so that the first branches lead to the relaxation's own solution.
struct most_fractional {
  template <concepts::problem Problem, concepts::fractional_oracle Oracle>
  static item select(const Problem& problem, const typename Problem::node& at,
                     const Oracle& oracle) {
    return *detail::algo::max_element(problem.candidates(at), {}, [&](item i) {
      return detail::fractionality(oracle.fraction(i));
    });
  }
};

} // namespace cliquary
