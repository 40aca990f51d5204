#include "support/models.hpp"
#include "support/quadratic_laws.hpp"

#include <cliquary/bound/edge_charged.hpp>
#include <cliquary/bound/longest_path.hpp>
#include <cliquary/bound/lp_bound.hpp>
#include <cliquary/bound/row_sum.hpp>
#include <cliquary/bound/split_coloring.hpp>
#include <cliquary/reduce/with_fixing.hpp>

using namespace cliquary;

namespace {

/// Discards and a dismissed rest must keep a best completion, and every bound must hold.
template <concepts::weight Weight>
void check_ranking(const test::quadratic_case<Weight>& given,
                   const typename binary_quadratic<Weight>::node& at, Weight threshold,
                   const ranking<Weight>& order) {
  const auto best = [&](unsigned open) {
    return std::max(threshold,
                    given.optimum(test::subset_of(at.chosen), open).value_or(no_solution<Weight>));
  };
  const auto holds = [&](Weight bound, unsigned open) {
    return std::max(bound, threshold) + given.slack() >= best(open);
  };
  const unsigned all = test::subset_of(at.candidates);
  const unsigned kept = all & ~test::subset_of(order.discarded());
  CHECK(holds(best(kept), all));

  unsigned prefix = kept;
  for (const auto& step : order.steps()) {
    REQUIRE((prefix >> step.item & 1U) != 0);
    prefix &= ~(1U << step.item);
  }
  CHECK(holds(order.rest(), prefix));
  Weight listed_best = no_solution<Weight>;
  for (const auto& step : order.steps()) {
    prefix |= 1U << step.item;
    CHECK(holds(step.bound, prefix));
    listed_best = std::max(
        listed_best,
        given.optimum(test::subset_of(at.chosen) | 1U << step.item, kept).value_or(listed_best));
  }
  CHECK(holds(std::max(listed_best, order.open_rest()), all));
  CHECK(std::ranges::is_sorted(order.steps(), {}, &ranking<Weight>::step::bound));
}

/// One prepared oracle sees nodes in no order at all, as under resolution search.
template <concepts::weight Weight>
void check_oracle(const auto& oracle) {
  for (const test::kind which : test::all_kinds) {
    for (std::uint64_t seed = 0; seed < 45; ++seed) {
      CAPTURE(which);
      CAPTURE(seed);
      const auto given = test::random_quadratic<Weight>(which, seed, 8);
      const auto problem = given.problem();
      const Weight optimum = given.optimum().value_or(0);
      auto prepared = prepare(oracle, problem);
      detail::random_source random(seed);
      ranking<Weight> order;
      for (const Weight threshold :
           {no_solution<Weight>, optimum / 2, optimum - 1, no_solution<Weight>}) {
        if (const auto at = test::random_node(problem, random); !at.candidates.empty()) {
          prepared.rank(problem, at, threshold, order);
          check_ranking(given, at, threshold, order);
        }
      }
    }
  }
}

} // namespace

TEST_CASE_TEMPLATE("every quadratic bound and fixing rule is true", Weight, std::int64_t, double) {
  check_oracle<Weight>(row_sum{});
  check_oracle<Weight>(edge_charged{split_coloring{}});
  check_oracle<Weight>(edge_charged{longest_path{}});
  check_oracle<Weight>(with_fixing{row_sum{}, {.signs = true}});
  check_oracle<Weight>(with_fixing{row_sum{}, {.signs = false, .dominance = true}});
  for (const auto& model : test::all_models<Weight>()) {
    CAPTURE(model.name);
    check_oracle<Weight>(lp_bound{model});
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
