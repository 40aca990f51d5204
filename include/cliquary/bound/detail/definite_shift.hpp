// Proves that a symmetric matrix is positive semidefinite once its diagonal is raised.
#pragma once

#include <cliquary/bound/detail/dense_matrix.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/vectors.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::detail {

inline constexpr double unit_roundoff = std::numeric_limits<double>::epsilon();

/// matrix -= a b' + b a'
inline void subtract_products(dense_matrix<double>& matrix, const std::vector<double>& a,
                              const std::vector<double>& b) {
  for (std::size_t i = 0; i < matrix.columns(); ++i) {
    add_multiple(matrix.column(i), -a[i], b.data());
    add_multiple(matrix.column(i), -b[i], a.data());
  }
}

/// Changes the quadratic form of `matrix` only off the plane where `normal` . z = 0, so that it is
/// definite everywhere if it was on the plane. Returns a bound on the sum of the rounding errors.
inline double ignore_normal(dense_matrix<double>& matrix, const std::vector<double>& normal) {
  const std::size_t size = matrix.rows();
  const double square = dot(normal, normal.data());
  const double mass = signed_sums(matrix.cells()).magnitude();
  std::vector<double> pull(size);
  for (std::size_t i = 0; i < size; ++i) {
    pull[i] = dot(matrix.column(i), normal.data()) / square;
  }
  add_multiple(pull, -(dot(pull, normal.data()) + mass / static_cast<double>(size)) / (2 * square),
               normal.data());
  subtract_products(matrix, pull, normal);
  return 6 * unit_roundoff *
         (mass + 2 * signed_sums(pull).magnitude() * signed_sums(normal).magnitude());
}

/// If Cholesky's method runs to its end in floating point, then L L' differs from the matrix by at
/// most (n + 1) u |L| |L'| in each entry (Higham 2002). The entries should be of about the size 1.
class definite_shift {
public:
  /// Whether `matrix + shift I` is shown to be definite.
  bool holds(const dense_matrix<double>& matrix, double shift, deadline& until) {
    const std::size_t size = matrix.rows();
    factor_.resize(size, size);
    trace_ = 0;
    for (std::size_t j = 0; j < size; ++j) {
      const std::size_t first = j - j % panel;
      if (j == first && !load_panel(matrix, first, until)) {
        return false;
      }
      trace_ += matrix(j, j) + shift;
      factor_(j, j) += shift;
      subtract(j, j, size - j, first, j - first);
      if (!(factor_(j, j) > least_pivot) || until.expired_after(size * panel / 8)) {
        return false;
      }
      divide(factor_.column(j, j), std::sqrt(factor_(j, j)));
    }
    trace_ += 2 * static_cast<double>(size) * std::abs(shift);
    return std::isfinite(trace_);
  }

  /// A shift above `low` that holds. It tries `low + step` and ever longer steps, and then halves
  /// the last one `halvings` times. Nothing if time runs out or the matrix is not finite.
  std::optional<double> least(const dense_matrix<double>& matrix, double low, double step,
                              int halvings, deadline& until) {
    constexpr int most_steps = 40;
    double high = low + step;
    for (int steps = 0; !holds(matrix, high, until); ++steps) {
      if (steps == most_steps || until.expired_after(0)) {
        return std::nullopt;
      }
      low = high;
      high += step *= 3;
    }
    const double trace = trace_;
    for (; halvings > 0; --halvings) {
      const double middle = (low + high) / 2;
      (holds(matrix, middle, until) ? high : low) = middle;
    }
    trace_ = trace;
    return high;
  }

  /// For the shift that held, the form is at least minus this wherever no |z_i| is above 1.
  [[nodiscard]] double error() const {
    const auto size = static_cast<double>(factor_.rows());
    return 2 * (size + 3) * size * unit_roundoff * (trace_ + least_pivot);
  }

