#include "support/long_runs.hpp"
#include "support/search_laws.hpp"

#include <cliquary/cliques.hpp>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <new>
#include <stdexcept>
#include <thread>
#include <tuple>

using namespace cliquary;

namespace {
namespace in_turns {

using problem = weighted_clique<dense_graph<>>;
using context = context_for<problem>;

struct member {
  std::function<void(const problem&, const context&)> run;
};

/// Tells of `steps` steps of work, counts them in `made`, and then claims that nothing is left.
member proving_after(std::uint64_t steps, std::atomic<std::uint64_t>& made, bool announce = false) {
  return {[steps, announce, &made](const problem& /*given*/, const context& solve) {
    constexpr std::size_t work = 1U << 17U;
    if (announce) {
      solve.expect(static_cast<double>(steps * work));
    }
    deadline until = solve.until();
    for (std::uint64_t step = 0; step < steps; ++step, ++made) {
      if (until.expired_after(work)) {
        return;
      }
    }
    solve.tighten(0);
  }};
}

constexpr std::uint64_t never = 1U << 30U;
constexpr branch_and_bound slow_tree{weight_sum{}, static_order{}};
constexpr branch_and_bound fast_tree{capped_coloring{}, bound_order{}};

/// Its members change turns after each batch of nodes at first.
constexpr auto restless =
    portfolio{slow_tree, portfolio{tabu_search{}, fast_tree}.with_head_start(0)}.with_head_start(0);

TEST_CASE("a portfolio agrees with enumeration") {
  test::check_search<dense_graph<>>("portfolio", restless);
}

TEST_CASE(
    "a portfolio takes at most three times the work of its best member, wherever that stands") {
  const dense_graph<> empty(0);
  for (std::size_t best = 0; best < 3; ++best) {
    std::atomic<std::uint64_t> all = 0;
    const auto nth = [&](std::size_t i) { return proving_after(i == best ? 2000 : never, all); };
    CHECK(solve(problem(empty), portfolio{nth(0), nth(1), nth(2)}).status == status::optimal);
    CHECK(all >= 2000 * 2.7);
    CHECK(all <= 2000 * 3.1);
  }
}

TEST_CASE("the member that is nearest to a proof gets most of the time") {
  const dense_graph<> empty(0);
  std::atomic<std::uint64_t> own = 0;
  std::atomic<std::uint64_t> others = 0;
  std::ignore = solve(problem(empty),
                      portfolio{proving_after(2000, own, true), proving_after(never, others)});
  CHECK(own == 2000);
  CHECK(others < 200);

  others = 0; // An estimate may be wrong, so the first member is not starved.
  std::ignore = solve(problem(empty),
                      portfolio{proving_after(never, others), proving_after(2000, own, true)});
  CHECK(others > 1000);
  CHECK(others < 2500);

  others = 0;
  const member falling{[](const problem& /*given*/, const context& solve) {
    deadline until = solve.until();
    for (std::int64_t bound = 2000; bound >= 0 && !until.expired_after(1U << 17U); --bound) {
      solve.tighten(bound);
    }
  }};
  CHECK(solve(problem(empty), portfolio{proving_after(never, others), falling}).status ==
        status::optimal);
  CHECK(others < 1200);
}

TEST_CASE("members go on where they paused, and one thread gives one result") {
  const auto graph = random_graph(90, 0.8, 1, 200);
  const auto alone = solve(problem(graph), fast_tree);
  const auto found = solve(problem(graph), restless);
  test::check_optimal(graph, found, alone.value);
  std::uint64_t own = 0;
  const member counted{[&](const problem& given, const context& solve) {
    fast_tree.run(given, solve);
    own = solve.nodes();
  }};
  std::ignore = solve(problem(graph), portfolio{slow_tree, counted}.with_head_start(0));
  CHECK(own <= alone.nodes);
  for (const std::uint64_t limit : {no_node_limit, found.nodes, found.nodes / 2}) {
    const auto first = solve(problem(graph), restless, {.node_limit = limit});
    const auto again = solve(problem(graph), restless, {.node_limit = limit});
    CHECK(first.nodes == std::min(limit, found.nodes));
    CHECK(std::tie(first.status, first.solution, first.bound) ==
          std::tie(again.status, again.solution, again.bound));
  }
}

TEST_CASE("the record of one member and the bound of another make a proof") {
  const auto graph = random_graph(60, 0.5, 2, 200);
  const auto optimum = max_weight_clique(graph).value;
  const member bounding{
      [&](const problem& /*given*/, const context& solve) { solve.tighten(optimum); }};
  const auto found = solve(problem(graph), portfolio{bounding, tabu_search{.moves = UINT64_MAX}});
  test::check_optimal(graph, found, optimum);
  CHECK(solve(problem(graph), portfolio{greedy_clique{}, tabu_search{}}).status ==
        status::feasible);
}

TEST_CASE("a portfolio keeps the limits, and reports progress on the caller's thread") {
  const auto graph = random_graph(400, 0.9, 3, 200);
  const auto caller = std::this_thread::get_id();
  for (const int threads : {1, 3}) {
    std::size_t reports = 0;
    const auto found = solve(problem(graph), restless,
                             {.time_limit = std::chrono::milliseconds(100),
                              .threads = threads,
                              .progress = [&](const progress<std::int64_t>& /*now*/) {
                                CHECK(std::this_thread::get_id() == caller);
                                ++reports;
                              }});
    CHECK(found.status == status::time_limit);
    CHECK(reports > 1);
    CHECK(solve(problem(graph), restless, {.target = 4000, .threads = threads}).status ==
          status::target_reached);
    CHECK(solve(problem(graph), restless, {.node_limit = 3000, .threads = threads}).nodes <= 3000);
  }
}

TEST_CASE("a member's exception ends a portfolio, and its want of memory ends only itself") {
  const auto graph = random_graph(80, 0.8, 4, 200);
  const member failing{
      [](const problem& /*given*/, const context& /*solve*/) { throw std::logic_error("own"); }};
  const member greedy{
      [](const problem& /*given*/, const context& /*solve*/) { throw std::bad_alloc(); }};
  CHECK_THROWS_AS(std::ignore =
                      solve(problem(graph), portfolio{slow_tree, failing}.with_head_start(0)),
                  std::logic_error);
  CHECK(solve(problem(graph), portfolio{greedy, fast_tree}).status == status::optimal);
  CHECK(solve(problem(graph), portfolio{greedy, greedy_clique{}}).status == status::out_of_memory);
}

TEST_CASE("with threads, members run side by side") {
  const dense_graph<> empty(0);
  std::atomic<int> inside = 0;
  const member meeting{[&](const problem& /*given*/, const context& solve) {
    deadline until = solve.until();
    std::ignore = until.expired_after(1U << 17U);
    for (++inside; inside < 2 && !until.expired();) { // This never ends its turn.
      std::this_thread::yield();
    }
    solve.tighten(until.expired() ? 1 : 0);
  }};
  CHECK(solve(problem(empty), portfolio{meeting, meeting}.with_head_start(0),
              {.time_limit = std::chrono::seconds(60), .threads = 2})
            .status == status::optimal);

  const auto graph = random_graph(100, 0.8, 5, 200);
  test::check_optimal(graph, solve(problem(graph), restless, {.threads = 4}),
                      max_weight_clique(graph).value);
}

TEST_CASE("each member of a portfolio keeps its place in a checkpoint") {
  const auto graph = random_graph(100, 0.8, 6, 200);
  const problem given(graph);
  const auto both = portfolio{slow_tree, fast_tree}.with_head_start(0);
  CHECK(test::check_resuming(test::deferred(given, both), 4) < 1.6);
  test::check_resuming(test::deferred(given, restless), 5, true);
}

} // namespace in_turns
} // namespace
