// Columns and rows as the plain arrays that solver libraries take.
#pragma once

#include <cliquary/core/error.hpp>
#include <cliquary/lp/linear_model.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::lp::detail {

/// The libraries count in `int`.
template <std::integral Index>
Index narrowed(std::size_t count) {
  if (!std::in_range<Index>(count)) {
    throw argument_error("the LP has more columns, rows or coefficients than its solver can count");
  }
  return static_cast<Index>(count);
}

/// The libraries refuse a bound or a side that they take for an infinity of the wrong sign. In a
/// scaled LP a nearer one is just as far out of reach.
inline constexpr double out_of_reach = 1e15;

inline double within_reach(double bound) { return std::clamp(bound, -out_of_reach, out_of_reach); }

/// The costs are for minimizing, which is what those libraries' signs are documented for.
struct packed_columns {
  std::vector<double> costs;
  std::vector<double> lower;
  std::vector<double> upper;

  explicit packed_columns(std::span<const column> columns) {
    for (const column& each : columns) {
      costs.push_back(-each.objective);
      lower.push_back(each.lower);
      upper.push_back(each.upper);
    }
  }
};

template <std::integral Index, std::integral Offset = Index>
struct packed_rows {
  std::vector<double> lower;
  std::vector<double> upper;
  std::vector<Offset> starts{0};
  std::vector<Index> columns;
  std::vector<double> coefficients;

  /// They will follow `rows_before` rows with `terms_before` coefficients.
  packed_rows(std::span<const row> rows, double their_infinity, std::size_t rows_before,
              std::size_t terms_before) {
    for (const row& each : rows) {
      lower.push_back(std::clamp(each.lower, -their_infinity, out_of_reach));
      upper.push_back(std::clamp(each.upper, -out_of_reach, their_infinity));
      for (const auto& [column, coefficient] : each.terms) {
        columns.push_back(static_cast<Index>(column));
        coefficients.push_back(coefficient);
      }
      starts.push_back(static_cast<Offset>(columns.size()));
    }
    narrowed<Index>(rows_before + rows.size());
    narrowed<Offset>(terms_before + columns.size());
  }
};

} // namespace cliquary::lp::detail
