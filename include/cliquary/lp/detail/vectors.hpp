// The few operations on dense vectors that the simplex method spends its time in. Unlike Eigen's,
// each is one function, so source files with different flags can share them.
#pragma once

#include <cliquary/core/detail/builtins.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstring>
#include <span>

namespace cliquary::lp::detail {

using cliquary::detail::double_lanes;

inline constexpr std::size_t doubles_in_lanes = sizeof(double_lanes) / sizeof(double);

[[gnu::always_inline]] inline double_lanes lanes_at(const double* first) {
  double_lanes loaded{};
  std::memcpy(&loaded, first, sizeof loaded);
  return loaded;
}

/// `other` points to as many values as `values` has.
inline double dot(std::span<const double> values, const double* other) {
  constexpr std::size_t width = doubles_in_lanes;
  const double* const own = values.data();
  const std::size_t size = values.size();
  double_lanes even{};
  double_lanes odd{};
  std::size_t i = 0;
  for (; i + 2 * width <= size; i += 2 * width) {
    even += lanes_at(own + i) * lanes_at(other + i);
    odd += lanes_at(own + i + width) * lanes_at(other + i + width);
  }
  if (i + width <= size) {
    even += lanes_at(own + i) * lanes_at(other + i);
    i += width;
  }
  double sum = cliquary::detail::sum_of(even + odd);
  for (; i < size; ++i) {
    sum += own[i] * other[i];
  }
  return sum;
}

/// target += factor * source, where `source` points to as many values as `target` has.
inline void add_multiple(std::span<double> target, double factor, const double* source) {
  double* const own = target.data();
  const std::size_t size = target.size();
  const std::size_t whole = size - size % doubles_in_lanes;
  for (std::size_t i = 0; i < whole; i += doubles_in_lanes) {
    const double_lanes sum = lanes_at(own + i) + factor * lanes_at(source + i);
    std::memcpy(own + i, &sum, sizeof sum);
  }
  for (std::size_t i = whole; i < size; ++i) {
    own[i] += factor * source[i];
  }
}

inline double largest_magnitude(std::span<const double> values) {
  const std::size_t whole = values.size() - values.size() % doubles_in_lanes;
  double_lanes most{};
  for (std::size_t i = 0; i < whole; i += doubles_in_lanes) {
    const double_lanes next = lanes_at(values.data() + i);
    const double_lanes magnitude = next > -next ? next : -next;
    most = most > magnitude ? most : magnitude;
  }
  double largest = 0;
  for (std::size_t lane = 0; lane < doubles_in_lanes; ++lane) {
    largest = std::max(largest, most[lane]);
  }
  for (const double value : values.subspan(whole)) {
    largest = std::max(largest, std::abs(value));
  }
  return largest;
}

} // namespace cliquary::lp::detail
