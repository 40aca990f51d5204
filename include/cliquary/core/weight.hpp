// Weight types and their arithmetic, with the one tolerance for real weights.
#pragma once

#include <cmath>
#include <concepts>
#include <limits>

namespace cliquary {

namespace concepts {

/// A signed integer at least as wide as `int`, or `double`.
template <class W>
concept weight = requires {
  requires(std::signed_integral<W> && sizeof(W) >= sizeof(int)) || std::same_as<W, double>;
};

} // namespace concepts

/// With real weights, no solution exceeds one reported as optimal by more than this share of it.
inline constexpr double relative_tolerance = 1e-9;

/// The bound of a node that has no feasible completion.
template <concepts::weight W>
inline constexpr W no_solution = std::numeric_limits<W>::lowest();

/// The bound that holds for every node.
template <concepts::weight W>
inline constexpr W unbounded = std::numeric_limits<W>::max();

namespace detail {

/// Whether `a + b` is above what `W` holds.
template <concepts::weight W>
constexpr bool sum_overflows(W a, W b) {
  return b > 0 && a > unbounded<W> - b;
}

/// `a + b`, or `unbounded` where that is too large.
template <concepts::weight W>
constexpr W saturating_add(W a, W b) {
  return sum_overflows(a, b) ? unbounded<W> : a + b;
}

/// A bound or a threshold plus `by`. The two extremes stay as they are, and no sum passes them.
template <concepts::weight W>
constexpr W shifted(W level, W by) {
  if (by == 0 || level == no_solution<W> || level == unbounded<W>) {
    return level;
  }
  return by < 0 && level < no_solution<W> - by ? no_solution<W> : saturating_add(level, by);
}

/// The greatest value that does not count as better than `value`.
template <concepts::weight W>
W with_tolerance(W value) {
  if constexpr (std::floating_point<W>) {
    if (value != no_solution<W> && std::isfinite(value)) {
      return saturating_add(value, relative_tolerance * std::abs(value));
    }
  }
  return value;
}

} // namespace detail
} // namespace cliquary
