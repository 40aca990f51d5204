#include "support/long_runs.hpp"

#include <cliquary/bound/weight_sum.hpp>
#include <cliquary/branch/bound_order.hpp>
#include <cliquary/problem/weighted_clique.hpp>
#include <cliquary/search/branch_and_bound.hpp>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <functional>
#include <future>
#include <new>
#include <stdexcept>
#include <stop_token>
#include <string>
#include <thread>
#include <tuple>
#include <utility>
#include <vector>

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

/// Runs out of memory at its tenth node, on every thread but one.
struct cramped_oracle {
  std::thread::id spared = std::this_thread::get_id();
  std::atomic<int>* failures = nullptr;

  void rank(const auto& problem, const auto& at, std::int64_t threshold,
            ranking<std::int64_t>& out) const {
    thread_local int nodes = 0;
    if (std::this_thread::get_id() != spared && ++nodes >= 10) {
      ++*failures;
      throw std::bad_alloc();
    }
    drowsy_oracle::rank(problem, at, threshold, out);
  }
};

constexpr branch_and_bound drowsy_tree{drowsy_oracle{}, bound_order{}};

} // namespace

TEST_CASE("ranks share a tree, lose no node and repeat no work") {
  const auto graph = random_graph(50, 0.7, 1, 200);
  const weighted_clique problem(graph);
  const integer_solve run = test::deferred(problem, drowsy_tree);
  const std::int64_t optimum = heaviest_clique(graph);
  const std::uint64_t nodes = run({.cutoff = optimum}, nullptr).nodes;
  for (const std::size_t ranks : {1U, 2U, 5U}) {
    CAPTURE(ranks);
    check_optimal(graph, solve_on_ranks(ranks, run, {.threads = 2}), optimum);
    std::vector<mpi::rank_work> work;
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

TEST_CASE("whatever one rank throws, and whenever, all ranks throw") {
  const auto graph = random_graph(50, 0.7, 1, 200);
  const weighted_clique problem(graph);
  const auto said_by_each = [&](std::size_t failing, bool late, const std::function<void()>& fail) {
    mailboxes all;
    all.of_rank.resize(3);
    const auto as_rank = [&](std::size_t rank) -> std::string {
      const integer_solve run = [&](const auto& settings, auto* book) {
        integer_result found;
        if (rank != failing || late) {
          found = test::deferred(problem, drowsy_tree)(settings, book);
        }
        if (rank == failing) {
          fail();
        }
        return found;
      };
      local_transport network(all, rank);
      try {
        detail::solve_on(network, run, {});
      } catch (const error& wrong) {
        return wrong.what();
      } catch (...) {
        return "its own";
      }
      return "a result";
    };
    auto second = std::async(std::launch::async, as_rank, 1U);
    auto third = std::async(std::launch::async, as_rank, 2U);
    return std::vector{as_rank(0), second.get(), third.get()};
  };
  const std::vector<std::pair<std::function<void()>, std::string>> failures{
      {[] { throw 7; }, "an exception that is no std::exception"},
      {[] { throw std::bad_alloc(); }, "it ran out of memory"},
      {[] { throw std::logic_error(""); }, ""}};
  for (const auto& [fail, cause] : failures) {
    for (const std::size_t failing : {0U, 2U}) {
      std::vector expected(3, "rank " + std::to_string(failing) + " failed: " + cause);
      expected[failing] = "its own";
      CHECK(said_by_each(failing, false, fail) == expected);
      CHECK(said_by_each(failing, true, fail) == expected);
    }
  }
}

TEST_CASE("a rank whose search runs out of memory hands its work back") {
  const auto graph = random_graph(50, 0.7, 1, 200);
  const weighted_clique problem(graph);
  std::atomic<int> failures = 0;
  const branch_and_bound search{cramped_oracle{.failures = &failures}, bound_order{}};
  const std::int64_t optimum = heaviest_clique(graph);
  const integer_solve run = test::deferred(problem, search);
  check_optimal(graph, solve_on_ranks(3, run, {}), optimum);
  CHECK(failures > 0);
  const options<std::int64_t> refuting{.cutoff = optimum};
  CHECK(solve_on_ranks(3, run, refuting).nodes >= run(refuting, nullptr).nodes);
}

TEST_CASE("a stop request to rank 0 ends all ranks with a true bound") {
  const auto graph = random_graph(50, 0.7, 1, 200);
  const weighted_clique problem(graph);
  std::stop_source stop;
  const auto watch = [&](const auto& state) {
    std::ignore = state.nodes > 0 && stop.request_stop();
  };
  const auto found = solve_on_ranks(3, test::deferred(problem, drowsy_tree),
                                    {.stop_token = stop.get_token(), .progress = watch});
  CHECK(found.status == status::interrupted);
  check_sound(graph, found, heaviest_clique(graph));
}

TEST_CASE("a rank that has another problem is an error, and never a wrong optimum") {
  const auto graph = random_graph(50, 0.7, 1, 200);
  const auto other = random_graph(50, 0.7, 2, 200);
  const auto first = std::this_thread::get_id();
  const integer_solve run = [&](const auto& settings, auto* book) {
    const weighted_clique problem(std::this_thread::get_id() == first ? graph : other);
    return test::deferred(problem, drowsy_tree)(settings, book);
  };
  CHECK_THROWS_WITH_AS(solve_on_ranks(2, run, {}), doctest::Contains("different problems"), error);
}

} // namespace cliquary::test
