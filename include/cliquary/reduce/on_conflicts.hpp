// Gives a clique problem to a search of independent sets on lists.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/problem/detail/conflict_lists.hpp>
#include <cliquary/problem/sparse_problems.hpp>
#include <cliquary/problem/weighted_clique.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace cliquary {

/// Lists the pairs of vertices that are not adjacent, and searches the independent sets of that
/// graph. If they are more than `most_density` of all pairs, or more than `most_conflicts`, it
/// returns at once, without a proof.
template <std::copy_constructible Search>
class on_conflicts {
public:
  constexpr explicit on_conflicts(Search search, double most_density = 1,
                                  std::size_t most_conflicts = SIZE_MAX)
      : search_(std::move(search)), most_density_(most_density), most_conflicts_(most_conflicts) {}

  template <concepts::clique_problem Problem,
            concepts::weight Weight = typename Problem::value_type>
    requires concepts::search<Search, sparse_independent_set<Weight>>
  void run(const Problem& problem, const context_for<Problem>& context) const {
    const std::size_t pairs = problem.size() * (problem.size() - 1);
    std::size_t gaps = pairs;
    deadline until = context.until();
    for (vertex v = 0; v < problem.size() && !until.expired_after(problem.size() / 32); ++v) {
      gaps -= problem.graph().neighbors(v).count();
    }
    if (static_cast<double>(gaps) <= most_density_ * static_cast<double>(pairs) &&
        gaps / 2 <= most_conflicts_) {
      detail::with_conflicts(problem, context, [&](const sparse_graph<Weight>& graph) {
        search_.run(sparse_independent_set(graph), context);
      });
    }
  }

private:
  Search search_;
  double most_density_;
  std::size_t most_conflicts_;
};

} // namespace cliquary
