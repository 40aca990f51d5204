// A reduction of your own, which wraps any clique search.
#include <cliquary/bound/split_coloring.hpp>
#include <cliquary/graph/random_graph.hpp>
#include <cliquary/searches.hpp>

#include <iostream>
#include <vector>

using namespace cliquary;
using clique = weighted_clique<dense_graph<int>>;

/// A vertex that is adjacent to all others is in a best clique, and needs no search.
template <concepts::search<clique> Search>
struct without_universal_vertices {
  Search search;

  void run(const clique& problem, const context_for<clique>& context) const {
    const clique::node root = problem.root();
    clique::node rest = root;
    std::vector<item> fixed;
    for (const vertex v : root.candidates) {
      if (problem.graph().neighbors(v).count() + 1 == problem.size()) {
        problem.choose(rest, v);
        fixed.push_back(v);
      }
    }
    const auto lift = [&](std::vector<item> found) {
      found.insert(found.end(), fixed.begin(), fixed.end());
      return found;
    };
    context.run_changed(problem.restricted_to(rest.candidates), search,
                        {.lift = lift, .offset = rest.weight, .elsewhere = no_solution<int>});
  }
};

int main() {
  const auto graph = random_graph<int>(50, 0.97, /*seed=*/1, /*max_weight=*/200);
  using search = branch_and_bound<split_coloring, bound_order>;
  const search tree{{}, {}};
  const auto own = solve(clique{graph}, without_universal_vertices<search>{tree});
  const auto usual = solve(clique{graph}, tree);

  std::cout << "reduced: " << own.value << " in " << own.nodes << " nodes\n"
            << "whole: " << usual.value << " in " << usual.nodes << " nodes\n";
  return own.status == status::optimal && own.value == usual.value ? 0 : 1;
}
