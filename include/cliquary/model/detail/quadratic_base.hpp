// What all linear models of a quadratic problem share: the items, their number and their conflicts.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>
#include <cliquary/lp/linear_model.hpp>
#include <cliquary/model/detail/swap_gain.hpp>
#include <cliquary/model/formulation.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Models compute in doubles. Each row that holds weights is loosened by the `rounding_margin`.
using real_quadratic = binary_quadratic<double>;

template <concepts::weight Weight>
real_quadratic as_real(const binary_quadratic<Weight>& problem) {
  if constexpr (std::same_as<Weight, double>) {
    return problem;
  } else {
    weight_rows<double> rows;
    std::vector<arc<Weight>> row;
    for (item i = 0; i < problem.size(); ++i) {
      const auto own = problem.has_conflicts() ? problem.edges(i) : problem.pairs(i);
      row.assign(own.begin(), own.end());
      algo::sort(row, {}, &arc<Weight>::to);
      for (const auto& [j, weight] : row) {
        rows.pairs.push(j, static_cast<double>(weight));
      }
      rows.pairs.end_row();
      rows.linear.push_back(static_cast<double>(problem.linear(i)));
    }
    patience time;
    return quadratic_access::of_rows(std::move(rows), problem.sizes(), problem.has_conflicts(),
                                     time, true);
  }
}

inline bool in_conflict(const real_quadratic& problem, item i, item j) {
  return problem.has_conflicts() && i != j && !problem.compatible(i).contains(j);
}

/// The least and the greatest sum of the pairs of an item, or of those with later items only.
inline std::pair<double, double> pair_range(const real_quadratic& problem, item i,
                                            bool later_only = false) {
  std::pair<double, double> range;
  for (const auto& [j, weight] : problem.pairs(i)) {
    (weight < 0 ? range.first : range.second) += later_only && j < i ? 0 : weight;
  }
  return range;
}

/// Names count from 1.
inline std::string column_name(char letter, item i) { return letter + std::to_string(i + 1); }
inline std::string column_name(char letter, item i, item j) {
  return column_name(letter, i) + "_" + std::to_string(j + 1);
}

/// A model with more pair columns would take more than a few hundred megabytes.
inline constexpr std::size_t largest_model = 200'000;

inline void check_model_size(std::size_t count, const std::string& of_what) {
  if (count > largest_model) {
    throw argument_error("this model would have " + std::to_string(count) + " " + of_what +
                         ", past the limit of " + std::to_string(largest_model) +
                         "; a t-linearized one has no such limit");
  }
}

template <concepts::weight Weight>
std::size_t pair_count(const binary_quadratic<Weight>& problem) {
  std::size_t ends = 0;
  for (item i = 0; i < problem.size(); ++i) {
    ends += problem.pairs(i).size();
  }
  return ends / 2;
}

/// At most one item: `first`, and those of `others` that conflict with all taken before them.
inline lp::row conflict_row(const real_quadratic& problem, item first,
                            const std::vector<item>& others) {
  lp::row row{.terms = {{first, 1}}, .upper = 1};
  dynamic_set blocked = problem.compatible(first);
  blocked.insert(first);
  for (const item other : others) {
    if (!blocked.contains(other)) {
      row.terms.push_back({other, 1});
      blocked |= problem.compatible(other);
      blocked.insert(other);
    }
  }
  return row;
}

/// Grows a set of items in conflict from each item in use, greedily by falling value. It finds a
/// cut whenever one pair is violated.
inline separator conflict_separator(const real_quadratic& problem) {
  return {cut_scope::global, [problem](const relaxed_point& point, std::vector<lp::row>& cuts) {
            std::vector<item> order = members_of(point.candidates);
            algo::sort(order, {}, [&](item i) { return std::pair(-point.values[i], i); });
            dynamic_set covered(problem.size());
            for (const item i : order) {
              if (point.values[i] < integrality || point.until.expired_after(problem.size())) {
                break;
              }
              if (covered.contains(i)) {
                continue;
              }
              cuts.push_back(conflict_row(problem, i, order));
              if (violation(cuts.back(), point.values) > integrality) {
                for (const lp::term& member : cuts.back().terms) {
                  covered.insert(member.column);
                }
              }
            }
          }};
}

/// Rows that forbid every conflict, for a model that must stand without separators.
inline void cover_conflicts(const real_quadratic& problem, lp::linear_model& model) {
  if (!problem.has_conflicts()) {
    return;
  }
  const std::size_t own_rows = model.rows.size();
  const auto all = full_set<dynamic_set>(problem.size());
  std::vector<dynamic_set> uncovered(problem.size(), all);
  for (item i = 0; i < problem.size(); ++i) {
    uncovered[i] -= problem.compatible(i);
    uncovered[i].erase(i);
    while (!uncovered[i].empty()) {
      model.rows.push_back(conflict_row(problem, i, members_of(uncovered[i])));
      for (const lp::term& one : model.rows.back().terms) {
        for (const lp::term& other : model.rows.back().terms) {
          uncovered[one.column].erase(other.column);
        }
      }
      check_model_size(model.rows.size() - own_rows, "rows of conflicts");
    }
  }
}

/// A binary column for each item, with its linear weight.
inline formulation item_formulation(const real_quadratic& problem) {
  formulation made{.margin = rounding_margin(problem)};
  lp::row size;
  for (item i = 0; i < problem.size(); ++i) {
    made.model.columns.push_back(
        {.objective = problem.linear(i), .integer = true, .name = column_name('x', i)});
    size.terms.push_back({i, 1});
  }
  const auto [least, most] = problem.sizes();
  if (least > 0 || most < problem.size()) {
    size.lower = least > 0 ? static_cast<double>(least) : -lp::infinity;
    size.upper = static_cast<double>(std::max(least, most));
    if (least > most) { // No size will do, and a row with crossed sides is not a valid one.
      made.model.rows.push_back({.terms = size.terms, .upper = static_cast<double>(most)});
    }
    made.model.rows.push_back(std::move(size));
  }
  if (problem.has_conflicts()) {
    made.separators.push_back(conflict_separator(problem));
  }
  return made;
}

} // namespace cliquary::detail
