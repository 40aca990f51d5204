// An oracle that ranks, and its test against enumeration.
#include <cliquary/check.hpp>
#include <cliquary/graph/random_graph.hpp>
#include <cliquary/problem/weighted_clique.hpp>
#include <cliquary/searches.hpp>

#include <algorithm>
#include <iostream>

using clique = cliquary::weighted_clique<cliquary::dense_graph<int>>;

/// A clique has at most one vertex of a run of candidates that has no edge.
struct independent_runs {
  cliquary::dynamic_set near_run; // The workspace: the neighbors of the current run.

  static independent_runs prepare(const clique& problem, const cliquary::deadline& /*until*/) {
    return {cliquary::dynamic_set(problem.size())};
  }

  void rank(const clique& problem, const clique::node& at, int /*threshold*/,
            cliquary::ranking<int>& out) {
    out.reset(at.weight);
    near_run.clear();
    int before_run = at.weight;
    for (const auto v : at.candidates) {
      if (near_run.contains(v)) {
        before_run = out.bound();
        near_run.clear();
      }
      near_run |= problem.graph().neighbors(v);
      out.push(v, std::max(out.bound(), before_run + problem.graph().weight(v)));
    }
  }
};

int main() {
  using namespace cliquary;
  const auto graph = random_graph<int>(60, 0.5, /*seed=*/1, /*max_weight=*/200);
  const auto report = check_oracle(independent_runs{}, clique{graph});
  const auto found = solve(clique{graph}, branch_and_bound{independent_runs{}, bound_order{}});

  std::cout << report.message() << '\n' << found.value << " in " << found.nodes << " nodes\n";
  return report.ok() && found.status == status::optimal ? 0 : 1;
}
