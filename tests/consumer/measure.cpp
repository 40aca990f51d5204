// A user's benchmark of an oracle.
#include <cliquary/bench.hpp>
#include <cliquary/bound/weight_sum.hpp>
#include <cliquary/graph/random_graph.hpp>

int main(int argc, char** argv) {
  const auto graph = cliquary::random_graph(20, 0.5, 1, 200);
  cliquary::bench::add_oracle("mine", cliquary::weight_sum{}, cliquary::weighted_clique{graph});
  benchmark::Initialize(&argc, argv);
  return benchmark::RunSpecifiedBenchmarks() >= 3 ? 0 : 1; // Two depths and the solve.
}
