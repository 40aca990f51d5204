// The heaviest clique of a small graph, in one call.
#include <cliquary/cliques.hpp>

#include <cstdint>
#include <iostream>

int main() {
  cliquary::dense_graph<std::int64_t> graph(4); // vertices 0 to 3, each of weight 1
  graph.add_edge(0, 1);
  graph.add_edge(0, 2);
  graph.add_edge(1, 2);
  graph.add_edge(2, 3);
  graph.set_weight(3, 5);

  const auto best = cliquary::max_weight_clique(graph);

  std::cout << to_string(best.status) << ", weight " << best.value << ":";
  for (const auto v : best.solution) {
    std::cout << ' ' << v;
  }
  std::cout << '\n'; // optimal, weight 6: 2 3
  return best.value == 6 ? 0 : 1;
}
