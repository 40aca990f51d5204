#include "support/models.hpp"
#include "support/quadratic.hpp"

#include <cliquary/bound/lp_bound.hpp>

#include <tuple>

using namespace cliquary;

namespace {

/// The function that a cut holds t below, at `x`.
double height(const lp::row& cut, std::vector<double> x) {
  x.push_back(0);
  return -detail::violation(cut, x);
}

lp::row cut_at(const binary_quadratic<double>& problem, bool lifted, const std::vector<double>& x) {
  const auto root = problem.root();
  deadline until;
  std::vector<lp::row> cuts;
  detail::t_separator(problem, lifted, false)({x, root.chosen, root.candidates, 0, until}, cuts);
  return cuts.at(0);
}

std::vector<double> point_of(unsigned subset, std::size_t size) {
  std::vector<double> x(size);
  for (item i = 0; i < size; ++i) {
    x[i] = subset >> i & 1U;
  }
  return x;
}

double root_bound(const binary_quadratic<double>& problem, auto model) {
  return relaxation_bound(problem, test::named<double>("", model));
}

doctest::Approx about(double value, const binary_quadratic<double>& problem) {
  return doctest::Approx(value).epsilon(1e-6).scale(problem.magnitude() + 1e-9);
}

} // namespace

TEST_CASE("the worked example of Soares (2018)") {
  test::quadratic_case<double> given{test::kind::diverse, edge_weighted_graph<double>(5)};
  const std::array linear{-5, -2, 14, 7, 3};
  const std::array pairs{7, -4, -7, 9, -5, -3, 3, -1, -4, 8};
  std::size_t next = 0;
  for (vertex u = 0; u < 5; ++u) {
    given.graph.set_weight(u, linear.at(u));
    for (vertex v = u + 1; v < 5; ++v) {
      given.graph.add_edge(u, v, pairs.at(next++));
    }
  }
  const binary_quadratic problem(given.graph);
  const lp::row cut = cut_at(problem, false, {0.3, 0.3, 1, 0.9, 0.6});

  // Our t is the source's t plus the linear part of the source's objective.
  const std::array in_objective{-10.5, -6.0, 7.0, 1.5, 1.0};
  const std::array in_cut{3.5, 6.0, -7.0, -5.5, 6.0};
  CHECK(cut.upper == doctest::Approx(24));
  for (item i = 0; i < 5; ++i) {
    CHECK(-cut.terms.at(i).coefficient == in_objective.at(i) + in_cut.at(i));
  }
  CHECK(given.optimum() == 27);
  CHECK(given.worth(0b11100) == 27);
  CHECK(root_bound(problem, t_model{}) >= 27);
}

TEST_CASE("every cut holds at every solution, and is tight at the one that it was separated at") {
  for (const test::kind which : test::all_kinds) {
    for (std::uint64_t seed = 3; seed < 48; ++seed) {
      CAPTURE(seed);
      const auto given = test::random_quadratic<double>(which, seed, 7);
      const auto problem = given.problem();
      if (problem.root().candidates.empty()) {
        continue;
      }
      random_source random(seed);
      std::vector<double> x(problem.size());
      std::ranges::generate(x, [&] { return random.fraction(); });
      for (const bool lifted : {false, true}) {
        const lp::row fractional = cut_at(problem, lifted, x);
        for (unsigned subset = 0; subset < given.subsets(); ++subset) {
          if (const auto worth = given.worth(subset)) {
            const auto solution = point_of(subset, problem.size());
            REQUIRE(height(fractional, solution) >= *worth - given.slack());
            REQUIRE(height(cut_at(problem, lifted, solution), solution) == about(*worth, problem));
          }
        }
      }
    }
  }
}

TEST_CASE("the plain relaxation equals the classical one, and the lifted one is lower") {
  std::size_t strictly_lower = 0;
  for (const test::kind which : {test::kind::qubo, test::kind::diverse}) {
    for (std::uint64_t seed = 3; seed < 60; ++seed) {
      CAPTURE(seed);
      const auto given = test::random_quadratic<double>(which, seed, 12);
      const auto problem = given.problem();
      if (given.sizes.least > problem.size()) {
        CHECK(root_bound(problem, classical_model{}) == -lp::infinity);
        continue;
      }
      const double plain = root_bound(problem, t_model{.lifted = false});
      const double lifted = root_bound(problem, t_model{});
      CHECK(plain == about(root_bound(problem, classical_model{}), problem));
      CHECK((lifted < plain || lifted == about(plain, problem)));
      strictly_lower += lifted == about(plain, problem) ? 0U : 1U;
    }
  }
  CHECK(strictly_lower > 20);
}

TEST_CASE("for max-cut the three relaxations are the sum of the positive weights") {
  for (std::uint64_t seed = 3; seed < 40; ++seed) {
    const auto given = test::random_quadratic<double>(test::kind::cut, seed, 12);
    const auto problem = given.problem();
    double positive = 0;
    for (vertex v = 0; v < problem.size(); ++v) {
      for (const auto& edge : given.graph.arcs(v)) {
        positive += std::max(edge.weight, 0.0) / 2;
      }
    }
    CHECK(root_bound(problem, classical_model{}) == about(positive, problem));
    CHECK(root_bound(problem, glover_model{}) == about(positive, problem));
    CHECK(root_bound(problem, t_model{}) == about(positive, problem));
    CHECK(root_bound(problem, triangle_model{}) ==
          about(root_bound(problem, odd_cycle_model{}), problem));
  }
}

TEST_CASE("with pair weights of 0 or more and no constraint the relaxation is exact") {
  for (std::uint64_t seed = 6; seed < 100; seed += 5) {
    auto given = test::random_quadratic<double>(test::kind::qubo, seed);
    for (vertex v = 0; v < given.graph.size(); ++v) {
      given.graph.set_weight(v, -7 * given.graph.weight(v));
    }
    const auto problem = given.problem();
    CHECK(root_bound(problem, t_model{.lifted = false}) ==
          about(given.optimum().value_or(-1), problem));
  }
}

TEST_CASE("the star model has its size row, and so is exact for two items") {
  for (std::uint64_t seed = 3; seed < 30; ++seed) {
    auto given = test::random_quadratic<double>(test::kind::diverse, seed);
    given.sizes = exactly(2);
    CHECK(root_bound(given.problem(), star_model{}) ==
          about(given.optimum().value_or(-1), given.problem()));
  }
}

TEST_CASE("the first cut comes from the starting solution") {
  const auto given = test::random_quadratic<double>(test::kind::diverse, 6);
  detail::cutting_planes<lp::embedded> planes(t_model{}.formulate(given.problem()),
                                              given.graph.size(), {});
  planes.begin_from(std::array<item, 2>{0, 1});
  CHECK(planes.active_cuts() == 1);
}

TEST_CASE("a model that would not fit in memory is refused") {
  const binary_quadratic problem(edge_weighted_graph<int>(1000), exactly(5));
  CHECK_THROWS_AS(std::ignore = star_model::formulate(problem), argument_error);
  CHECK_THROWS_AS(std::ignore = triangle_model::formulate(problem), argument_error);
}
