// What every LP adapter must do. A test file invokes `solver_laws` with its adapter.
#pragma once

#include "models.hpp"

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/lp/embedded.hpp>
#include <cliquary/lp/safe_solver.hpp>
#include <cliquary/lp/solver.hpp>

#include <doctest/doctest.h>

#include <array>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <stop_token>
#include <thread>
#include <utility>
#include <vector>

namespace cliquary::test {

template <class Solver>
lp::safe_solver<Solver> loaded(const lp::linear_model& model) {
  lp::safe_solver<Solver> solver(model.columns);
  solver.add_rows(model.rows);
  return solver;
}

template <class Solver>
lp::linear_model model_of(const lp::safe_solver<Solver>& solver) {
  return {{solver.columns().begin(), solver.columns().end()},
          {solver.rows().begin(), solver.rows().end()}};
}

/// Solves, and checks the answer by duality: a ray, or a feasible point that reaches the bound.
template <class Solver>
double proved_optimum(lp::safe_solver<Solver>& solver) {
  const double bound = solver.solve({});
  if (bound == -lp::infinity) {
    CHECK(solver.last_status() == lp::status::infeasible);
  } else {
    CHECK(solver.last_status() == lp::status::optimal);
    CHECK(violation_at(model_of(solver), solver.primal()) < 1e-6);
    CHECK(objective_at(solver.columns(), solver.primal()) == doctest::Approx(bound).epsilon(1e-7));
  }
  return bound;
}

inline void check_same_optimum(double found, double expected) {
  if (std::isinf(expected)) {
    CHECK(found == expected);
  } else {
    CHECK(found == doctest::Approx(expected).epsilon(1e-7));
  }
}

template <class Solver>
void check_signs() {
  const std::vector<lp::column> columns{{.objective = 3, .upper = 9}, {.objective = 1, .upper = 9}};
  const std::vector<lp::row> rows{{.terms = {{0, 1}}, .upper = 8},
                                  {.terms = {{0, 1}, {1, 1}}, .upper = 4},
                                  {.terms = {{0, -1}, {1, 1}}, .lower = -2}};
  Solver first(columns);
  first.add_rows(rows);
  Solver solver = std::move(first);
  REQUIRE(solver.solve({}) == lp::status::optimal);
  REQUIRE(solver.primal().size() == 2);
  REQUIRE(solver.duals().size() == 3);
  CHECK(solver.primal()[0] == doctest::Approx(3));
  CHECK(solver.primal()[1] == doctest::Approx(1));
  CHECK(solver.duals()[0] == doctest::Approx(0));
  CHECK(solver.duals()[1] == doctest::Approx(2));
  CHECK(solver.duals()[2] == doctest::Approx(-1));

  solver.set_bounds(0, 3.5, 9);
  REQUIRE(solver.solve({}) == lp::status::infeasible);
  CHECK(solver.duals()[1] > 0);
  CHECK(solver.duals()[2] < 0);
}

template <class Solver>
void check_empty_parts() {
  const std::vector<lp::column> one{{.objective = -2, .lower = -3}};
  const std::vector<std::pair<lp::linear_model, double>> cases{
      {{}, 0},
      {{.rows = {{.upper = 1}}}, 0},
      {{.rows = {{.upper = -1}}}, -lp::infinity},
      {{one}, 6},
      {{one, {{}}}, 6},
      {{one, {{.terms = {{0, 0}}, .lower = 1e-30}}}, -lp::infinity},
      {{one, {{.terms = {{0, 1}}, .lower = -1e200, .upper = 1e200}}}, 6},
      {{one, {{.terms = {{0, 1}}, .lower = 1e200}}}, -lp::infinity}};
  for (const auto& [model, optimum] : cases) {
    auto solver = loaded<Solver>(model);
    check_same_optimum(proved_optimum(solver), optimum);
  }
}

template <class Solver>
void check_repeated_columns() {
  auto solver = loaded<Solver>({{{.objective = 3}, {.objective = 1}, {.objective = 1}},
                                {{.terms = {{0, 1}, {1, 2}, {0, 3}}, .upper = 2},
                                 {.terms = {{2, 1}}, .upper = 0.25},
                                 {.terms = {{1, 5}, {1, -5}}, .upper = 0}}});
  check_same_optimum(proved_optimum(solver), 1.75);
  const lp::row cancels{.terms = {{2, 1}, {2, -1}}, .lower = 1};
  solver.add_rows({&cancels, 1});
  check_same_optimum(proved_optimum(solver), -lp::infinity);
}

template <class Solver>
void check_refused_rows() {
  const std::vector<lp::column> columns{{.objective = 1}};
  Solver solver(columns);
  std::vector<lp::row> rows{{.terms = {{0, 1024}}, .upper = 256}, {.terms = {{1, 1}}, .upper = 0}};
  CHECK_THROWS_AS(solver.add_rows(rows), argument_error);
  rows = {{.terms = {{0, 2}}, .upper = 1}};
  solver.add_rows(rows);
  REQUIRE(solver.solve({}) == lp::status::optimal);
  REQUIRE(solver.duals().size() == 1);
  CHECK(solver.duals()[0] == doctest::Approx(0.5));
}

/// Far beyond the first ones, by which the column is scaled.
template <class Solver>
void check_far_bounds() {
  auto solver = loaded<Solver>({{{.objective = 1}}, {{.terms = {{0, 1}}, .upper = 0.5}}});
  for (const double far : {1e19, 1e25, 1e200}) {
    CAPTURE(far);
    solver.set_bounds(0, far, 2 * far);
    CHECK(solver.solve({}) == -lp::infinity);
    solver.set_bounds(0, 0, 1);
    check_same_optimum(proved_optimum(solver), 0.5);
  }
}

template <class Solver>
void check_degenerate() {
  // Beale (1955) made this one to cycle.
  auto cycling =
      loaded<Solver>({{{.objective = 0.75, .upper = 100},
                       {.objective = -150, .upper = 100},
                       {.objective = 0.02},
                       {.objective = -6, .upper = 100}},
                      {{.terms = {{0, 0.25}, {1, -60}, {2, -0.04}, {3, 9}}, .upper = 0},
                       {.terms = {{0, 0.5}, {1, -90}, {2, -0.02}, {3, 3}}, .upper = 0}}});
  check_same_optimum(proved_optimum(cycling), 0.05);

  // All weights tie, and every row is there twice.
  random_source random(1);
  for (const bool stars : {false, true}) {
    const auto model = pair_model(random, 16, 5, 1, stars);
    auto solver = loaded<Solver>(model);
    solver.add_rows(model.rows);
    check_same_optimum(proved_optimum(solver), stars ? 10 : 37.5);
  }
}

/// Rescales the rows, the columns and the objective of LPs whose optimum is known.
template <class Solver>
void check_badly_scaled() {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    random_source random(seed);
    const auto magnitude = [&] { return std::pow(10.0, integer_between(random, -12, 17)); };
    auto model = random_model(random, 4, 4);
    const double optimum = enumerated_optimum(model);
    const double worth = magnitude();
    std::vector<double> units;
    for (lp::column& each : model.columns) {
      const double unit = units.emplace_back(each.lower == each.upper ? 1 : magnitude());
      each = {each.objective * worth / unit, each.lower * unit, each.upper * unit};
    }
    for (lp::row& each : model.rows) {
      const double factor = magnitude();
      each.lower *= factor;
      each.upper *= factor;
      for (auto& [column, coefficient] : each.terms) {
        coefficient *= factor / units[column];
      }
    }
    check_same_optimum(loaded<Solver>(model).solve({}) / worth, optimum);
  }
}

