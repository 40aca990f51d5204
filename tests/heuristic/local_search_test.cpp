#include "support/medium_graphs.hpp"

#include <cliquary/cliques.hpp>

#include <chrono>
#include <cstdint>

using namespace cliquary;

TEST_CASE_TEMPLATE("each local search finds the optimum of a small graph", Weight, std::int64_t,
                   double) {
  for (std::uint64_t seed = 0; seed < 70; ++seed) {
    CAPTURE(seed);
    const auto graph = test::random_case<dense_graph<Weight>>(seed, 14);
    const auto optimum = test::heaviest_clique(graph);
    const auto found = solve(weighted_clique(graph), local_search{.work = 2e5});
    test::check_sound(graph, found, optimum);
    CHECK(test::same(found.value, optimum));

    const sparse_graph conflicts(test::complement_of(graph));
    detail::weighting_walk walk(conflicts, seed, {});
    walk.adopt(std::vector<std::uint8_t>(graph.size()));
    walk.walk(2e5);
    const Weight value = detail::weight_of_marked(conflicts, walk.best());
    test::check_sound(
        {conflicts, optimum}, true,
        result<Weight>{status::feasible, true, value, optimum, detail::marked_items(walk.best())});
    CHECK(value >= optimum / 2);
  }
}

TEST_CASE("the local search finds a hidden solution, and comes near the optimum of a long band") {
  const auto hidden = test::planted_clique(test::graph_draft<std::int64_t>(0), 20, 11, 0.78);
  const auto found =
      solve(sparse_clique(hidden.graph), local_search{.work = 1e9}, {.target = hidden.optimum});
  CHECK(found.status == status::target_reached);
  test::check_sound(hidden, false, found);

  const auto band = test::independent_band(test::graph_draft<std::int64_t>(2), 2000, 2000, 6, 0.5);
  const auto near = solve(sparse_independent_set(band.graph), local_search{});
  test::check_sound(band, true, near);
  CHECK(near.value >= band.optimum - band.optimum / 200);
}

TEST_CASE("the heuristics go on until a time limit, and end without one") {
  const auto graph = random_graph(120, 0.8, 1, 200);
  const sparse_graph conflicts(test::complement_of(graph));
  const options<std::int64_t> limited{.time_limit = std::chrono::milliseconds(300)};
  CHECK(solve(weighted_clique(graph), clique_anytime{}, limited).status == status::time_limit);
  CHECK(solve(sparse_independent_set(conflicts), clique_anytime{}, limited).status ==
        status::time_limit);
  const auto found = solve(weighted_clique(graph), clique_anytime{});
  CHECK(found.status == status::feasible);
  CHECK(found.value == max_weight_clique(graph).value);
}
