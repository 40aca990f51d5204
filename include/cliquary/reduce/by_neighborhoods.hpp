// Solves a clique problem on a sparse graph as one small dense problem for each vertex.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/graph/detail/neighborhoods.hpp>
#include <cliquary/problem/sparse_problems.hpp>
#include <cliquary/problem/weighted_clique.hpp>
#include <cliquary/reduce/detail/neighborhoods/neighborhood_search.hpp>

#include <concepts>
#include <utility>

namespace cliquary {

/// Finds a clique greedily, peels by weight, and ranks what is left by cores. Then it copies the
/// neighbors of each vertex that lie further in. One call of the oracle settles most of those, and
/// the search gets the others. Time and memory grow with the edges, if the cores stay small.
template <std::copy_constructible Oracle, std::copy_constructible Search>
class by_neighborhoods {
public:
  constexpr by_neighborhoods(Oracle oracle, Search search)
      : oracle_(std::move(oracle)), search_(std::move(search)) {}

  template <concepts::weight Weight, class Dense = weighted_clique<dense_graph<Weight>>>
    requires concepts::ranking_oracle<Oracle, Dense> && concepts::search<Search, Dense> &&
             (!requires { Oracle::reads_graph_once; })
  void run(const sparse_clique<Weight>& problem, const search_context<Weight>& context) const {
    const sparse_graph<Weight>& graph = problem.graph();
    context.tighten(problem.total_weight());
    const Weight greedy = detail::offer_greedy_cliques(graph, context);
    if (!context.poll()) {
      return;
    }
    // A later run must find the same parts, whatever its record.
    const Weight level = detail::bookmark_of(context).durable() ? greedy : context.threshold();
    detail::neighborhoods parts(graph, detail::peel_by_weight(graph, level, context.until()),
                                context.until());
    if (context.poll()) {
      detail::neighborhood_search(parts, oracle_, search_, context).run();
    }
  }

private:
  Oracle oracle_;
  Search search_;
};

} // namespace cliquary
