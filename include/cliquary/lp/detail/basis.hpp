// A simplex basis and its linear algebra, which knows nothing of bounds or costs.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/vectors.hpp>
#include <cliquary/lp/detail/constraint_matrix.hpp>
#include <cliquary/lp/detail/erase_indices.hpp>
#include <cliquary/lp/detail/kernel_inverse.hpp>
#include <cliquary/lp/linear_model.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::lp::detail {

namespace algo = cliquary::detail::algo;
using cliquary::detail::dot;

/// A change to a nonbasic variable.
struct shift {
  std::size_t variable = 0;
  double amount = 0;
};

/// The variables are the columns and then the sums of the rows. A nonbasic row is called tight, and
/// there are as many of them as basic columns. Only the kernel, where those two meet, is inverted,
/// so a row that is not tight costs nothing to add or to remove.
class basis {
public:
  explicit basis(std::size_t columns)
      : matrix_(columns), inverse_(columns), position_(columns, none), column_rates_(columns) {}

  [[nodiscard]] std::size_t columns() const { return matrix_.columns(); }
  [[nodiscard]] std::size_t variables() const { return position_.size(); }
  [[nodiscard]] bool is_column(std::size_t variable) const { return variable < columns(); }
  [[nodiscard]] bool is_basic(std::size_t variable) const {
    return is_column(variable) == (position_[variable] != none);
  }
  [[nodiscard]] std::span<const std::size_t> basic_columns() const { return basic_; }
  [[nodiscard]] std::span<const std::size_t> tight_rows() const { return tight_; }
  [[nodiscard]] bool is_full() const { return basic_.size() >= kernel_inverse::largest_size; }

  /// The pivots since the inverse was last computed afresh.
  [[nodiscard]] std::size_t age() const { return age_; }

  /// At most about this many operations go into a pivot.
  [[nodiscard]] std::size_t work() const {
    return basic_.size() * basic_.size() + matrix_.stored() + 8 * variables();
  }

  void add_row(std::span<const term> terms) {
    matrix_.append(terms);
    position_.push_back(none);
  }

  /// None of them may be tight.
  void remove_rows(std::span<const std::size_t> ascending) {
    renumbered_.assign(matrix_.rows(), 0);
    for (const std::size_t row : ascending) {
      renumbered_[row] = none;
    }
    for (std::size_t kept = 0; std::size_t& index : renumbered_) {
      index = index == none ? none : kept++;
    }
    matrix_.remove(ascending, renumbered_);
    erase_indices(position_, ascending, columns());
    for (std::size_t& variable : tight_) {
      variable = columns() + renumbered_[variable - columns()];
    }
  }

  /// Adds a multiple of a variable, written in terms of the columns, to `by_column`.
  void add_variable_to(std::span<double> by_column, std::size_t variable, double factor) const {
    if (is_column(variable)) {
      by_column[variable] += factor;
    } else if (factor != 0) {
      matrix_.add_row_to(by_column, variable - columns(), factor);
    }
  }

  /// Sets the value of each row from those of the columns.
  void sum_rows(std::span<double> values) {
    moved_columns_.resize(columns());
    for (std::size_t column = 0; column < columns(); ++column) {
      moved_columns_[column] = column;
    }
    algo::fill(values.subspan(columns()), 0.0);
    matrix_.add_columns_to(values.subspan(columns()), moved_columns_, values.first(columns()));
  }

  /// The multiples of the tight rows whose sum equals `by_column` on the basic columns.
  void match(std::span<const double> by_column, std::vector<double>& by_tight_row) const {
    inverse_.combine_rows([&](std::size_t p) { return by_column[basic_[p]]; }, by_tight_row);
  }

  /// Adds to `values` what happens to the basic variables when the tight rows move.
  void move_tight_rows(std::span<const double> by_tight_row, std::span<double> values) {
    inverse_.multiply(by_tight_row, step_);
    for (std::size_t p = 0; p < basic_.size(); ++p) {
      values[basic_[p]] += step_[p];
    }
    matrix_.add_columns_to(values.subspan(columns()), basic_, step_);
  }

  /// Sets `changes` to what happens to every variable when some nonbasic ones move.
  void follow(std::span<const shift> shifts, std::vector<double>& changes) {
    changes.assign(variables(), 0);
    moved_columns_.clear();
    amounts_.clear();
    missing_.assign(tight_.size(), 0);
    for (const auto& [variable, amount] : shifts) {
      if (is_column(variable)) {
        changes[variable] = amount;
        moved_columns_.push_back(variable);
        amounts_.push_back(amount);
      } else {
        missing_[position_[variable]] = amount;
      }
    }
    matrix_.add_columns_to(std::span(changes).subspan(columns()), moved_columns_, amounts_);
    for (std::size_t q = 0; q < tight_.size(); ++q) {
      missing_[q] -= changes[tight_[q]];
    }
    move_tight_rows(missing_, changes);
  }

