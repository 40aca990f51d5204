// A linear relaxation of a problem: a model to start from, and the ways to cut its solutions off.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/graph/word_set.hpp>
#include <cliquary/lp/linear_model.hpp>

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

namespace cliquary {

/// A solution of the LP at a node.
struct relaxed_point {
  std::span<const double> values; ///< One for each column.
  const dynamic_set& chosen;
  const dynamic_set& candidates;
  double threshold; ///< Only solutions that are worth more matter.
  deadline& until;
};

/// What the cuts of a separator hold for.
enum class cut_scope : std::uint8_t {
  global,  ///< Every solution.
  subtree, ///< Every completion of the node where they were found.
  optima,  ///< Every optimum of the whole problem that is above the threshold.
};

struct separator {
  cut_scope scope = cut_scope::global;

  /// Appends cuts that the point may violate. Those that it does not are dropped.
  std::function<void(const relaxed_point&, std::vector<lp::row>&)> find{};
};

/// The first columns of the model are the items of the problem.
struct formulation {
  lp::linear_model model{};
  std::vector<separator> separators{};

  /// What is added to each bound, for the rounding in the objective.
  double margin = 0;
};

namespace detail {

/// A value of an LP that is nearer than this to a whole number counts as whole.
inline constexpr double integrality = 1e-6;

/// How far a point is beyond a row. It is negative if the point is inside.
inline double violation(const lp::row& row, std::span<const double> point) {
  double sum = 0;
  for (const lp::term& each : row.terms) {
    sum += each.coefficient * point[each.column];
  }
  return std::max(row.lower - sum, sum - row.upper);
}

} // namespace detail

namespace concepts {

/// Says how to relax problem `P`.
template <class M, class P>
concept model = problem<P> && requires(const M& m, const P& p, const deadline& until) {
  { m.formulate(p, until) } -> std::same_as<formulation>;
};

} // namespace concepts
} // namespace cliquary