template <class Solver>
void change_at_random(lp::safe_solver<Solver>& solver, random_source& random) {
  const std::size_t columns = solver.columns().size();
  const bool infeasible = solver.last_status() == lp::status::infeasible;
  std::vector<std::size_t> removed;
  for (std::size_t i = 0; i < solver.rows().size(); ++i) {
    if (random.below(infeasible ? 2 : 5) == 0) {
      removed.push_back(i);
    }
  }
  solver.remove_rows(removed);
  for (auto left = random.below(3 + columns / 4); left > 0; --left) {
    const lp::row added = random_row(random, columns, 1 + random.below(columns));
    solver.add_rows({&added, 1});
  }
  const lp::column range = random_column(random);
  solver.set_bounds(random.below(columns), random.below(3) == 0 ? range.upper : range.lower,
                    range.upper);
}

/// Tiny LPs are compared with enumeration, and larger ones with a fresh solve.
template <class Solver>
void check_warm_starts() {
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    random_source random(seed);
    const bool tiny = seed % 4 != 0;
    const std::size_t columns = tiny ? 1 + random.below(3) : 5 + random.below(40);
    auto solver = loaded<Solver>(random_model(random, columns, random.below(columns + 2)));
    for (int change = 0; change < 15; ++change) {
      CAPTURE(change);
      const auto model = model_of(solver);
      check_same_optimum(proved_optimum(solver),
                         tiny ? enumerated_optimum(model) : loaded<lp::embedded>(model).solve({}));
      change_at_random(solver, random);
    }
  }
}

