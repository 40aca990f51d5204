#include "support/search_laws.hpp"

#include <cliquary/bound/block_tables.hpp>
#include <cliquary/bound/propagated_coloring.hpp>
#include <cliquary/check.hpp>
#include <cliquary/graph/bitset_graph.hpp>

#include <chrono>

using namespace cliquary;

namespace {

/// Each bound of the ranking against the true optimum of its prefix.
template <class Graph, class Weight>
void check_ranking(const Graph& graph, const typename weighted_clique<Graph>::node& at,
                   const ranking<Weight>& order) {
  auto unlisted = at.candidates;
  for (const auto& step : order.steps()) {
    REQUIRE(unlisted.contains(step.item));
    unlisted.erase(step.item);
  }
  std::vector<vertex> prefix;
  std::ranges::copy(unlisted, std::back_inserter(prefix));
  Weight bound = order.rest();
  CHECK(test::at_least(bound, at.weight + test::heaviest_clique(graph, prefix)));
  for (const auto& step : order.steps()) {
    CHECK(step.bound >= bound);
    bound = step.bound;
    prefix.push_back(step.item);
    CHECK(test::at_least(bound, at.weight + test::heaviest_clique(graph, prefix)));
  }
}

/// On small nodes, and down one random path of each graph at thresholds from far below the optimum
/// to above it.
template <class Oracle, class Graph>
void check_oracle() {
  using weight = typename Graph::weight_type;
  for (std::uint64_t seed = 0; seed < 21 * test::effort; ++seed) {
    CAPTURE(seed);
    const auto graph = test::random_case<Graph>(seed, seed % 7 < 3 ? 70 : 11);
    const weighted_clique problem{graph};
    const weight optimum = test::heaviest_clique(graph);
    const auto report = cliquary::check_oracle(Oracle{}, problem, {.nodes = 5, .seed = seed});
    CHECK_MESSAGE(report.ok(), report.message());
    auto oracle = prepare(Oracle{}, problem);
    ranking<weight> order;
    for (auto at = problem.root(); !at.candidates.empty();) {
      for (const weight threshold :
           {no_solution<weight>, optimum / 2, optimum, unbounded<weight>}) {
        oracle.rank(problem, at, threshold, order);
        check_ranking(graph, at, order);
        static_order::arrange(problem, at, {threshold, {}, {}}, order);
        check_ranking(graph, at, order);
      }
      problem.choose(at, seed % 2 == 0 ? at.candidates.first() : at.candidates.last());
    }
  }
}

} // namespace

TEST_CASE_TEMPLATE_DEFINE("every prefix bound is true", Oracle, prefix_bounds) {
  check_oracle<Oracle, dense_graph<double>>();
  check_oracle<Oracle, bitset_graph<std::int64_t>>();
  check_oracle<Oracle, fixed_graph<int, 128>>();
}
TEST_CASE_TEMPLATE_APPLY(prefix_bounds, test::clique_oracles);
TEST_CASE_TEMPLATE_INVOKE(prefix_bounds, slot_coloring, propagated_coloring);

TEST_CASE("every prefix bound of the block tables is true") {
  check_oracle<block_tables, dense_graph<double>>();
  check_oracle<block_tables, fixed_graph<int, 128>>();
}

TEST_CASE_TEMPLATE(
    "slots and propagation prune only what they may, near the optimum of dense graphs", Graph,
    dense_graph<double>, fixed_graph<std::int64_t, 192>) {
  using weight = typename Graph::weight_type;
  std::size_t saved = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    const Graph graph(
        random_graph<weight>(180, seed % 2 == 0 ? 0.88 : 0.6, seed, seed % 3 == 0 ? 4 : 200));
    const weighted_clique problem{graph};
    typename weighted_clique<Graph>::node at{typename Graph::set_type(graph.size()), 0};
    for (vertex v = seed % 5; v < graph.size(); v += 5) {
      at.candidates.insert(v);
    }
    const auto optimum_of = [&](const auto& vertices) {
      return solve(problem.restricted_to(vertices),
                   branch_and_bound{capped_coloring{}, bound_order{}})
          .value;
    };
    const weight threshold =
        optimum_of(at.candidates) + static_cast<weight>(seed % 7 * (seed % 11)) - 3;
    const auto branches = [&](auto oracle) {
      ranking<weight> order;
      prepare(oracle, problem).rank(problem, at, threshold, order);
      auto unlisted = at.candidates;
      std::ranges::for_each(order.steps(), [&](auto step) { unlisted.erase(step.item); });
      CHECK(optimum_of(unlisted) <= order.rest());
      return order.size();
    };
    const std::size_t plain = branches(capped_coloring{});
    saved += plain - branches(propagated_coloring{});
    CHECK(branches(slot_coloring{}) <= plain);
  }
  CHECK(saved > 100);
}

TEST_CASE_TEMPLATE_DEFINE("an oracle that runs out of time gives weaker bounds that are true",
                          Oracle, late_bounds) {
  const auto graph = random_graph<double>(30, 0.5, 1, 50);
  const weighted_clique problem{graph};
  // The deadline is noticed after a fixed amount of work, which these head starts move through the
  // call.
  std::size_t weakened = 0;
  ranking<double> in_time;
  prepare(Oracle{}, problem).rank(problem, problem.root(), 150, in_time);
  for (std::size_t spare = 1; spare < 400; spare += 7) {
    deadline until(std::chrono::seconds(0), {});
    REQUIRE_FALSE(until.expired_after((std::size_t{1} << 17U) - spare));
    ranking<double> order;
    prepare(Oracle{}, problem, until).rank(problem, problem.root(), 150, order);
    check_ranking(graph, problem.root(), order);
    weakened += order.bound() > in_time.bound() ? 1U : 0U;
  }
  CHECK((weakened > 0 || std::same_as<Oracle, weight_sum>));
}
TEST_CASE_TEMPLATE_APPLY(late_bounds, test::clique_oracles);
