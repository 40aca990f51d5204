// Branch and reduce for independent sets, on lists and at any size.
#pragma once

#include <cliquary/core/search_context.hpp>
#include <cliquary/problem/detail/conflict_lists.hpp>
#include <cliquary/reduce/detail/kernel/kernel_components.hpp>
#include <cliquary/solve/detail/decision_tree.hpp>

namespace cliquary {

/// Applies the reductions of `on_kernel`, and structions that first make the graph larger (Gellner
/// et al. 2021). Then it branches on a vertex of the most neighbors. Each node reduces again,
/// splits into components, and is bounded by a cover with cliques (Akiba and Iwata 2016; Lamm et
/// al. 2019). Its memory follows the graph and not the depth. Uses `options::threads`.
struct branch_and_reduce {
  template <concepts::conflict_problem Problem,
            concepts::weight Weight = typename Problem::value_type>
  void run(const Problem& problem, const context_for<Problem>& context) const {
    detail::with_conflicts(problem, context, [&](const sparse_graph<Weight>& graph) {
      detail::search_kernel<Weight>(graph, {.grow = true}, {detail::search_decisions<Weight>},
                                    context);
    });
  }
};

} // namespace cliquary
