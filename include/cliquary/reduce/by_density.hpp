// Sends a very sparse or a very dense matrix to the searches for sparse graphs.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/graph/detail/conversions.hpp>
#include <cliquary/graph/sparse_graph.hpp>
#include <cliquary/problem/detail/first_fit.hpp>
#include <cliquary/problem/sparse_problems.hpp>
#include <cliquary/problem/weighted_clique.hpp>

#include <concepts>
#include <cstddef>
#include <utility>

namespace cliquary {

namespace detail {

/// Whether the reductions are likely to pay on the independent sets of a graph.
inline bool suits_kernel(std::size_t vertices, std::size_t edges) {
  constexpr std::size_t least_vertices = 64;
  constexpr std::size_t cells_per_edge = 40; // a density of 1 / 20
  return suits_lists(vertices, edges) ||
         (vertices > least_vertices && edges < vertices * vertices / cells_per_edge);
}

} // namespace detail

/// `few_edges` gets a `sparse_clique`, `few_gaps` the `sparse_independent_set` of the complement,
/// and `between` the problem itself.
template <std::copy_constructible Sparse, std::copy_constructible Middle,
          std::copy_constructible Dense>
class by_density {
public:
  constexpr by_density(Sparse few_edges, Middle between, Dense few_gaps)
      : few_edges_(std::move(few_edges)), between_(std::move(between)),
        few_gaps_(std::move(few_gaps)) {}

  template <concepts::clique_problem Problem,
            concepts::weight Weight = typename Problem::value_type>
    requires concepts::search<Sparse, sparse_clique<Weight>> && concepts::search<Middle, Problem> &&
             concepts::search<Dense, sparse_independent_set<Weight>>
  void run(const Problem& problem, const context_for<Problem>& context) const {
    const auto& graph = problem.graph();
    const auto vertices = problem.root().candidates;
    deadline until = context.until();
    std::size_t ends = 0;
    for (vertex v = 0; v < graph.size() && !until.expired_after(detail::words_for(graph.size()));
         ++v) {
      ends += graph.neighbors(v).count();
    }
    const bool sparse = detail::suits_lists(graph.size(), ends / 2);
    if (!sparse &&
        !detail::suits_kernel(graph.size(), (graph.size() * (graph.size() - 1) - ends) / 2)) {
      return between_.run(problem, context);
    }
    auto lists =
        detail::as_lists(graph, sparse ? detail::copied::edges : detail::copied::gaps, until);
    if (!lists) {
      return detail::give_up(problem, context);
    }
    for (vertex v = 0; v < graph.size(); ++v) {
      lists->set_weight(v, vertices.contains(v) ? graph.weight(v) : Weight{});
    }
    sparse ? few_edges_.run(sparse_clique(*lists), context)
           : few_gaps_.run(sparse_independent_set(*lists), context);
  }

private:
  Sparse few_edges_;
  Middle between_;
  Dense few_gaps_;
};

} // namespace cliquary
