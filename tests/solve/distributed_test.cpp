#include "support/long_runs.hpp"

#include <cliquary/bound/weight_sum.hpp>
#include <cliquary/branch/bound_order.hpp>
#include <cliquary/problem/weighted_clique.hpp>
#include <cliquary/search/branch_and_bound.hpp>

#include <algorithm>
#include <chrono>
#include <stdexcept>
#include <thread>

namespace cliquary::test {

namespace {

/// Slow on any machine, so that the other ranks have time to join.
struct drowsy_oracle {
  static void rank(const auto& problem, const auto& at, std::int64_t threshold,
                   ranking<std::int64_t>& out) {
    std::this_thread::sleep_for(std::chrono::microseconds(100));
    weight_sum::rank(problem, at, threshold, out);
  }
};

constexpr branch_and_bound drowsy_tree{drowsy_oracle{}, bound_order{}};

} // namespace

TEST_CASE("ranks share a tree, lose no node and repeat no work") {
  const auto graph = random_graph(50, 0.7, 1, 200);
  const weighted_clique problem(graph);
  const integer_solve run = detail::deferred(problem, drowsy_tree);
  const std::int64_t optimum = heaviest_clique(graph);
  const std::uint64_t nodes = run({.cutoff = optimum}, nullptr).nodes;
  for (const std::size_t ranks : {1U, 2U, 5U}) {
    CAPTURE(ranks);
    check_optimal(graph, solve_on_ranks(ranks, run, {.threads = 2}), optimum);
    std::vector<detail::rank_work> work;
    const auto refuted = solve_on_ranks(ranks, run, {.cutoff = optimum}, &work);
    CHECK(refuted.status == status::infeasible);
    // A report counts the nodes that a rank has claimed, of which it may return a few.
    CHECK(refuted.nodes >= nodes);
    CHECK(refuted.nodes <= nodes + nodes / 50);
    CHECK(std::ranges::all_of(work, [](const auto& rank) { return rank.nodes > 0; }));

    const auto stopped = solve_on_ranks(ranks, run, {.node_limit = nodes / 3});
    CHECK(stopped.status == status::node_limit);
    check_sound(graph, stopped, optimum);
  }
  check_resuming(run, 6, true);
}

TEST_CASE("a failure of rank 0 ends all ranks") {
  const integer_solve run = [](const auto& /*settings*/, auto* /*book*/) -> integer_result {
    throw input_error("bad");
  };
  CHECK_THROWS_WITH_AS(solve_on_ranks(3, run, {}), "bad", input_error);
}

TEST_CASE("a rank that has another problem is an error, and never a wrong optimum") {
  const auto graph = random_graph(50, 0.7, 1, 200);
  const auto other = random_graph(50, 0.7, 2, 200);
  const auto first = std::this_thread::get_id();
  const integer_solve run = [&](const auto& settings, auto* book) {
    const weighted_clique problem(std::this_thread::get_id() == first ? graph : other);
    return detail::solve_with(problem, drowsy_tree, settings, book);
  };
  CHECK_THROWS_WITH_AS(solve_on_ranks(2, run, {}), doctest::Contains("different problems"), error);
}

} // namespace cliquary::test
