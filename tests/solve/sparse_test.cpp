#include "support/medium_graphs.hpp"
#include "support/search_laws.hpp"

#include <cliquary/cliques.hpp>
#include <cliquary/reduce/on_matrix.hpp>

#include <chrono>
#include <cstdint>
#include <utility>
#include <vector>

using namespace cliquary;

TEST_CASE("a sparse graph drops loops and repeats, and checks its vertices") {
  const sparse_graph<int> graph(4, {{2, 0}, {0, 2}, {1, 1}, {3, 0}, {0, 1}});
  CHECK(graph.edge_count() == 3);
  CHECK(std::ranges::equal(graph.neighbors(0), std::vector{1U, 2U, 3U}));
  CHECK(graph.adjacent(3, 0));
  CHECK(to_dense(graph).edge_count() == 3);
  CHECK_THROWS_WITH_AS(sparse_graph<>(2, std::vector{std::pair(0, -1)}),
                       "vertex -1 is not in a graph of 2 vertices", argument_error);
}

TEST_CASE_TEMPLATE("the sparse solvers agree with enumeration", Weight, std::int64_t, double) {
  using graph_type = dense_graph<Weight>;
  test::check_solver<graph_type>("clique", [](const auto& graph, const auto& settings) {
    return max_weight_clique(sparse_graph(graph), settings);
  });
  test::check_solver<graph_type>("independent set", [](const auto& graph, const auto& settings) {
    return max_weight_independent_set(sparse_graph(test::complement_of(graph)), settings);
  });
}

TEST_CASE_TEMPLATE("the reductions and the components agree with a plain search", Weight,
                   std::int64_t, double) {
  std::uint64_t searched = 0;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    // Up to three pieces, from trees to graphs that no rule touches.
    dense_graph<Weight> graph(0);
    std::vector<dense_graph<Weight>> pieces;
    Weight optimum{};
    for (std::uint64_t piece = 0; piece <= seed % 3; ++piece) {
      auto& own = pieces.emplace_back(random_graph<Weight>(
          30, 0.04 + 0.04 * static_cast<double>(seed % 11), seed + 1000 * piece,
          seed % 4 == 0 ? 1 : 3 * static_cast<int>(seed)));
      for (vertex v = 0; v < own.size() && std::floating_point<Weight>; ++v) {
        own.set_weight(v, own.weight(v) / 7);
      }
      const auto complement = test::complement_of(own);
      optimum +=
          solve(weighted_clique(complement), branch_and_bound{capped_coloring{}, bound_order{}})
              .value;
    }
    graph = dense_graph<Weight>(30 * pieces.size());
    for (vertex v = 0; v < graph.size(); ++v) {
      graph.set_weight(v, pieces[v % pieces.size()].weight(v / pieces.size()));
      for (const vertex u : pieces[v % pieces.size()].neighbors(v / pieces.size())) {
        graph.add_edge(v, u * pieces.size() + v % pieces.size());
      }
    }
    const auto complement = test::complement_of(graph);
    const auto found = max_weight_independent_set(sparse_graph(graph));
    test::check_optimal(complement, found, optimum);
    test::check_optimal(complement, max_weight_clique(complement), optimum);
    test::check_sound(
        complement,
        max_weight_independent_set(sparse_graph(graph), {.node_limit = found.nodes / 2}), optimum);
    searched += found.nodes != 0 ? 1 : 0;
  }
  CHECK(searched > 20);
  CHECK(searched < 130);
}

TEST_CASE("the relaxation settles a bipartite graph without a search") {
  std::vector<std::pair<vertex, vertex>> edges;
  for (vertex v = 0; v < 512; ++v) {
    for (vertex bit = 1; bit < 512; bit *= 2) {
      edges.emplace_back(v, v ^ bit);
    }
  }
  sparse_graph<> cube(512, edges);
  cube.set_weight(0, 2);
  const auto found = max_weight_independent_set(cube);
  CHECK(std::tie(found.status, found.value, found.nodes) == std::tuple(status::optimal, 257, 0));
}

TEST_CASE("a power-law graph gives the same clique as lists and as a matrix") {
  for (std::uint64_t seed = 0; seed < 3; ++seed) {
    sparse_graph<> graph(900, power_law_edges(900, 9000, seed));
    for (vertex v = 0; v < graph.size(); ++v) {
      graph.set_weight(v, static_cast<std::int64_t>(v % (1 + 99 * seed)) + 1);
    }
    const auto dense = to_dense(graph);
    const auto optimum =
        solve(weighted_clique(dense), branch_and_bound{capped_coloring{}, bound_order{}}).value;
    test::check_optimal(dense, max_weight_clique(graph), optimum);
    test::check_sound(dense, max_weight_clique(graph, {.node_limit = 3}), optimum);
    test::check_sound(dense, max_weight_clique(graph, {.time_limit = std::chrono::seconds(0)}),
                      optimum);
  }
}

