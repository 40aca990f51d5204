#include "models.hpp"
#include "perturbed_solver.hpp"

#include <cliquary/core/error.hpp>
#include <cliquary/lp/embedded.hpp>
#include <cliquary/lp/safe_solver.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

namespace cliquary::test {
namespace {

constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

/// Always claims `Claim`, and returns nothing to back it.
template <lp::status Claim>
struct mute_solver {
  explicit mute_solver(std::span<const lp::column> /*columns*/) {}
  static void add_rows(std::span<const lp::row> /*rows*/) {}
  static void remove_rows(std::span<const std::size_t> /*ascending*/) {}
  static void set_bounds(std::size_t /*column*/, double /*lower*/, double /*upper*/) {}
  static lp::status solve(const deadline& /*until*/) { return Claim; }
  static std::span<const double> primal() { return {}; }
  static std::span<const double> duals() { return {}; }
};

template <class Solver>
void check_answer_is_usable(const lp::safe_solver<Solver>& solver) {
  REQUIRE(solver.primal().size() == solver.columns().size());
  REQUIRE(solver.duals().size() == solver.rows().size());
  CHECK(std::ranges::equal(solver.primal(), solver.columns(), [](double x, const auto& column) {
    return x >= column.lower && x <= column.upper;
  }));
  CHECK(std::ranges::equal(solver.duals(), solver.rows(), [](double y, const lp::row& row) {
    return y == 0 || std::isfinite(y * (y > 0 ? row.upper : row.lower));
  }));
}

TEST_CASE_TEMPLATE("safe bounds hold whatever the solver says", Solver, lp::embedded,
                   perturbed_solver, mute_solver<lp::status::infeasible>) {
  constexpr double enumeration_error = 1e-13;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    random_source random(seed);
    const auto model = random_model(random, 3, 1 + random.below(4));
    auto fixed = model;
    const std::size_t column = random.below(3);
    const double value = random.below(2) == 0 ? fixed.columns[column].lower : 0;
    fixed.columns[column].lower = fixed.columns[column].upper = value;
    const double optimum = enumerated_optimum(model);
    const double fixed_optimum = enumerated_optimum(fixed);

    lp::safe_solver<Solver> solver(model.columns);
    solver.add_rows(model.rows);
    for (int repeat = 0; repeat < 20; ++repeat) {
      const double bound = solver.solve({});
      CHECK(bound >= optimum - enumeration_error);
      CHECK(bound < 28); // The columns' bounds alone give 27 at most.
      CHECK((bound == -lp::infinity) == (solver.last_status() == lp::status::infeasible));
      CHECK(solver.bound_if(column, value) >= fixed_optimum - enumeration_error);
      CHECK(solver.bound_if(column, value) <= bound);
      check_answer_is_usable(solver);
    }
  }
}

TEST_CASE("safe bounds are tight, and reduced costs lower them") {
  lp::safe_solver<lp::embedded> solver({{.objective = 5}, {.objective = 3}, {.objective = 1}});
  const lp::row budget{.terms = {{0, 1}, {1, 1}, {2, 1}}, .upper = 1.5};
  solver.add_rows({&budget, 1});
  const double bound = solver.solve({});
  CHECK(bound > 6.5);
  CHECK(bound < 6.5 + 1e-10);
  CHECK(solver.bound_if(0, 0) == doctest::Approx(4.5));
  CHECK(solver.bound_if(1, 0) == doctest::Approx(6.5));
  solver.set_bounds(0, 0, 0); // The answers are still those of the last solve.
  CHECK(solver.bound_if(2, 1) == doctest::Approx(4.5));
  check_answer_is_usable(solver);
}

TEST_CASE("safe bounds cover weights that were rounded on their way to double") {
  constexpr std::int64_t large = std::int64_t{1} << 60U;
  lp::safe_solver<lp::embedded> solver({{.objective = static_cast<double>(large + 100), .lower = 1},
                                        {.objective = static_cast<double>(-large), .lower = 1}});
  CHECK(solver.solve({}) >= 100);
}

TEST_CASE("a row that only rounding violates is no proof of infeasibility") {
  lp::safe_solver<lp::embedded> solver({{.objective = 1, .lower = 1}, {.lower = 1}});
  const lp::row sum{.terms = {{0, 0.1}, {1, 0.2}}, .upper = 0.3};
  solver.add_rows({&sum, 1});
  CHECK(solver.solve({}) >= 1);
}

TEST_CASE("crossed bounds are infeasible until they are mended") {
  lp::safe_solver<lp::embedded> solver(std::vector{lp::column{.objective = 1}});
  solver.set_bounds(0, 1, 0);
  CHECK(solver.solve({}) == -lp::infinity);
  solver.set_bounds(0, 0, 2);
  CHECK(solver.solve({}) == doctest::Approx(2));
}

TEST_CASE("a safe solver refuses what has no meaning, and stays as it was") {
  using solver_type = lp::safe_solver<lp::embedded>;
  CHECK_THROWS_AS(solver_type(std::vector{lp::column{.upper = lp::infinity}}), argument_error);
  CHECK_THROWS_AS(solver_type(std::vector{lp::column{.objective = not_a_number}}), argument_error);
  solver_type solver(std::vector{lp::column{.objective = 1}});
  for (const lp::row& bad : {lp::row{{{1, 1}}}, lp::row{{{0, lp::infinity}}},
                             lp::row{.lower = not_a_number}, lp::row{.lower = lp::infinity}}) {
    CHECK_THROWS_AS(solver.add_rows({&bad, 1}), argument_error);
  }
  const std::size_t first = 0;
  CHECK_THROWS_AS(solver.remove_rows({&first, 1}), argument_error);
  CHECK_THROWS_AS(solver.set_bounds(1, 0, 1), argument_error);
  CHECK_THROWS_AS(solver.set_bounds(0, not_a_number, 1), argument_error);
  CHECK(solver.solve({}) == doctest::Approx(1));
}

} // namespace
} // namespace cliquary::test
