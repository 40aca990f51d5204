#include "solver_laws.hpp"

#include <cliquary/lp/detail/basis.hpp>
#include <cliquary/lp/embedded.hpp>

#include <doctest/doctest.h>

#include <cstddef>
#include <vector>

namespace cliquary::test {

TEST_CASE_TEMPLATE_INVOKE(solver_laws, lp::embedded);

TEST_CASE("the embedded solver solves a sparse model with thousands of rows") {
  random_source random(4);
  auto solver = loaded<lp::embedded>(pair_model(random, 50, 10, 1000, true));
  CHECK(proved_optimum(solver) > 0);
}

TEST_CASE("the embedded solver stays exact over many refactorings") {
  random_source random(5);
  auto solver = loaded<lp::embedded>(random_model(random, 30, 20));
  for (int change = 0; change < 2000; ++change) {
    proved_optimum(solver);
    change_at_random(solver, random);
  }
}

TEST_CASE("the embedded solver fails rather than outgrow its memory, and stays usable") {
  constexpr std::size_t size = lp::detail::kernel_inverse::largest_size + 1;
  lp::linear_model model{std::vector<lp::column>(size, {.objective = 1})};
  for (std::size_t j = 0; j < size; ++j) {
    model.rows.push_back({.terms = {{j, 1}}, .upper = 0.5});
  }
  auto solver = loaded<lp::embedded>(model);
  CHECK(solver.solve({}) >= 0.5 * size);
  CHECK(solver.last_status() == lp::status::failed);
  const std::vector<std::size_t> removed{0, 1};
  solver.remove_rows(removed);
  check_same_optimum(proved_optimum(solver), 0.5 * size + 1);
}

} // namespace cliquary::test
