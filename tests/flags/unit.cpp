// One of two source files that differ in their flags and in their type of weight, and so share all
// code that is no template. check.cmake compiles it.
#include <cliquary/bound/balanced_rows.hpp>
#include <cliquary/bound/concave.hpp>
#include <cliquary/bound/lp_bound.hpp>
#include <cliquary/bound/packed_edge_coloring.hpp>
#include <cliquary/bound/semidefinite.hpp>
#include <cliquary/bound/slot_coloring.hpp>
#include <cliquary/branch/bound_order.hpp>
#include <cliquary/branch/most_fractional.hpp>
#include <cliquary/graph/orders.hpp>
#include <cliquary/graph/random_graph.hpp>
#include <cliquary/problem/quadratic_problems.hpp>
#include <cliquary/problem/weighted_clique.hpp>
#include <cliquary/reduce/detail/neighborhoods/edge_neighborhoods.hpp>
#include <cliquary/reduce/fewest_edge_words.hpp>
#include <cliquary/reduce/ordered.hpp>
#include <cliquary/search/branch_and_bound.hpp>
#include <cliquary/solve/solve.hpp>

#include <cstdint>
#include <vector>

namespace {

using namespace cliquary;

#ifdef NATIVE_UNIT
using weight = double;
#else
using weight = std::int64_t;
#endif

struct packed_search {
  static void run(const binary_quadratic<weight>& problem, const search_context<weight>& context) {
    detail::neighborhood_run<weight>(problem, context)
        .run(branch_and_bound{packed_edge_coloring{}, bound_order{}, fewest_edge_words{}});
  }
};

edge_weighted_graph<weight> with_edge_weights(const dense_graph<weight>& graph) {
  edge_weighted_graph<weight> weighted(graph.size());
  for (vertex u = 0; u < graph.size(); ++u) {
    for (const vertex v : graph.neighbors(u)) {
      weighted.add_edge(u, v, static_cast<weight>((u + 1) * (v + 1) % 23));
    }
  }
  return weighted;
}

/// The optima of the parts that use vector registers.
std::vector<double> optima() {
  std::vector<double> values;
  const auto add = [&](const auto& problem, const auto& search) {
    values.push_back(static_cast<double>(solve(problem, search).value));
  };
  const auto graph = random_graph<weight>(70, 0.6, 1, 200);
  const diversity points(with_edge_weights(random_graph<weight>(20, 1, 1)), 4);
  add(weighted_clique{graph},
      ordered{biased_degeneracy{}, branch_and_bound{slot_coloring{}, bound_order{}}});
  add(edge_weighted_clique(with_edge_weights(graph)), packed_search{});
  add(points, branch_and_bound{balanced_rows{}, bound_order{}});
  add(points, branch_and_bound{concave{}, bound_order{}});
  add(points, branch_and_bound{semidefinite{}, bound_order{}});
  add(points, branch_and_bound{t_linear<>{}, most_fractional{}});
  return values;
}

} // namespace

#ifdef NATIVE_UNIT
std::vector<double> native_optima() { return optima(); }
#else
std::vector<double> native_optima();

int main() { return optima().front() > 0 && native_optima() == optima() ? 0 : 1; }
#endif
