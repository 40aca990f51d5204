#include "support/quadratic.hpp"

#include <cliquary/heuristic/greedy_cut.hpp>
#include <cliquary/heuristic/greedy_growth.hpp>
#include <cliquary/heuristic/hyperbolic_smoothing.hpp>
#include <cliquary/heuristic/quadratic_tabu.hpp>
#include <cliquary/heuristic/row_sum_swaps.hpp>
#include <cliquary/search/with_heuristic.hpp>
#include <cliquary/solve/solve.hpp>

#include <initializer_list>
#include <stop_token>
#include <tuple>

using namespace cliquary;
using test::kind;

static_assert(concepts::pausable_heuristic<quadratic_tabu, weighted_cut<int>>);

namespace {

using graph_type = edge_weighted_graph<std::int64_t>;

graph_type graph_of(std::size_t size,
                    std::initializer_list<std::tuple<vertex, vertex, std::int64_t>> edges) {
  graph_type graph(size);
  for (const auto& [u, v, weight] : edges) {
    graph.add_edge(u, v, weight);
  }
  return graph;
}

/// Each vertex is joined to a few at random, by weights of both signs.
graph_type few_edges(std::size_t size) {
  random_source random(size);
  graph_type graph(size);
  for (std::size_t edge = 0; edge < 3 * size; ++edge) {
    graph.add_edge(edge / 3, random.below(size), 9 - static_cast<std::int64_t>(edge % 14));
  }
  return graph;
}

/// No add, drop or swap gives a better solution.
template <class Weight>
void check_local_optimum(const test::quadratic_case<Weight>& given, const result<Weight>& found) {
  const unsigned subset = test::subset_of(found.solution);
  for (unsigned other = 0; other < given.subsets(); ++other) {
    if (std::popcount(other & ~subset) <= 1 && std::popcount(subset & ~other) <= 1) {
      CHECK(given.worth(other).value_or(found.value) <= found.value + given.slack());
    }
  }
}

/// Calls `check(given, optimum)` on seeded cases of the kinds.
template <class Weight, class Kinds, class Check>
void for_cases(const Kinds& kinds, std::uint64_t seeds, Check check) {
  for (const kind which : kinds) {
    for (std::uint64_t seed = 0; seed < seeds; ++seed) {
      CAPTURE(which);
      CAPTURE(seed);
      const auto given = test::random_quadratic<Weight>(which, seed);
      check(given, given.optimum());
    }
  }
}

constexpr std::array unconstrained_kinds{kind::qubo, kind::cut};

} // namespace

TEST_CASE_TEMPLATE("quadratic tabu finds the optimum of small problems", Weight, int, double) {
  for_cases<Weight>(test::all_kinds, 66, [](const auto& given, auto optimum) {
    const auto found = solve(given.problem(), quadratic_tabu{.moves = 600});
    test::check_sound(given, found, optimum);
    CHECK(found.has_solution == optimum.has_value());
    CHECK(std::abs(found.value - optimum.value_or(0)) <= given.slack());
    test::check_sound(given, solve(given.problem(), quadratic_tabu{}), optimum);
  });
}

TEST_CASE("a paused tabu search goes on where it was") {
  const auto graph = few_edges(150);
  const auto check = [](const binary_quadratic<std::int64_t>& problem) {
    const auto after = [&](std::initializer_list<std::uint64_t> pauses) {
      const options<std::int64_t> settings;
      detail::monitor monitor(settings);
      auto walk = quadratic_tabu{}.start(problem, search_context(monitor));
      for (const std::uint64_t nodes : pauses) {
        walk.keep_up(nodes);
      }
      return monitor.finish();
    };
    CHECK(after({0}).value > 0);
    CHECK(after({0, 64, 500, 5000}).value == after({5000}).value);
  };
  check(weighted_cut{graph});
  check(diversity{graph, 20});
}

TEST_CASE_TEMPLATE("the max-cut heuristics end at local optima", Weight, int, double) {
  for_cases<Weight>(unconstrained_kinds, 33, [](const auto& given, auto optimum) {
    const auto check = [&](const auto& heuristic) {
      const auto found = solve(given.problem(), heuristic);
      test::check_sound(given, found, optimum);
      if (found.value > 0) { // Otherwise it may be the empty set that every solve starts with.
        check_local_optimum(given, found);
      }
    };
    check(greedy_cut{});
    check(fixing_greedy_cut{});
    check(hyperbolic_smoothing{.starts = 2, .iterations = 20});
    const hyperbolic_smoothing bare{
        .triangles = true, .local_search = false, .starts = 1, .iterations = 10};
    test::check_sound(given, solve(given.problem(), bare), optimum);
  });
}

