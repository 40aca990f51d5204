// Seeded linear programs, and a reference solver for tiny ones.
#pragma once

#include <cliquary/core/random_source.hpp>
#include <cliquary/lp/linear_model.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::test {

inline double integer_between(random_source& random, int least, int most) {
  return least + static_cast<double>(random.below(static_cast<std::uint64_t>(most - least) + 1));
}

inline double activity(const lp::row& row, std::span<const double> point) {
  double sum = 0;
  for (const auto& [column, coefficient] : row.terms) {
    sum += coefficient * point[column];
  }
  return sum;
}

inline double objective_at(std::span<const lp::column> columns, std::span<const double> point) {
  double sum = 0;
  for (std::size_t j = 0; j < columns.size(); ++j) {
    sum += columns[j].objective * point[j];
  }
  return sum;
}

inline double violation_at(const lp::linear_model& model, std::span<const double> point) {
  double worst = 0;
  for (std::size_t j = 0; j < point.size(); ++j) {
    worst = std::max({worst, model.columns[j].lower - point[j], point[j] - model.columns[j].upper});
  }
  for (const lp::row& row : model.rows) {
    const double sum = activity(row, point);
    worst = std::max({worst, row.lower - sum, sum - row.upper});
  }
  return worst;
}

/// Small integers throughout, so that ties and degenerate vertices are common.
inline lp::column random_column(random_source& random) {
  const double lower = integer_between(random, -2, 0);
  return {.objective = integer_between(random, -3, 3),
          .lower = lower,
          .upper = integer_between(random, 0, 3)};
}

/// A row of any kind with about `terms` terms. Its sides lie near 0, mostly around it.
inline lp::row random_row(random_source& random, std::size_t columns, std::size_t terms) {
  lp::row row;
  for (std::size_t j = 0; j < columns; ++j) {
    if (random.below(columns) < terms) {
      row.terms.push_back({j, integer_between(random, -3, 3)});
    }
  }
  const double side = integer_between(random, -1, 4);
  switch (random.below(12)) {
  case 0: row.lower = row.upper = side; break;
  case 1: break;
  case 2:
  case 3: row.lower = (row.upper = side) - integer_between(random, 1, 5); break;
  case 4:
  case 5:
  case 6: row.lower = -side; break;
  default: row.upper = side;
  }
  return row;
}

inline lp::linear_model random_model(random_source& random, std::size_t columns, std::size_t rows) {
  lp::linear_model model;
  for (std::size_t j = 0; j < columns; ++j) {
    model.columns.push_back(random_column(random));
  }
  for (std::size_t i = 0; i < rows; ++i) {
    model.rows.push_back(random_row(random, columns, 1 + random.below(columns)));
  }
  return model;
}

/// The classical linearization of choosing `size` of `items` items, with pair weights from 1 to
/// `heaviest`. With `stars`, the pairs of each item sum to size - 1 times its column.
inline lp::linear_model pair_model(random_source& random, std::size_t items, double size,
                                   int heaviest, bool stars) {
  lp::linear_model model{.columns = std::vector<lp::column>(items)};
  lp::row cardinality{.lower = size, .upper = size};
  std::vector<lp::row> star_rows;
  for (std::size_t i = 0; i < items; ++i) {
    cardinality.terms.push_back({i, 1});
    star_rows.push_back({{{i, 1 - size}}, 0, 0});
    for (std::size_t j = 0; j < i; ++j) {
      const std::size_t pair = model.columns.size();
      model.columns.push_back({.objective = integer_between(random, 1, heaviest)});
      model.rows.push_back({.terms = {{pair, 1}, {i, -1}}, .upper = 0});
      model.rows.push_back({.terms = {{pair, 1}, {j, -1}}, .upper = 0});
      model.rows.push_back({.terms = {{pair, 1}, {i, -1}, {j, -1}}, .lower = -1});
      star_rows[i].terms.push_back({pair, 1});
      star_rows[j].terms.push_back({pair, 1});
    }
  }
  model.rows.push_back(cardinality);
  if (stars) {
    model.rows.insert(model.rows.end(), star_rows.begin(), star_rows.end());
  }
  return model;
}

/// Coefficients, and then the right side.
using equation = std::vector<double>;

/// Where as many hyperplanes as dimensions meet; empty unless that is one point.
inline std::vector<double> intersection(std::vector<equation> system) {
  const std::size_t n = system.size();
  for (std::size_t j = 0; j < n; ++j) {
    std::swap(system[j],
              *std::ranges::max_element(std::span(system).subspan(j), {},
                                        [&](const equation& each) { return std::abs(each[j]); }));
    if (std::abs(system[j][j]) < 1e-9) {
      return {};
    }
    for (std::size_t i = 0; i < n; ++i) {
      const double factor = i == j ? 0 : system[i][j] / system[j][j];
      for (std::size_t k = 0; k <= n; ++k) {
        system[i][k] -= factor * system[j][k];
      }
    }
  }
  std::vector<double> point(n);
  for (std::size_t j = 0; j < n; ++j) {
    point[j] = system[j][n] / system[j][j];
  }
  return point;
}

inline double best_vertex(const lp::linear_model& model, std::span<const equation> planes,
                          std::vector<equation>& chosen) {
  double best = -lp::infinity;
  if (chosen.size() == model.columns.size()) {
    const auto point = intersection(chosen);
    const bool feasible = point.size() == chosen.size() && violation_at(model, point) < 1e-9;
    return feasible ? objective_at(model.columns, point) : best;
  }
  for (std::size_t i = 0; i < planes.size(); ++i) {
    chosen.push_back(planes[i]);
    best = std::max(best, best_vertex(model, planes.subspan(i + 1), chosen));
    chosen.pop_back();
  }
  return best;
}

/// The optimum by enumerating the vertices; minus infinity if there is none.
inline double enumerated_optimum(const lp::linear_model& model) {
  std::vector<lp::row> rows = model.rows;
  for (std::size_t j = 0; j < model.columns.size(); ++j) {
    rows.push_back({{{j, 1}}, model.columns[j].lower, model.columns[j].upper});
  }
  std::vector<equation> planes;
  for (const lp::row& row : rows) {
    equation plane(model.columns.size() + 1);
    for (const auto& [column, coefficient] : row.terms) {
      plane[column] = coefficient;
    }
    for (const double side : {row.lower, row.upper}) {
      if (std::isfinite(side)) {
        plane.back() = side;
        planes.push_back(plane);
      }
    }
  }
  std::vector<equation> chosen;
  return best_vertex(model, planes, chosen);
}

} // namespace cliquary::test
