#include "support/packing.hpp"

#include <cliquary/bench/node_sample.hpp>
#include <cliquary/bench/oracle_figures.hpp>
#include <cliquary/branch/static_order.hpp>

#include <doctest/doctest.h>

using namespace cliquary;

namespace {

using sampled_packing = test::packing<int>;

struct counts_its_calls {
  std::uint64_t* calls;

  [[nodiscard]] int bound(const sampled_packing& problem, const sampled_packing::node& at) const {
    ++*calls;
    return test::all_that_fit::bound(problem, at);
  }
};

struct constant_bound {
  int value;

  [[nodiscard]] int bound(const sampled_packing& /*problem*/,
                          const sampled_packing::node& /*at*/) const {
    return value;
  }
};

} // namespace

TEST_CASE("a sample has the nodes of a search by depth, with their thresholds") {
  auto problem = test::random_packing(18, 1);
  std::ranges::fill(problem.sizes, 7);
  std::uint64_t calls = 0;
  const bench::node_sample sample(problem, counts_its_calls{&calls}, static_order{}, {}, 20);
  std::uint64_t visited = 0;
  for (const auto& level : sample.levels()) {
    visited += level.visited;
    CHECK(level.nodes.size() == std::min<std::uint64_t>(level.visited, 20));
    CHECK(std::ranges::is_sorted(level.nodes, {}, [](const auto& node) { return node.threshold; }));
    for (const auto& node : level.nodes) {
      CHECK(node.at.room == problem.capacity - 7 * static_cast<int>(level.first_depth));
    }
  }
  CHECK(visited == calls);
  CHECK(sample.levels().front().nodes.front().threshold == 0);
  CHECK(sample.levels().front().nodes.back().threshold == problem.optimum());
  const auto& wide = sample.levels()[5];
  CHECK(wide.nodes.back().number > wide.visited / 2); // and not only the first ones
}

TEST_CASE("the levels of a deep search grow") {
  auto problem = test::random_packing(100, 1);
  problem.capacity = 10'000;
  const bench::node_sample sample(problem, test::all_that_fit{}, static_order{});
  REQUIRE(sample.levels().size() == 19);
  CHECK(sample.levels().back().first_depth == 64);
  CHECK(sample.levels().back().last_depth == 127);
}

TEST_CASE("the figures of an oracle are those of its bounds") {
  const auto problem = test::random_packing(12, 1);
  const int optimum = problem.optimum();
  const bench::node_sample sample(problem, test::all_that_fit{}, static_order{},
                                  {.cutoff = optimum});
  const auto figures = [&](int bound) {
    const auto own = bench::figures_of(constant_bound{bound}, sample, sample.levels()[1]);
    return std::tuple(own.tightness, own.pruned, own.branching);
  };
  CHECK(figures(optimum) == std::tuple(1.0, 1.0, 0.0));
  CHECK(figures(4 * optimum) == std::tuple(0.25, 0.0, 1.0));
}
