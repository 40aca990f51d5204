// Gives a solver an LP whose numbers suit its tolerances, whatever the size of the weights.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/lp/detail/erase_indices.hpp>
#include <cliquary/lp/detail/term_merger.hpp>
#include <cliquary/lp/linear_model.hpp>
#include <cliquary/lp/solver.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>
#include <vector>

namespace cliquary::lp::detail {

namespace algo = cliquary::detail::algo;

/// Marks a solver that `safe_solver` need not scale for.
struct scales_itself {};

/// Scales by powers of two, which is exact: each column so that its first bounds are about 1, each
/// row so that its typical coefficient is, and the objective so that its largest is about 1000.
/// The solver gets no column twice in a row. Values that it fails to return are taken as 0.
template <concepts::lp_solver Solver>
class scaled : public scales_itself {
public:
  explicit scaled(std::span<const column> columns)
      : column_units_(units_of(columns)), objective_unit_(objective_unit_of(columns)),
        solver_(std::span<const column>(scale(columns))), merger_(columns.size()),
        primal_(columns.size()) {}

  /// If it throws, no row was added.
  void add_rows(std::span<const row> rows) {
    if (rows.empty()) {
      return;
    }
    staged_.resize(rows.size());
    staged_factors_.clear();
    for (std::size_t i = 0; i < rows.size(); ++i) {
      staged_[i] = rows[i];
      merger_.merge(staged_[i].terms);
      staged_factors_.push_back(scale(staged_[i]));
    }
    solver_.add_rows(std::span<const row>(staged_));
    row_factors_.insert(row_factors_.end(), staged_factors_.begin(), staged_factors_.end());
    algo::transform(staged_, std::back_inserter(lone_rays_), lone_ray);
    staged_.resize(1); // A single row, the usual case, then needs no allocation.
  }

  void remove_rows(std::span<const std::size_t> ascending) {
    if (!ascending.empty()) {
      solver_.remove_rows(ascending);
      erase_indices(row_factors_, ascending);
      erase_indices(lone_rays_, ascending);
    }
  }

  void set_bounds(std::size_t column, double lower, double upper) {
    solver_.set_bounds(column, lower / column_units_[column], upper / column_units_[column]);
  }

  status solve(const deadline& until) {
    // Solver libraries give no ray for an empty row, and no optimum for an empty model.
    if (primal_.empty() || has_lone_ray()) {
      duals_ = lone_rays_;
      return has_lone_ray() ? status::infeasible : status::optimal;
    }
    if (until.expired()) {
      duals_.assign(row_factors_.size(), 0);
      return status::stopped;
    }
    const status outcome = solver_.solve(until);
    unscale(solver_.primal(), column_units_, 1, primal_);
    unscale(solver_.duals(), row_factors_, objective_unit_, duals_);
    return outcome;
  }

  [[nodiscard]] std::span<const double> primal() const { return primal_; }
  [[nodiscard]] std::span<const double> duals() const { return duals_; }

private:
  static int exponent_of(double value) {
    return static_cast<int>((std::bit_cast<std::uint64_t>(value) >> 52U) & 0x7FFU) - 1023;
  }

  static double power_of_two(int exponent) {
    return std::ldexp(1.0, std::clamp(exponent, -1000, 1000));
  }

  static std::vector<double> units_of(std::span<const column> columns) {
    std::vector<double> units;
    units.reserve(columns.size());
    for (const column& each : columns) {
      const double reach = std::max(std::abs(each.lower), std::abs(each.upper));
      units.push_back(reach == 0 ? 1 : power_of_two(exponent_of(reach)));
    }
    return units;
  }

  [[nodiscard]] double objective_unit_of(std::span<const column> columns) const {
    double largest = 0;
    for (std::size_t j = 0; j < columns.size(); ++j) {
      largest = std::max(largest, std::abs(columns[j].objective) * column_units_[j]);
    }
    return largest == 0 ? 1 : power_of_two(exponent_of(largest) - 10);
  }

  [[nodiscard]] std::vector<column> scale(std::span<const column> columns) const {
    std::vector<column> result;
    result.reserve(columns.size());
    for (std::size_t j = 0; j < columns.size(); ++j) {
      const double unit = column_units_[j];
      result.push_back({.objective = columns[j].objective * unit / objective_unit_,
                        .lower = columns[j].lower / unit,
                        .upper = columns[j].upper / unit});
    }
    return result;
  }

  /// Divides by the geometric mean, so that one wide column does not push the others under the
  /// tolerances, but leaves no coefficient much above 2^16. Returns the factor.
  double scale(row& changed) const {
    std::erase_if(changed.terms, [](const term& each) { return each.coefficient == 0; });
    if (changed.terms.empty()) {
      return 1;
    }
    std::int64_t sum = 0;
    int largest = -1023;
    for (term& each : changed.terms) {
      each.coefficient *= column_units_[each.column];
      sum += exponent_of(each.coefficient);
      largest = std::max(largest, exponent_of(each.coefficient));
    }
    const auto mean = static_cast<int>(sum / std::ssize(changed.terms));
    const double factor = power_of_two(-std::max(mean, largest - 16));
    for (term& each : changed.terms) {
      each.coefficient *= factor;
    }
    changed.lower *= factor;
    changed.upper *= factor;
    return factor;
  }

  /// The multiplier that shows a row without terms to be infeasible, or else 0.
  static double lone_ray(const row& checked) {
    if (!checked.terms.empty() || (checked.lower <= 0 && checked.upper >= 0)) {
      return 0;
    }
    return checked.upper < 0 ? 1 : -1;
  }

  [[nodiscard]] bool has_lone_ray() const {
    return algo::any_of(lone_rays_, [](double ray) { return ray != 0; });
  }

  static void unscale(std::span<const double> values, std::span<const double> factors,
                      double common, std::vector<double>& result) {
    result.assign(factors.size(), 0);
    for (std::size_t i = 0; i < std::min(values.size(), factors.size()); ++i) {
      result[i] = values[i] * (factors[i] * common);
    }
  }

  std::vector<double> column_units_;
  double objective_unit_;
  Solver solver_;
  term_merger merger_;
  std::vector<double> row_factors_;
  std::vector<double> lone_rays_;
  std::vector<row> staged_;
  std::vector<double> staged_factors_;
  std::vector<double> primal_;
  std::vector<double> duals_;
};

} // namespace cliquary::lp::detail
