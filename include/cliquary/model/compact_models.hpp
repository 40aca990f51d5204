// The linearizations that have all their rows from the start.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/lp/linear_model.hpp>
#include <cliquary/model/detail/quadratic_base.hpp>
#include <cliquary/model/formulation.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <cstddef>
#include <utility>
#include <vector>

namespace cliquary {

namespace detail {

/// Adds a column y for the product of two items, with the rows that hold it down or up or both.
inline std::size_t add_product(lp::linear_model& model, item i, item j, double weight, bool down,
                               bool up) {
  const std::size_t y = model.columns.size();
  model.columns.push_back({.objective = weight, .name = column_name('y', i, j)});
  if (down) {
    model.rows.push_back({.terms = {{i, -1}, {y, 1}}, .upper = 0});
    model.rows.push_back({.terms = {{j, -1}, {y, 1}}, .upper = 0});
  }
  if (up) {
    model.rows.push_back({.terms = {{i, 1}, {j, 1}, {y, -1}}, .upper = 1});
  }
  return y;
}

inline formulation classical(const real_quadratic& problem) {
  check_model_size(pair_count(problem), "pair columns");
  formulation made = item_formulation(problem);
  for (item i = 0; i < problem.size(); ++i) {
    for (const auto& [j, weight] : problem.pairs(i)) {
      if (i < j) {
        add_product(made.model, i, j, weight, weight > 0, weight < 0);
      }
    }
  }
  return made;
}

inline formulation glover(const real_quadratic& problem) {
  formulation made = item_formulation(problem);
  for (item i = 0; i < problem.size(); ++i) {
    const auto [least, most] = pair_range(problem, i, true);
    if (least == most) {
      continue;
    }
    const std::size_t u = made.model.columns.size();
    made.model.columns.push_back(
        {.objective = 1, .lower = least, .upper = most, .name = column_name('u', i)});
    made.model.rows.push_back({.terms = {{i, -most}, {u, 1}}, .upper = 0});
    lp::row if_chosen{.terms = {{i, -least}, {u, 1}}, .upper = -least};
    for (const auto& [j, weight] : problem.pairs(i)) {
      if (j > i) {
        if_chosen.terms.push_back({j, -weight});
      }
    }
    made.model.rows.push_back(std::move(if_chosen));
  }
  return made;
}

inline formulation star(const real_quadratic& problem) {
  const std::size_t n = problem.size();
  std::size_t ends = 0;
  for (item i = 0; i < n; ++i) {
    ends += problem.has_conflicts() ? problem.compatible(i).count() : n - 1;
  }
  check_model_size(ends / 2, "pair columns");

  formulation made = item_formulation(problem);
  const auto [least, most] = problem.sizes();
  std::vector<lp::row> stars(n, {.lower = least == most ? 0 : -lp::infinity, .upper = 0});
  for (item i = 0; i < n; ++i) {
    stars[i].terms.push_back({i, 1 - static_cast<double>(most)});
    for (item j = i + 1; j < n; ++j) {
      if (!in_conflict(problem, i, j)) {
        const std::size_t y = add_product(made.model, i, j, problem.pair(i, j), true, true);
        stars[i].terms.push_back({y, 1});
        stars[j].terms.push_back({y, 1});
      }
    }
  }
  made.model.rows.insert(made.model.rows.end(), stars.begin(), stars.end());
  return made;
}

/// A model that is a function of the problem in doubles.
template <formulation (*Build)(const real_quadratic&)>
struct compact_model {
  template <concepts::quadratic_problem Problem>
  static formulation formulate(const Problem& problem, const deadline& /*until*/ = {}) {
    return Build(as_real(problem));
  }

  /// The whole mixed-integer program, as for a model file.
  template <concepts::quadratic_problem Problem>
  static lp::linear_model program(const Problem& problem) {
    const real_quadratic real = as_real(problem);
    lp::linear_model model = Build(real).model;
    cover_conflicts(real, model);
    return model;
  }
};

} // namespace detail

/// A column for each pair that has a weight, with the rows that its sign needs (Fortet 1960).
struct classical_model : detail::compact_model<detail::classical> {};

/// A column for each item, which stands for its pairs with all later items (Glover 1975).
struct glover_model : detail::compact_model<detail::glover> {};

/// The classical model, where a chosen item is in at most m - 1 pairs, or exactly so many if the
/// size is exactly m (Macambira and de Souza 2000).
struct star_model : detail::compact_model<detail::star> {};

} // namespace cliquary
