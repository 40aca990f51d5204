#include "support/packing.hpp"

#include <cliquary/bound/cost_sharing.hpp>
#include <cliquary/bound/row_sum.hpp>
#include <cliquary/check.hpp>
#include <cliquary/graph/euclidean_distances.hpp>
#include <cliquary/graph/random_family.hpp>
#include <cliquary/problem/quadratic_problems.hpp>

#include <doctest/doctest.h>

#include <array>
#include <limits>

using namespace cliquary;

namespace {

using checked_packing = test::packing<double>;

/// Ranks by the sum of the profits, and then lets `spoil` change that.
struct spoiled_ranking {
  void (*spoil)(const checked_packing::node&, ranking<double>&);

  void rank(const checked_packing& problem, const checked_packing::node& at, double /*threshold*/,
            ranking<double>& out) const {
    out.reset(at.profit);
    for (const item i : at.candidates) {
      out.push(i, out.bound() + problem.profits[i]);
    }
    spoil(at, out);
  }
};

/// One too low where items 2 and 4 are both candidates.
struct forgets_a_unit {
  static int bound(const test::packing<int>& problem, const test::packing<int>::node& at) {
    const int bound = test::all_that_fit::bound(problem, at);
    return at.room >= 0 && at.candidates.contains(2) && at.candidates.contains(4) ? bound - 1
                                                                                  : bound;
  }
};

/// Takes each node for a child of the one before.
struct keeps_its_last_bound {
  int last = unbounded<int>;

  int bound(const test::packing<int>& problem, const test::packing<int>::node& at) {
    return last = std::min(last, test::all_that_fit::bound(problem, at));
  }
};

struct lowered_rows {
  static void rank(const diversity<double>& problem, const diversity<double>::node& at,
                   double threshold, ranking<double>& out) {
    prepare(row_sum{}, problem).rank(problem, at, threshold, out);
    out.reset(out.bound() * (1 - 1e-5));
  }
};

} // namespace

TEST_CASE("check_oracle tries every node of a small problem, and a sample of a large one") {
  const auto small = check_oracle(test::all_that_fit{}, test::random_packing(6, 1));
  CHECK(small.ok());
  CHECK(small.message() == "the oracle is right at all 665 nodes that were tried"); // 3^6 - 2^6
  const auto large =
      check_oracle(test::all_that_fit{}, test::random_packing(300, 1), {.nodes = 40});
  CHECK(large.ok());
  CHECK(large.nodes() == 40);
  CHECK(check_oracle(test::all_that_fit{}, test::random_packing(0, 1)).nodes() == 0);
  CHECK_THROWS_AS(std::ignore = check_oracle(test::all_that_fit{}, test::random_packing(6, 1),
                                             {.candidates = 21}),
                  argument_error);
}

TEST_CASE("check_oracle reports the smallest node where an oracle lies") {
  for (const std::size_t items : {6U, 30U}) {
    auto problem = test::random_packing(items, 1);
    problem.profits[2] = 10;
    problem.profits[4] = 20;
    problem.sizes[2] = problem.sizes[4] = 1;
    const auto report = check_oracle(forgets_a_unit{}, problem, {.nodes = 200});
    CHECK_FALSE(report.ok());
    CHECK(report.message() ==
          "the oracle is wrong at the node that has chosen {} and has the candidates {2, 4}: its "
          "bound is 29, but adding {2, 4} gives 30");
  }
}

TEST_CASE("check_oracle finds each kind of fault in a ranking") {
  using node = checked_packing::node;
  const auto fault = [](void (*spoil)(const node&, ranking<double>&), std::string_view words) {
    const auto report = check_oracle(spoiled_ranking{spoil}, test::random_packing<double>(4, 1));
    CHECK_MESSAGE(report.message().find(words) != std::string::npos, report.message());
  };
  fault([](const node& /*at*/, ranking<double>& /*out*/) {}, "is right");
  fault([](const node& /*at*/, ranking<double>& out) { out.pop(); }, "its bound is");
  fault([](const node& /*at*/, ranking<double>& out) { out.push(9, out.bound()); }, "lists item 9");
  fault([](const node& at, ranking<double>& out) { out.push(at.candidates.last(), out.bound()); },
        "twice");
  fault([](const node& /*at*/, ranking<double>& out) { out.discard(9); }, "discards item 9");
  fault([](const node& at, ranking<double>& out) { out.discard(at.candidates.last()); },
        "and so loses the best completion");
  fault([](const node& /*at*/, ranking<double>& out) { out.dismiss_rest(); }, "dismisses the rest");
  fault([](const node& /*at*/,
           ranking<double>& out) { out.reset(std::numeric_limits<double>::quiet_NaN()); },
        "not a number");
  fault(
      [](const node& /*at*/, ranking<double>& out) {
        out.tighten(out.rest(), [&](item /*listed*/) { return out.rest(); });
      },
      "the bound of its step on item");
  fault(
      [](const node& at, ranking<double>& out) {
        out.reset(at.profit);
        for (const item i : at.candidates) {
          out.push(i, 1000 - static_cast<double>(i));
        }
      },
      "falls from");
}

TEST_CASE("check_oracle says when a lie comes from an earlier node") {
  const auto report = check_oracle(keeps_its_last_bound{}, test::random_packing(5, 1));
  CHECK(report.message().ends_with("when it has seen no other node before"));
}

TEST_CASE("check_oracle reaches the solutions of a large problem with an exact size") {
  random_source random(1);
  std::vector<std::array<double, 2>> points(80);
  std::ranges::generate(points, [&] { return std::array{random.fraction(), random.fraction()}; });
  const diversity problem{euclidean_distances(points), 30};
  CHECK(check_oracle(row_sum{}, problem, {.nodes = 30}).ok());
  CHECK_FALSE(check_oracle(lowered_rows{}, problem, {.nodes = 30}).ok());
}

TEST_CASE("the bound of the intersections is true") {
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    const subset_intersection problem(random_family(8, 10, 0.7, seed), 1 + seed % 4);
    const auto report = check_oracle(cost_sharing{}, problem, {.nodes = 40, .seed = seed});
    CHECK_MESSAGE(report.ok(), report.message());
  }
}
