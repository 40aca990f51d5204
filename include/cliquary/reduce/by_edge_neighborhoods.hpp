// Solves an edge-weighted clique problem in a form that suits word and vector instructions.
#pragma once

#include <cliquary/core/error.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/problem/binary_quadratic.hpp>
#include <cliquary/reduce/detail/neighborhoods/edge_neighborhoods.hpp>

#include <concepts>
#include <utility>

namespace cliquary {

/// Packs the problem for `packed_edge_coloring`: whole if it is small or dense, and otherwise one
/// vertex and its neighbors at a time. Throws `argument_error` if no pair is in conflict.
template <std::copy_constructible Search>
class by_edge_neighborhoods {
public:
  constexpr explicit by_edge_neighborhoods(Search search) : search_(std::move(search)) {}

  template <concepts::weight Weight>
    requires concepts::search<Search, typename detail::neighborhood_run<Weight>::packed>
  void run(const binary_quadratic<Weight>& problem, const search_context<Weight>& context) const {
    if (!problem.has_conflicts()) {
      throw argument_error(
          "the packed coloring is for the cliques of a graph that is not complete");
    }
    if (problem.root().candidates.empty()) {
      context.tighten(no_solution<Weight>); // The solve has tried the empty set.
    } else {
      detail::search_edge_neighborhoods(problem, search_, context);
    }
  }

private:
  Search search_;
};

} // namespace cliquary
