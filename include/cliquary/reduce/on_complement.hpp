// Solves an independent set problem with a clique search.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/problem/weighted_clique.hpp>
#include <cliquary/problem/weighted_independent_set.hpp>

#include <concepts>
#include <tuple>
#include <utility>

namespace cliquary {

/// Builds the complement of the graph, whose cliques are the independent sets, and searches that.
template <std::copy_constructible Search>
class on_complement {
public:
  constexpr explicit on_complement(Search search) : search_(std::move(search)) {}

  template <concepts::graph Graph>
    requires concepts::search<Search, weighted_clique<detail::copy_of<Graph>>>
  void run(const weighted_independent_set<Graph>& problem,
           const search_context<typename Graph::weight_type>& context) const {
    const Graph& graph = problem.graph();
    context.tighten(detail::weight_of(graph, problem.root().candidates));

    const auto all = detail::full_set<typename Graph::set_type>(graph.size());
    deadline until = context.until();
    detail::copy_of<Graph> complement;
    detail::graph_access::reserve(complement, graph.size());
    for (vertex v = 0; v < graph.size(); ++v) {
      if (until.expired_after(graph.size())) {
        std::ignore = context.poll();
        return;
      }
      auto row = all;
      row -= graph.neighbors(v);
      row.erase(v);
      detail::graph_access::append(complement, std::move(row), graph.weight(v));
    }
    search_.run(weighted_clique(complement), context);
  }

private:
  Search search_;
};

} // namespace cliquary
