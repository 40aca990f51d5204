// Separates clique cuts with the library's own clique search.
#pragma once

#include <cliquary/bound/split_coloring.hpp>
#include <cliquary/branch/bound_order.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/model/formulation.hpp>
#include <cliquary/problem/weighted_clique.hpp>
#include <cliquary/search/branch_and_bound.hpp>
#include <cliquary/solve/solve.hpp>

#include <concepts>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace cliquary {

/// For `clique_model` and `iterative_bound`. Finds a most violated clique, then one among the other
/// items, and so on.
struct exact_cliques {
  template <std::same_as<dense_graph<int>> Graph> // compiled only where it is used
  std::vector<std::vector<item>> operator()(const Graph& conflicts, std::span<const double> values,
                                            const deadline& until) const {
    constexpr double violated = 1 + 100 * detail::integrality;
    basic_graph<double, typename Graph::set_type> graph;
    for (item v = 0; v < conflicts.size(); ++v) {
      detail::graph_access::append(graph, conflicts.neighbors(v),
                                   values[v] > detail::integrality ? values[v] : 0);
    }
    std::vector<std::vector<item>> found;
    while (!until.expired()) {
      auto heaviest = cliquary::solve(
          weighted_clique(graph), branch_and_bound{capped_coloring{}, bound_order{}},
          {.time_limit = until.remaining(), .stop_token = until.stop_token(), .cutoff = violated});
      if (heaviest.value <= violated) {
        break;
      }
      for (const item v : heaviest.solution) {
        graph.set_weight(v, 0);
      }
      found.push_back(std::move(heaviest.solution));
    }
    return found;
  }
};

} // namespace cliquary
