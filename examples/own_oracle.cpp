// A bound oracle and a branching policy of your own.
#include <cliquary/cliques.hpp>

#include <algorithm>
#include <iostream>

using clique = cliquary::weighted_clique<cliquary::dense_graph<int>>;

/// A clique lies within the neighborhood of each of its vertices.
struct heaviest_neighborhood {
  static int bound(const clique& problem, const clique::node& at) {
    const auto& graph = problem.graph();
    int heaviest = 0;
    for (const auto v : at.candidates) {
      int around = graph.weight(v);
      for (const auto u : at.candidates) {
        around += graph.neighbors(v).contains(u) ? graph.weight(u) : 0;
      }
      heaviest = std::max(heaviest, around);
    }
    return at.weight + heaviest;
  }
};

struct heaviest_vertex {
  static cliquary::item select(const clique& problem, const clique::node& at) {
    return std::ranges::max(at.candidates, {}, [&](auto v) { return problem.graph().weight(v); });
  }
};

int main() {
  using namespace cliquary;
  const auto graph = random_graph<int>(60, 0.5, /*seed=*/1, /*max_weight=*/200);
  const auto own =
      solve(clique{graph}, branch_and_bound{heaviest_neighborhood{}, heaviest_vertex{}});
  const auto published = solve(clique{graph}, methods::bitrds2);

  std::cout << "own: " << own.value << " in " << own.nodes << " nodes\n"
            << "bitrds2: " << published.value << " in " << published.nodes << " nodes\n";
  return own.value == published.value ? 0 : 1;
}
