// The clique oracles side by side, on the same nodes of each of three random graphs.
#include <cliquary/bench.hpp>
#include <cliquary/bound/block_tables.hpp>
#include <cliquary/bound/longest_path.hpp>
#include <cliquary/bound/partition_coloring.hpp>
#include <cliquary/bound/propagated_coloring.hpp>
#include <cliquary/bound/residual_coloring.hpp>
#include <cliquary/bound/slot_coloring.hpp>
#include <cliquary/bound/split_coloring.hpp>
#include <cliquary/bound/weight_sum.hpp>
#include <cliquary/graph/bitset_graph.hpp>
#include <cliquary/graph/orders.hpp>
#include <cliquary/graph/random_graph.hpp>

#include <cstddef>
#include <cstdint>
#include <deque>
#include <string>
#include <type_traits>

namespace {

using namespace cliquary;

/// With weights from 1 to 200, and in the order in which a solver would have it.
dense_graph<> ordered_random_graph(std::size_t vertices, int percent) {
  const auto drawn = random_graph(vertices, percent / 100.0, /*seed=*/1, /*max_weight=*/200);
  const auto order = weighted_degeneracy{}(drawn, weighted_clique{drawn}.root().candidates);
  dense_graph<> graph(vertices);
  for (vertex v = 0; v < vertices; ++v) {
    graph.set_weight(v, drawn.weight(order[v]));
    for (vertex u = 0; u < v; ++u) {
      if (drawn.neighbors(order[v]).contains(order[u])) {
        graph.add_edge(u, v);
      }
    }
  }
  return graph;
}

/// Each oracle that accepts the representation. The whole solves, which are slow to compile, are on
/// `dense_graph` alone.
template <concepts::graph Graph>
void add_oracles(const std::string& instance, const dense_graph<>& drawn) {
  static std::deque<Graph> graphs;
  const bench::node_sample sample(weighted_clique{graphs.emplace_back(drawn)}, capped_coloring{},
                                  bound_order{});
  const auto add = [&]<class Oracle>(const std::string& name, const Oracle& oracle) {
    if constexpr (std::is_same_v<Graph, dense_graph<>>) {
      bench::add_oracle(name + instance, oracle, sample);
    } else if constexpr (concepts::bound_oracle<Oracle, weighted_clique<Graph>>) {
      bench::add_calls(name + instance, oracle, sample);
    }
  };
  add("weight_sum", weight_sum{});
  add("partition_coloring", partition_coloring{});
  add("split_coloring", split_coloring{});
  add("capped_coloring", capped_coloring{});
  add("slot_coloring", slot_coloring{});
  add("propagated_coloring", propagated_coloring{});
  add("block_tables", block_tables{});
  add("residual_coloring", residual_coloring{});
  add("longest_path", longest_path{});
  add("fixed_order_path", fixed_order_path{});
}

void add_instance(std::size_t vertices, int percent) {
  const auto graph = ordered_random_graph(vertices, percent);
  const auto name = "/vertices:" + std::to_string(vertices) + "/density:" + std::to_string(percent);
  add_oracles<dense_graph<>>("/dense_graph" + name, graph);
  add_oracles<bitset_graph<>>("/bitset_graph" + name, graph);
  add_oracles<fixed_graph<std::int64_t, 256>>("/fixed_graph" + name, graph);
}

} // namespace

int main(int argc, char** argv) {
  add_instance(250, 10);
  add_instance(250, 50);
  add_instance(125, 90);
  return bench::run(argc, argv);
}
