// Solves an independent set problem on a sparse graph by reductions and components.
#pragma once

#include <cliquary/core/search_context.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/problem/sparse_problems.hpp>
#include <cliquary/problem/weighted_clique.hpp>
#include <cliquary/reduce/detail/kernel/kernel_components.hpp>
#include <cliquary/reduce/on_matrix.hpp>

#include <concepts>
#include <cstddef>
#include <utility>

namespace cliquary {

/// Reduces the graph by local rules and by the linear relaxation, and gives each component that is
/// left to a search. A search that takes only cliques gets the matrix of the complement, for a
/// component of up to 20,000 vertices; with a larger one the status is then `feasible`.
template <std::copy_constructible Search>
class on_kernel {
public:
  constexpr explicit on_kernel(Search search) : search_(std::move(search)) {}

  /// The same, but the search gets all components at once, as suits a heuristic.
  [[nodiscard]] constexpr on_kernel unsplit() const {
    on_kernel changed = *this;
    changed.split_ = false;
    return changed;
  }

  template <concepts::weight Weight>
    requires concepts::search<Search, sparse_independent_set<Weight>> ||
             concepts::search<Search, weighted_clique<dense_graph<Weight>>>
  void run(const sparse_independent_set<Weight>& problem,
           const search_context<Weight>& context) const {
    context.tighten(problem.total_weight());
    const auto search = [this](const sparse_independent_set<Weight>& part,
                               const search_context<Weight>& own) {
      if constexpr (concepts::search<Search, sparse_independent_set<Weight>>) {
        search_.run(part, own);
      } else {
        constexpr std::size_t most_vertices = 20'001; // whose matrix takes 50 MB
        on_matrix(search_, most_vertices).run(part, own);
      }
    };
    detail::search_kernel<Weight>(problem.graph(), {.split = split_}, {search}, context);
  }

private:
  Search search_;
  bool split_ = true;
};

} // namespace cliquary
