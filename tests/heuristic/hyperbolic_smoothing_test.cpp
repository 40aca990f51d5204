#include "support/quadratic.hpp"

#include <cliquary/heuristic/hyperbolic_smoothing.hpp>
#include <cliquary/solve/solve.hpp>

#include <tuple>

using namespace cliquary;
using coordinates = std::vector<double>;

namespace {

/// The smoothed function of a seeded QUBO or max-cut, and a point in and around the unit box.
struct smoothed_case {
  explicit smoothed_case(std::uint64_t seed)
      : given(test::random_quadratic<double>(seed % 2 == 0 ? test::kind::qubo : test::kind::cut,
                                             seed)),
        random(seed) {
    std::ranges::generate(x, [&] { return 1.4 * random.fraction() - 0.2; });
  }

  test::quadratic_case<double> given;
  random_source random;
  binary_quadratic<double> problem = given.problem();
  options<double> settings;
  detail::monitor<double> monitor{settings};
  detail::quadratic_run<double> run{problem, search_context(monitor)};
  detail::cut_view<double> graph{problem};
  detail::smoothed_cut<double> function{graph, run};
  coordinates x = coordinates(graph.size());
};

} // namespace

TEST_CASE("the gradient of the smoothed cut agrees with finite differences") {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    for (const std::size_t triangles : {0U, 5U, 1000U}) {
      CAPTURE(seed);
      CAPTURE(triangles);
      smoothed_case made(seed);
      made.function.choose_triangles(triangles, made.random);
      const auto value_at = [&](const coordinates& x, coordinates& gradient) {
        return made.function.evaluate(x, gradient, {0.4, 0.09, 3}).value_or(0);
      };
      coordinates gradient(made.x.size(), 99);
      coordinates unused = gradient;
      value_at(made.x, gradient);
      for (std::size_t i = 0; i < made.x.size(); ++i) {
        constexpr double step = 1e-6;
        coordinates up = made.x;
        coordinates down = made.x;
        up[i] += step;
        down[i] -= step;
        const double slope = (value_at(up, unused) - value_at(down, unused)) / (2 * step);
        CHECK(gradient[i] == doctest::Approx(slope).epsilon(1e-5));
      }
    }
  }
}

TEST_CASE("without smoothing, a corner of the box has no penalty and is worth its cut") {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    smoothed_case made(seed);
    made.function.choose_triangles(1000, made.random);
    const auto subset = static_cast<unsigned>(made.random.below(made.given.subsets()));
    for (std::size_t i = 0; i < made.x.size(); ++i) {
      made.x[i] = subset >> i & 1U;
    }
    coordinates gradient = made.x;
    const double value = made.function.evaluate(made.x, gradient, {1e-12, 1e-12, 40}).value_or(1);
    CHECK(-value == doctest::Approx(made.given.worth(subset).value_or(0) / made.function.unit()));
  }
}

TEST_CASE("rounding takes the best threshold") {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    smoothed_case made(seed);
    detail::quadratic_state state(made.problem);
    double best = 0;
    for (const double threshold : made.x) {
      std::vector<bool> side;
      for (const double coordinate : made.x) {
        side.push_back(coordinate >= threshold);
      }
      made.graph.load(side, state, made.run);
      best = std::max(best, state.value());
    }
    made.graph.load(made.function.round(made.x), state, made.run);
    CHECK(state.value() == doctest::Approx(best));
  }
}

TEST_CASE("limited-memory BFGS follows a curved valley to its minimum") {
  coordinates x{-0.5, 1};
  detail::limited_bfgs().minimize(x, 200, [](const coordinates& at, coordinates& gradient) {
    const double across = at[1] - at[0] * at[0];
    gradient = {-400 * at[0] * across - 2 * (1 - at[0]), 200 * across};
    return std::optional(100 * across * across + (1 - at[0]) * (1 - at[0]));
  });
  CHECK(x[0] == doctest::Approx(1));
  CHECK(x[1] == doctest::Approx(1));
}

TEST_CASE("a vertex that pulls harder than the source's penalty is kept in the box") {
  edge_weighted_graph<int> star(301);
  for (vertex leaf = 1; leaf < star.size(); ++leaf) {
    star.add_edge(0, leaf, 1);
  }
  const hyperbolic_smoothing bare{.local_search = false, .starts = 2};
  CHECK(solve(weighted_cut{star}, bare).value == 300);
}

TEST_CASE("hyperbolic smoothing refuses settings out of range") {
  const weighted_cut problem{edge_weighted_graph<int>(2)};
  for (const auto& wrong : std::array<hyperbolic_smoothing, 4>{
           {{.cut_smoothing = 0}, {.shrink = 0.5}, {.penalty = -1}, {.perturbation = 2}}}) {
    CHECK_THROWS_AS(std::ignore = solve(problem, wrong), argument_error);
  }
}
