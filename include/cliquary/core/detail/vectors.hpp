// The few operations on dense vectors that the relaxations spend their time in. Unlike Eigen's,
// each is one function, so they compile quickly, and source files with different flags can share
// them. A pointer beside a span points to as many values as that has.
#pragma once

#include <cliquary/core/detail/builtins.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstring>
#include <span>
#include <type_traits>

namespace cliquary::detail {

template <std::floating_point Real>
using lanes_of = std::conditional_t<std::same_as<Real, float>, lanes, double_lanes>;

template <std::floating_point Real>
[[gnu::always_inline]] inline lanes_of<Real> lanes_at(const Real* first) {
  lanes_of<Real> loaded{};
  std::memcpy(&loaded, first, sizeof loaded);
  return loaded;
}

template <std::floating_point Real>
[[gnu::always_inline]] inline void store_lanes(Real* first, lanes_of<Real> values) {
  std::memcpy(first, &values, sizeof values);
}

template <class Lanes>
[[gnu::always_inline]] inline Lanes greater_of(Lanes a, Lanes b) {
  return a > b ? a : b;
}

template <class Lanes>
[[gnu::always_inline]] inline Lanes magnitudes_of(Lanes x) {
  return greater_of(x, -x);
}

template <std::floating_point Real>
Real dot(std::span<const std::type_identity_t<Real>> values, const Real* other) {
  constexpr std::size_t width = sizeof(lanes_of<Real>) / sizeof(Real);
  const Real* const own = values.data();
  const std::size_t size = values.size();
  lanes_of<Real> even{};
  lanes_of<Real> odd{};
  std::size_t i = 0;
  for (; i + 2 * width <= size; i += 2 * width) {
    even += lanes_at(own + i) * lanes_at(other + i);
    odd += lanes_at(own + i + width) * lanes_at(other + i + width);
  }
  if (i + width <= size) {
    even += lanes_at(own + i) * lanes_at(other + i);
    i += width;
  }
  Real sum = sum_of(even + odd);
  for (; i < size; ++i) {
    sum += own[i] * other[i];
  }
  return sum;
}

/// target += factor * source
template <std::floating_point Real>
void add_multiple(std::span<std::type_identity_t<Real>> target, std::type_identity_t<Real> factor,
                  const Real* source) {
  constexpr std::size_t width = sizeof(lanes_of<Real>) / sizeof(Real);
  Real* const own = target.data();
  const std::size_t size = target.size();
  const std::size_t whole = size - size % width;
  for (std::size_t i = 0; i < whole; i += width) {
    store_lanes(own + i, lanes_at(own + i) + factor * lanes_at(source + i));
  }
  for (std::size_t i = whole; i < size; ++i) {
    own[i] += factor * source[i];
  }
}

inline constexpr std::size_t doubles_in_lanes = sizeof(double_lanes) / sizeof(double);

inline void divide(std::span<double> target, double divisor) {
  const std::size_t whole = target.size() - target.size() % doubles_in_lanes;
  for (std::size_t i = 0; i < whole; i += doubles_in_lanes) {
    store_lanes(&target[i], lanes_at(&target[i]) / divisor);
  }
  for (std::size_t i = whole; i < target.size(); ++i) {
    target[i] /= divisor;
  }
}

inline void multiply(std::span<double> target, double factor) {
  const std::size_t whole = target.size() - target.size() % doubles_in_lanes;
  for (std::size_t i = 0; i < whole; i += doubles_in_lanes) {
    store_lanes(&target[i], factor * lanes_at(&target[i]));
  }
  for (std::size_t i = whole; i < target.size(); ++i) {
    target[i] *= factor;
  }
}

/// The sums of the positive values and of the others.
struct signed_sums {
  double positive = 0;
  double negative = 0;

  explicit signed_sums(std::span<const double> values) {
    const std::size_t whole = values.size() - values.size() % doubles_in_lanes;
    double_lanes above{};
    double_lanes below{};
    for (std::size_t i = 0; i < whole; i += doubles_in_lanes) {
      const double_lanes next = lanes_at(&values[i]);
      above += next > 0 ? next : 0;
      below += next > 0 ? 0 : next;
    }
    positive = sum_of(above);
    negative = sum_of(below);
    for (std::size_t i = whole; i < values.size(); ++i) {
      (values[i] > 0 ? positive : negative) += values[i];
    }
  }

  [[nodiscard]] double total() const { return positive + negative; }
  [[nodiscard]] double magnitude() const { return positive - negative; }
};

inline double largest_magnitude(std::span<const double> values) {
  const std::size_t whole = values.size() - values.size() % doubles_in_lanes;
  double_lanes most{};
  for (std::size_t i = 0; i < whole; i += doubles_in_lanes) {
    most = greater_of(most, magnitudes_of(lanes_at(&values[i])));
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

} // namespace cliquary::detail
