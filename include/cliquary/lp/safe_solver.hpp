// Turns any LP solver's answers into bounds that are safe to prune with.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/lp/detail/checks.hpp>
#include <cliquary/lp/detail/erase_indices.hpp>
#include <cliquary/lp/detail/scaled.hpp>
#include <cliquary/lp/linear_model.hpp>
#include <cliquary/lp/solver.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <limits>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

namespace cliquary::lp {

/// Keeps its own copy of the LP and takes only multipliers from the solver. Any multipliers give a
/// true bound, since all columns are bounded (Neumaier and Shcherbina 2004), so a bad solver makes
/// the bound weak and never wrong.
///
/// The bound also holds for every LP whose objective, coefficients and row sides are within a
/// relative 1e-12 of those given. That margin grows with the columns' bounds: keep them tight.
/// A NaN, an infinite bound or coefficient, or a bad index throws `argument_error`.
template <concepts::lp_solver Solver>
class safe_solver {
public:
  explicit safe_solver(std::vector<column> columns)
      : columns_(checked(std::move(columns))), solver_(std::span<const column>(columns_)),
        primal_(columns_.size()), reduced_costs_(columns_.size()) {
    for (std::size_t j = 0; j < columns_.size(); ++j) {
      set_primal(j, 0);
    }
  }

  void add_rows(std::span<const row> rows) {
    for (const row& added : rows) {
      detail::check(added, columns_.size());
    }
    solver_.add_rows(rows);
    rows_.insert(rows_.end(), rows.begin(), rows.end());
    duals_.resize(rows_.size());
  }

  void remove_rows(std::span<const std::size_t> ascending) {
    for (std::size_t least = 0; const std::size_t index : ascending) {
      if (index < least || index >= rows_.size()) {
        throw argument_error("the LP rows to remove must exist and be in ascending order");
      }
      least = index + 1;
    }
    solver_.remove_rows(ascending);
    detail::erase_indices(rows_, ascending);
    detail::erase_indices(duals_, ascending);
  }

  void set_bounds(std::size_t column, double lower, double upper) {
    detail::check_index(column, columns_.size());
    if (columns_[column].lower == lower && columns_[column].upper == upper) {
      return;
    }
    detail::check_bounds(lower, upper);
    columns_[column].lower = lower;
    columns_[column].upper = upper;
    set_primal(column, primal_[column]);
    solver_.set_bounds(column, lower, upper);
  }

  [[nodiscard]] std::span<const row> rows() const { return rows_; }
  [[nodiscard]] std::span<const column> columns() const { return columns_; }

  /// An upper bound on the optimum, whatever the solver does. It is minus infinity only if the LP
  /// is proved infeasible: by a ray, or by a lower bound above its upper bound.
  double solve(const deadline& until) {
    const auto crossed = [](const auto& each) { return each.lower > each.upper; };
    if (cliquary::detail::algo::any_of(columns_, crossed) ||
        cliquary::detail::algo::any_of(rows_, crossed)) {
      cliquary::detail::algo::fill(duals_, 0.0);
      status_ = status::infeasible;
      return bound_ = -infinity;
    }
    status_ = solver_.solve(until);
    read_answer();
    if (status_ == status::infeasible) {
      if (evaluate(0) < 0) {
        return bound_ = -infinity;
      }
      status_ = status::failed;
    }
    bound_ = evaluate(1);
    if (bound_ > bound_without_rows()) {
      cliquary::detail::algo::fill(duals_, 0.0);
      bound_ = evaluate(1);
    }
    return bound_;
  }

  /// What the solver said, except that infeasibility without proof counts as `failed`.
  [[nodiscard]] status last_status() const { return status_; }

  /// A finite value within its bounds for each column. It need not satisfy the rows.
  [[nodiscard]] std::span<const double> primal() const { return primal_; }

  /// The multiplier of each row that the last bound came from; 0 for a row added since.
  [[nodiscard]] std::span<const double> duals() const { return duals_; }

