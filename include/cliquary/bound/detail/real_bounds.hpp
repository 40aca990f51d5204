// Between the values of a problem and the real numbers in which a relaxation is solved.
#pragma once

#include <cliquary/core/weight.hpp>

#include <cmath>
#include <concepts>
#include <limits>

namespace cliquary::detail {

/// The greatest `Value` that is at most `bound`.
template <concepts::weight Value>
Value rounded_down(double bound) {
  if (bound <= static_cast<double>(no_solution<Value>)) {
    return no_solution<Value>;
  }
  if (!(bound < static_cast<double>(unbounded<Value>))) {
    return unbounded<Value>;
  }
  return static_cast<Value>(std::integral<Value> ? std::floor(bound) : bound);
}

/// A real number that is above `value` by more than a few roundings of a sum with it can take.
template <concepts::weight Value>
double rounded_up(Value value) {
  const auto real = static_cast<double>(value);
  return real + 4 * std::numeric_limits<double>::epsilon() * std::abs(real);
}

/// About the greatest real bound that prunes at `threshold`.
template <concepts::weight Value>
double enough_to_prune(Value threshold) {
  if (threshold == no_solution<Value>) {
    return -std::numeric_limits<double>::infinity();
  }
  const auto real = static_cast<double>(threshold);
  return std::integral<Value> ? std::nextafter(real + 1, real - 1) : real;
}

} // namespace cliquary::detail