/// Kelley's method for a concave function: dense cuts on one column with a far wider range.
template <class Solver>
void check_cutting_planes() {
  constexpr std::size_t items = 20;
  lp::linear_model model{std::vector<lp::column>(items), {{.lower = 5, .upper = 5}}};
  for (std::size_t j = 0; j < items; ++j) {
    model.rows[0].terms.push_back({j, 1});
  }
  model.columns.push_back({.objective = 1, .lower = -1e4, .upper = 1e4});
  auto solver = loaded<Solver>(model);
  double previous = lp::infinity;
  for (int round = 0; round < 80; ++round) {
    const double bound = proved_optimum(solver);
    CHECK(bound <= previous + 1e-6);
    CHECK(bound >= -1.25); // The most that minus the sum of squares can be.
    previous = bound;
    lp::row tangent{.terms = {{items, 1}}, .upper = 0};
    for (std::size_t j = 0; j < items; ++j) {
      tangent.terms.push_back({j, 2 * solver.primal()[j]});
      tangent.upper += solver.primal()[j] * solver.primal()[j];
    }
    solver.add_rows({&tangent, 1});
  }
}

template <class Solver>
void check_deadlines() {
  random_source random(2);
  const auto model = pair_model(random, 25, 6, 1000, false);
  const double optimum = loaded<Solver>(model).solve({});
  std::stop_source source;
  source.request_stop();
  auto solver = loaded<Solver>(model);
  for (const deadline& until :
       {deadline(std::chrono::seconds(0), {}), deadline({}, source.get_token())}) {
    CHECK(solver.solve(until) >= optimum);
    CHECK(solver.last_status() == lp::status::stopped);
  }
  // Wherever these happen to interrupt it, the bound holds and the solver stays usable.
  for (int limit = 50; limit < 5000; limit *= 2) {
    CHECK(solver.solve({std::chrono::microseconds(limit), {}}) >= optimum * (1 - 1e-7));
    CHECK((solver.last_status() == lp::status::stopped ||
           solver.last_status() == lp::status::optimal));
  }
  check_same_optimum(proved_optimum(solver), optimum);
}

template <class Solver>
void check_threads() {
  random_source random(3);
  const auto model = pair_model(random, 18, 6, 1000, true);
  auto made_elsewhere = loaded<Solver>(model);
  std::array<double, 3> bounds{};
  {
    const std::jthread first([&] { bounds[0] = loaded<Solver>(model).solve({}); });
    const std::jthread second([&] { bounds[1] = made_elsewhere.solve({}); });
    bounds[2] = loaded<Solver>(model).solve({});
  }
  CHECK(bounds[0] == bounds[2]);
  CHECK(bounds[1] == bounds[2]);
  check_same_optimum(proved_optimum(made_elsewhere), bounds[2]);
}

TEST_CASE_TEMPLATE_DEFINE("an LP adapter", Solver, solver_laws) {
  static_assert(concepts::lp_solver<Solver>);
  SUBCASE("gives duals and rays their signs") { check_signs<Solver>(); }
  SUBCASE("takes empty models and rows, and far sides") { check_empty_parts<Solver>(); }
  SUBCASE("adds up the terms of one column") { check_repeated_columns<Solver>(); }
  SUBCASE("keeps nothing of a batch of rows that it refuses") { check_refused_rows<Solver>(); }
  SUBCASE("takes far bounds") { check_far_bounds<Solver>(); }
  SUBCASE("solves degenerate LPs") { check_degenerate<Solver>(); }
  SUBCASE("solves badly scaled LPs") { check_badly_scaled<Solver>(); }
  SUBCASE("follows changes to rows and bounds") { check_warm_starts<Solver>(); }
  SUBCASE("follows a sequence of dense cuts") { check_cutting_planes<Solver>(); }
  SUBCASE("stops at a deadline and can go on") { check_deadlines<Solver>(); }
  SUBCASE("shares nothing between threads") { check_threads<Solver>(); }
}

} // namespace cliquary::test
