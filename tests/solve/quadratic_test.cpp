#include "support/quadratic.hpp"

#include <cliquary/quadratic.hpp>
#include <cliquary/search/russian_dolls.hpp>

#include <Eigen/Core>
#include <Eigen/SparseCore>

#include <limits>
#include <tuple>

using namespace cliquary;

namespace {

using items = std::vector<item>;
using int_matrix = Eigen::Matrix<std::int64_t, Eigen::Dynamic, Eigen::Dynamic>;

int_matrix distances() {
  int_matrix matrix(4, 4);
  matrix << 0, 5, 1, 0, 5, 0, 2, -3, 1, 2, 0, 7, 0, -3, 7, 0;
  return matrix;
}

edge_weighted_graph<std::int64_t> grid(std::size_t side) {
  random_source random(side);
  edge_weighted_graph<std::int64_t> graph(side * side);
  for (vertex v = 0; v < graph.size(); ++v) {
    for (const vertex u : {v % side == 0 ? v : v - 1, v < side ? v : v - side}) {
      graph.add_edge(u, v, static_cast<int>(random.below(41)) - 20);
    }
  }
  return graph;
}

} // namespace

TEST_CASE("each one-call function on a dense matrix, a sparse one and a triangle") {
  const auto check = [](const auto& matrix) {
    CHECK(max_diversity(matrix, 2).solution == items{2, 3});
    CHECK(max_diversity(matrix, 3).value == 8);
    CHECK(max_diversity(matrix, 5).status == status::infeasible);
    CHECK(max_cut(matrix).value == 14);
    CHECK(max_edge_weight_clique(matrix).solution == items{0, 1, 2});
    CHECK(max_edge_weight_clique(matrix, at_most(2), {.threads = 2}).value == 7);
    CHECK(max_edge_weight_clique(matrix, exactly(4)).status == status::infeasible);
    CHECK(max_edge_weight_clique(matrix, {.cutoff = 8}).status == status::infeasible);
  };
  check(distances());
  check(Eigen::SparseMatrix<std::int64_t>(distances().sparseView()));
  check(int_matrix(distances().triangularView<Eigen::Lower>()));
  check(int_matrix(distances().triangularView<Eigen::Upper>()));
  CHECK(max_diversity(3 * distances(), 2).value == 21);
}

TEST_CASE("a QUBO matrix is taken as written, and minimizing turns every figure around") {
  int_matrix q(3, 3);
  q << 1, -4, 0, 0, 1, 5, 0, 0, 2;
  CHECK(min_qubo(q).value == -2);
  CHECK(max_qubo(q).value == 8);
  q(1, 0) = -4;
  progress<std::int64_t> last;
  const auto least = min_qubo(q, {.progress = [&](const auto& state) { last = state; }});
  CHECK(std::tie(least.value, least.bound, last.value, last.bound) == std::tuple(-6, -6, -6, -6));
  CHECK(least.solution == items{0, 1});
  CHECK(min_qubo(q, {.cutoff = -5}).value == -6);
  CHECK(min_qubo(q, {.cutoff = -6}).status == status::infeasible);
  CHECK(relaxation_bound(qubo{q, goal::minimize}, t_model{}) <= -6);

  const auto early = min_qubo(grid(30), {.target = -10});
  CHECK(early.status == status::target_reached);
  CHECK((early.bound < early.value && early.value <= -10));
}

TEST_CASE("the problems can be composed as they are") {
  const auto found =
      solve(diversity{distances(), 2}, russian_dolls{t_linear<>{}, most_fractional{}});
  CHECK(found.value == 7);
}

TEST_CASE("bad weights are refused by name") {
  int_matrix lopsided = distances();
  lopsided(2, 1) = 9;
  CHECK_THROWS_WITH_AS(std::ignore = max_diversity(lopsided, 2),
                       "the matrix is not symmetric: cells (1, 2) and (2, 1) differ",
                       argument_error);
  CHECK_THROWS_AS(std::ignore = min_qubo(int_matrix(int_matrix::Zero(2, 3))), argument_error);
  CHECK_THROWS_WITH_AS(to_graph(Eigen::MatrixXd::Constant(1, 1, std::nan(""))),
                       "cell (0, 0) of the matrix is not a finite number", argument_error);

  edge_weighted_graph<std::int64_t> graph(2);
  CHECK_THROWS_AS(graph.add_edge(0, 2, 1), argument_error);
  for (const std::int64_t weight :
       {std::numeric_limits<std::int64_t>::max() / 4, std::numeric_limits<std::int64_t>::min()}) {
    graph.add_edge(0, 1, weight);
    CHECK_THROWS_AS(std::ignore = max_cut(graph), cliquary::overflow_error);
    CHECK_THROWS_AS(std::ignore = min_qubo(graph), cliquary::overflow_error);
    CHECK_THROWS_AS(std::ignore = max_diversity(graph, 2), cliquary::overflow_error);
  }
}
