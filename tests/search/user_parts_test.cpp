// Parts that keep to the manual and to nothing more, under every search.
#include "support/packing.hpp"

#include <cliquary/branch/bound_order.hpp>
#include <cliquary/branch/static_order.hpp>
#include <cliquary/search/branch_and_bound.hpp>
#include <cliquary/search/dolls_then_resolution.hpp>
#include <cliquary/search/resolution_search.hpp>
#include <cliquary/search/russian_dolls.hpp>
#include <cliquary/search/with_heuristic.hpp>
#include <cliquary/solve/solve.hpp>

#include <doctest/doctest.h>

#include <functional>
#include <limits>
#include <optional>

using namespace cliquary;

namespace {

/// Fails the test if a search decides an item that is no candidate.
struct odd_packing : test::packing<double> {
  static constexpr bool additive = true;
  goal direction = goal::maximize;

  [[nodiscard]] goal stated_goal() const { return direction; }

  static void exclude(node& at, item i) {
    REQUIRE(at.candidates.contains(i));
    at.candidates.erase(i);
  }

  void choose(node& at, item i) const {
    REQUIRE(at.candidates.contains(i));
    packing::choose(at, i);
  }
};

using odd_node = odd_packing::node;
using odd_context = std::optional<search_context<double>>;

/// One type for all the oracles below, so that each search is compiled once.
struct odd_oracle {
  void (*fill)(const odd_packing&, const odd_node&, double, ranking<double>&, const odd_context&);
  odd_context context{};

  void report_to(const search_context<double>& given) { context = given; }
  void rank(const odd_packing& problem, const odd_node& at, double threshold,
            ranking<double>& out) const {
    fill(problem, at, threshold, out, context);
  }
};

void by_prefix(const odd_packing& problem, const odd_node& at, double /*threshold*/,
               ranking<double>& out, const odd_context& /*context*/) {
  double total = at.room < 0 ? no_solution<double> : at.profit;
  out.reset(total);
  for (const item i : at.candidates) {
    total += problem.sizes[i] <= at.room ? std::max(problem.profits[i], 0.0) : 0;
    out.push(i, total);
  }
}

void silent_below_threshold(const odd_packing& problem, const odd_node& at, double threshold,
                            ranking<double>& out, const odd_context& context) {
  ranking<double> all;
  by_prefix(problem, at, threshold, all, context);
  out.reset(all.rest() > threshold ? all.rest() : no_solution<double>);
  for (const auto& step : all.steps().last(all.count_above(threshold))) {
    out.push(step.item, step.bound);
  }
}

void lists_what_it_discards(const odd_packing& problem, const odd_node& at, double threshold,
                            ranking<double>& out, const odd_context& context) {
  by_prefix(problem, at, threshold, out, context);
  for (const item i : at.candidates) {
    if (problem.sizes[i] > at.room) {
      out.discard(i);
    }
  }
}

void sometimes_not_a_number(const odd_packing& problem, const odd_node& at, double threshold,
                            ranking<double>& out, const odd_context& context) {
  by_prefix(problem, at, threshold, out, context);
  if (at.candidates.count() % 3 == 0) {
    out.reset(std::numeric_limits<double>::quiet_NaN());
  }
}

void asks_the_context(const odd_packing& problem, const odd_node& at, double /*threshold*/,
                      ranking<double>& out, const odd_context& context) {
  silent_below_threshold(problem, at, context.value().threshold(), out, context);
}

void check_odd_searches(const odd_packing& problem, const odd_oracle& oracle,
                        const options<double>& settings, double optimum) {
  const auto check = [&](std::string_view name, const auto& search) {
    CAPTURE(name);
    const auto found = solve(problem, search, settings);
    CHECK(found.status == status::optimal);
    CHECK(found.value == optimum);
    CHECK(found.bound == optimum);
  };
  check("branch and bound", branch_and_bound{oracle, bound_order{}});
  check("Russian dolls", russian_dolls{oracle, bound_order{}});
  check("one call with waning", resolution_search{oracle, bound_order{}});
  check("dive with waning", resolution_search{oracle, bound_order{}, dive_with_waning{}});
  check("dolls then resolution",
        dolls_then_resolution{oracle, bound_order{}, last_eligible{}, 0.6});
}

/// Excluding an even item takes the next one along, which is never worth having without it.
struct paired_packing : test::packing<int> {
  static void exclude(node& at, item i) {
    REQUIRE(at.candidates.contains(i));
    at.candidates.erase(i);
    at.candidates.erase(i | 1U);
  }

  void choose(node& at, item i) const {
    REQUIRE(at.candidates.contains(i));
    packing::choose(at, i);
  }
};

struct first_items_last {
  static void rank(const paired_packing& problem, const paired_packing::node& at, int /*threshold*/,
                   ranking<int>& out) {
    const int bound = test::all_that_fit::bound(problem, at);
    out.reset(at.profit);
    for (item i = problem.size(); i-- > 0;) {
      if (at.candidates.contains(i)) {
        out.push(i, bound);
      }
    }
  }
};

/// A heuristic whose turn is a short exact search.
struct short_trees {
  struct turns {
    const test::packing<int>* problem = nullptr;
    search_context<int> context;

