#include "lp/perturbed_solver.hpp"
#include "support/search_laws.hpp"

#include <cliquary/check.hpp>
#include <cliquary/cliques.hpp>

#include <bit>
#include <cstdint>
#include <vector>

using namespace cliquary;

namespace {
namespace covers {

constexpr branch_and_bound cut_tree{cover_bound{}, most_fractional{}};

TEST_CASE_TEMPLATE("the cover bound holds at every node", Weight, std::int64_t, double) {
  for (std::uint64_t seed = 0; seed < 35; ++seed) {
    const auto graph = test::random_case<dense_graph<Weight>>(seed, 9);
    const auto report = check_oracle(cover_bound{}, weighted_clique(graph));
    CHECK_MESSAGE(report.ok(), report.message());
  }
  test::check_search<dense_graph<Weight>>("branch and cut", cut_tree);
}

TEST_CASE("a solver that lies costs the cover bound time, and never the optimum") {
  test::check_search<dense_graph<>>(
      "lying", branch_and_bound{cover_bound<test::perturbed_solver>{}, most_fractional{}});
}

TEST_CASE("odd cycles close the gap of a ring, to the last of 13 digits") {
  constexpr std::int64_t large = 1'000'000'000'000;
  dense_graph<> ring(11);
  for (vertex v = 0; v < ring.size(); ++v) {
    ring.add_edge(v, (v + 1) % ring.size());
    ring.set_weight(v, large);
  }
  const auto graph = test::complement_of(ring);
  const weighted_clique problem(graph);
  ranking<std::int64_t> order;
  prepare(cover_bound{}, problem).rank(problem, problem.root(), 0, order);
  CHECK(order.bound() == 5 * large);
}

TEST_CASE("only a graph with a small cover is taken for a packing") {
  random_source random(3);
  std::vector<std::uint32_t> goods(80); // Each bid is on three of twelve goods.
  dense_graph<> bids(goods.size());
  for (vertex v = 0; v < goods.size(); ++v) {
    goods[v] = 1U << random.below(12) | 1U << random.below(12) | 1U << random.below(12);
    bids.set_weight(v, 10 * std::popcount(goods[v]) + static_cast<int>(random.below(9)));
    for (vertex u = 0; u < v; ++u) {
      if ((goods[u] & goods[v]) == 0) {
        bids.add_edge(u, v);
      }
    }
  }
  test::check_optimal(bids, solve(weighted_clique(bids), methods::packing_clique),
                      test::heaviest_clique(bids));
  const auto other = random_graph(80, 0.7, 1);
  CHECK(solve(weighted_clique(other), methods::packing_clique).status == status::feasible);
}

} // namespace covers
} // namespace
