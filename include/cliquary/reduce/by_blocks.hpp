// Solves a sparse max-cut or QUBO as the blocks that are left of its reduced graph.
#pragma once

#include <cliquary/core/error.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/problem/binary_quadratic.hpp>
#include <cliquary/reduce/detail/blocks/block_run.hpp>

#include <concepts>
#include <utility>

namespace cliquary {

/// Removes each vertex that has at most three edges, or one edge that outweighs its others, and
/// gives each biconnected component of the rest to the search, as a problem of its own.
/// Throws `argument_error` on a problem with constraints.
template <std::copy_constructible Search>
class by_blocks {
public:
  constexpr explicit by_blocks(Search search) : search_(std::move(search)) {}

  template <concepts::weight Weight>
    requires concepts::search<Search, binary_quadratic<Weight>>
  void run(const binary_quadratic<Weight>& problem, const search_context<Weight>& context) const {
    if (!problem.unconstrained()) {
      throw argument_error("by_blocks is for max-cut and QUBO: it cannot keep to a size limit or "
                           "to the cliques of a graph");
    }
    const detail::quadratic_method<Weight> search = [&](const auto& block, const auto& inner) {
      search_.run(block, inner);
    };
    detail::has_room_for_blocks(problem) ? detail::block_run(problem, context).run(search)
                                         : search(problem, context);
  }

private:
  Search search_;
};

} // namespace cliquary
