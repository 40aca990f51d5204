#include "support/graphs.hpp"

#include <cliquary/graph/bitset_graph.hpp>

#include <limits>
#include <tuple>

using namespace cliquary;

TEST_CASE_TEMPLATE("a graph keeps its edges and weights", Graph, dense_graph<int>,
                   bitset_graph<std::int64_t>, fixed_graph<double, 70>) {
  Graph graph(70);
  CHECK(graph.weight(69) == 1);
  graph.add_edge(0, 69);
  graph.add_edge(69, 0);
  graph.add_edge(3, 3);
  graph.add_edge(1, 2);
  graph.remove_edge(2, 1);
  graph.set_weight(5, -2);

  const dense_graph<typename Graph::weight_type> copy(graph);
  CHECK(copy.edge_count() == 1);
  CHECK(copy.adjacent(69, 0));
  CHECK_FALSE(copy.adjacent(3, 3));
  CHECK(copy.weight(5) == -2);

  CHECK_THROWS_WITH_AS(graph.add_edge(0, 70), "vertex 70 is not in a graph of 70 vertices",
                       argument_error);
  CHECK_THROWS_WITH_AS(graph.set_weight(static_cast<vertex>(-1), 1),
                       "vertex -1 is not in a graph of 70 vertices", argument_error);
  CHECK_THROWS_AS(graph.remove_edge(70, 0), argument_error);
  CHECK_THROWS_AS(std::ignore = graph.adjacent(0, 70), argument_error);
  CHECK(graph.edge_count() == 1);
}

TEST_CASE("impossible graphs are refused") {
  CHECK_THROWS_AS((fixed_graph<int, 64>(65)), argument_error);
  CHECK_THROWS_AS(dense_graph<>(static_cast<std::size_t>(-1)), argument_error);
  dense_graph<double> graph(1);
  CHECK_THROWS_AS(graph.set_weight(0, std::numeric_limits<double>::quiet_NaN()), argument_error);
  CHECK_THROWS_AS(graph.set_weight(0, std::numeric_limits<double>::infinity()), argument_error);
}

TEST_CASE("a random graph has the density and the weights that were asked for") {
  const auto graph = random_graph(200, 0.3, 7, 5);
  CHECK(static_cast<double>(graph.edge_count()) == doctest::Approx(0.3 * 19900).epsilon(0.05));
  for (vertex v = 0; v < graph.size(); ++v) {
    CHECK((graph.weight(v) >= 1 && graph.weight(v) <= 5));
    CHECK(graph.neighbors(v) == random_graph(200, 0.3, 7, 5).neighbors(v));
  }
  CHECK(graph.neighbors(0) != random_graph(200, 0.3, 8, 5).neighbors(0));
  CHECK_THROWS_AS(random_graph(5, 1.1, 0), argument_error);
  CHECK_THROWS_AS(random_graph(5, 0.5, 0, 0), argument_error);
}
