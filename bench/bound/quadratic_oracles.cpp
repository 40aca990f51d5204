// The quadratic oracles at the root of seeded instances: the time of a call from nothing, and the
// bound over the best value that tabu search finds.
#include <cliquary/bound/concave.hpp>
#include <cliquary/bound/detail/balanced_rows.hpp>
#include <cliquary/bound/detail/packed_edge_coloring.hpp>
#include <cliquary/bound/detail/sparse_cycles.hpp>
#include <cliquary/bound/edge_charged.hpp>
#include <cliquary/bound/row_sum.hpp>
#include <cliquary/bound/semidefinite.hpp>
#include <cliquary/bound/split_coloring.hpp>
#include <cliquary/core/detail/random_source.hpp>
#include <cliquary/graph/euclidean_distances.hpp>
#include <cliquary/heuristic/quadratic_tabu.hpp>
#include <cliquary/problem/quadratic_problems.hpp>
#include <cliquary/solve/solve.hpp>

#include <benchmark/benchmark.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <vector>

namespace {

using namespace cliquary;
using instance = binary_quadratic<double>;

edge_weighted_graph<double> random_edges(std::size_t size, double density, double least) {
  detail::random_source random(size);
  edge_weighted_graph<double> graph(size);
  for (vertex v = 0; v < size; ++v) {
    for (vertex u = 0; u < v; ++u) {
      if (random.fraction() < density) {
        graph.add_edge(u, v, least + (1 - least) * random.fraction());
      }
    }
  }
  return graph;
}

instance dense_cut(std::size_t size) { return weighted_cut{random_edges(size, 1, -1)}; }
instance random_tenth(std::size_t size) { return diversity{random_edges(size, 1, 0), size / 10}; }
instance clique(std::size_t size) { return edge_weighted_clique{random_edges(size, 0.7, 0)}; }

instance sparse_cut(std::size_t size) {
  return weighted_cut{random_edges(size, 4 / static_cast<double>(size), -1)};
}

instance euclidean_tenth(std::size_t size) {
  detail::random_source random(size);
  std::vector<std::array<double, 10>> points(size);
  for (auto& point : points) {
    std::ranges::generate(point, [&] { return random.fraction(); });
  }
  return diversity{euclidean_distances(points), size / 10};
}

template <class Oracle, instance (*Make)(std::size_t)>
void root(benchmark::State& state) {
  const instance problem = Make(static_cast<std::size_t>(state.range(0)));
  const double record = solve(problem, quadratic_tabu{}).value;
  ranking<double> order;
  while (state.KeepRunning()) {
    prepare(Oracle{}, problem).rank(problem, problem.root(), record, order);
    benchmark::DoNotOptimize(order.bound());
  }
  state.counters["bound/record"] = order.bound() / record;
}

/// A call below the root, where the search spends its time, with the oracle prepared.
template <concepts::problem Problem>
void time_child(benchmark::State& state, const Problem& problem, auto oracle, double record) {
  auto child = problem.root();
  problem.choose(child, 0);
  ranking<double> order;
  while (state.KeepRunning()) {
    oracle.rank(problem, child, record, order);
    benchmark::DoNotOptimize(order.bound());
  }
  state.counters["branches"] = static_cast<double>(order.count_above(record));
}

void clique_split_coloring(benchmark::State& state) {
  const instance problem = clique(static_cast<std::size_t>(state.range(0)));
  time_child(state, problem, prepare(edge_charged{split_coloring{}}, problem),
             solve(problem, quadratic_tabu{}).value);
}

template <std::size_t Words>
void clique_packed(benchmark::State& state) {
  const instance problem = clique(static_cast<std::size_t>(state.range(0)));
  detail::packed_edge_clique<double, Words> packed;
  static_cast<detail::edge_clique_terms<double>&>(packed) = {problem, problem.size()};
  for (vertex v = 0; v < problem.size(); ++v) {
    packed.add_vertex(v, 0);
    for (const auto& [u, weight] : problem.edges(v)) {
      packed.add_edge(u, v, weight);
    }
  }
  time_child(state, packed, prepare(detail::packed_edge_coloring{}, packed),
             solve(problem, quadratic_tabu{}).value);
}

void sizes(benchmark::internal::Benchmark* runs) {
  runs->ArgName("items")->Arg(64)->Arg(128)->Unit(benchmark::kMicrosecond);
}

} // namespace

BENCHMARK(root<row_sum, dense_cut>)->Apply(sizes);
BENCHMARK(root<semidefinite, dense_cut>)->Apply(sizes);
BENCHMARK(root<detail::sparse_cycles, sparse_cut>)->Apply(sizes);
BENCHMARK(root<semidefinite, sparse_cut>)->Apply(sizes);
BENCHMARK(root<row_sum, random_tenth>)->Apply(sizes);
BENCHMARK(root<detail::balanced_rows, random_tenth>)->Apply(sizes);
BENCHMARK(root<concave, random_tenth>)->Apply(sizes);
BENCHMARK(root<semidefinite, random_tenth>)->Apply(sizes);
BENCHMARK(root<row_sum, euclidean_tenth>)->Apply(sizes);
BENCHMARK(root<concave, euclidean_tenth>)->Apply(sizes);
BENCHMARK(clique_split_coloring)->Apply(sizes);
BENCHMARK(clique_packed<1>)->ArgName("items")->Arg(64)->Unit(benchmark::kMicrosecond);
BENCHMARK(clique_packed<2>)->ArgName("items")->Arg(128)->Unit(benchmark::kMicrosecond);
