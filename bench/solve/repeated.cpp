// Many solves of one graph with changing weights, beside libcliquer in the same process.
#include "../peers/cliquer.h"

#include <cliquary/cliques.hpp>
#include <cliquary/graph/random_graph.hpp>

#include <benchmark/benchmark.h>

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

namespace {

using namespace cliquary;

/// The two take turns, so that both meet the same noise. The time shown is ours.
void repeated(benchmark::State& state) {
  using clock = std::chrono::steady_clock;
  const auto size = static_cast<std::size_t>(state.range(0));
  const auto graph = random_graph(size, static_cast<double>(state.range(1)) / 100, 1);
  const std::unique_ptr<void, void (*)(void*)> peer(cliquer_new_graph(static_cast<int>(size)),
                                                    cliquer_free_graph);
  for (vertex v = 0; v < size; ++v) {
    for (const vertex u : graph.neighbors(v)) {
      cliquer_add_edge(peer.get(), static_cast<int>(u), static_cast<int>(v));
    }
  }
  clique_solver solver(graph);
  random_source random(size);
  std::vector<int> narrow(size);
  std::vector<std::int64_t> weights(size);
  std::chrono::duration<double> ours{};
  std::chrono::duration<double> theirs{};
  while (state.KeepRunning()) {
    for (vertex v = 0; v < size; ++v) {
      weights[v] = narrow[v] = 1 + static_cast<int>(random.below(200));
    }
    const auto start = clock::now();
    const std::int64_t value = solver.solve(weights).value;
    const auto between = clock::now();
    if (cliquer_max_weight(peer.get(), narrow.data()) != value) {
      state.SkipWithError("the optima differ");
    }
    theirs += clock::now() - between;
    ours += between - start;
    state.SetIterationTime(std::chrono::duration<double>(between - start).count());
  }
  state.counters["ratio"] = theirs / ours;
}

} // namespace

BENCHMARK(repeated)
    ->ArgNames({"vertices", "density"})
    ->ArgsProduct({{50, 100, 200}, {10, 30, 50, 70}})
    ->UseManualTime()
    ->Unit(benchmark::kMicrosecond);
