// Refuses the parts of a linear model that have no meaning.
#pragma once

#include <cliquary/core/error.hpp>
#include <cliquary/lp/linear_model.hpp>

#include <cmath>
#include <cstddef>

namespace cliquary::lp::detail {

inline void check_index(std::size_t index, std::size_t columns) {
  if (index >= columns) {
    throw argument_error("the LP has no column with this index");
  }
}

inline void check_bounds(double lower, double upper) {
  if (!std::isfinite(lower) || !std::isfinite(upper)) {
    throw argument_error("the bounds of an LP column must be finite");
  }
}

inline void check(const column& checked) {
  check_bounds(checked.lower, checked.upper);
  if (!std::isfinite(checked.objective)) {
    throw argument_error("the objective of an LP must be finite");
  }
}

inline void check(const row& checked, std::size_t columns) {
  if (!(checked.lower < infinity && checked.upper > -infinity)) {
    throw argument_error("each side of an LP row must be finite, or infinite away from the other");
  }
  for (const term& each : checked.terms) {
    check_index(each.column, columns);
    if (!std::isfinite(each.coefficient)) {
      throw argument_error("the coefficients of an LP row must be finite");
    }
  }
}

} // namespace cliquary::lp::detail
