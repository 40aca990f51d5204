// A search of your own, for any problem: best-first branch and bound.
#include <cliquary/bound/split_coloring.hpp>
#include <cliquary/graph/random_graph.hpp>
#include <cliquary/reduce/ordered.hpp>
#include <cliquary/searches.hpp>

#include <iostream>
#include <iterator>
#include <map>
#include <utility>
#include <vector>

using namespace cliquary;

template <class Oracle>
struct best_first {
  Oracle oracle;

  template <concepts::problem Problem>
  void run(const Problem& problem, const context_for<Problem>& context) const {
    using value = typename Problem::value_type;
    auto prepared = prepare(oracle, problem, context.until());
    ranking<value> order;
    std::multimap<value, std::pair<typename Problem::node, std::vector<item>>> open;
    const auto add = [&](const typename Problem::node& at, const std::vector<item>& chosen) {
      if (problem.feasible(at) && problem.value(at) > context.threshold()) {
        context.offer(problem.value(at), chosen);
      }
      if (!problem.candidates(at).empty()) {
        prepared.rank(problem, at, context.threshold(), order);
        open.emplace(order.bound(), std::pair(at, chosen));
      }
    };
    for (add(problem.root(), {});;) {
      context.tighten(open.empty() ? no_solution<value> : open.rbegin()->first);
      if (context.proven() || !context.visit()) {
        return;
      }
      auto [at, chosen] = std::move(open.rbegin()->second);
      open.erase(std::prev(open.end()));
      const item next = problem.candidates(at).last();
      auto without = at;
      problem.exclude(without, next);
      add(without, chosen);
      problem.choose(at, next);
      chosen.push_back(next);
      add(at, chosen);
    }
  }
};

int main() {
  const auto graph = random_graph(60, 0.5, /*seed=*/1, /*max_weight=*/200);
  const weighted_clique problem{graph};
  const auto own = solve(problem, ordered{weighted_degeneracy{}, best_first<split_coloring>{}});
  const auto usual = solve(problem, branch_and_bound{split_coloring{}, bound_order{}});

  std::cout << "best first: " << own.value << " in " << own.nodes << " nodes\n"
            << "depth first: " << usual.value << " in " << usual.nodes << " nodes\n";
  return own.status == status::optimal && own.value == usual.value ? 0 : 1;
}
