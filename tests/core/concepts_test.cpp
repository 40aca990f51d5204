#include <cliquary/cliquary.hpp>

#include <doctest/doctest.h>

#include <set>
#include <vector>

using namespace cliquary;

namespace {

using int_clique = weighted_clique<dense_graph<int>>;
using independent_set = weighted_independent_set<dense_graph<int>>;

template <class Problem, class Search>
constexpr bool solvable = concepts::search<Search, Problem>;

struct plain_oracle {
  static int bound(const auto& problem, const auto& at);
};

struct oracle_of_another_type {
  static double bound(const int_clique& problem, const int_clique::node& at);
};

struct oracle_for_one_graph {
  static int bound(const int_clique& problem, const int_clique::node& at);
};

struct without_dolls : int_clique {
  static void doll_bound() = delete;
};

} // namespace

TEST_CASE("the library's types model their concepts") {
  CHECK(concepts::vertex_set<dynamic_set>);
  CHECK(concepts::vertex_set<fixed_set<100>>);
  CHECK(concepts::vertex_set<boost_set>);
  CHECK(concepts::graph<bitset_graph<double>>);
  CHECK(concepts::additive_problem<int_clique>);
  CHECK(concepts::nested_problem<independent_set>);
  CHECK(concepts::restart_policy<last_eligible, int_clique>);
}

TEST_CASE("other types do not") {
  CHECK_FALSE(concepts::weight<unsigned>);
  CHECK_FALSE(concepts::weight<float>);
  CHECK_FALSE(concepts::weight<short>);
  CHECK_FALSE(concepts::vertex_set<std::set<item>>);
  CHECK_FALSE(concepts::graph<std::vector<int>>);
  CHECK_FALSE(concepts::problem<dense_graph<int>>);
  CHECK_FALSE(std::constructible_from<int_clique, dense_graph<int>>); // would dangle
}

TEST_CASE("sensible compositions are accepted") {
  CHECK(solvable<int_clique, branch_and_bound<oracle_for_one_graph, static_order>>);
  CHECK(solvable<independent_set, russian_dolls<plain_oracle, static_order>>);
  CHECK(solvable<without_dolls, resolution_search<plain_oracle, static_order>>);
  CHECK(solvable<independent_set, on_complement<tabu_search>>);
}

TEST_CASE("wrong compositions are rejected") {
  SUBCASE("the policy and the oracle change places") {
    CHECK_FALSE(solvable<int_clique, branch_and_bound<bound_order, split_coloring>>);
  }
  SUBCASE("the policy needs a ranking, and the oracle gives none") {
    CHECK_FALSE(solvable<int_clique, branch_and_bound<plain_oracle, bound_order>>);
  }
  SUBCASE("the oracle's bound has the wrong type") {
    CHECK_FALSE(solvable<int_clique, branch_and_bound<oracle_of_another_type, static_order>>);
  }
  SUBCASE("a clique part meets another problem") {
    CHECK_FALSE(solvable<independent_set, branch_and_bound<split_coloring, bound_order>>);
    CHECK_FALSE(solvable<independent_set, branch_and_bound<weight_sum, bound_order>>);
    CHECK_FALSE(
        solvable<independent_set, branch_and_bound<plain_oracle, static_order, fewest_words>>);
    CHECK_FALSE(solvable<independent_set, tabu_search>);
    CHECK_FALSE(solvable<int_clique, on_complement<tabu_search>>);
  }
  SUBCASE("the oracle cannot follow into a relabeled graph") {
    CHECK_FALSE(
        solvable<int_clique, branch_and_bound<oracle_for_one_graph, static_order, fewest_words>>);
  }
  SUBCASE("dolls meet a problem that has no doll bound") {
    CHECK_FALSE(solvable<without_dolls, russian_dolls<plain_oracle, static_order>>);
    CHECK_FALSE(solvable<without_dolls, dolls_then_resolution<plain_oracle, static_order>>);
  }
  SUBCASE("a part is not what its place asks for") {
    CHECK_FALSE(
        solvable<int_clique, resolution_search<weight_sum, bound_order, dive, static_order>>);
    CHECK_FALSE(solvable<int_clique, ordered<static_order, tabu_search>>);
    CHECK_FALSE(
        solvable<int_clique, probed<russian_dolls<weight_sum, static_order>, lightest_first>>);
    CHECK_FALSE(solvable<int_clique, split_coloring>);
  }
}
