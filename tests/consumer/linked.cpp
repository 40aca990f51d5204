// Calls a solver of a compiled target. Which one depends on what was linked.
#ifdef CLIQUARY_COMPILED_CLIQUES_INT
#include <cliquary/cliques.hpp>
#else
#include <cliquary/quadratic.hpp>
#endif

int main() {
#ifdef CLIQUARY_COMPILED_CLIQUES_INT
  cliquary::dense_graph<int> graph(3);
  graph.add_edge(0, 1);
  return cliquary::max_weight_clique(graph).value == 2 ? 0 : 1;
#else
  cliquary::edge_weighted_graph<int> graph(3);
  graph.add_edges({{0, 1, 2}, {1, 2, 3}, {0, 2, 1}});
  return cliquary::max_cut(graph).value == 5 ? 0 : 1;
#endif
}
