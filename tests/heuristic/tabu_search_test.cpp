#include "support/graphs.hpp"

#include <cliquary/graph/bitset_graph.hpp>
#include <cliquary/heuristic/tabu_search.hpp>
#include <cliquary/solve/solve.hpp>

using namespace cliquary;

TEST_CASE_TEMPLATE("tabu search finds the optimum of small graphs", Graph, dense_graph<double>,
                   bitset_graph<int>, fixed_graph<std::int64_t, 64>) {
  for (std::uint64_t seed = 0; seed < 35 * test::effort; ++seed) {
    CAPTURE(seed);
    const auto graph = test::random_case<Graph>(seed);
    const auto optimum = test::heaviest_clique(graph);
    const auto found =
        solve(weighted_clique{graph}, tabu_search{.moves = 2000, .early_restart_after = 10});
    test::check_sound(graph, found, optimum);
    CHECK(test::same(found.value, optimum));
    CHECK(found.nodes == 0);
    test::check_sound(graph, solve(weighted_clique{graph}, tabu_search{}), optimum);
  }
}

TEST_CASE("tabu search proves nothing, and depends on the seed alone") {
  const auto graph = random_graph(200, 0.5, 1, 200);
  const auto run = [&](std::uint64_t seed, std::uint64_t moves) {
    return solve(weighted_clique{graph}, tabu_search{.moves = moves}, {.seed = seed});
  };
  CHECK(run(1, 5).status == status::feasible);
  CHECK(run(1, 5).solution == run(1, 5).solution);
  CHECK(run(1, 5).solution != run(2, 5).solution);
  CHECK(run(1, 20'000).value == test::heaviest_clique(graph));
}

TEST_CASE("the neighborhood agrees with counting") {
  const auto graph = random_graph(90, 0.9, 2);
  detail::clique_neighborhood clique(graph, detail::full_set<dynamic_set>(graph.size()));
  random_source random(3);
  for (int change = 0; change < 300; ++change) {
    clique.refresh();
    for (vertex v = 0; v < graph.size(); ++v) {
      const auto members = clique.members();
      const auto misses =
          std::ranges::count_if(members, [&](vertex u) { return !graph.adjacent(u, v); });
      const bool outside = std::ranges::find(members, v) == members.end();
      REQUIRE(clique.addable().contains(v) == (misses == 0));
      REQUIRE(clique.swappable().contains(v) == (outside && misses == 1));
    }
    if (clique.members().empty() || (!clique.addable().empty() && random.below(5) < 3)) {
      clique.add(clique.addable().last());
    } else {
      clique.remove(clique.members()[random.below(clique.members().size())]);
    }
  }
}

TEST_CASE("restarts follow the Luby sequence up to their limit") {
  detail::restart_schedule schedule(10, 35);
  std::vector<std::uint64_t> lengths(10);
  std::ranges::generate(lengths, [&] { return schedule.next(); });
  CHECK(lengths == std::vector<std::uint64_t>{10, 10, 20, 10, 10, 20, 35, 10, 10, 20});
}
