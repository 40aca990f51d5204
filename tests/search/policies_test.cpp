#include "support/search_laws.hpp"

#include <cliquary/branch/smallest_branching_set.hpp>

using namespace cliquary;

namespace {

using graph_type = dense_graph<>;
using clique_problem = weighted_clique<graph_type>;

struct plain_weight_sum {
  static std::int64_t bound(const clique_problem& problem, const clique_problem::node& at) {
    return at.weight + detail::weight_of(problem.graph(), at.candidates);
  }
};

struct first_candidate {
  static item select(const clique_problem& /*problem*/, const clique_problem::node& at) {
    return at.candidates.first();
  }
};

struct always_zero {
  static item select(const clique_problem& /*problem*/, const clique_problem::node& /*at*/) {
    return 0;
  }
  static item restart(const dynamic_set& /*eligible*/) { return 0; }
};

} // namespace

TEST_CASE("the dominance rules are right under every search") {
  test::check_every_search<graph_type>(residual_coloring{}, smallest_branching_set{},
                                       first_eligible{});
  test::check_search<graph_type>("capped",
                                 branch_and_bound{capped_coloring{}, smallest_branching_set{}});
}

TEST_CASE("an oracle that gives only a number, and a policy that names only an item") {
  test::check_every_search<graph_type>(plain_weight_sum{}, first_candidate{}, first_eligible{});
  test::check_search<graph_type>("static", branch_and_bound{plain_weight_sum{}, static_order{}});
  test::check_search<graph_type>("ranked", branch_and_bound{split_coloring{}, first_candidate{}});
}

TEST_CASE("dolls then resolution with no dolls, and with all") {
  for (const double share : {0.0, 1.0}) {
    test::check_search<graph_type>(
        "share", dolls_then_resolution{split_coloring{}, bound_order{}, first_eligible{}, share});
  }
  CHECK_THROWS_AS(dolls_then_resolution(split_coloring{}, bound_order{}, first_eligible{}, 1.5),
                  argument_error);
}

TEST_CASE("a policy that picks what it may not is an error, not a wrong result") {
  const auto graph = test::worked_example();
  const clique_problem problem{graph};
  CHECK_THROWS_WITH_AS(std::ignore = solve(problem, branch_and_bound{weight_sum{}, always_zero{}}),
                       "the branching policy selected item 0, which is not a candidate",
                       argument_error);
  const resolution_search search{weight_sum{}, bound_order{}, one_call{}, always_zero{}};
  CHECK_THROWS_WITH_AS(std::ignore = solve(problem, search),
                       "the restart policy picked item 0, which is not eligible", argument_error);
}

TEST_CASE("the depth of a search is not limited by the call stack") {
  const auto graph = random_graph(2000, 1.0, 0);
  const auto found =
      solve(clique_problem{graph}, branch_and_bound{plain_weight_sum{}, static_order{}});
  CHECK(found.status == status::optimal);
  CHECK(found.value == 2000);
}