    void keep_up(std::uint64_t /*nodes*/) const {
      context.attempt(5, [&] {
        branch_and_bound{test::all_that_fit{}, static_order{}}.run(*problem, context);
      });
    }
  };

  static turns start(const test::packing<int>& problem, const search_context<int>& context) {
    return {&problem, context};
  }
};

struct offers_and_proves {
  double value;
  std::vector<item> items;

  template <concepts::problem Problem, concepts::weight Value>
  void run(const Problem& /*problem*/, const search_context<Value>& context) const {
    context.offer(static_cast<Value>(value), items);
    context.tighten(static_cast<Value>(value));
  }
};

struct summed_packing : test::packing<double> {
  [[nodiscard]] double value_of(std::span<const item> items) const { return worth(items) + 0.5; }
};

} // namespace

TEST_CASE("every search is right with oracles that promise no more than the manual asks") {
  for (const auto fill : {by_prefix, silent_below_threshold, lists_what_it_discards,
                          sometimes_not_a_number, asks_the_context}) {
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
      CAPTURE(seed);
      const odd_packing problem{test::random_packing<double>(11, seed)};
      const double optimum = problem.optimum();
      check_odd_searches(problem, {fill}, {}, optimum);
      check_odd_searches(problem, {fill}, {.cutoff = optimum - 1}, optimum);
    }
  }
}

TEST_CASE("huge weights that no optimum uses cost no precision") {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    odd_packing problem{test::random_packing<double>(11, seed)};
    std::ranges::for_each(problem.profits, [](double& profit) { profit /= 1024; });
    problem.profits[seed % 11] = seed % 2 == 0 ? -1e30 : -1e18;
    problem.profits[(seed + 4) % 11] = 1e30;
    problem.sizes[(seed + 4) % 11] = problem.capacity + 1;
    const double optimum = problem.optimum();
    for (const double cutoff : {-infinity, -1e30, optimum * (1 - 1e-8)}) {
      problem.direction = goal::maximize;
      check_odd_searches(problem, {by_prefix}, {.cutoff = cutoff}, optimum);
      problem.direction = goal::minimize;
      check_odd_searches(problem, {by_prefix}, {.cutoff = -cutoff}, -optimum);
    }
  }
}

TEST_CASE("an infinite cutoff leaves a proof that there is no solution") {
  odd_packing problem{test::random_packing<double>(5, 1)};
  problem.capacity = -1;
  const branch_and_bound search{odd_oracle{by_prefix}, bound_order{}};
  CHECK(solve(problem, search, {.cutoff = -std::numeric_limits<double>::infinity()}).status ==
        status::infeasible);
}

TEST_CASE("an exclusion may remove items that the ranking lists") {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    paired_packing problem{test::random_packing(12, seed)};
    for (item i = 0; i < problem.size(); i += 2) {
      problem.sizes[i + 1] = problem.sizes[i];
      problem.profits[i + 1] = problem.profits[i] - 1;
    }
    CHECK(solve(problem, branch_and_bound{first_items_last{}, bound_order{}}).value ==
          problem.optimum());
  }
}

TEST_CASE("an interleaved heuristic may run a search of its own") {
  const auto problem = test::random_packing(14, 2);
  const auto found = solve(
      problem, interleaved{short_trees{}, branch_and_bound{test::all_that_fit{}, static_order{}}});
  CHECK(found.status == status::optimal);
  CHECK(found.value == problem.optimum());
}

TEST_CASE("the reported value is summed from the problem's own weights") {
  const test::packing<double> problem{{0.1, 0.2, 7}, {1, 1, 3}, 2};
  const auto found = solve(problem, offers_and_proves{0.30009765625, {1, 0}});
  CHECK(found.status == status::optimal);
  CHECK(found.value == 0.1 + 0.2);
  CHECK(found.bound == found.value);
  CHECK(solve(summed_packing{problem}, offers_and_proves{0.1, {0}}).value == 0.6);
}

TEST_CASE("a search that offers what is no solution, or for too much, is an error") {
  const test::packing<int> problem{{1, 2, 7}, {1, 1, 3}, 2};
  for (const offers_and_proves& wrong :
       {offers_and_proves{7, {2}}, {2, {0, 0}}, {4, {0, 1}}, {1, {3}}}) {
    CHECK_THROWS_AS(std::ignore = solve(problem, wrong), argument_error);
  }
}

TEST_CASE("a solve that is stopped at once has a solution") {
  const auto problem = test::random_packing(30, 1);
  const auto found = solve(problem, branch_and_bound{test::all_that_fit{}, static_order{}},
                           {.time_limit = std::chrono::seconds(0)});
  CHECK(found.status == status::time_limit);
  CHECK(found.value > 0);
  CHECK(found.value == problem.worth(found.solution));
  CHECK(found.bound >= problem.optimum());
}
