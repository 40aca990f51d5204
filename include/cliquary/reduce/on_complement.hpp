// Solves an independent set problem with a clique search.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/graph/detail/conversions.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/problem/detail/first_fit.hpp>
#include <cliquary/problem/weighted_clique.hpp>
#include <cliquary/problem/weighted_independent_set.hpp>

#include <concepts>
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
    context.tighten(detail::weight_of(problem.graph(), problem.root().candidates));
    if (const auto complement =
            detail::as_matrix(problem.graph(), detail::copied::gaps, context.until())) {
      search_.run(weighted_clique(*complement), context);
    } else {
      detail::give_up(problem, context);
    }
  }

private:
  Search search_;
};

} // namespace cliquary
