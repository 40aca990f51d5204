// A solution in linear time, for a search whose time is up before it has found one.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/problem/sparse_problems.hpp>

#include <algorithm>
#include <cstdint>
#include <tuple>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Chooses the first candidate until none is left.
template <concepts::additive_problem Problem>
void offer_first_fit(const Problem& problem, const context_for<Problem>& context) {
  auto at = problem.root();
  std::vector<item> chosen;
  while (!problem.candidates(at).empty()) {
    problem.choose(at, chosen.emplace_back(problem.candidates(at).first()));
  }
  context.offer(problem.value(at), std::move(chosen));
}

/// The same for an independent set on lists, which begins with the vertices marked in `in`. Those
/// of more than twice the mean degree come last.
template <concepts::weight Weight>
void offer_completed(const sparse_graph<Weight>& graph, std::vector<std::uint8_t> in,
                     const search_context<Weight>& context) {
  std::vector<item> chosen;
  std::vector<vertex> hubs;
  Weight total{};
  const auto try_vertex = [&](vertex v) {
    if (in[v] != 0 ||
        (graph.weight(v) > 0 &&
         std::ranges::none_of(graph.neighbors(v), [&](vertex u) { return in[u] != 0; }))) {
      in[v] = 1;
      chosen.push_back(v);
      total += graph.weight(v);
    }
  };
  for (vertex v = 0; v < graph.size(); ++v) {
    const bool hub = graph.neighbors(v).size() * graph.size() > 4 * graph.edge_count();
    hub&& in[v] == 0 ? hubs.push_back(v) : try_vertex(v);
  }
  std::ranges::for_each(hubs, try_vertex);
  context.offer(total, std::move(chosen));
}

template <concepts::weight Weight>
void offer_first_fit(const sparse_independent_set<Weight>& problem,
                     const search_context<Weight>& context) {
  offer_completed(problem.graph(), std::vector<std::uint8_t>(problem.size()), context);
}

/// Ends a search for a clique or an independent set whose deadline has expired while it prepared.
template <concepts::additive_problem Problem>
void give_up(const Problem& problem, const context_for<Problem>& context) {
  const auto root = problem.root();
  typename Problem::value_type total{};
  for (const vertex v : problem.candidates(root)) {
    total += problem.graph().weight(v);
  }
  context.tighten(total);
  offer_first_fit(problem, context);
  std::ignore = context.poll();
}

} // namespace cliquary::detail
