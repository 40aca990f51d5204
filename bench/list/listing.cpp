// Listing maximal cliques beside igraph in the same process. Both only count what they find.
#include <cliquary/graph/random_graph.hpp>
#include <cliquary/solve/list_cliques.hpp>

#include <benchmark/benchmark.h>
#include <igraph.h>

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace {

using namespace cliquary;

/// Without a density, a power law with ten edges for each vertex.
sparse_graph<> network_for(const benchmark::State& state) {
  const auto size = static_cast<std::size_t>(state.range(0));
  auto graph =
      state.range(1) == 0
          ? sparse_graph<>(size, power_law_edges(size, 10 * size, 1))
          : sparse_graph<>(random_graph(size, static_cast<double>(state.range(1)) / 100, 1));
  for (vertex v = 0; v < size; ++v) {
    graph.set_weight(v, static_cast<std::int64_t>(v % 200 + 1));
  }
  return graph;
}

/// igraph has no threshold on weights here, so its callback applies that.
struct tally {
  const sparse_graph<>& graph;
  std::int64_t least = 0;
  std::uint64_t count = 0;

  static igraph_error_t add(const igraph_vector_int_t* members, void* self) {
    tally& own = *static_cast<tally*>(self);
    std::int64_t weight = 0;
    for (const auto v : std::span(members->stor_begin, members->end)) {
      weight += own.graph.weight(static_cast<vertex>(v));
    }
    own.count += weight >= own.least ? 1 : 0;
    return IGRAPH_SUCCESS;
  }
};

/// The third argument is the threshold, in percent of the optimum. The time shown is ours.
void listing(benchmark::State& state) {
  using clock = std::chrono::steady_clock;
  const sparse_graph<> graph = network_for(state);
  const std::int64_t least = (max_weight_clique(graph).value * state.range(2) + 99) / 100;
  std::vector<igraph_integer_t> ends;
  for (vertex v = 0; v < graph.size(); ++v) {
    for (const vertex u : graph.neighbors(v)) {
      if (u < v) {
        ends.insert(ends.end(),
                    {static_cast<igraph_integer_t>(u), static_cast<igraph_integer_t>(v)});
      }
    }
  }
  igraph_t peer{};
  igraph_vector_int_t view{};
  igraph_create(&peer, igraph_vector_int_view(&view, ends.data(), std::ssize(ends)),
                static_cast<igraph_integer_t>(graph.size()), false);
  std::chrono::duration<double> ours{};
  std::chrono::duration<double> theirs{};
  while (state.KeepRunning()) {
    const auto start = clock::now();
    const auto listed = list_maximal_cliques(graph,
                                             [](std::span<const vertex> members, std::int64_t) {
                                               benchmark::DoNotOptimize(members.front());
                                             },
                                             {.min_weight = least});
    const auto between = clock::now();
    tally counted{graph, least};
    igraph_maximal_cliques_callback(&peer, tally::add, &counted, 0, 0);
    if (counted.count != listed.count) {
      state.SkipWithError("the counts differ");
    }
    theirs += clock::now() - between;
    ours += between - start;
    state.SetIterationTime(std::chrono::duration<double>(between - start).count());
    state.counters["cliques"] = static_cast<double>(listed.count);
  }
  state.counters["ratio"] = theirs / ours;
  igraph_destroy(&peer);
}

void networks(benchmark::internal::Benchmark* runs) {
  for (const std::int64_t threshold : {0, 90}) {
    runs->Args({70, 80, threshold})->Args({200, 50, threshold})->Args({1000, 20, threshold});
    runs->Args({5000, 2, threshold})->Args({30'000, 0, threshold});
  }
}

} // namespace

BENCHMARK(listing)
    ->ArgNames({"vertices", "density", "threshold"})
    ->Apply(networks)
    ->Iterations(3)
    ->UseManualTime()
    ->Unit(benchmark::kMillisecond);
