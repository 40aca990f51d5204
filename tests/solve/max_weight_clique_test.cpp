#include "support/search_laws.hpp"

#include <cliquary/cliques.hpp>
#include <cliquary/graph/bitset_graph.hpp>

#include <chrono>
#include <limits>
#include <stop_token>

using namespace cliquary;

TEST_CASE_TEMPLATE("the one-call functions agree with enumeration", Graph, dense_graph<int>,
                   dense_graph<double>, bitset_graph<int>, fixed_graph<int, 64>) {
  test::check_solver<Graph>("clique", [](const Graph& graph, const auto& settings) {
    return max_weight_clique(graph, settings);
  });
  test::check_solver<Graph>("independent set", [](const Graph& graph, const auto& settings) {
    return max_weight_independent_set(test::complement_of(graph), settings);
  });
}

TEST_CASE("graphs that are hard enough for the orders to be probed") {
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    const auto graph = random_graph<double>(140, 0.82, seed, seed == 0 ? 1 : 200);
    const auto found = max_weight_clique(graph, {.seed = seed});
    REQUIRE(found.nodes > 300);
    const auto optimum =
        solve(weighted_clique{graph}, russian_dolls{capped_coloring{}, static_order{}}).value;
    test::check_optimal(graph, found, optimum);
    CHECK(max_weight_clique(graph, {.seed = seed}).nodes == found.nodes);
    for (std::uint64_t limit = 10; limit < 300; limit += 40) {
      const auto stopped = max_weight_clique(graph, {.node_limit = limit});
      CHECK(stopped.status == status::node_limit);
      CHECK(stopped.nodes == limit);
      test::check_sound(graph, stopped, optimum);
    }
  }
}

TEST_CASE("a sparse graph far wider than any fixed width") {
  const auto graph = random_graph<int>(3000, 0.01, 1, 200);
  test::check_optimal(graph, max_weight_clique(graph), test::heaviest_clique(graph));
}

TEST_CASE("the independent set problem works on the searches directly") {
  struct remaining_weight {
    using problem = weighted_independent_set<dense_graph<int>>;
    static int bound(const problem& p, const problem::node& at) {
      return at.weight + detail::weight_of(p.graph(), at.candidates);
    }
  };
  test::check_solver<dense_graph<int>>("dolls", [](const auto& graph, const auto& settings) {
    const auto complement = test::complement_of(graph);
    return solve(weighted_independent_set{complement},
                 russian_dolls{remaining_weight{}, static_order{}}, settings);
  });
}

TEST_CASE("weights up to the limit of their type are exact, and past it are refused") {
  constexpr int most = std::numeric_limits<int>::max();
  auto graph = random_graph<int>(4, 1.0, 0);
  graph.remove_edge(1, 2);
  graph.set_weight(0, most - 5);
  graph.set_weight(1, 2);
  graph.set_weight(2, 3);
  graph.set_weight(3, std::numeric_limits<int>::min());
  CHECK(max_weight_clique(graph).value == most - 2);
  CHECK(solve(weighted_clique{graph}, methods::bitbr1).value == most - 2);
  graph.add_edge(1, 2);
  test::check_optimal(graph, max_weight_clique(graph), most);
  graph.set_weight(3, 1);
  CHECK_THROWS_AS(std::ignore = max_weight_clique(graph), cliquary::overflow_error);

  dense_graph<double> reals(2);
  reals.set_weight(0, 1.5e308);
  reals.set_weight(1, 1.5e308);
  CHECK_THROWS_AS(std::ignore = max_weight_independent_set(reals), cliquary::overflow_error);
}

TEST_CASE("the tolerance is relative, so tiny real weights are solved as large ones are") {
  const auto whole = random_graph<double>(40, 0.6, 1, 200);
  auto tiny = whole;
  for (vertex v = 0; v < tiny.size(); ++v) {
    tiny.set_weight(v, whole.weight(v) * 1e-200);
  }
  CHECK(test::same(max_weight_clique(tiny).value, test::heaviest_clique(whole) * 1e-200));
}

TEST_CASE("a starting solution is kept, and checked") {
  auto graph = random_graph<int>(80, 0.8, 1, 200);
  const auto best = max_weight_clique(graph);
  const auto kept =
      solve(weighted_clique{graph}, methods::bitrds1, {.node_limit = 0, .start = best.solution});
  CHECK(kept.solution == best.solution);

  graph = test::worked_example<dense_graph<int>>();
  const auto from = [&](std::vector<vertex> start) {
    return max_weight_clique(graph, {.start = std::move(start)});
  };
  CHECK_THROWS_AS(from({0, 2}), argument_error);
  CHECK_THROWS_AS(from({0, 0}), argument_error);
  CHECK_THROWS_AS(from({6}), argument_error);
  CHECK_THROWS_AS(std::ignore = max_weight_independent_set(graph, {.start = {0, 1}}),
                  argument_error);
  graph.set_weight(5, 0);
  CHECK(from({3, 4, 5}).value == 6);
}

TEST_CASE("a cutoff that nothing beats gives no solution") {
  const auto found =
      max_weight_clique(test::worked_example<dense_graph<int>>(), {.target = 1, .cutoff = 6});
  CHECK(found.status == status::infeasible);
  CHECK_FALSE(found.has_solution);
  CHECK(found.solution.empty());
  CHECK(found.bound == 6);
}

TEST_CASE("progress never goes back, is always true, and ends with the result") {
  const auto graph = random_graph<int>(150, 0.8, 2, 200);
  std::vector<progress<int>> seen;
  const auto found =
      max_weight_clique(graph, {.progress = [&](const auto& state) { seen.push_back(state); }});
  REQUIRE(seen.size() > 2);
  CHECK(std::ranges::is_sorted(seen, {}, &progress<int>::value));
  CHECK(std::ranges::is_sorted(seen, std::greater{}, &progress<int>::bound));
  CHECK(std::tie(seen.back().value, seen.back().bound, seen.back().nodes) ==
        std::tie(found.value, found.value, found.nodes));
}

TEST_CASE("a hard graph ends at a time limit or a stop request") {
  const auto graph = random_graph<int>(1000, 0.9, 1, 200);
  const auto timed = max_weight_clique(graph, {.time_limit = std::chrono::milliseconds(50)});
  CHECK(timed.status == status::time_limit);
  CHECK(timed.bound > timed.value);

  std::stop_source stop;
  const auto watch = [&](const progress<int>& state) {
    return state.value > 0 && stop.request_stop();
  };
  const auto stopped =
      max_weight_clique(graph, {.stop_token = stop.get_token(), .progress = watch});
  CHECK(stopped.status == status::interrupted);
  CHECK(stopped.value > 0);
  CHECK(max_weight_independent_set(graph, {.stop_token = stop.get_token()}).status ==
        status::interrupted);
}

TEST_CASE("options that make no sense are refused") {
  const dense_graph<double> graph(1);
  const double nan = std::numeric_limits<double>::quiet_NaN();
  for (const auto& wrong :
       std::vector<options<double>>{{.time_limit = std::chrono::seconds(-1)},
                                    {.time_limit = std::chrono::duration<double>(nan)},
                                    {.target = nan},
                                    {.cutoff = nan},
                                    {.threads = 0}}) {
    CHECK_THROWS_AS(std::ignore = max_weight_clique(graph, wrong), argument_error);
  }
}
