#include "support/models.hpp"
#include "support/quadratic_oracle_laws.hpp"

#include <cliquary/bound/edge_charged.hpp>
#include <cliquary/bound/longest_path.hpp>
#include <cliquary/bound/lp_bound.hpp>
#include <cliquary/bound/row_sum.hpp>
#include <cliquary/bound/split_coloring.hpp>
#include <cliquary/reduce/with_fixing.hpp>

using namespace cliquary;

TEST_CASE_TEMPLATE("every quadratic bound and fixing rule is true", Weight, std::int64_t, double) {
  test::check_oracle<Weight>(row_sum{});
  test::check_oracle<Weight>(edge_charged{split_coloring{}});
  test::check_oracle<Weight>(edge_charged{longest_path{}});
  test::check_oracle<Weight>(with_fixing{row_sum{}, {.signs = true}});
  test::check_oracle<Weight>(with_fixing{row_sum{}, {.signs = false, .dominance = true}});
  for (const auto& model : test::all_models<Weight>()) {
    CAPTURE(model.name);
    test::check_oracle<Weight>(lp_bound{model});
  }
}

TEST_CASE("dominance fixing keeps every optimum, and decides something") {
  std::size_t decided = 0;
  for (const test::kind which : {test::kind::diverse, test::kind::edge_clique}) {
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
      const auto given = test::random_quadratic<int>(which, seed);
      const auto problem = given.problem();
      const auto optimum = given.optimum();
      auto at = problem.root();
      const unsigned before = test::subset_of(at.candidates);
      const auto chosen =
          detail::fixer<int>(problem, {.signs = false, .dominance = true}, {}).fix(problem, at);
      const unsigned excluded = before & ~test::subset_of(at.candidates);
      const unsigned needed = chosen ? 1U << *chosen : 0;
      decided += (excluded | needed) == 0 ? 0 : 1;
      for (unsigned subset = 0; optimum && subset < given.subsets(); ++subset) {
        REQUIRE((given.worth(subset) != optimum ||
                 ((subset & excluded) == 0 && (subset & needed) == needed)));
      }
    }
  }
  CHECK(decided > 100);
}

TEST_CASE("the cut pool returns violated cuts, forgets old ones, and stays within its size") {
  detail::cut_pool pool;
  pool.add({.terms = {{0, 1}}, .upper = 0});
  pool.add({.terms = {{0, 1}}, .upper = 2});
  std::vector<lp::row> taken;
  const std::array point{1.0};
  pool.take_violated(point, 5, taken);
  CHECK(taken.size() == 1);
  CHECK(pool.size() == 1);
  for (std::size_t look = 0; look < detail::cut_pool::oldest; ++look) {
    pool.take_violated(point, 5, taken);
  }
  CHECK(pool.size() == 0);
  for (int added = 0; added < 10; ++added) {
    pool.add({.terms = std::vector<lp::term>(detail::cut_pool::most_terms / 4)});
  }
  CHECK(pool.size() == 4);
}