  /// After `holds`, and for i = 1, 2, ... in turn: the least that |L' z|^2 can be at signs z with
  /// z_i = -z_0, and with z_i = z_0. If L w = e_0 +- e_i, then Cauchy and Schwarz give
  /// |L' z| |w| >= 2, less what the rounding has left of that equation.
  std::pair<double, double> least_when_tied(std::size_t i) {
    if (i == 1) {
      solve_unit(0, first_);
    }
    solve_unit(i, other_);
    const auto size = static_cast<double>(factor_.rows());
    const double lengths =
        std::sqrt(dot(first_, first_.data())) + std::sqrt(dot(other_, other_.data()));
    const double residual = 4 * (size + 3) * unit_roundoff * std::sqrt(size * trace_) * lengths;
    const double reach = residual < 1 ? (2 - residual) * (1 - 4 * size * unit_roundoff) : 0;
    const auto least_with = [&](double sign) {
      both_ = first_;
      add_multiple(both_, sign, other_.data());
      return reach * reach / dot(both_, both_.data());
    };
    return {least_with(-1), least_with(1)};
  }

private:
  static constexpr double least_pivot = 1e-100; // far above where products underflow

  static constexpr std::size_t panel = 128;

  /// Takes from some rows of column j their products with row j, in some earlier columns.
  void subtract(std::size_t j, std::size_t top, std::size_t rows, std::size_t left,
                std::size_t columns) {
    std::size_t i = top;
    const std::size_t end = top + rows;
    for (; i + 8 * doubles_in_lanes <= end; i += 8 * doubles_in_lanes) {
      subtract_lanes<8>(j, i, left, columns);
    }
    for (; i + 2 * doubles_in_lanes <= end; i += 2 * doubles_in_lanes) {
      subtract_lanes<2>(j, i, left, columns);
    }
    if (i == end) {
      return;
    }
    if (end < 2 * doubles_in_lanes) {
      for (std::size_t k = left; k < left + columns; ++k) {
        add_multiple({&factor_(i, j), end - i}, -factor_(j, k), &factor_(i, k));
      }
      return;
    }
    // The last lanes overlap rows that are done, which are then put back.
    const std::size_t first = end - 2 * doubles_in_lanes;
    double done[2 * doubles_in_lanes]{};
    std::copy_n(&factor_(first, j), i - first, done);
    subtract_lanes<2>(j, first, left, columns);
    std::copy_n(done, i - first, &factor_(first, j));
  }

  /// The same for as many rows as fill `Count` registers.
  template <std::size_t Count>
  [[gnu::always_inline]] void subtract_lanes(std::size_t j, std::size_t top, std::size_t left,
                                             std::size_t columns) {
    double_lanes sums[Count]{};
    for (std::size_t k = left; k < left + columns; ++k) {
      const double* const column = &factor_(0, k);
#pragma GCC unroll 8
      for (std::size_t part = 0; part < Count; ++part) {
        sums[part] += column[j] * lanes_at(column + top + part * doubles_in_lanes);
      }
    }
    double* const target = &factor_(top, j);
#pragma GCC unroll 8
    for (std::size_t part = 0; part < Count; ++part) {
      double* const own = target + part * doubles_in_lanes;
      store_lanes(own, lanes_at(own) - sums[part]);
    }
  }

  /// Brings the next columns up to date with all earlier panels, one tile of the cache at a time.
  bool load_panel(const dense_matrix<double>& matrix, std::size_t first, deadline& until) {
    const std::size_t size = matrix.rows();
    const std::size_t end = std::min(first + panel, size);
    for (std::size_t j = first; j < end; ++j) {
      std::copy_n(&matrix(first, j), size - first, &factor_(first, j));
    }
    for (std::size_t top = first; top < size; top += 2 * panel) {
      for (std::size_t left = 0; left < first; left += panel) {
        for (std::size_t j = first; j < end; ++j) {
          subtract(j, top, std::min(2 * panel, size - top), left, panel);
        }
        if (until.expired_after(panel * panel * panel)) {
          return false;
        }
      }
    }
    return true;
  }

  void solve_unit(std::size_t i, std::vector<double>& solution) const {
    const std::size_t size = factor_.rows();
    solution.assign(size, 0);
    solution[i] = 1;
    for (std::size_t j = i; j < size; ++j) {
      const double entry = solution[j] /= factor_(j, j);
      add_multiple(std::span(solution).subspan(j + 1), -entry, factor_.column(j, j + 1).data());
    }
  }

  dense_matrix<double> factor_;
  std::vector<double> first_;
  std::vector<double> other_;
  std::vector<double> both_;
  double trace_ = 0; // with room for the rounding of the shifted diagonal
};

} // namespace cliquary::detail
