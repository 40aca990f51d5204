// Solves a problem on a sparse graph with a clique search that needs a matrix.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/graph/detail/conversions.hpp>
#include <cliquary/problem/detail/first_fit.hpp>
#include <cliquary/problem/sparse_problems.hpp>
#include <cliquary/problem/weighted_clique.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace cliquary {

/// Builds the matrix of a `sparse_clique`, or that of the complement of a `sparse_independent_set`,
/// within the limits of the solve. It takes n² / 8 bytes. With more than `most_vertices` it returns
/// at once, without a proof.
template <std::copy_constructible Search>
class on_matrix {
public:
  constexpr explicit on_matrix(Search search, std::size_t most_vertices = SIZE_MAX)
      : search_(std::move(search)), most_vertices_(most_vertices) {}

  template <concepts::weight Weight>
    requires concepts::search<Search, weighted_clique<dense_graph<Weight>>>
  void run(const sparse_clique<Weight>& problem, const search_context<Weight>& context) const {
    run_on(problem, detail::copied::edges, context);
  }

  template <concepts::weight Weight>
    requires concepts::search<Search, weighted_clique<dense_graph<Weight>>>
  void run(const sparse_independent_set<Weight>& problem,
           const search_context<Weight>& context) const {
    run_on(problem, detail::copied::gaps, context);
  }

private:
  template <concepts::problem Problem>
  void run_on(const Problem& problem, detail::copied which,
              const context_for<Problem>& context) const {
    context.tighten(problem.total_weight());
    if (problem.size() > most_vertices_) {
      return;
    }
    if (const auto matrix = detail::as_matrix(problem.graph(), which, context.until())) {
      search_.run(weighted_clique(*matrix), context);
    } else {
      detail::give_up(problem, context);
    }
  }

  Search search_;
  std::size_t most_vertices_;
};

} // namespace cliquary
