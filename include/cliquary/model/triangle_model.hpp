// The max-cut model with a column for each pair and four inequalities for each triple.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/lp/linear_model.hpp>
#include <cliquary/model/detail/cut_space.hpp>
#include <cliquary/model/detail/quadratic_base.hpp>
#include <cliquary/model/formulation.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <array>
#include <cstddef>
#include <vector>

namespace cliquary {

namespace detail {

/// Three columns and a side. Side 3 says that not all three pairs differ; each other side says that
/// its pair does not differ alone.
using triangle_sides = std::array<std::size_t, 4>;

inline lp::row triangle_row(const triangle_sides& sides) {
  const std::size_t side = sides[3];
  lp::row row{.upper = side == 3 ? 2.0 : 0.0};
  for (std::size_t k = 0; k < 3; ++k) {
    row.terms.push_back({sides.at(k), side == 3 || side == k ? 1.0 : -1.0});
  }
  return row;
}

/// Calls `visit(a, b, c)` with the columns of each triple, while `go_on()`.
template <class Visit, class GoOn>
void visit_triples(std::size_t items, Visit visit, GoOn go_on) {
  const pair_columns column{items};
  for (vertex w = items + 1; w-- > 2;) {
    for (vertex v = 1; v < w && go_on(); ++v) {
      for (vertex u = 0; u < v; ++u) {
        visit(column(u, v), column(u, w), column(v, w));
      }
    }
  }
}

inline formulation triangles(const real_quadratic& problem) {
  const std::size_t n = problem.size();
  check_model_size(n * (n - 1) / 2, "pair columns");
  formulation made = item_formulation(problem);
  for (item j = 0; j < n; ++j) {
    for (item i = 0; i < j; ++i) {
      add_difference(made.model, i, j, problem.pair(i, j));
    }
  }
  const auto find = [n](const relaxed_point& point, std::vector<lp::row>& cuts) {
    constexpr std::size_t cuts_per_item = 8;
    most_violated<triangle_sides> found(cuts_per_item * n);
    const auto offer = [&, z = point.values](std::size_t a, std::size_t b, std::size_t c) {
      const double sum = z[a] + z[b] + z[c];
      found.offer(2 * z[a] - sum, {a, b, c, 0});
      found.offer(2 * z[b] - sum, {a, b, c, 1});
      found.offer(2 * z[c] - sum, {a, b, c, 2});
      found.offer(sum - 2, {a, b, c, 3});
    };
    visit_triples(n, offer, [&] { return !point.until.expired_after(n); });
    for (const auto& each : found.kept()) {
      cuts.push_back(triangle_row(each.second));
    }
  };
  made.separators.push_back({cut_scope::global, find});
  return made;
}

} // namespace detail

/// A column is 1 where two items differ (Barahona and Mahjoub 1986). The column of an item is its
/// difference from an origin, so the model suits every quadratic problem. Rows are added as needed.
struct triangle_model {
  static constexpr bool has_all_differences = true;

  template <concepts::quadratic_problem Problem>
  static formulation formulate(const Problem& problem, const deadline& /*until*/ = {}) {
    return detail::triangles(detail::as_real(problem));
  }

  /// The whole mixed-integer program, as for a model file.
  template <concepts::quadratic_problem Problem>
  static lp::linear_model program(const Problem& problem) {
    const detail::real_quadratic real = detail::as_real(problem);
    const std::size_t n = problem.size();
    lp::linear_model model = detail::triangles(real).model;
    detail::check_model_size((n + 1) * n * (n - 1) / 6, "triples");
    const auto add = [&](std::size_t a, std::size_t b, std::size_t c) {
      for (std::size_t side = 0; side < 4; ++side) {
        model.rows.push_back(detail::triangle_row({a, b, c, side}));
      }
    };
    detail::visit_triples(n, add, [] { return true; });
    detail::cover_conflicts(real, model);
    return model;
  }
};

} // namespace cliquary
