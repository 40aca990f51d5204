// Searches a graph without the vertices that another can always replace.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/division.hpp>
#include <cliquary/core/detail/hasher.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/problem/detail/first_fit.hpp>
#include <cliquary/problem/weighted_clique.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <utility>

namespace cliquary {

namespace detail {

/// Removes dominated vertices from `vertices`, until a pass finds few.
template <concepts::graph Graph>
void remove_dominated(const Graph& graph, typename Graph::set_type& vertices, deadline until) {
  constexpr std::size_t few = 50; // one in so many
  auto rivals = vertices;
  auto near = vertices;
  for (std::size_t removed = graph.size() + 1; few * removed > graph.size();) {
    removed = 0;
    for (const vertex v : members_of(vertices)) {
      (near = vertices) &= graph.neighbors(v);
      (rivals = vertices) -= near;
      rivals.erase(v);
      for (auto next = near.begin(); next != near.end() && !rivals.empty(); ++next) {
        rivals &= graph.neighbors(*next);
        if (until.expired_after(words_for(graph.size()))) {
          return;
        }
      }
      if (algo::any_of(rivals, [&](vertex u) { return graph.weight(u) >= graph.weight(v); })) {
        vertices.erase(v);
        ++removed;
      }
    }
  }
}

} // namespace detail

/// A vertex is dominated by a non-neighbor that weighs as much and has all its neighbors. Graphs of
/// packing problems have many such.
template <std::copy_constructible Search>
class undominated {
public:
  constexpr explicit undominated(Search search) : search_(std::move(search)) {}

  template <concepts::clique_problem Problem>
    requires concepts::search<Search, Problem>
  void run(const Problem& problem, const context_for<Problem>& context) const {
    auto vertices = problem.root().candidates;
    detail::remove_dominated(problem.graph(), vertices, context.until());
    if (!context.poll()) {
      return detail::give_up(problem.restricted_to(vertices), context);
    }
    detail::search_changed(
        context,
        [&] { return detail::hasher(detail::hashed::undominated).add_all(vertices).value(); },
        [&] { search_.run(problem.restricted_to(vertices), context); });
  }

private:
  Search search_;
};

} // namespace cliquary
