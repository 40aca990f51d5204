// The default and the oracles that it chooses from. They share one file because they are slow to
// compile.
#include "support/quadratic_families.hpp"
#include "support/quadratic_oracle_laws.hpp"
#include "support/quadratic_searches.hpp"

#include <cliquary/graph/euclidean_distances.hpp>
#include <cliquary/heuristic/parallel_tabu.hpp>
#include <cliquary/quadratic.hpp>

#include <chrono>
#include <stop_token>
#include <tuple>

using namespace cliquary;
using test::effort, test::kind, test::tree_of, test::in_blocks, test::in_neighborhoods;

namespace {

constexpr std::array free_kinds{kind::qubo, kind::cut};
constexpr std::array sized_kinds{kind::diverse, kind::edge_clique};

template <concepts::weight Weight>
void check_bound(detail::quadratic_bound bound, std::span<const kind> kinds, std::uint64_t seeds) {
  CAPTURE(bound.index());
  test::check_oracle<Weight>(test::any_default_bound{bound}, kinds, effort * seeds);
  test::check_oracle<Weight>(test::any_default_bound{bound}, kinds, effort * seeds, true);
  test::check_quadratic<Weight>("tree", tree_of(bound), kinds, effort * seeds / 2);
}

template <concepts::weight Weight>
bool same(const binary_quadratic<Weight>& problem, Weight a, Weight b) {
  return std::abs(static_cast<double>(a - b)) <=
         (std::floating_point<Weight> ? 1e-9 * static_cast<double>(problem.magnitude()) : 0);
}

/// Also from a cutoff, where no heuristic can hide a wrong bound, and when stopped.
template <concepts::weight Weight>
void check_against(const binary_quadratic<Weight>& problem, const auto& search,
                   const result<Weight>& known) {
  const auto found = solve(problem, search, {.cutoff = known.value - 1});
  REQUIRE(found.status == known.status);
  CHECK(same(problem, found.value, known.value));
  auto at = problem.root();
  for (const item chosen : found.solution) {
    REQUIRE(at.candidates.contains(chosen));
    problem.choose(at, chosen);
  }
  CHECK(same(problem, at.value, found.value));

  const auto stopped = solve(problem, search, {.node_limit = found.nodes / 2});
  CHECK(stopped.nodes <= found.nodes / 2);
  CHECK((!known.has_solution || stopped.bound >= known.value ||
         same(problem, stopped.bound, known.value)));
}

template <concepts::weight Weight>
void check_against_rows(const binary_quadratic<Weight>& problem, const auto& search) {
  check_against(problem, search, solve(problem, tree_of(row_sum{})));
}

} // namespace

TEST_CASE_TEMPLATE("each bound of the default is true", Weight, std::int64_t, double) {
  check_bound<Weight>(semidefinite{}, test::all_kinds, 12);
  check_bound<Weight>(concave{}, sized_kinds, 40);
  check_bound<Weight>(balanced_rows{}, sized_kinds, 40);
  check_bound<Weight>(sparse_cycles{}, free_kinds, 12);
}

TEST_CASE_TEMPLATE("the default and its wrappers agree with enumeration", Weight, std::int64_t,
                   double) {
  test::check_quadratic<Weight>("default", methods::tuned_quadratic, test::all_kinds, effort * 40);
  test::check_quadratic<Weight>("blocks", in_blocks(), free_kinds, effort * 60);
  for (std::uint64_t seed = 0; seed < effort * 40; ++seed) {
    CAPTURE(seed);
    const auto cut = test::extreme_quadratic<Weight>(free_kinds.at(seed / 4 % 2), seed);
    test::check_solved(cut, solve(cut.problem(), in_blocks()), cut.optimum());
    const auto clique = test::extreme_quadratic<Weight>(kind::edge_clique, seed, 11);
    test::check_solved(clique, solve(clique.problem(), in_neighborhoods{}), clique.optimum());
  }
}

