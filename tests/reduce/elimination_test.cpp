#include "support/long_runs.hpp"
#include "support/medium_graphs.hpp"
#include "support/quadratic.hpp"
#include "support/search_laws.hpp"

#include <cliquary/cliques.hpp>
#include <cliquary/solve/quadratic.hpp>

#include <cstdint>
#include <tuple>
#include <utility>
#include <vector>

using namespace cliquary;

namespace {
namespace eliminating {

/// So little that graphs of a dozen vertices need branching.
constexpr elimination cramped{.memory = 300};

TEST_CASE_TEMPLATE("elimination agrees with enumeration on cliques", Weight, std::int64_t, double) {
  test::check_search<dense_graph<Weight>>("elimination", elimination{});
  test::check_search<dense_graph<Weight>>("with branching", cramped);
}

TEST_CASE_TEMPLATE("elimination agrees with enumeration on cuts and QUBOs", Weight, std::int64_t,
                   double) {
  std::uint64_t passes = 0;
  for (std::uint64_t seed = 0; seed < 40 * test::effort; ++seed) {
    CAPTURE(seed);
    const auto given = test::random_quadratic<Weight>(
        seed % 2 == 0 ? test::kind::cut : test::kind::qubo, seed / 2, 11);
    const auto problem = given.problem();
    const auto optimum = given.optimum();
    for (const elimination& search : {elimination{}, cramped}) {
      const auto found = solve(problem, search);
      problem.guarded() ? test::check_sound(given, found, optimum)
                        : test::check_solved(given, found, optimum);
      CHECK(std::abs(found.value - *optimum) <= given.slack());
      test::check_sound(given, solve(problem, search, {.node_limit = found.nodes / 2}), optimum);
      passes += found.nodes;
    }
  }
  CHECK(passes > 200 * test::effort);
  const auto sized = test::random_quadratic<Weight>(test::kind::diverse, 5).problem();
  CHECK_THROWS_AS(std::ignore = solve(sized, elimination{}), argument_error);
}

sparse_graph<> weighted_grid(vertex side) {
  std::vector<std::pair<vertex, vertex>> edges;
  for (vertex v = 0; v < side * side; ++v) {
    edges.emplace_back(v, v % side == 0 ? v : v - 1);
    edges.emplace_back(v, v < side ? v : v - side);
  }
  sparse_graph<> grid(side * side, edges);
  for (vertex v = 0; v < grid.size(); ++v) {
    grid.set_weight(v, static_cast<std::int64_t>(v * v % 23) + 1);
  }
  return grid;
}

TEST_CASE("elimination knows its cost, keeps to its memory, and resumes among its branches") {
  const auto grid = weighted_grid(12);
  const sparse_independent_set problem(grid);
  const auto optimum = max_weight_independent_set(grid).value;
  const auto ample = elimination{}.cost(problem).value();
  CHECK(ample.width <= 16);
  CHECK(ample.fixed == 0);

  const elimination tight{.memory = static_cast<std::size_t>(ample.bytes) / 4};
  const auto branching = tight.cost(problem).value();
  CHECK(branching.bytes <= static_cast<double>(tight.memory));
  CHECK(branching.fixed > 0);
  const auto found = solve(problem, tight);
  CHECK(std::tie(found.status, found.value) == std::tuple(status::optimal, optimum));
  CHECK(test::check_resuming(test::deferred(problem, tight), 3) < 1.1);

  const elimination idle{.most_work = ample.work / 100};
  CHECK(!idle.cost(problem));
  CHECK(solve(problem, idle).status == status::feasible);
}

TEST_CASE_TEMPLATE("the narrow parts of a wide graph are eliminated", Weight, std::int64_t,
                   double) {
  std::size_t shrunk = 0;
  for (std::uint64_t seed = 0; seed < test::scaled_seeds(70); ++seed) {
    CAPTURE(seed);
    // Parts of 7 vertices, each on one or two vertices of a core of 14.
    test::graph_draft<Weight> draft(seed);
    for (vertex v = 0; v < 42; ++v) {
      draft.add_vertex(draft.draw_weight());
      for (vertex u = v < 14 ? 0 : v - v % 7; u < v; ++u) {
        if (draft.random.fraction() < 0.6) {
          draft.edges.emplace_back(u, v);
        }
      }
      if (v >= 14 && v % 7 < 4) {
        draft.edges.emplace_back(v, (v / 7 + v % 2 * seed) % 14);
      }
    }
    auto known = draft.finish(Weight{});
    const sparse_independent_set problem(known.graph);
    known.optimum = solve(problem, elimination{}).value;
    struct noting_size {
      std::size_t* shrunk;
      void run(const sparse_independent_set<Weight>& rest,
               const search_context<Weight>& context) const {
        *shrunk += rest.size() <= 14 + 4 * 2 ? 1U : 0U;
        elimination{}.run(rest, context);
      }
    };
    const auto found = solve(problem, without_narrow_parts{noting_size{&shrunk}, 6});
    CHECK(found.status == status::optimal);
    test::check_sound(known, true, found);
  }
  CHECK(shrunk > 20);
}

} // namespace eliminating
} // namespace
