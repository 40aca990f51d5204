// Between the values of a problem and the real numbers in which a relaxation is solved.
#pragma once

#include <cliquary/core/weight.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <algorithm>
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

/// The same two for a quadratic problem, whose values may all be multiples of some step.
template <concepts::weight Value>
class value_grid {
public:
  explicit value_grid(const binary_quadratic<Value>& problem)
      : step_(problem.granularity()), largest_(problem.magnitude()) {}

  /// The greatest value that a solution under `bound` can have.
  [[nodiscard]] Value below(double bound) const {
    const Value most = std::min(rounded_down<Value>(bound), largest_);
    return most < -largest_ ? most : on_grid(most);
  }

  [[nodiscard]] double enough_to_prune(Value threshold) const {
    if (step_ == 0 || threshold < -largest_ || threshold > largest_) {
      return detail::enough_to_prune(threshold);
    }
    const auto next = static_cast<double>(on_grid(threshold) + step_);
    return next - 4 * std::numeric_limits<double>::epsilon() *
                      (std::abs(next) + static_cast<double>(step_));
  }

private:
  [[nodiscard]] Value on_grid(Value value) const {
    if constexpr (std::integral<Value>) {
      return step_ == 1 ? value : value - (value % step_ + step_) % step_;
    } else {
      return step_ == 0 ? value : step_ * std::floor(value / step_);
    }
  }

  Value step_;
  Value largest_;
};

} // namespace cliquary::detail