TEST_CASE_TEMPLATE("the heuristics for constraints keep to them", Weight, int, double) {
  for_cases<Weight>(test::all_kinds, 66, [](const auto& given, auto optimum) {
    const auto swapped = solve(given.problem(), row_sum_swaps{});
    const auto grown = solve(given.problem(), greedy_growth{});
    test::check_sound(given, swapped, optimum);
    test::check_sound(given, grown, optimum);
    if (!swapped.solution.empty()) {
      check_local_optimum(given, swapped);
    }
    if (!given.problem().has_conflicts()) {
      CHECK(swapped.has_solution == optimum.has_value());
      CHECK(grown.has_solution == optimum.has_value());
    }
  });
}

TEST_CASE("greedy growth starts at the heaviest edge and stops when nothing gains") {
  const auto graph = graph_of(
      6,
      {{0, 1, 9}, {0, 2, 1}, {1, 2, 1}, {0, 3, 4}, {1, 3, -1}, {2, 3, -3}, {0, 4, 8}, {4, 5, 8}});
  const auto grown = [&](size_range sizes) {
    return solve(edge_weighted_clique{graph, sizes}, greedy_growth{}).solution;
  };
  CHECK(grown({}) == std::vector<item>{0, 1, 3});
  CHECK(grown(at_most(2)) == std::vector<item>{0, 1});
  CHECK(grown(exactly(4)) == std::vector<item>{0, 1, 2, 3});
  CHECK(grown(exactly(5)).empty());
}

TEST_CASE("the fixing greedy takes the vertex that is nearest to being fixed") {
  // After 0 and 1, vertex 3 is forced beside 1. Taking 2 first would put it there and lose 3.
  const weighted_cut problem{graph_of(4, {{0, 1, 9}, {0, 2, 1}, {2, 3, 4}, {0, 3, 5}})};
  const options<std::int64_t> settings;
  detail::monitor monitor(settings);
  detail::quadratic_run run(problem, search_context(monitor));
  CHECK(detail::grow_cut(detail::cut_view(problem), detail::fixing_margin, run) ==
        std::vector{true, false, true, false});
}

TEST_CASE_TEMPLATE("the max-cut heuristics refuse constraints", Heuristic, greedy_cut,
                   fixing_greedy_cut, hyperbolic_smoothing) {
  const auto graph = graph_of(3, {{0, 1, 1}});
  CHECK_THROWS_AS(std::ignore = solve(diversity{graph, 2}, Heuristic{}), argument_error);
  CHECK_THROWS_AS(std::ignore = solve(edge_weighted_clique{graph}, Heuristic{}), argument_error);
}

TEST_CASE_TEMPLATE("a quadratic heuristic repeats itself, and ends when told", Heuristic,
                   quadratic_tabu, greedy_cut, fixing_greedy_cut, hyperbolic_smoothing,
                   row_sum_swaps, greedy_growth) {
  const weighted_cut small{few_edges(16)};
  CHECK(solve(small, Heuristic{}, {.seed = 7}).solution ==
        solve(small, Heuristic{}, {.seed = 7}).solution);
  CHECK(solve(small, Heuristic{}).status == status::feasible);
  CHECK(solve(small, Heuristic{}, {.target = 1}).status == status::target_reached);

  std::stop_source stop;
  stop.request_stop();
  const auto stopped =
      solve(weighted_cut{few_edges(20'000)}, Heuristic{}, {.stop_token = stop.get_token()});
  CHECK(stopped.status == status::interrupted);
  CHECK(stopped.bound < unbounded<std::int64_t>);
}

TEST_CASE("the seed steers the tabu search") {
  const weighted_cut problem{few_edges(200)};
  CHECK(solve(problem, quadratic_tabu{.moves = 5}, {.seed = 1}).solution !=
        solve(problem, quadratic_tabu{.moves = 5}, {.seed = 2}).solution);
}

TEST_CASE("a tournament agrees with a scan") {
  random_source random(1);
  for (const std::size_t size : {1U, 2U, 7U, 32U}) {
    detail::tournament<int> keys(size);
    std::vector<int> plain(size, -1);
    for (int change = 0; change < 500; ++change) {
      const item i = random.below(size);
      plain[i] = static_cast<int>(random.below(6)) - 1;
      plain[i] < 0 ? keys.erase(i) : keys.set(i, plain[i]);
      const auto best = std::ranges::max_element(plain);
      REQUIRE(keys.empty() == (*best < 0));
      REQUIRE((keys.empty() || keys.winner() == static_cast<item>(best - plain.begin())));
    }
  }
}
