// A branching policy that rearranges an oracle's ranking.
#include <cliquary/bound/split_coloring.hpp>
#include <cliquary/graph/random_graph.hpp>
#include <cliquary/searches.hpp>

#include <iostream>
#include <utility>

using clique = cliquary::weighted_clique<cliquary::dense_graph<int>>;

/// Of the vertices that need a branch, the heaviest comes first. A search branches from the back.
struct heaviest_branch_first {
  static void arrange(const clique& problem, const clique::node& /*at*/,
                      const cliquary::branching_context<int>& place,
                      cliquary::ranking<int>& order) {
    const auto key = [&](cliquary::vertex v) { return std::pair(problem.graph().weight(v), v); };
    order.drop_up_to(place.threshold);
    order.sort([&](auto a, auto b) { return key(a) < key(b); });
  }
};

int main() {
  using namespace cliquary;
  const auto graph = random_graph<int>(80, 0.7, /*seed=*/1, /*max_weight=*/200);
  const auto own =
      solve(clique{graph}, branch_and_bound{split_coloring{}, heaviest_branch_first{}});
  const auto usual = solve(clique{graph}, branch_and_bound{split_coloring{}, bound_order{}});

  std::cout << "heaviest first: " << own.value << " in " << own.nodes << " nodes\n"
            << "bound order: " << usual.value << " in " << usual.nodes << " nodes\n";
  return own.value == usual.value ? 0 : 1;
}