TEST_CASE("a solver object follows its weights, and takes a cutoff, a start and a target") {
  for (const std::size_t size : {0U, 30U, 70U, 140U, 600U}) {
    CAPTURE(size);
    auto graph = random_graph(size, size > 200 ? 0.05 : 0.5, size);
    clique_solver solver(graph);
    random_source random(size);
    std::vector<std::int64_t> weights(size);
    for (std::uint64_t round = 0; round < 6; ++round) {
      for (vertex v = 0; v < size; ++v) {
        weights[v] = static_cast<std::int64_t>(random.below(100)) -
                     static_cast<std::int64_t>(round % 3 * 40);
        graph.set_weight(v, weights[v]);
      }
      const auto optimum =
          solve(weighted_clique(graph), branch_and_bound{capped_coloring{}, bound_order{}}).value;
      test::check_sound(graph, solver.solve(weights, {.node_limit = 2}), optimum);
      const auto found = solver.solve(weights);
      test::check_optimal(graph, found, optimum);
      CHECK(solver.solve(weights, {.cutoff = optimum}).status == status::infeasible);
      CHECK(solver.solve(weights, {.target = optimum / 2}).value >= optimum / 2);
      CHECK(solver.solve(weights, {.node_limit = 0, .start = found.solution}).value == optimum);
    }
    weights.push_back(1);
    CHECK_THROWS_AS(std::ignore = solver.solve(weights), argument_error);
  }
}

TEST_CASE("a dominated vertex goes, and one of two twins stays") {
  dense_graph<> path(4);
  path.add_edge(0, 1);
  path.add_edge(1, 2);
  path.add_edge(1, 3);
  path.set_weight(3, 5);
  auto vertices = weighted_clique(path).root().candidates;
  detail::remove_dominated(path, vertices, {});
  CHECK(detail::members_of(vertices) == std::vector<vertex>{1, 3});
}

TEST_CASE("a search on the matrix takes a problem on lists") {
  const on_matrix search{branch_and_bound{capped_coloring{}, bound_order{}}};
  for (std::uint64_t seed = 0; seed < 35; ++seed) {
    CAPTURE(seed);
    const auto graph = test::random_case<dense_graph<>>(seed);
    const sparse_graph lists(graph);
    const sparse_graph gaps(test::complement_of(graph));
    const auto optimum = test::heaviest_clique(graph);
    test::check_optimal(graph, solve(sparse_clique(lists), search), optimum);
    test::check_optimal(graph, solve(sparse_independent_set(gaps), search), optimum);
  }
}

TEST_CASE("a kernel too large for a matrix is settled by its components") {
  // No local rule applies to the edges of a cube.
  constexpr vertex size = 8 * vertex{2600};
  std::vector<std::pair<vertex, vertex>> edges;
  for (vertex v = 0; v < size; ++v) {
    edges.insert(edges.end(), {{v, v ^ 1U}, {v, v ^ 2U}, {v, v ^ 4U}});
  }
  const test::solved_graph<std::int64_t> cubes{sparse_graph<>(size, edges), size / 2};
  const auto found = max_weight_independent_set(cubes.graph);
  CHECK(found.status == status::optimal);
  test::check_sound(cubes, true, found);
}

TEST_CASE("a solve that is stopped in any phase has a solution and a true bound") {
  // A hub on rings of four, whose lists are too long for the local rules to clean at each turn.
  constexpr vertex rings = 4000;
  std::vector<std::pair<vertex, vertex>> edges;
  for (vertex v = 1; v < 3 * rings; v += 3) {
    edges.insert(edges.end(), {{0, v}, {v, v + 1}, {v + 1, v + 2}, {v + 2, 0}});
  }
  const sparse_graph<> graph(3 * rings + 1, edges);
  const test::solved_graph<std::int64_t> sets{graph, 2 * rings};
  const auto whole = max_weight_independent_set(graph);
  CHECK(whole.status == status::optimal);
  test::check_sound(sets, true, whole);

  const on_matrix search{branch_and_bound{capped_coloring{}, bound_order{}}};
  for (std::chrono::microseconds limit(0); limit < std::chrono::milliseconds(50);
       limit = 2 * limit + std::chrono::microseconds(100)) {
    const auto set = max_weight_independent_set(graph, {.time_limit = limit});
    test::check_sound(sets, true, set);
    CHECK(set.value >= std::int64_t{rings});
  }
  const options<std::int64_t> at_once{.time_limit = std::chrono::seconds(0)};
  const auto set = solve(sparse_independent_set(graph), search, at_once);
  test::check_sound(sets, true, set);
  CHECK(set.value == std::int64_t{2 * rings});
  CHECK(solve(sparse_clique(graph), search, at_once).value == 2);
}
