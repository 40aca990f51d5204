// Quadratic problems that are large, or have hubs, or get no time to be set up.
#include "support/quadratic_families.hpp"
#include "support/quadratic_optima.hpp"

#include <cliquary/heuristic/row_sum_swaps.hpp>
#include <cliquary/quadratic.hpp>
#include <cliquary/solve/first_answer.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdint>
#include <vector>

using namespace cliquary;

namespace {
namespace large_quadratic {

using test::kind, test::quadratic_case;

deadline passed() { return {std::chrono::seconds(0), {}}; }

template <concepts::weight Weight>
quadratic_terms<Weight> terms_of(const quadratic_case<Weight>& given) {
  const edge_role role = given.kind == kind::cut    ? edge_role::cut
                         : given.kind == kind::qubo ? edge_role::joined_twice
                                                    : edge_role::joined;
  return {given.graph, role, given.sizes, given.kind == kind::edge_clique};
}

TEST_CASE_TEMPLATE("a first answer is a solution with a true bound", Weight, std::int64_t, double) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    for (const kind which : test::all_kinds) {
      CAPTURE(which);
      const auto given = test::random_quadratic<Weight>(which, seed);
      const auto optimum = given.optimum();
      const auto found = first_answer(terms_of(given), options<Weight>{}, passed());
      CHECK(found.status == status::time_limit);
      CHECK((found.has_solution == optimum.has_value() ||
             (which == kind::edge_clique && given.sizes.least > 1)));
      test::check_sound(given, found, optimum);
      const auto best = solve(given.problem(), methods::tuned_quadratic);
      const auto started =
          first_answer(terms_of(given), options<Weight>{.start = best.solution}, passed());
      CHECK((best.solution.empty() || started.solution == best.solution));
      test::check_sound(given, started, optimum);
    }
  }
}

TEST_CASE("a first answer turns its signs when minimizing, and refuses a bad start") {
  edge_weighted_graph<double> graph(3);
  graph.set_weight(0, -2);
  graph.add_edges({{0, 1, -3}, {1, 2, 4}});
  const quadratic_terms<double> terms{.graph = graph, .direction = goal::minimize};
  const auto found = first_answer(terms, options<double>{}, deadline());
  CHECK(std::pair(found.status, found.value) == std::pair(status::out_of_memory, -5.0));
  CHECK(found.bound == doctest::Approx(-5));
  CHECK_THROWS_AS(std::ignore = first_answer(terms, options<double>{.start = {1, 1}}, passed()),
                  argument_error);
  CHECK_THROWS_AS(std::ignore =
                      first_answer(quadratic_terms<double>{.graph = graph, .cliques_only = true},
                                   options<double>{.start = {0, 2}}, passed()),
                  argument_error);
}

TEST_CASE("points are the same problem as their distances, and have a first answer") {
  std::vector<std::vector<double>> points;
  for (const auto& point : test::random_points(14, 1)) {
    points.emplace_back(point.begin(), point.end());
  }
  for (const std::size_t size : {0U, 1U, 4U, 14U}) {
    const quadratic_case<double> given{kind::diverse, euclidean_distances(points), exactly(size)};
    const distance_terms terms{points, size};
    CHECK(binary_quadratic<double>(terms).fingerprint() == given.problem().fingerprint());
    const auto found = first_answer(terms, options<double>{}, passed());
    CHECK(found.has_solution);
    test::check_sound(given, found, given.optimum());
  }
  CHECK(!first_answer(distance_terms{points, 15}, options<double>{}, passed()).has_solution);
}

TEST_CASE("a large cut that is stopped at once has a solution") {
  quadratic_case<std::int64_t> ring{kind::cut, edge_weighted_graph<>(200'000)};
  for (vertex v = 0; v < ring.graph.size(); ++v) {
    ring.graph.add_edge(v, (v + 1) % ring.graph.size(), 1);
  }
  const auto found = max_cut(ring.graph, {.time_limit = std::chrono::seconds(0)});
  CHECK(found.has_solution);
  CHECK(test::exact_worth(ring, found.solution) == found.value);
  CHECK(found.bound == 200'000);
}

TEST_CASE("a cut of six hubs is the best over the sides of the hubs") {
  constexpr vertex hubs = 6;
  random_source random(1);
  std::vector<weighted_edge<std::int64_t>> edges;
  std::array<std::int64_t, 1U << hubs> by_sides{};
  for (vertex v = 200; v-- > hubs;) {
    for (vertex hub = 0; hub < hubs; ++hub) {
      edges.push_back({v, hub, test::draw_weight<std::int64_t>(random, -2, 9)});
    }
    for (unsigned sides = 0; sides < by_sides.size(); ++sides) {
      std::array<std::int64_t, 2> toward{};
      for (const auto& edge : std::span(edges).last(hubs)) {
        toward.at(sides >> edge.v & 1U) += edge.weight;
      }
      by_sides.at(sides) += std::max(toward[0], toward[1]);
    }
  }
  edge_weighted_graph<> graph(200);
  graph.add_edges(edges);
  const auto found = max_cut(graph);
  CHECK(std::pair(found.status, found.value) ==
        std::pair(status::optimal, std::ranges::max(by_sides)));
}

TEST_CASE("edges are added in any order, the last of two counts, and a bad one adds none") {
  edge_weighted_graph<double> graph(4);
  graph.add_edges({{3, 0, 1}, {2, 1, 2}, {0, 3, 5}, {1, 1, 9}, {0, 1, 4}});
  CHECK(std::tuple(graph.edge_count(), graph.edge(3, 0), graph.arcs(0).front().to) ==
        std::tuple(3U, 5.0, 1U));
  CHECK_THROWS_AS(graph.add_edges({{2, 3, 1}, {0, 4, 1}}), argument_error);
  CHECK(graph.edge_count() == 3);
}

TEST_CASE("half of a long ring is chosen in one piece before the first node") {
  constexpr std::size_t size = 3001;
  edge_weighted_graph<> ring(size);
  for (vertex v = 0; v < size; ++v) {
    ring.add_edge(v * 1009 % size, (v + 1) * 1009 % size, 1);
  }
  const auto found = max_diversity(ring, 1500, {.node_limit = 1});
  CHECK(std::pair(found.value, found.bound) == std::pair<std::int64_t, std::int64_t>(1499, 1500));
}

TEST_CASE("no swap improves what the swaps leave on a sparse graph") {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    CAPTURE(seed);
    const diversity problem{test::random_edges<std::int64_t>(160, 0.02, seed, -9, 20), 30};
    const auto found = solve(problem, row_sum_swaps{});
    REQUIRE(found.solution.size() == 30);
    std::int64_t best = found.value;
    for (std::size_t swap = 0; swap < 30 * problem.size(); ++swap) {
      if (std::vector<item> other = found.solution; !std::ranges::binary_search(other, swap / 30)) {
        other[swap % 30] = swap / 30;
        best = std::max(best, problem.value_of(other));
      }
    }
    CHECK(best == found.value);
  }
}

} // namespace large_quadratic
} // namespace
