// Any problem of cliques or independent sets, as one of independent sets on lists.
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
#include <cliquary/problem/weighted_independent_set.hpp>

#include <concepts>
#include <optional>

namespace cliquary {

namespace concepts {

/// A problem of cliques or of independent sets, on a matrix or on lists. Two vertices are in
/// *conflict* if no solution has both.
template <class P>
concept conflict_problem =
    clique_problem<P> || std::same_as<P, weighted_independent_set<typename P::graph_type>> ||
    std::same_as<P, sparse_independent_set<typename P::value_type>> ||
    std::same_as<P, sparse_clique<typename P::value_type>>;

} // namespace concepts

namespace detail {

/// The graph of the conflicts, in which a vertex that is no candidate weighs 0 or less. Nothing if
/// the deadline expires.
template <concepts::conflict_problem Problem,
          concepts::weight Weight = typename Problem::value_type>
std::optional<sparse_graph<Weight>> conflicts_of(const Problem& problem, const deadline& until) {
  constexpr bool of_cliques =
      concepts::clique_problem<Problem> || std::same_as<Problem, sparse_clique<Weight>>;
  auto lists = as_lists(problem.graph(), of_cliques ? copied::gaps : copied::edges, until);
  if constexpr (concepts::clique_problem<Problem>) {
    const auto root = problem.root();
    for (vertex v = 0; lists && v < problem.size(); ++v) {
      lists->set_weight(v, root.candidates.contains(v) ? lists->weight(v) : Weight{});
    }
  }
  return lists;
}

/// Calls `use` with that graph, after a first bound.
template <concepts::conflict_problem Problem, class Use>
void with_conflicts(const Problem& problem, const context_for<Problem>& context, Use use) {
  if (const auto lists = conflicts_of(problem, context.until())) {
    context.tighten(positive_weight(*lists));
    use(*lists);
  } else {
    give_up(problem, context);
  }
}

} // namespace detail
} // namespace cliquary
