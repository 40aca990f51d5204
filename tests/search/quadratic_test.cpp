#include "support/quadratic_laws.hpp"

#include <cliquary/bound/edge_charged.hpp>
#include <cliquary/bound/longest_path.hpp>
#include <cliquary/bound/lp_bound.hpp>
#include <cliquary/bound/row_sum.hpp>
#include <cliquary/bound/split_coloring.hpp>
#include <cliquary/branch/bound_order.hpp>
#include <cliquary/branch/most_fractional.hpp>
#include <cliquary/branch/static_order.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/model/with_cuts.hpp>
#include <cliquary/reduce/with_fixing.hpp>
#include <cliquary/search/branch_and_bound.hpp>
#include <cliquary/search/dolls_then_resolution.hpp>
#include <cliquary/search/resolution_search.hpp>
#include <cliquary/search/russian_dolls.hpp>

using namespace cliquary;

namespace {

template <concepts::weight Weight>
void check_searches(auto oracle, auto policy, std::span<const test::kind> kinds = test::all_kinds) {
  test::check_quadratic<Weight>("branch and bound", branch_and_bound{oracle, policy}, kinds);
  test::check_quadratic<Weight>("Russian dolls", russian_dolls{oracle, policy}, kinds);
  test::check_quadratic<Weight>("resolution", resolution_search{oracle, policy}, kinds);
}

template <concepts::weight Weight>
void check_rarer_searches(auto oracle, auto policy,
                          std::span<const test::kind> kinds = test::all_kinds) {
  test::check_quadratic<Weight>("waning dives",
                                resolution_search{oracle, policy, dive_with_waning{}}, kinds);
  test::check_quadratic<Weight>("dolls first", dolls_then_resolution{oracle, policy}, kinds);
}

template <class Search>
constexpr bool solvable = concepts::search<Search, weighted_cut<int>>;

} // namespace

TEST_CASE("row sums under every search") {
  check_searches<double>(row_sum{}, static_order{});
  const with_fixing fixing{row_sum{}, {.signs = true, .dominance = true}};
  check_searches<int>(fixing, bound_order{});
  check_rarer_searches<int>(fixing, bound_order{});
}

TEST_CASE("charged clique oracles under every search") {
  check_searches<int>(edge_charged{split_coloring{}}, bound_order{});
  check_searches<double>(edge_charged{longest_path{}}, static_order{});
  test::check_quadratic<int>("capped",
                             branch_and_bound{edge_charged{capped_coloring{}}, bound_order{}});
}

TEST_CASE("the t-linearized oracle under every search") {
  check_searches<double>(t_linear<>{}, most_fractional{});
}

TEST_CASE("all rules at once under every search") {
  const auto oracle = [](optimality_cuts cuts) {
    return with_fixing{lp_bound{with_cuts{t_model{}, cuts}}, {.signs = true, .dominance = true}};
  };
  const auto exchanges = oracle({.dominance = true, .swaps = true});
  check_searches<int>(exchanges, bound_order{});
  check_rarer_searches<int>(exchanges, bound_order{});
  const auto flips = oracle({.flips = true, .tightened = true, .logical = true});
  const std::array unconstrained{test::kind::qubo, test::kind::cut};
  check_searches<int>(flips, bound_order{}, unconstrained);
  check_rarer_searches<int>(flips, bound_order{}, unconstrained);
}

TEST_CASE("wrong quadratic compositions are rejected") {
  CHECK(solvable<resolution_search<with_fixing<t_linear<>>, most_fractional>>);
  CHECK_FALSE(solvable<branch_and_bound<row_sum, most_fractional>>);
  CHECK_FALSE(solvable<branch_and_bound<with_fixing<row_sum>, most_fractional>>);
  CHECK_FALSE(solvable<branch_and_bound<split_coloring, bound_order>>);
  CHECK_FALSE(solvable<branch_and_bound<edge_charged<row_sum>, bound_order>>);
  CHECK_FALSE(solvable<branch_and_bound<lp_bound<row_sum>, bound_order>>);
  CHECK_FALSE(concepts::bound_oracle<row_sum, weighted_clique<dense_graph<int>>>);
}
