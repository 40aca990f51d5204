// The values and reduced costs that belong to a basis, and how they are kept dual feasible.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/vectors.hpp>
#include <cliquary/core/random_source.hpp>
#include <cliquary/lp/detail/basis.hpp>
#include <cliquary/lp/detail/erase_indices.hpp>
#include <cliquary/lp/linear_model.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

namespace cliquary::lp::detail {

namespace algo = cliquary::detail::algo;
using cliquary::detail::add_multiple;
using cliquary::detail::largest_magnitude;

/// Every array has an entry for each variable of the basis. The reduced cost of a row is its dual.
/// The solution is dual feasible when no `side * reduced_cost` is negative. Columns get there by
/// changing sides, and rows with one side by becoming basic, so no first phase is needed.
class basic_solution {
public:
  detail::basis basis;
  std::vector<double> lower;
  std::vector<double> upper;
  std::vector<double> value;
  std::vector<double> reduced_cost;
  std::vector<double> side;   ///< 1 at the upper bound, -1 at the lower, 0 if basic.
  std::vector<double> weight; ///< The edge weight of a basic variable, or 0 if it is not known.

  explicit basic_solution(std::span<const column> columns) : basis(columns.size()) {
    for (const column& each : columns) {
      add_variable(each.lower, each.upper, -1);
      objective_.push_back(each.objective);
    }
    cost_ = objective_;
  }

  void add_row(const row& added) {
    basis.add_row(added.terms);
    add_variable(added.lower, added.upper, 0);
  }

  void remove_rows(std::span<const std::size_t> ascending) {
    for (const std::size_t index : ascending) {
      if (!basis.is_basic(basis.columns() + index)) {
        release(basis.columns() + index);
      }
    }
    basis.remove_rows(ascending);
    for (auto* entries : {&lower, &upper, &value, &reduced_cost, &side, &weight}) {
      erase_indices(*entries, ascending, basis.columns());
    }
  }

  [[nodiscard]] double bound(std::size_t variable, double at_side) const {
    return at_side > 0 ? upper[variable] : lower[variable];
  }

  /// Relative to the duals, which may be far smaller than the cost of a column with a wide range.
  [[nodiscard]] double dual_tolerance() const {
    return std::max(1e-11, 1e-10 * largest_magnitude(duals()));
  }

  [[nodiscard]] std::span<const double> duals() const {
    return std::span(reduced_cost).subspan(basis.columns());
  }

  /// Updates the reduced costs and the basis, with the preconditions of `basis::exchange`.
  void exchange(std::size_t leaving, double to_side, std::size_t entering) {
    const double step = reduced_cost[entering] / basis.rate(entering);
    add_multiple(std::span(reduced_cost).first(basis.columns()), -step,
                 basis.column_rates().data());
    for (const std::size_t tight : basis.tight_rows()) {
      reduced_cost[tight] -= step * basis.rate(tight);
    }
    reduced_cost[entering] = 0;
    side[entering] = 0;
    reduced_cost[leaving] = step;
    side[leaving] = to_side;
    basis.exchange(leaving, entering);
  }

  /// Changes the objective so that only this nonbasic variable's reduced cost moves.
  void shift_cost(std::size_t variable, double amount) {
    basis.add_variable_to(cost_, variable, amount);
    reduced_cost[variable] += amount;
    shifted_ = true;
  }

  /// Breaks the ties among the reduced costs.
  void perturb() {
    const double size = 1000 * dual_tolerance();
    for (std::size_t variable = 0; variable < basis.variables(); ++variable) {
      if (side[variable] != 0 && std::abs(reduced_cost[variable]) < size) {
        shift_cost(variable, side[variable] * size * (1 + random_.fraction()));
      }
    }
  }

  /// Undoes the shifts and tells whether there were any. A `refresh` must follow.
  bool restore_costs() {
    const bool was_shifted = shifted_;
    cost_ = objective_;
    shifted_ = false;
    return was_shifted;
  }

  /// Recomputes everything from the basis, and mends each reduced cost that is wrong by more than
  /// `leniency` tolerances. Returns false if the inverse has become too inexact for that.
  bool refresh(double leniency, deadline& until) {
    const bool exact = refine_duals();
    restore_dual_feasibility(leniency * dual_tolerance(), until);
    return refine_values() && exact;
  }

