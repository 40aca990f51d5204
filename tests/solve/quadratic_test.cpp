#include "support/quadratic_laws.hpp"

#include <cliquary/search/russian_dolls.hpp>
#include <cliquary/solve/quadratic.hpp>

#include <Eigen/Core>
#include <Eigen/SparseCore>

#include <chrono>
#include <limits>
#include <tuple>

using namespace cliquary;

namespace {

using items = std::vector<item>;

Eigen::MatrixXi distances() {
  Eigen::MatrixXi matrix(4, 4);
  matrix << 0, 5, 1, 0, 5, 0, 2, -3, 1, 2, 0, 7, 0, -3, 7, 0;
  return matrix;
}

edge_weighted_graph<int> grid(std::size_t side) {
  detail::random_source random(side);
  edge_weighted_graph<int> graph(side * side);
  for (vertex v = 0; v < graph.size(); ++v) {
    for (const vertex u : {v % side == 0 ? v : v - 1, v < side ? v : v - side}) {
      graph.add_edge(u, v, static_cast<int>(random.below(41)) - 20);
    }
  }
  return graph;
}

} // namespace

TEST_CASE_TEMPLATE("the default agrees with enumeration", Weight, int, double) {
  test::check_quadratic<Weight>("default", methods::tuned_quadratic, test::all_kinds, 200);
}

TEST_CASE("the default's other choices agree with row sums") {
  const branch_and_bound row_sums{with_fixing{row_sum{}}, bound_order{}};
  const binary_quadratic<int> cut = weighted_cut{grid(8)};
  REQUIRE(detail::suitable_bound(cut) == detail::quadratic_bound::odd_cycles);
  CHECK(max_cut(grid(8)).value == solve(cut, row_sums).value);
  CHECK(max_cut(grid(8), {.threads = 3}).status == status::optimal);

  const binary_quadratic<int> clique = edge_weighted_clique{grid(46)};
  REQUIRE(detail::suitable_bound(clique) == detail::quadratic_bound::partition_colors);
  CHECK(max_edge_weight_clique(grid(46)).value == 20);
}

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
  check(Eigen::SparseMatrix<int>(distances().sparseView()));
  check(Eigen::MatrixXi(distances().triangularView<Eigen::Lower>()));
  check(Eigen::MatrixXi(distances().triangularView<Eigen::Upper>()));
  CHECK(max_diversity(distances().cast<double>() / 4, 2).value == 1.75);
}

TEST_CASE("a QUBO matrix is taken as written, and minimizing turns every figure around") {
  Eigen::MatrixXi q(3, 3);
  q << 1, -4, 0, 0, 1, 5, 0, 0, 2;
  CHECK(min_qubo(q).value == -2);
  CHECK(max_qubo(q).value == 8);
  q(1, 0) = -4;
  progress<int> last;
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
  Eigen::MatrixXi lopsided = distances();
  lopsided(2, 1) = 9;
  CHECK_THROWS_WITH_AS(std::ignore = max_diversity(lopsided, 2),
                       "the matrix is not symmetric: cells (1, 2) and (2, 1) differ",
                       argument_error);
  CHECK_THROWS_AS(std::ignore = min_qubo(Eigen::MatrixXi(Eigen::MatrixXi::Zero(2, 3))),
                  argument_error);
  CHECK_THROWS_WITH_AS(to_graph(Eigen::MatrixXd::Constant(1, 1, std::nan(""))),
                       "cell (0, 0) of the matrix is not a finite number", argument_error);

  edge_weighted_graph<int> graph(2);
  CHECK_THROWS_AS(graph.add_edge(0, 2, 1), argument_error);
  for (const int weight : {std::numeric_limits<int>::max() / 4, std::numeric_limits<int>::min()}) {
    graph.add_edge(0, 1, weight);
    CHECK_THROWS_AS(std::ignore = max_cut(graph), cliquary::overflow_error);
    CHECK_THROWS_AS(std::ignore = min_qubo(graph), cliquary::overflow_error);
    CHECK_THROWS_AS(std::ignore = max_diversity(graph, 2), cliquary::overflow_error);
  }
}

TEST_CASE("a hard instance ends at its time limit with a solution and a bound") {
  const Eigen::MatrixXd weights =
      Eigen::MatrixXd::NullaryExpr(150, 150, [](Eigen::Index i, Eigen::Index j) {
        return i == j ? 0.0 : std::sin(static_cast<double>((i + 1) * (j + 1)));
      });
  const options<double> briefly{.time_limit = std::chrono::milliseconds(200)};
  for (const auto& found : {max_cut(weights, briefly), max_diversity(weights, 40, briefly)}) {
    CHECK(found.status == status::time_limit);
    CHECK((found.has_solution && found.value < found.bound));
  }
}
