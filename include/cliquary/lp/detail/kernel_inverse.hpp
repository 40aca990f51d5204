// The explicit inverse of the square matrix where the tight rows meet the basic columns.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/vectors.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <span>
#include <vector>

namespace cliquary::lp::detail {

namespace algo = cliquary::detail::algo;
using cliquary::detail::add_multiple;
using cliquary::detail::dot;
using cliquary::detail::largest_magnitude;

/// Entry (p, q) is how fast the p-th basic column grows with the q-th tight row. The matrix is
/// square except in the middle of a pivot. Zeros are skipped, so a sparse inverse is cheap too.
class kernel_inverse {
public:
  /// 128 MB.
  static constexpr std::size_t largest_size = 4000;

  /// The room is left untouched, so only the part in use takes memory and growing copies nothing.
  explicit kernel_inverse(std::size_t columns)
      : stride_(std::min(columns, largest_size) + 1),
        entries_(std::make_unique_for_overwrite<storage>(stride_ * stride_)) {}

  [[nodiscard]] std::span<const double> row(std::size_t p) const {
    return {&entries_[p * stride_], width_};
  }

  void clear() { height_ = width_ = 0; }

  /// product = this * factors.
  void multiply(std::span<const double> factors, std::vector<double>& product) {
    product.resize(height_);
    const bool sparse = find_sparse_support(factors);
    for (std::size_t p = 0; p < height_; ++p) {
      product[p] = sparse ? dot_on_support(factors, row(p)) : dot(factors, row(p).data());
    }
    drop_noise(product);
  }

  /// product = factors * this, where `factor_of(p)` gives the factors.
  template <class FactorOf>
  void combine_rows(FactorOf factor_of, std::vector<double>& product) const {
    product.assign(width_, 0);
    for (std::size_t p = 0; p < height_; ++p) {
      if (const double factor = factor_of(p); factor != 0) {
        add_multiple(product, factor, row(p).data());
      }
    }
    drop_noise(product);
  }

  /// this += factor * left * right'.
  void add_outer_product(double factor, std::span<const double> left,
                         std::span<const double> right) {
    const bool sparse = find_sparse_support(right);
    for (std::size_t p = 0; p < height_; ++p) {
      const double multiple = factor * left[p];
      if (multiple == 0) {
        continue;
      }
      if (sparse) {
        for (const std::size_t q : support_) {
          at(p, q) += multiple * right[q];
        }
      } else {
        add_multiple({&at(p, 0), width_}, multiple, right.data());
      }
    }
  }

  void append_row(double factor, std::span<const double> values) {
    for (std::size_t q = 0; q < width_; ++q) {
      at(height_, q) = factor * values[q];
    }
    ++height_;
  }

  void append_column(double factor, std::span<const double> values) {
    for (std::size_t p = 0; p < height_; ++p) {
      at(p, width_) = factor * values[p];
    }
    ++width_;
  }

  /// The last row takes its place.
  void remove_row(std::size_t p) {
    if (p != --height_) {
      algo::copy(row(height_), &at(p, 0));
    }
  }

  /// The last column takes its place.
  void remove_column(std::size_t q) {
    --width_;
    for (std::size_t p = 0; p < height_; ++p) {
      at(p, q) = at(p, width_);
    }
  }

private:
  using storage = double[]; // NOLINT(modernize-avoid-c-arrays): a vector would touch every page

  /// What cancellation leaves of a zero would otherwise fill the matrix.
  static void drop_noise(std::span<double> values) {
    const double noise = 1e-15 * largest_magnitude(values);
    for (double& value : values) {
      value = std::abs(value) <= noise ? 0 : value;
    }
  }

  /// Whether so few values are nonzero that it pays to visit only those, listed in `support_`.
  bool find_sparse_support(std::span<const double> values) {
    support_.clear();
    for (std::size_t q = 0; q < values.size(); ++q) {
      if (values[q] != 0) {
        if (support_.size() * 8 >= values.size()) {
          return false;
        }
        support_.push_back(q);
      }
    }
    return true;
  }

  [[nodiscard]] double dot_on_support(std::span<const double> a, std::span<const double> b) const {
    double sum = 0;
    for (const std::size_t q : support_) {
      sum += a[q] * b[q];
    }
    return sum;
  }

  double& at(std::size_t p, std::size_t q) { return entries_[p * stride_ + q]; }

  std::size_t stride_;
  std::unique_ptr<storage> entries_;
  std::size_t height_ = 0;
  std::size_t width_ = 0;
  std::vector<std::size_t> support_;
};

} // namespace cliquary::lp::detail
