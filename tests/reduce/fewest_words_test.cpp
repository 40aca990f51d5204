#include "support/search_laws.hpp"

#include <cliquary/graph/bitset_graph.hpp>
#include <cliquary/reduce/fewest_words.hpp>
#include <cliquary/reduce/ordered.hpp>

using namespace cliquary;

TEST_CASE_TEMPLATE("relabeling changes neither the solution nor the nodes", Graph, dense_graph<>,
                   bitset_graph<>) {
  using size_and_density = std::pair<std::size_t, double>;
  for (const auto& [size, density] : std::vector<size_and_density>{{64, 0.8},
                                                                   {65, 0.8},
                                                                   {128, 0.6},
                                                                   {129, 0.6},
                                                                   {192, 0.5},
                                                                   {256, 0.4},
                                                                   {300, 0.4},
                                                                   {512, 0.2},
                                                                   {700, 0.2}}) {
    const Graph graph(random_graph(size, density, size, 30));
    const weighted_clique problem{graph};
    const auto plain = solve(problem, branch_and_bound{capped_coloring{}, bound_order{}});
    const branch_and_bound search{capped_coloring{}, bound_order{}, fewest_words{}};
    const auto relabeled = solve(problem, search);
    test::check_optimal(graph, relabeled, plain.value);
    CHECK(relabeled.solution == plain.solution);
    CHECK(relabeled.nodes == plain.nodes);
    test::check_sound(graph, solve(problem, search, {.node_limit = plain.nodes / 3}), plain.value);
  }
}

TEST_CASE("a dive through every width brings back a clique in the caller's numbers") {
  const auto graph = random_graph(700, 0.97, 1, 30);
  const branch_and_bound search{capped_coloring{}, bound_order{}, fewest_words{}};
  const auto found = solve(weighted_clique{graph}, search, {.node_limit = 300});
  CHECK(found.solution.size() > 50);
  test::check_sound(graph, found, found.value);
}

TEST_CASE("an order that is not a permutation is an error") {
  const auto graph = test::worked_example();
  for (const auto& wrong :
       std::vector<std::vector<vertex>>{{0, 1, 2}, {0, 1, 2, 3, 4, 4}, {0, 1, 2, 3, 4, 99}}) {
    const ordered search{[&](const auto&...) { return wrong; },
                         branch_and_bound{capped_coloring{}, bound_order{}}};
    CHECK_THROWS_AS(std::ignore = solve(weighted_clique{graph}, search), argument_error);
  }
}
