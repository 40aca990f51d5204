#include "solver_laws.hpp"

#include <cliquary/core/error.hpp>
#include <cliquary/lp/highs.hpp>

#include <doctest/doctest.h>
#include <interfaces/highs_c_api.h>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <memory>
#include <numeric>
#include <vector>

namespace cliquary::test {

namespace {

/// A user's own integer program: three knapsacks over 30 items. Returns its optimum, and calls
/// `meanwhile` from the callback of its search.
double users_highs_optimum(HighsInt threads, std::function<void()> meanwhile) {
  constexpr HighsInt items = 30;
  const std::unique_ptr<void, void (*)(void*)> owner(Highs_create(), Highs_destroy);
  void* const model = owner.get();
  Highs_setBoolOptionValue(model, "output_flag", 0);
  Highs_setIntOptionValue(model, "threads", threads);
  random_source random(4);
  const auto draw = [&] { return static_cast<double>(10 + random.below(90)); };
  for (HighsInt j = 0; j < items; ++j) {
    Highs_addCol(model, -draw(), 0, 1, 0, nullptr, nullptr);
    Highs_changeColIntegrality(model, j, kHighsVarTypeInteger);
  }
  std::vector<HighsInt> all(items);
  std::iota(all.begin(), all.end(), 0);
  for (int knapsack = 0; knapsack < 3; ++knapsack) {
    std::vector<double> sizes(items);
    std::ranges::generate(sizes, draw);
    Highs_addRow(model, 0, 500, items, all.data(), sizes.data());
  }
  Highs_setCallback(
      model,
      [](int /*event*/, const char* /*message*/, const HighsCallbackDataOut* /*state*/,
         HighsCallbackDataIn* /*reply*/,
         void* work) { (*static_cast<std::function<void()>*>(work))(); },
      &meanwhile);
  Highs_startCallback(model, kHighsCallbackMipInterrupt);
  CHECK(Highs_run(model) == kHighsStatusOk);
  CHECK(Highs_getModelStatus(model) == kHighsModelStatusOptimal);
  return Highs_getObjectiveValue(model);
}

lp::linear_model half_a_column() { return {{{.objective = 1}}, {{.terms = {{0, 2}}, .upper = 1}}}; }

} // namespace

TEST_CASE_TEMPLATE_INVOKE(solver_laws, lp::highs);

TEST_CASE("the adapter for HiGHS comes and goes inside a callback of the user's own HiGHS") {
  const double alone = users_highs_optimum(1, [] {});
  for (const HighsInt threads : {1, 2}) {
    std::size_t calls = 0;
    const double beside = users_highs_optimum(threads, [&] {
      auto solver = loaded<lp::highs>(half_a_column());
      check_same_optimum(proved_optimum(solver), 0.5);
      ++calls;
    });
    CHECK(calls > 0);
    CHECK(beside == doctest::Approx(alone));
  }
}

TEST_CASE("a live adapter leaves the user's own HiGHS any number of threads") {
  auto solver = loaded<lp::highs>(half_a_column());
  for (const HighsInt threads : {2, 1, 3}) {
    check_same_optimum(proved_optimum(solver), 0.5);
    CHECK(users_highs_optimum(threads, [] {}) < 0);
  }
}

TEST_CASE("what HiGHS refuses is an error, and leaves the LP as it was") {
  const lp::linear_model model = half_a_column();
  lp::highs solver(model.columns);
  const std::vector<lp::row> infinite{{.terms = {{0, lp::infinity}}, .upper = 0}};
  CHECK_THROWS_WITH_AS(solver.add_rows(infinite), "HiGHS refused the rows", error);
  solver.add_rows(model.rows);
  const std::vector<std::size_t> missing{5};
  CHECK_THROWS_AS(solver.remove_rows(missing), error);
  REQUIRE(solver.solve({}) == lp::status::optimal);
  CHECK(solver.duals().size() == 1);
  CHECK(solver.primal()[0] == doctest::Approx(0.5));
}

} // namespace cliquary::test
