// What a small solve costs, and how late a large one ends after its time limit.
#include <cliquary/cliquary.hpp>

#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace {

using namespace cliquary;

dense_graph<> graph_for(const benchmark::State& state, std::uint64_t seed) {
  return random_graph(static_cast<std::size_t>(state.range(0)),
                      static_cast<double>(state.range(1)) / 100, seed, 200);
}

void small_solve(benchmark::State& state) {
  std::vector<dense_graph<>> graphs;
  while (graphs.size() < 64) {
    graphs.push_back(graph_for(state, graphs.size()));
  }
  std::size_t next = 0;
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(max_weight_clique(graphs[next++ % graphs.size()]));
  }
}

/// The limits are spread so that they fall into each phase of a solve.
template <class Search>
void overrun(benchmark::State& state, const Search& search) {
  using milliseconds = std::chrono::duration<double, std::milli>;
  const dense_graph<> graph = graph_for(state, 0);
  milliseconds worst{};
  milliseconds limit(1);
  while (state.KeepRunning()) {
    const auto start = std::chrono::steady_clock::now();
    benchmark::DoNotOptimize(solve(weighted_clique{graph}, search, {.time_limit = limit}));
    worst = std::max<milliseconds>(worst, std::chrono::steady_clock::now() - start - limit);
    limit *= 2;
  }
  state.counters["worst_ms"] = worst.count();
}

void large_graphs(benchmark::internal::Benchmark* runs) {
  runs->ArgNames({"vertices", "density"})
      ->Args({500, 90})
      ->Args({4000, 50})
      ->Args({10'000, 99})
      ->Args({20'000, 5})
      ->Iterations(11)
      ->Unit(benchmark::kMillisecond);
}

} // namespace

BENCHMARK(small_solve)
    ->ArgNames({"vertices", "density"})
    ->ArgsProduct({{6, 20, 50, 100}, {50}})
    ->Unit(benchmark::kMicrosecond);
BENCHMARK_CAPTURE(overrun, tuned_clique, methods::tuned_clique)->Apply(large_graphs);
BENCHMARK_CAPTURE(overrun, yamaguchi_masuda, methods::yamaguchi_masuda)->Apply(large_graphs);
BENCHMARK_CAPTURE(overrun, held_cook_sewell, methods::held_cook_sewell)->Apply(large_graphs);
BENCHMARK_CAPTURE(overrun, ostergard, methods::ostergard)->Apply(large_graphs);
BENCHMARK_CAPTURE(overrun, resolution, methods::resolution)->Apply(large_graphs);
BENCHMARK_CAPTURE(overrun, bitbr1, methods::bitbr1)->Apply(large_graphs);
