// The coefficients of an LP, by rows and by columns, with each row dense or sparse as suits it.
#pragma once

#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/detail/vectors.hpp>
#include <cliquary/lp/detail/erase_indices.hpp>
#include <cliquary/lp/linear_model.hpp>

#include <algorithm>
#include <cstddef>
#include <limits>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::lp::detail {

using cliquary::detail::add_multiple;
using cliquary::detail::light_vector;

inline constexpr std::size_t none = std::numeric_limits<std::size_t>::max();

class constraint_matrix {
public:
  explicit constraint_matrix(std::size_t columns)
      : dense_columns_(columns), sparse_columns_(columns) {}

  [[nodiscard]] std::size_t columns() const { return dense_columns_.size(); }
  [[nodiscard]] std::size_t rows() const { return rows_.size(); }
  [[nodiscard]] std::size_t stored_in(std::size_t row) const {
    return rows_[row].dense.size() + rows_[row].sparse.size();
  }
  [[nodiscard]] std::size_t stored() const { return stored_; }

  void append(std::span<const term> terms) {
    stored_row added;
    if (terms.size() * 4 > columns()) {
      added.dense.resize(columns());
      for (const auto& [column, coefficient] : terms) {
        added.dense[column] = coefficient;
      }
      for (std::size_t column = 0; column < columns(); ++column) {
        dense_columns_[column].push_back(added.dense[column]);
      }
      row_in_slot_.push_back(rows());
    } else {
      added.sparse.assign(terms.begin(), terms.end());
      for (const auto& [column, coefficient] : terms) {
        sparse_columns_[column].push_back({rows(), coefficient});
      }
    }
    rows_.push_back(std::move(added));
    stored_ += stored_in(rows() - 1);
  }

  /// `renumbered` has the new index of each row, and `none` for those in `ascending`.
  void remove(std::span<const std::size_t> ascending, std::span<const std::size_t> renumbered) {
    for (const std::size_t row : ascending) {
      stored_ -= stored_in(row);
    }
    erase_indices(rows_, ascending);
    for (std::size_t slot = row_in_slot_.size(); slot-- > 0;) {
      row_in_slot_[slot] = renumbered[row_in_slot_[slot]];
      if (row_in_slot_[slot] == none) {
        free_slot(slot);
      }
    }
    for (auto& entries : sparse_columns_) {
      for (entry& each : entries) {
        each.row = renumbered[each.row];
      }
      entries.erase_if([](const entry& each) { return each.row == none; });
    }
  }

  /// Adds a multiple of a row to `by_column`.
  void add_row_to(std::span<double> by_column, std::size_t row, double factor) const {
    if (!rows_[row].dense.empty()) {
      add_multiple(by_column, factor, rows_[row].dense.data());
    }
    for (const auto& [column, coefficient] : rows_[row].sparse) {
      by_column[column] += factor * coefficient;
    }
  }

  /// Adds a multiple of each of the given columns to `by_row`.
  void add_columns_to(std::span<double> by_row, std::span<const std::size_t> chosen,
                      std::span<const double> factors) {
    by_slot_.assign(row_in_slot_.size(), 0);
    for (std::size_t i = 0; i < chosen.size(); ++i) {
      const double factor = factors[i];
      if (factor == 0) {
        continue;
      }
      add_multiple(by_slot_, factor, dense_columns_[chosen[i]].data());
      for (const auto& [row, coefficient] : sparse_columns_[chosen[i]]) {
        by_row[row] += factor * coefficient;
      }
    }
    for (std::size_t slot = 0; slot < by_slot_.size(); ++slot) {
      by_row[row_in_slot_[slot]] += by_slot_[slot];
    }
  }

private:
  /// One of the two is empty.
  struct stored_row {
    std::vector<double> dense;
    std::vector<term> sparse;
  };

  struct entry {
    std::size_t row = 0;
    double coefficient = 0;
  };

  void free_slot(std::size_t slot) {
    row_in_slot_[slot] = row_in_slot_.back();
    row_in_slot_.pop_back();
    for (auto& values : dense_columns_) {
      values[slot] = values.back();
      values.pop_back();
    }
  }

  light_vector<stored_row> rows_;
  std::vector<std::vector<double>> dense_columns_; ///< Each dense row has one slot in all of them.
  std::vector<std::size_t> row_in_slot_;
  light_vector<light_vector<entry>> sparse_columns_;
  std::vector<double> by_slot_;
  std::size_t stored_ = 0;
};

} // namespace cliquary::lp::detail
