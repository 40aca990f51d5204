// Cuts for unconstrained problems, from the fact that no flip improves an optimum (Soares 2018).
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/lp/embedded.hpp>
#include <cliquary/lp/linear_model.hpp>
#include <cliquary/lp/safe_solver.hpp>
#include <cliquary/model/detail/cut_space.hpp>
#include <cliquary/model/detail/quadratic_base.hpp>
#include <cliquary/model/formulation.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// At an optimum, the gain g(x) of an item is from 0 to `most` if it is chosen, and from `least` to
/// 0 if it is not. These are the constants M of the source.
struct gain_range {
  double least;
  double most;
};

inline light_vector<gain_range> gain_ranges(const real_quadratic& problem) {
  light_vector<gain_range> ranges;
  for (item k = 0; k < problem.size(); ++k) {
    const auto [least, most] = pair_range(problem, k);
    ranges.push_back(
        {std::min(0.0, problem.linear(k) + least), std::max(0.0, problem.linear(k) + most)});
  }
  return ranges;
}

/// g(x) >= least (1 - x) and g(x) <= most x, for each item.
inline std::vector<lp::row> flip_rows(const real_quadratic& problem,
                                      const light_vector<gain_range>& ranges) {
  const double margin = rounding_margin(problem);
  std::vector<lp::row> rows;
  for (item k = 0; k < problem.size(); ++k) {
    lp::row if_chosen{.terms = {{k, ranges[k].least}},
                      .lower = ranges[k].least - problem.linear(k) - margin};
    lp::row if_not{.terms = {{k, -ranges[k].most}}, .upper = margin - problem.linear(k)};
    for (const auto& [j, weight] : problem.pairs(k)) {
      if_chosen.terms.push_back({j, weight});
      if_not.terms.push_back({j, weight});
    }
    rows.push_back(std::move(if_chosen));
    rows.push_back(std::move(if_not));
  }
  return rows;
}

/// Narrows each range to what an LP over the rows of all items allows: two LPs for each item.
inline void tighten(const real_quadratic& problem, light_vector<gain_range>& ranges,
                    const deadline& until) {
  const std::vector<lp::row> rows = flip_rows(problem, ranges);
  for (item k = 0; k < problem.size() && !until.expired(); ++k) {
    const auto greatest = [&](double sign) {
      std::vector<lp::column> columns(problem.size());
      for (const auto& [j, weight] : problem.pairs(k)) {
        columns[j].objective = sign * weight;
      }
      columns[k].lower = columns[k].upper = sign > 0 ? 1 : 0;
      lp::safe_solver<lp::embedded> solver(std::move(columns));
      solver.add_rows(rows);
      return std::max(0.0,
                      sign * problem.linear(k) + solver.solve(until) + rounding_margin(problem));
    };
    ranges[k] = {std::max(ranges[k].least, -greatest(-1)), std::min(ranges[k].most, greatest(1))};
  }
}

inline separator flip_separator(const real_quadratic& problem,
                                const light_vector<gain_range>& ranges) {
  return {cut_scope::optima, [rows = flip_rows(problem, ranges)](const relaxed_point& point,
                                                                 std::vector<lp::row>& cuts) {
            for (const lp::row& row : rows) {
              if (violation(row, point.values) > 0) {
                cuts.push_back(row);
              }
            }
          }};
}

/// The edge form, for a model with all differences z. Any item e can take the place of the origin:
/// seen from it, item j has the value z(e, j), and the origin has x(e).
class edge_flip_separator {
public:
  edge_flip_separator(real_quadratic problem, light_vector<gain_range> ranges)
      : problem_(std::move(problem)), ranges_(std::move(ranges)) {}

  void operator()(const relaxed_point& point, std::vector<lp::row>& cuts) const {
    most_violated<std::pair<std::size_t, bool>> found(2 * problem_.size());
    const std::size_t n = problem_.size();
    for (std::size_t pair = 0; pair < n * n && !point.until.expired_after(4 * n); ++pair) {
      for (const bool apart : {false, true}) {
        if (pair / n != pair % n) {
          found.offer(violation(row(pair / n, pair % n, apart), point.values), {pair, apart});
        }
      }
    }
    for (const auto& [violation, which] : found.kept()) {
      cuts.push_back(row(which.first / n, which.first % n, which.second));
    }
  }

  /// Seen from `e`, the gain of `k` is at least 0 if the two are apart, and at most 0 if not.
  [[nodiscard]] lp::row row(item k, item e, bool apart) const {
    const pair_columns column{problem_.size()};
    const double sign = apart ? -1 : 1;
    lp::row made;
    double to_origin = problem_.linear(k);
    double reach = 0; // the greatest value of the terms
    const auto add = [&](vertex j, double weight) {
      made.terms.push_back({column(e, j), sign * weight});
      reach += std::max(0.0, sign * weight);
    };
    for (const auto& [j, weight] : problem_.pairs(k)) {
      to_origin += weight / 2;
      if (j != e) {
        add(j, weight);
      }
    }
    add(problem_.size(), -2 * to_origin);
    const double constant = sign * problem_.linear(k);
    const double big_m =
        std::clamp(constant + reach, 0.0, std::max(-ranges_[k].least, ranges_[k].most));
    made.terms.push_back({column(k, e), -sign * big_m});
    made.upper = (apart ? big_m : 0) - constant + rounding_margin(problem_);
    return made;
  }

private:
  real_quadratic problem_;
  light_vector<gain_range> ranges_;
};

/// Forbids the 0-1 point that is nearest to the LP's, if it gains nothing over the record.
inline separator logical_separator(const real_quadratic& problem) {
  return {cut_scope::optima, [problem](const relaxed_point& point, std::vector<lp::row>& cuts) {
            auto rounded = problem.root();
            lp::row cut{.upper = -1};
            for (item i = 0; i < problem.size(); ++i) {
              const bool one = point.values[i] >= 0.5;
              cut.terms.push_back({i, one ? 1.0 : -1.0});
              if (one) {
                cut.upper += 1;
                problem.choose(rounded, i);
              }
            }
            if (rounded.value + rounding_margin(problem) <= point.threshold) {
              cuts.push_back(std::move(cut));
            }
          }};
}

} // namespace cliquary::detail
