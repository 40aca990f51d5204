// A linear program to maximize, whose columns all have finite bounds.
#pragma once

#include <cstddef>
#include <limits>
#include <string>
#include <vector>

namespace cliquary::lp {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

struct column {
  double objective = 0;
  double lower = 0;
  double upper = 1;
  bool integer = false; ///< Only model files use this and the name.
  std::string name{};
};

struct term {
  std::size_t column = 0;
  double coefficient = 0;
};

/// lower <= the sum of the terms <= upper. Terms of one column add up.
struct row {
  std::vector<term> terms{};
  double lower = -infinity;
  double upper = infinity;
};

struct linear_model {
  std::vector<column> columns{};
  std::vector<row> rows{};
};

} // namespace cliquary::lp