TEST_CASE_TEMPLATE("trees of several levels agree with row sums", Weight, std::int64_t, double) {
  for (std::uint64_t seed = 0; seed < 2 * effort; ++seed) {
    CAPTURE(seed);
    const auto dense = test::random_edges<Weight>(22, 1, seed, -9, 9);
    const auto sparse = test::random_edges<Weight>(26, 0.22, seed, -9, 9);
    check_against_rows<Weight>(weighted_cut{sparse}, tree_of(sparse_cycles{}));
    check_against_rows<Weight>(qubo{sparse, goal::maximize}, methods::tuned_quadratic);
    check_against_rows<Weight>(qubo{dense, goal::maximize}, tree_of(semidefinite{}));
    check_against_rows<Weight>(edge_weighted_clique{dense, at_most(7)}, tree_of(semidefinite{}));
    for (const auto& bound :
         std::array<detail::quadratic_bound, 3>{semidefinite{}, concave{}, balanced_rows{}}) {
      check_against_rows<Weight>(diversity{dense, 5 + seed % 9}, tree_of(bound));
    }
    check_against_rows<Weight>(diversity{dense, 9}, methods::tuned_quadratic);
    check_against_rows<Weight>(
        edge_weighted_clique{test::random_edges<Weight>(30, 0.97, seed, 1, 9),
                             seed % 2 == 0 ? at_most(8) : exactly(8)},
        methods::tuned_quadratic);
  }
}

TEST_CASE_TEMPLATE("cliques in wide and in sparse graphs", Weight, std::int64_t, double) {
  const std::array sizes{size_range{}, at_most(3), exactly(4), exactly(12)};
  for (std::uint64_t seed = 0; seed < 4 * effort; ++seed) {
    CAPTURE(seed);
    for (const auto& [size, density] : {std::pair(150U, 0.45), std::pair(260U, 0.1)}) {
      const auto graph =
          test::random_edges<Weight>(size, density, seed, seed % 3 == 0 ? -20 : 1, 40);
      const binary_quadratic<Weight> problem = edge_weighted_clique{graph, sizes.at(seed % 4)};
      const auto known = solve(problem, tree_of(row_sum{}));
      check_against(problem, in_neighborhoods{}, known);
      CHECK(same(problem, max_edge_weight_clique(graph, sizes.at(seed % 4), {.threads = 3}).value,
                 known.value));
    }
  }
}

TEST_CASE("the blocks of a chain are solved one by one") {
  const auto chain = test::chain_of_blocks<std::int64_t>(100, 1);
  std::int64_t sum = 0;
  for (vertex first = 0; first + 1 < chain.size(); first += 4) {
    test::quadratic_case<std::int64_t> block{kind::cut, edge_weighted_graph<>(5)};
    for (vertex cell = 0; cell < 25; ++cell) {
      block.graph.add_edge(cell / 5, cell % 5,
                           chain.edge(first + cell / 5, first + cell % 5).value_or(0));
    }
    sum += block.optimum().value_or(0);
  }
  const binary_quadratic<std::int64_t> problem = weighted_cut{chain};
  check_against(problem, in_blocks(),
                {.status = status::optimal, .has_solution = true, .value = sum});
  CHECK(max_cut(chain).value == sum);
  CHECK(max_cut(chain, {.cutoff = sum}).status == status::infeasible);
}

TEST_CASE("points need no matrix, and their bound is tight") {
  const auto points = test::random_points(150, 1);
  CHECK(max_diversity(euclidean_distances(points), 30, {.node_limit = 2000}).status ==
        status::optimal);
  check_against_rows<double>(diversity{euclidean_distances(test::random_points(30, 2)), 6},
                             methods::tuned_quadratic);

  Eigen::MatrixXi corners(3, 2);
  corners << 0, 0, 3, 4, 6, 8;
  CHECK(euclidean_distances(corners).edge(0, 2) == 10);
  using rows = std::vector<std::vector<double>>;
  CHECK(euclidean_distances(rows{{0, 0}, {3e-200, 4e-200}}).edge(0, 1).value_or(0) * 1e200 ==
        doctest::Approx(5));
  CHECK_THROWS_AS(euclidean_distances(rows{{0, 0}, {1}}), argument_error);
  CHECK_THROWS_AS(euclidean_distances(rows{{std::nan("")}}), argument_error);
}

