// The few operations on dense vectors that the simplex method spends its time in.
#pragma once

#include <Eigen/Core>

#include <cstddef>
#include <span>

namespace cliquary::lp::detail {

inline Eigen::Map<const Eigen::VectorXd> as_vector(const double* first, std::size_t size) {
  return {first, static_cast<Eigen::Index>(size)};
}

/// `other` points to as many values as `values` has.
inline double dot(std::span<const double> values, const double* other) {
  return as_vector(values.data(), values.size()).dot(as_vector(other, values.size()));
}

/// target += factor * source, where `source` points to as many values as `target` has.
inline void add_multiple(std::span<double> target, double factor, const double* source) {
  Eigen::Map<Eigen::VectorXd>(target.data(), static_cast<Eigen::Index>(target.size())) +=
      factor * as_vector(source, target.size());
}

inline double largest_magnitude(std::span<const double> values) {
  return values.empty() ? 0 : as_vector(values.data(), values.size()).cwiseAbs().maxCoeff();
}

} // namespace cliquary::lp::detail