  /// An upper bound on the LP of the last solve with a column fixed at a value within the bounds
  /// that it had then. Takes constant time.
  [[nodiscard]] double bound_if(std::size_t column, double value) const {
    detail::check_index(column, columns_.size());
    if (std::isinf(bound_)) {
      return bound_;
    }
    const reduced_cost& cost = reduced_costs_[column];
    return bound_ - (cost.best_gain - cost.value * value);
  }

private:
  struct reduced_cost {
    double value = 0;
    double magnitude = 0; ///< The sum of the absolute values of its terms.
    double best_gain = 0; ///< What it adds to the bound, at the column's better end.
  };

  static constexpr double data_error = 1e-12;

  static std::vector<column> checked(std::vector<column> columns) {
    for (const column& each : columns) {
      detail::check(each);
    }
    return columns;
  }

  static double side_for(const row& constraint, double multiplier) {
    return multiplier > 0 ? constraint.upper : constraint.lower;
  }

  void set_primal(std::size_t j, double value) {
    primal_[j] =
        value >= columns_[j].lower ? std::min(value, columns_[j].upper) : columns_[j].lower;
  }

  void read_answer() {
    const std::span<const double> values = solver_.primal();
    for (std::size_t j = 0; j < columns_.size(); ++j) {
      set_primal(j, j < values.size() ? values[j] : 0);
    }
    const std::span<const double> multipliers = solver_.duals();
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      const double multiplier = i < multipliers.size() ? multipliers[i] : 0;
      duals_[i] = std::isfinite(multiplier * side_for(rows_[i], multiplier)) ? multiplier : 0;
    }
  }

  /// Only to compare with: it has no margin.
  [[nodiscard]] double bound_without_rows() const {
    double sum = 0;
    for (const column& each : columns_) {
      sum += std::max(each.objective * each.lower, each.objective * each.upper);
    }
    return sum;
  }

  /// The most that `weight` times the objective, plus `duals_` times the rows' slacks, reaches
  /// within the columns' bounds, rounded up. Infinite if anything overflows.
  double evaluate(double weight) {
    for (std::size_t j = 0; j < columns_.size(); ++j) {
      const double objective = weight * columns_[j].objective;
      reduced_costs_[j] = {.value = objective, .magnitude = std::abs(objective)};
    }
    double sum = 0;
    double magnitude = 0;
    double used_rows = 0;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      const double multiplier = duals_[i];
      if (multiplier == 0) {
        continue;
      }
      ++used_rows;
      const double of_side = multiplier * side_for(rows_[i], multiplier);
      sum += of_side;
      magnitude += std::abs(of_side);
      for (const auto& [j, coefficient] : rows_[i].terms) {
        const double product = multiplier * coefficient;
        reduced_costs_[j].value -= product;
        reduced_costs_[j].magnitude += std::abs(product);
      }
    }
    double products = used_rows; // That may underflow, each counted as often as its error grows.
    for (std::size_t j = 0; j < columns_.size(); ++j) {
      reduced_cost& cost = reduced_costs_[j];
      const double reach = std::max(std::abs(columns_[j].lower), std::abs(columns_[j].upper));
      cost.best_gain = std::max(cost.value * columns_[j].lower, cost.value * columns_[j].upper);
      sum += cost.best_gain;
      magnitude += cost.magnitude * reach;
      products += used_rows * reach + (cost.magnitude > 0 && reach > 0 ? 1 : 0);
    }
    // No term goes through more roundings than this, `bound_if` included.
    const double roundings = 2 * used_rows + static_cast<double>(columns_.size()) + 8;
    using limits = std::numeric_limits<double>;
    const double bound =
        sum + (data_error + roundings * limits::epsilon()) * magnitude + products * limits::min();
    if (!std::isfinite(bound)) {
      return infinity;
    }
    return bound;
  }

  std::vector<column> columns_;
  std::vector<row> rows_;
  std::conditional_t<std::derived_from<Solver, detail::scales_itself>, Solver,
                     detail::scaled<Solver>>
      solver_;
  status status_ = status::failed;
  double bound_ = infinity;
  std::vector<double> primal_;
  std::vector<double> duals_;
  cliquary::detail::light_vector<reduced_cost> reduced_costs_;
};

} // namespace cliquary::lp
