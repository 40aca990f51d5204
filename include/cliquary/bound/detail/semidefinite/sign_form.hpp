// A node of a quadratic problem as a quadratic form in signs.
#pragma once

#include <cliquary/bound/detail/definite_shift.hpp>
#include <cliquary/bound/detail/dense_matrix.hpp>
#include <cliquary/core/detail/vectors.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

namespace cliquary::detail {

/// Sign 0 is the origin, and sign i equals it if `items[i - 1]` is chosen. A completion is worth
/// `constant + scale z' matrix z`, give or take `margin`.
struct sign_form {
  /// What is known of z_0 (`normal` . z).
  enum class limit : std::uint8_t { none, not_negative, zero };

  std::vector<item> items;
  dense_matrix<double> matrix; ///< Its rows have about the length 1, and its diagonal is 0.
  double constant = 0;
  double scale = 1;
  double margin = 0;

  size_range sizes; ///< How many of the items may be chosen.
  limit size_limit = limit::none;
  std::vector<double> normal;

  [[nodiscard]] std::size_t size() const { return items.size() + 1; }

  /// Conflicts are left out, which relaxes the problem.
  template <concepts::weight Weight>
  void load(const binary_quadratic<Weight>& problem,
            const typename binary_quadratic<Weight>::node& at) {
    items.clear();
    for (const item i : at.candidates) {
      items.push_back(i);
    }
    const auto count = size();
    matrix.resize(count, count);
    matrix(0, 0) = 0;
    for (std::size_t j = 1; j < count; ++j) {
      const item own = items[j - 1];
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
    return constant + scale * signed_sums(matrix.cells()).magnitude() + 2 * margin;
  }

private:
  /// Until the change to signs, the first row and column hold the gains, and the rest the pairs.
  /// Raising a pair only relaxes the problem. One that takes more than an item can ever add keeps
  /// the two apart just as well, and leaves precision for the other weights.
  void soften_penalties() {
    shares_.resize(matrix.rows());
    for (std::size_t j = 1; j < matrix.rows(); ++j) {
      shares_[j] = -2 * signed_sums(matrix.column(j)).positive;
    }
    for (std::size_t j = 1; j < matrix.rows(); ++j) {
      for (std::size_t i = 1; i < matrix.rows(); ++i) {
        matrix(i, j) = std::max({matrix(i, j), shares_[i], shares_[j]});
      }
    }
  }

  void change_to_signs() {
    const auto count = items.size();
    const auto real_count = static_cast<double>(count);
    margin = 16 * (real_count + 4) * (real_count + 4) * unit_roundoff *
                 signed_sums(matrix.cells()).magnitude() +
             4 * unit_roundoff * std::abs(constant) + std::numeric_limits<double>::min();
    choose_limit();
    if (size_limit == limit::zero) {
      center();
    }
    for (std::size_t j = 1; j <= count; ++j) {
      const double gain = matrix(0, j);
      const double pairs = signed_sums(matrix.column(j, 1)).total();
      constant += gain / 2 + pairs / 8;
      matrix(0, j) = matrix(j, 0) = 2 * gain + pairs;
    }
    const double largest = std::max(largest_magnitude(matrix.cells()), 1e-290);
    multiply(matrix.cells(), 1 / largest);
    double squares = 0;
    for (std::size_t j = 1; j <= count; ++j) {
      squares += dot(matrix.column(j, 1), &matrix(1, j));
    }
    const double length = std::max(std::sqrt(squares / real_count), 1e-2);
    multiply(matrix.cells(), 1 / length);
    scale = largest * length / 8;
  }

  void choose_limit() {
    const std::size_t count = items.size();
    const bool capped = sizes.most < count;
    size_limit = capped || sizes.least != 0 ? limit::not_negative : limit::none;
    // If no item ever loses, a completion with room left is no better than some full one.
    if (sizes.least == sizes.most || (capped && signed_sums(matrix.cells()).negative == 0)) {
      size_limit = limit::zero;
    }
    const bool upper = capped || size_limit == limit::zero;
    normal.assign(matrix.rows(), upper ? -1 : 1);
    normal[0] = upper ? 2 * static_cast<double>(sizes.most) - static_cast<double>(count)
                      : static_cast<double>(count) - 2 * static_cast<double>(sizes.least);
  }

  /// With a fixed size, what all pairs of an item share can move to its gain, and what all gains
  /// share to the constant. The rest is far better conditioned.
  void center() {
    const auto count = items.size();
    const auto chosen = static_cast<double>(sizes.most);
    shares_.resize(count);
    for (std::size_t j = 0; j < count; ++j) {
      shares_[j] = signed_sums(matrix.column(j + 1, 1)).total() /
                   std::max(static_cast<double>(count - 1), 1.0);
    }
    const auto mean = [&](std::span<const double> values) {
      return signed_sums(values).total() / static_cast<double>(count);
    };
    const double half = mean(shares_) / 2;
    for (double& share : shares_) {
      share -= half;
    }
    const double common = mean(matrix.column(0, 1)) + (chosen - 1) * mean(shares_);
    constant += chosen * common;
    for (std::size_t j = 0; j < count; ++j) {
      for (std::size_t i = 0; i < count; ++i) {
        matrix(i + 1, j + 1) -= shares_[i] + shares_[j];
      }
      matrix(j + 1, j + 1) = 0;
      matrix(0, j + 1) += (chosen - 1) * shares_[j] - common;
    }
  }

  std::vector<double> shares_;
};

} // namespace cliquary::detail