  /// Adopts a basis that has lost members, and forgets the numbers of the old one.
  void restart() {
    for (std::size_t variable = 0; variable < basis.variables(); ++variable) {
      if (basis.is_basic(variable)) {
        side[variable] = 0;
      } else if (side[variable] == 0) {
        side[variable] = -1;
      }
    }
    for (auto* entries : {&value, &reduced_cost, &weight}) {
      algo::fill(*entries, 0.0);
    }
  }

private:
  static constexpr int refinements = 3;

  void add_variable(double least, double most, double at_side) {
    lower.push_back(least);
    upper.push_back(most);
    value.push_back(0);
    reduced_cost.push_back(0);
    side.push_back(at_side);
    weight.push_back(0);
  }

  /// Makes a tight row basic. It moves the way its dual favors, and the column that this drives to
  /// a bound first leaves, among those that make a sound pivot.
  void release(std::size_t tight) {
    basis.follow(tight, scratch_);
    double largest = 0;
    for (const std::size_t basic : basis.basic_columns()) {
      largest = std::max(largest, std::abs(scratch_[basic]));
    }
    std::size_t leaving = none;
    double to_side = 0;
    double shortest = infinity;
    for (const std::size_t basic : basis.basic_columns()) {
      const double rate = std::abs(scratch_[basic]);
      const double toward = (scratch_[basic] > 0) == (reduced_cost[tight] > 0) ? 1 : -1;
      const double room = std::max(toward * (bound(basic, toward) - value[basic]), 1e-6);
      if (rate > 0.01 * largest && room < shortest * rate) {
        shortest = room / rate;
        leaving = basic;
        to_side = toward;
      }
    }
    if (leaving == none) { // The inverse has broken down.
      basis.clear();
      restart();
      return;
    }
    basis.express(leaving);
    exchange(leaving, to_side, tight);
    algo::fill(weight, 0.0);
  }

  void restore_dual_feasibility(double tolerance, deadline& until) {
    while (true) {
      std::size_t worst = none;
      double least = -tolerance;
      for (const std::size_t tight : basis.tight_rows()) {
        const double room = side[tight] * reduced_cost[tight];
        if (room < least && std::isinf(bound(tight, -side[tight]))) {
          least = room;
          worst = tight;
        }
      }
      if (worst == none || until.expired_after(basis.work())) {
        break;
      }
      release(worst);
    }
    for (std::size_t variable = 0; variable < basis.variables(); ++variable) {
      if (side[variable] * reduced_cost[variable] < -tolerance &&
          std::isfinite(bound(variable, -side[variable]))) {
        side[variable] = -side[variable];
      }
    }
  }

  /// Iterative refinement, until the reduced costs of the basic columns vanish.
  bool refine_duals() {
    const auto of_columns = std::span(reduced_cost).first(basis.columns());
    const auto tight = basis.tight_rows();
    double error = 0;
    for (int round = 0;; ++round) {
      algo::copy(cost_, of_columns.begin());
      for (const std::size_t variable : tight) {
        basis.add_variable_to(of_columns, variable, -reduced_cost[variable]);
      }
      error = 0;
      for (const std::size_t basic : basis.basic_columns()) {
        error += std::abs(reduced_cost[basic]);
      }
      if (error <= 0.1 * dual_tolerance() || round == refinements) {
        break;
      }
      basis.match(of_columns, scratch_);
      for (std::size_t q = 0; q < tight.size(); ++q) {
        reduced_cost[tight[q]] += scratch_[q];
      }
    }
    for (const std::size_t basic : basis.basic_columns()) {
      reduced_cost[basic] = 0;
    }
    return error <= 100 * dual_tolerance();
  }

  /// Iterative refinement, until the tight rows are at their sides.
  bool refine_values() {
    for (std::size_t variable = 0; variable < basis.columns(); ++variable) {
      if (side[variable] != 0) {
        value[variable] = bound(variable, side[variable]);
      }
    }
    for (int round = 0;; ++round) {
      basis.sum_rows(value);
      scratch_.clear();
      double error = 0;
      for (const std::size_t tight : basis.tight_rows()) {
        const double target = bound(tight, side[tight]);
        scratch_.push_back(target - value[tight]);
        error += std::abs(scratch_.back()) / (1 + std::abs(target));
      }
      if (error <= 1e-11 || round == refinements) {
        return error <= 1e-8;
      }
      basis.move_tight_rows(scratch_, value);
    }
  }

  std::vector<double> objective_;
  std::vector<double> cost_; ///< The objective with its shifts.
  bool shifted_ = false;
  std::vector<double> scratch_;
  cliquary::random_source random_{0};
};

} // namespace cliquary::lp::detail
