#include "support/files.hpp"
#include "support/graphs.hpp"

#include <cliquary/adapt/boost_graph.hpp>
#include <cliquary/graph/adaptors.hpp>

#include <Eigen/Core>
#include <Eigen/SparseCore>
#include <boost/graph/adjacency_list.hpp>

#include <cmath>
#include <tuple>
#include <utility>
#include <vector>

namespace cliquary::test {

namespace {

struct weighted {
  double weight = 0;
};

struct valued {
  double weight = 0;
};

using users_graph =
    boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, weighted, valued>;

} // namespace

TEST_CASE("each adaptor gives the graph that the native type holds") {
  for (std::uint64_t seed = 0; seed < 35; ++seed) {
    CAPTURE(seed);
    const auto native = random_case<dense_graph<double>>(seed, 80);
    const auto size = static_cast<Eigen::Index>(native.size());
    edge_weighted_graph<double> native_pairs(native.size());
    std::vector<double> weights;
    std::vector<std::pair<int, int>> edges;
    std::vector<std::tuple<vertex, vertex, double>> triples;
    Eigen::MatrixXi matrix = Eigen::MatrixXi::Zero(size, size);
    users_graph theirs(native.size());
    for (vertex v = 0; v < native.size(); ++v) {
      weights.push_back(theirs[v].weight = native.weight(v));
      for (const vertex u : native.neighbors(v)) {
        const double weight = static_cast<double>(u + v) / 4;
        matrix(static_cast<Eigen::Index>(v), static_cast<Eigen::Index>(u)) = 3;
        edges.emplace_back(v, u);
        triples.emplace_back(v, u, weight);
        native_pairs.add_edge(v, u, weight);
        boost::add_edge(v, u, {weight}, theirs);
      }
    }
    const std::string expected = written({native});
    const auto adjacent = [&](vertex u, vertex v) { return native.adjacent(u, v); };
    CHECK(written({from_predicate(weights, adjacent)}) == expected);
    CHECK(written({from_edges(weights, edges)}) == expected);
    CHECK(written({from_adjacency(matrix, weights)}) == expected);
    CHECK(written({from_adjacency(Eigen::SparseMatrix<int>(matrix.sparseView()),
                                  Eigen::Map<Eigen::VectorXd>(weights.data(), size))}) == expected);
    CHECK(written({from_boost(theirs, get(&weighted::weight, theirs))}) == expected);
    CHECK(written({from_boost(theirs)}) == written({from_predicate(native.size(), adjacent)}));
    CHECK(written(any_edge_graph(from_weighted_edges(native.size(), triples))) ==
          written(any_edge_graph(native_pairs)));
    CHECK(written(any_edge_graph(from_boost_edge_weights(theirs, get(&valued::weight, theirs)))) ==
          written(any_edge_graph(native_pairs)));
  }
}

TEST_CASE("an adaptor names what it refuses") {
  const std::vector<std::pair<int, int>> edges{{0, 2}};
  const auto names = [](const char* cause, const std::function<void()>& action) {
    CHECK_THROWS_WITH_AS(action(), doctest::Contains(cause), argument_error);
  };
  names("vertex 2", [&] { from_edges(std::vector{1, 1}, edges); });
  names("vertex 1", [&] { from_edges(std::vector{1.0, std::nan(""), 1.0}, edges); });
  names("square", [] { from_adjacency(Eigen::MatrixXi(Eigen::MatrixXi::Zero(2, 3))); });
  names("(0, 1)", [] { from_adjacency(Eigen::MatrixXd{{0, std::nan("")}, {1, 0}}); });
  names("3 weights", [] { from_adjacency(Eigen::MatrixXi{{0, 1}, {1, 0}}, std::vector{1, 2, 3}); });
  names("0-1", [] { from_weighted_edges(2, std::vector{std::tuple(0, 1, 5), {1, 0, 6}}); });
  names("vertex 7", [] { from_weighted_edges(2, std::vector{std::tuple(0, 7, 5)}); });
}

} // namespace cliquary::test
