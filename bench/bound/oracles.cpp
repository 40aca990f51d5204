// The clique oracles side by side. To add yours, include its header and add one line.
#include "oracle_benchmark.hpp"

int main(int argc, char** argv) {
  using namespace cliquary;
  bench::add_oracle("weight_sum", weight_sum{});
  bench::add_oracle("partition_coloring", partition_coloring{});
  bench::add_oracle("split_coloring", split_coloring{});
  bench::add_oracle("capped_coloring", capped_coloring{});
  bench::add_oracle("slot_coloring", slot_coloring{});
  bench::add_oracle("propagated_coloring", propagated_coloring{});
  bench::add_oracle("block_tables", block_tables{});
  bench::add_oracle("residual_coloring", residual_coloring{});
  bench::add_oracle("longest_path", longest_path{});
  bench::add_oracle("fixed_order_path", fixed_order_path{});

  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) {
    return 2;
  }
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
}
