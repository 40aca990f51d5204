// A matrix that is stored column by column.
#pragma once

#include <cliquary/core/detail/vectors.hpp>

#include <concepts>
#include <cstddef>
#include <span>
#include <vector>

namespace cliquary::detail {

template <std::floating_point Real>
class dense_matrix {
public:
  /// The cells are left with any values.
  void resize(std::size_t rows, std::size_t columns) {
    if (rows * columns > cells_.size()) {
      cells_.clear();
      cells_.resize(rows * columns);
    }
    rows_ = rows;
    columns_ = columns;
  }

  [[nodiscard]] std::size_t rows() const { return rows_; }
  [[nodiscard]] std::size_t columns() const { return columns_; }

  Real& operator()(std::size_t i, std::size_t j) { return cells_[j * rows_ + i]; }
  const Real& operator()(std::size_t i, std::size_t j) const { return cells_[j * rows_ + i]; }

  [[nodiscard]] std::span<Real> cells() { return {cells_.data(), rows_ * columns_}; }
  [[nodiscard]] std::span<const Real> cells() const { return {cells_.data(), rows_ * columns_}; }

  /// From row `top` down.
  [[nodiscard]] std::span<Real> column(std::size_t j, std::size_t top = 0) {
    return {cells_.data() + j * rows_ + top, rows_ - top};
  }
  [[nodiscard]] std::span<const Real> column(std::size_t j, std::size_t top = 0) const {
    return {cells_.data() + j * rows_ + top, rows_ - top};
  }

private:
  std::vector<Real> cells_;
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
};

} // namespace cliquary::detail
