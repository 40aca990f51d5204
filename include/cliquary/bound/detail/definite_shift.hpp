// Proves that a symmetric matrix is positive semidefinite once its diagonal is raised.
#pragma once

#include <cliquary/core/deadline.hpp>

#include <Eigen/Core>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <utility>

namespace cliquary::detail {

inline constexpr double unit_roundoff = std::numeric_limits<double>::epsilon();

/// Changes the quadratic form of `matrix` only off the plane where `normal` . z = 0, so that it is
/// definite everywhere if it was on the plane. Returns a bound on the sum of the rounding errors.
inline double ignore_normal(Eigen::MatrixXd& matrix, const Eigen::VectorXd& normal) {
  const Eigen::Index size = matrix.rows();
  const double square = normal.squaredNorm();
  const double mass = matrix.cwiseAbs().sum();
  Eigen::VectorXd pull(size);
  for (Eigen::Index i = 0; i < size; ++i) {
    pull[i] = matrix.col(i).dot(normal) / square;
  }
  pull -= (pull.dot(normal) + mass / static_cast<double>(size)) / (2 * square) * normal;
  for (Eigen::Index i = 0; i < size; ++i) {
    matrix.col(i) -= pull[i] * normal + normal[i] * pull;
  }
  return 4 * unit_roundoff * (mass + 2 * pull.cwiseAbs().sum() * normal.cwiseAbs().sum());
}

/// If Cholesky's method runs to its end in floating point, then L L' differs from the matrix by at
/// most (n + 1) u |L| |L'| in each entry (Higham 2002). The entries should be of about the size 1.
class definite_shift {
public:
  /// Whether `matrix + shift I` is shown to be definite.
  bool holds(const Eigen::MatrixXd& matrix, double shift, deadline& until) {
    const Eigen::Index size = matrix.rows();
    factor_.resize(size, size);
    trace_ = 0;
    for (Eigen::Index j = 0; j < size; ++j) {
      const Eigen::Index first = j - j % panel;
      if (j == first && !load_panel(matrix, first, until)) {
        return false;
      }
      trace_ += matrix(j, j) + shift;
      factor_(j, j) += shift;
      subtract(j, j, size - j, first, j - first);
      if (!(factor_(j, j) > least_pivot) ||
          until.expired_after(static_cast<std::size_t>(size * panel / 8))) {
        return false;
      }
      factor_.col(j).tail(size - j) /= std::sqrt(factor_(j, j));
    }
    trace_ += 2 * static_cast<double>(size) * std::abs(shift);
    return std::isfinite(trace_);
  }

  /// A shift above `low` that holds. It tries `low + step` and ever longer steps, and then halves
  /// the last one `halvings` times. Nothing if time runs out or the matrix is not finite.
  std::optional<double> least(const Eigen::MatrixXd& matrix, double low, double step, int halvings,
                              deadline& until) {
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
  std::pair<double, double> least_when_tied(Eigen::Index i) {
    if (i == 1) {
      solve_unit(0, first_);
    }
    solve_unit(i, other_);
    const auto size = static_cast<double>(factor_.rows());
    const double residual =
        4 * (size + 3) * unit_roundoff * std::sqrt(size * trace_) * (first_.norm() + other_.norm());
    const double reach = residual < 1 ? (2 - residual) * (1 - 4 * size * unit_roundoff) : 0;
    return {reach * reach / (first_ - other_).squaredNorm(),
            reach * reach / (first_ + other_).squaredNorm()};
  }

private:
  static constexpr double least_pivot = 1e-100; // far above where products underflow

  static constexpr Eigen::Index panel = 128;

  /// Takes from some rows of column j their products with row j, in some earlier columns.
  void subtract(Eigen::Index j, Eigen::Index top, Eigen::Index rows, Eigen::Index left,
                Eigen::Index columns) {
    factor_.col(j).segment(top, rows).noalias() -=
        factor_.block(top, left, rows, columns) * factor_.row(j).segment(left, columns).transpose();
  }

  /// Brings the next columns up to date with all earlier panels, one tile of the cache at a time.
  bool load_panel(const Eigen::MatrixXd& matrix, Eigen::Index first, deadline& until) {
    const Eigen::Index size = matrix.rows();
    const Eigen::Index end = std::min(first + panel, size);
    for (Eigen::Index j = first; j < end; ++j) {
      factor_.col(j).tail(size - first) = matrix.col(j).tail(size - first);
    }
    for (Eigen::Index top = first; top < size; top += 2 * panel) {
      for (Eigen::Index left = 0; left < first; left += panel) {
        for (Eigen::Index j = first; j < end; ++j) {
          subtract(j, top, std::min(2 * panel, size - top), left, panel);
        }
        if (until.expired_after(panel * panel * panel)) {
          return false;
        }
      }
    }
    return true;
  }

  void solve_unit(Eigen::Index i, Eigen::VectorXd& solution) const {
    const Eigen::Index size = factor_.rows();
    solution.setZero(size);
    solution[i] = 1;
    for (Eigen::Index j = i; j < size; ++j) {
      const double entry = solution[j] /= factor_(j, j);
      solution.tail(size - j - 1) -= entry * factor_.col(j).tail(size - j - 1);
    }
  }

  Eigen::MatrixXd factor_;
  Eigen::VectorXd first_;
  Eigen::VectorXd other_;
  double trace_ = 0; // with room for the rounding of the shifted diagonal
};

} // namespace cliquary::detail