  /// The column of the tableau: how fast every variable moves with a nonbasic one.
  void follow(std::size_t variable, std::vector<double>& rates) {
    const shift unit{variable, 1};
    follow({&unit, 1}, rates);
  }

  /// The squared norm of a basic variable's row in the inverse of the whole basis. Sets
  /// `row_rates()`.
  double edge_weight(std::size_t variable) {
    algo::fill(column_rates_, 0.0);
    add_variable_to(column_rates_, variable, 1);
    match(column_rates_, row_rates_);
    return dot(row_rates_, row_rates_.data()) + (is_column(variable) ? 0 : 1);
  }

  /// The row of the tableau: finds how fast a basic variable moves with each nonbasic one, and
  /// returns its edge weight.
  double express(std::size_t variable) {
    const double weight = edge_weight(variable);
    for (std::size_t q = 0; q < tight_.size(); ++q) {
      add_variable_to(column_rates_, tight_[q], -row_rates_[q]);
    }
    error_ = 0;
    for (const std::size_t column : basic_) {
      error_ = std::max(error_, std::abs(std::exchange(column_rates_[column], 0)));
    }
    return weight;
  }

  /// The results of `express`. The error is the largest rate that should have been zero.
  [[nodiscard]] std::span<const double> column_rates() const { return column_rates_; }
  [[nodiscard]] std::span<const double> row_rates() const { return row_rates_; }
  [[nodiscard]] double error() const { return error_; }
  [[nodiscard]] double rate(std::size_t nonbasic) const {
    return is_column(nonbasic) ? column_rates_[nonbasic] : row_rates_[position_[nonbasic]];
  }

  /// Pivots. The last calls must have been `express(leaving)` and `follow(entering)`.
  void exchange(std::size_t leaving, std::size_t entering) {
    const double reciprocal = 1 / rate(entering);
    inverse_.add_outer_product(-reciprocal, step_, row_rates_);
    if (is_column(entering)) {
      inverse_.append_row(-reciprocal, row_rates_);
      step_.push_back(1);
      join(basic_, entering);
    }
    if (is_column(leaving)) {
      inverse_.remove_row(position_[leaving]);
      quit(basic_, leaving);
    } else {
      inverse_.append_column(reciprocal, step_);
      join(tight_, leaving);
    }
    if (!is_column(entering)) {
      inverse_.remove_column(position_[entering]);
      quit(tight_, entering);
    }
    ++age_;
  }

  /// Makes every row basic.
  void clear() {
    algo::fill(position_, none);
    basic_.clear();
    tight_.clear();
    inverse_.clear();
    age_ = 0;
  }

  /// Computes the inverse afresh, by pivoting the tight rows in again, the short ones first. Rows
  /// that depend on others, or that the deadline leaves no time for, become basic.
  void refactor(deadline& until) {
    std::vector<std::size_t> waiting = basic_;
    std::vector<std::size_t> rows = tight_;
    algo::sort(rows, {}, [&](std::size_t variable) {
      return std::pair(matrix_.stored_in(variable - columns()), variable);
    });
    clear();
    std::vector<double> rates;
    for (const std::size_t leaving : rows) {
      if (until.expired_after(work())) {
        break;
      }
      const double weight = express(leaving);
      const auto entering = algo::max_element(
          waiting, {}, [&](std::size_t column) { return std::abs(column_rates_[column]); });
      if (std::abs(rate(*entering)) > 1e-11 * std::sqrt(weight)) {
        follow(*entering, rates);
        exchange(leaving, *entering);
        waiting.erase(entering);
      }
    }
    age_ = 0;
  }

private:
  void join(std::vector<std::size_t>& members, std::size_t variable) {
    position_[variable] = members.size();
    members.push_back(variable);
  }

  void quit(std::vector<std::size_t>& members, std::size_t variable) {
    members[position_[variable]] = members.back();
    position_[members.back()] = position_[variable];
    members.pop_back();
    position_[variable] = none;
  }

  constraint_matrix matrix_;
  kernel_inverse inverse_;
  std::vector<std::size_t> basic_;
  std::vector<std::size_t> tight_;
  std::vector<std::size_t> position_; ///< Of each variable in `basic_` or `tight_`, or `none`.
  std::size_t age_ = 0;

  std::vector<double> column_rates_;
  std::vector<double> row_rates_; ///< In the order of `tight_`.
  std::vector<double> step_;      ///< The last move, in the order of `basic_`.
  double error_ = 0;

  std::vector<std::size_t> renumbered_;
  std::vector<std::size_t> moved_columns_;
  std::vector<double> amounts_;
  std::vector<double> missing_;
};

} // namespace cliquary::lp::detail