TEST_CASE("no shift is proven that does not hold, and no number makes a bound of a NaN") {
  constexpr std::size_t size = 140; // more than one panel
  detail::dense_matrix<double> matrix;
  matrix.resize(size, size);
  std::ranges::fill(matrix.cells(), -1.0 / size);
  detail::definite_shift definite;
  deadline until;
  CHECK(definite.holds(matrix, 1 + 1e-9, until));
  CHECK(!definite.holds(matrix, 1 - 1e-9, until));
  matrix(size - 1, 0) = matrix(0, size - 1) = std::nan("");
  CHECK(!definite.holds(matrix, 1e9, until));

  const binary_quadratic<double> problem =
      qubo{test::random_edges<double>(6, 1, 1, -9, 9), goal::maximize};
  detail::sign_form form;
  form.load(problem, problem.root());
  detail::low_rank_relaxation relaxation;
  relaxation.load(form);
  detail::semidefinite_certificate certificate;
  const double optimum = solve(problem, tree_of(row_sum{})).value;
  for (const float junk : {0.0F, -5.0F, 1e30F, std::nanf(""), HUGE_VALF}) {
    relaxation.diagonal.assign(form.size(), junk);
    relaxation.state.cuts.assign(1, {3, {0, 2, 5}, junk});
    certificate.load(form, relaxation);
    CHECK(certificate.bound(0, 3, until).value_or(optimum) >= optimum);
    CHECK(!certificate.prove(optimum - 1e-9, until));
  }
}

TEST_CASE("whole weights round a bound down, whatever their type") {
  Eigen::MatrixXd triangle = 1.5 * Eigen::MatrixXd::Ones(3, 3);
  const detail::value_grid grid(binary_quadratic<double>(weighted_cut{triangle}));
  CHECK(std::tuple(grid.below(5.9), grid.below(6), grid.below(-0.1)) == std::tuple(3, 6, -3));
  CHECK(grid.below(grid.enough_to_prune(3)) == 3);
  triangle(0, 1) = triangle(1, 0) = 0.1;
  CHECK(weighted_cut{triangle}.granularity() == 0);
}

TEST_CASE("threads share the trees and the heuristic") {
  const auto graph = test::random_edges<std::int64_t>(30, 1, 2, 0, 9);
  const binary_quadratic<std::int64_t> problem = diversity{graph, 9};
  const auto optimum = solve(problem, tree_of(balanced_rows{})).value;
  CHECK(solve(problem, tree_of(balanced_rows{}), {.threads = 4}).value == optimum);
  const auto guessed = solve(problem, parallel_tabu{}, {.threads = 3});
  CHECK(std::pair(guessed.status, guessed.value) == std::pair(status::feasible, optimum));
}

TEST_CASE("a hard instance ends at its limit with a solution and a bound") {
  const auto dense = test::random_edges<double>(150, 1, 2, -9, 9);
  const auto sparse = test::random_edges<double>(1500, 0.006, 2, 1, 9);
  const options<double> briefly{.time_limit = std::chrono::milliseconds(300)};
  for (const auto& found :
       {max_cut(dense, briefly), max_diversity(dense, 40, briefly), max_cut(sparse, briefly)}) {
    CHECK(found.status == status::time_limit);
    CHECK(found.value < found.bound);
  }
  CHECK(max_cut(sparse, {.target = 1000}).status == status::target_reached);
  std::stop_source source;
  source.request_stop();
  CHECK(max_cut(sparse, {.stop_token = source.get_token()}).status == status::interrupted);
}
