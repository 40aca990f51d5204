// A node of a quadratic problem as a quadratic form in signs.
#pragma once

#include <cliquary/bound/detail/definite_shift.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <Eigen/Core>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

namespace cliquary::detail {

/// Sign 0 is the origin, and sign i equals it if `items[i - 1]` is chosen. A completion is worth
/// `constant + scale z' matrix z`, give or take `margin`.
struct sign_form {
  /// What is known of z_0 (`normal` . z).
  enum class limit : std::uint8_t { none, not_negative, zero };

  std::vector<item> items;
  Eigen::MatrixXd matrix; ///< Its rows have about the length 1, and its diagonal is 0.
  double constant = 0;
  double scale = 1;
  double margin = 0;

  size_range sizes; ///< How many of the items may be chosen.
  limit size_limit = limit::none;
  Eigen::VectorXd normal;

  [[nodiscard]] std::size_t size() const { return items.size() + 1; }

  /// Conflicts are left out, which relaxes the problem.
  template <concepts::weight Weight>
  void load(const binary_quadratic<Weight>& problem,
            const typename binary_quadratic<Weight>::node& at) {
    items.clear();
    for (const item i : at.candidates) {
      items.push_back(i);
    }
    const auto count = static_cast<Eigen::Index>(size());
    matrix.resize(count, count);
    matrix(0, 0) = 0;
    for (Eigen::Index j = 1; j < count; ++j) {
      const item own = items[static_cast<std::size_t>(j - 1)];
      matrix(0, j) = matrix(j, 0) = static_cast<double>(at.gain[own]);
      double* cell = &matrix(1, j);
      for (const item other : items) {
        *cell++ = static_cast<double>(problem.pair(own, other));
      }
    }
    constant = static_cast<double>(at.value);
    sizes = problem.remaining(at);
    sizes.most = std::min(sizes.most, items.size());
    if (sizes.least == 0) {
      soften_penalties();
    }
    change_to_signs();
  }

  /// The bound that takes every term at its best.
  [[nodiscard]] double plain_bound() const {
    return constant + scale * matrix.cwiseAbs().sum() + 2 * margin;
  }

private:
  /// Until the change to signs, the first row and column hold the gains, and the rest the pairs.
  /// Raising a pair only relaxes the problem. One that takes more than an item can ever add keeps
  /// the two apart just as well, and leaves precision for the other weights.
  void soften_penalties() {
    shares_.resize(matrix.rows());
    for (Eigen::Index j = 1; j < matrix.rows(); ++j) {
      shares_[j] = -2 * matrix.col(j).cwiseMax(0.0).sum();
    }
    for (Eigen::Index j = 1; j < matrix.rows(); ++j) {
      for (Eigen::Index i = 1; i < matrix.rows(); ++i) {
        matrix(i, j) = std::max({matrix(i, j), shares_[i], shares_[j]});
      }
    }
  }

  void change_to_signs() {
    const auto count = static_cast<Eigen::Index>(items.size());
    const auto real_count = static_cast<double>(count);
    margin = 16 * (real_count + 4) * (real_count + 4) * unit_roundoff * matrix.cwiseAbs().sum() +
             4 * unit_roundoff * std::abs(constant) + std::numeric_limits<double>::min();
    choose_limit();
    if (size_limit == limit::zero) {
      center();
    }
    for (Eigen::Index j = 1; j <= count; ++j) {
      const double gain = matrix(0, j);
      const double pairs = matrix.col(j).tail(count).sum();
      constant += gain / 2 + pairs / 8;
      matrix(0, j) = matrix(j, 0) = 2 * gain + pairs;
    }
    const double largest = std::max(matrix.cwiseAbs().maxCoeff(), 1e-290);
    matrix *= 1 / largest;
    const double length = std::max(
        std::sqrt(matrix.bottomRightCorner(count, count).squaredNorm() / real_count), 1e-2);
    matrix *= 1 / length;
    scale = largest * length / 8;
  }

  void choose_limit() {
    const std::size_t count = items.size();
    const bool capped = sizes.most < count;
    size_limit = capped || sizes.least != 0 ? limit::not_negative : limit::none;
    // If no item ever loses, a completion with room left is no better than some full one.
    if (sizes.least == sizes.most || (capped && matrix.minCoeff() >= 0)) {
      size_limit = limit::zero;
    }
    const bool upper = capped || size_limit == limit::zero;
    normal.setConstant(matrix.rows(), upper ? -1 : 1);
    normal[0] = upper ? 2 * static_cast<double>(sizes.most) - static_cast<double>(count)
                      : static_cast<double>(count) - 2 * static_cast<double>(sizes.least);
  }

  /// With a fixed size, what all pairs of an item share can move to its gain, and what all gains
  /// share to the constant. The rest is far better conditioned.
  void center() {
    const auto count = static_cast<Eigen::Index>(items.size());
    const auto chosen = static_cast<double>(sizes.most);
    shares_.resize(count);
    for (Eigen::Index j = 0; j < count; ++j) {
      shares_[j] =
          matrix.col(j + 1).tail(count).sum() / std::max(static_cast<double>(count - 1), 1.0);
    }
    shares_.array() -= shares_.mean() / 2;
    const double common = matrix.col(0).tail(count).mean() + (chosen - 1) * shares_.mean();
    constant += chosen * common;
    for (Eigen::Index j = 0; j < count; ++j) {
      matrix.col(j + 1).tail(count).array() -= shares_.array() + shares_[j];
      matrix(j + 1, j + 1) = 0;
      matrix(0, j + 1) += (chosen - 1) * shares_[j] - common;
    }
  }

  Eigen::VectorXd shares_;
};

} // namespace cliquary::detail
