// Elimination as a reduction, for the narrow parts of a wide graph.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/sparse_graph.hpp>
#include <cliquary/problem/sparse_problems.hpp>
#include <cliquary/reduce/detail/elimination/narrow_parts.hpp>
#include <cliquary/reduce/detail/elimination/pairwise_model.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace cliquary {

namespace detail {

/// What is left, as a graph. A gain q on a pair becomes a vertex of weight q that is in conflict
/// with both, and a loss becomes two such vertices on a path between them. Returns what that leaves
/// of the offset.
template <concepts::weight Weight>
std::pair<sparse_graph<Weight>, Weight> graph_left(const sparse_graph<Weight>& graph,
                                                   const narrow_parts<Weight>& parts) {
  std::vector<std::pair<vertex, vertex>> edges;
  for (const vertex v : parts.left()) {
    for (const vertex u : graph.neighbors(v)) {
      if (u < v && parts.place(u) != parts.gone) {
        edges.emplace_back(parts.place(u), parts.place(v));
      }
    }
  }
  std::vector<Weight> weights = parts.linear();
  Weight offset = parts.offset();
  for (const auto& [first, second, weight] : parts.pairs()) {
    if (weight == 0 || graph.adjacent(parts.left()[first], parts.left()[second])) {
      continue;
    }
    const Weight size = weight > 0 ? weight : -weight;
    offset -= size;
    edges.emplace_back(first, weights.size());
    weights.push_back(size);
    if (weight > 0) {
      weights[first] += size;
      weights[second] += size;
    } else {
      edges.emplace_back(weights.size() - 1, weights.size());
      weights.push_back(size);
    }
    edges.emplace_back(second, weights.size() - 1);
  }
  return {sparse_graph<Weight>(sparse_graph<Weight>(weights.size(), edges), weights), offset};
}

} // namespace detail

/// Solves by `elimination` each part of the graph that hangs on the rest by at most two vertices
/// and has an order of at most `width`. The search gets the rest, with new weights and at most two
/// vertices in the place of each part.
template <std::copy_constructible Search>
class without_narrow_parts {
public:
  constexpr explicit without_narrow_parts(Search search, std::uint32_t width = 12)
      : search_(std::move(search)), width_(width) {}

  template <concepts::weight Weight>
    requires concepts::search<Search, sparse_independent_set<Weight>>
  void run(const sparse_independent_set<Weight>& problem,
           const search_context<Weight>& context) const {
    constexpr std::size_t smallest_part =
        4; // A smaller one may be no larger than what replaces it.
    constexpr std::uint32_t widest = 24;
    context.tighten(problem.total_weight());
    // The new weights may sum to four times the old.
    if (problem.total_weight() <= unbounded<Weight> / 4 &&
        !detail::too_large_to_order(2 * problem.graph().edge_count())) {
      const auto model = detail::model_of_conflicts(problem.graph());
      const detail::narrow_parts<Weight> parts(model, std::min(width_, widest), smallest_part,
                                               context.until());
      if (parts.found()) {
        const auto [rest, offset] = detail::graph_left(problem.graph(), parts);
        context.run_changed(sparse_independent_set(rest), search_,
                            {.lift = [&](const std::vector<item>& set) { return parts.lift(set); },
                             .offset = offset,
                             .elsewhere = no_solution<Weight>});
        return;
      }
    }
    search_.run(problem, context);
  }

private:
  Search search_;
  std::uint32_t width_;
};

} // namespace cliquary
