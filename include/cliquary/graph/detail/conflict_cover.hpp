// Independent sets of a graph that hold all its pairs of non-neighbors between them.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/graph/sparse_graph.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace cliquary::detail {

struct conflict_cover {
  adjacency_lists sets;
  bool complete = false;
};

/// The vertex that covers the most new pairs, and on ties the one that leaves the most choice.
template <concepts::vertex_set Set>
vertex best_addition(const Set& open, const light_vector<Set>& uncovered,
                     const std::vector<std::uint32_t>& gain) {
  constexpr std::size_t most_ties = 16;
  std::uint32_t most = 0;
  visit_all(open, [&](vertex u) { most = std::max(most, gain[u]); });
  std::size_t ties = 0;
  std::pair<std::size_t, vertex> best{0, 0};
  visit_all(open, [&](vertex u) {
    if (gain[u] == most && ties++ < most_ties) {
      const std::size_t choice = 1 + count_common(open, uncovered[u]);
      best = choice > best.first ? std::pair(choice, u) : best;
    }
  });
  return best.second;
}

/// Each set is maximal. It leaves off after `most_sets`, or when the deadline expires.
template <concepts::graph Graph>
conflict_cover cover_conflicts(const Graph& graph, const typename Graph::set_type& vertices,
                               std::size_t most_sets, deadline until) {
  using set_type = typename Graph::set_type;
  const std::size_t words = words_for(graph.size());
  conflict_cover cover;
  light_vector<set_type> uncovered(graph.size(), vertices);
  for (const vertex v : vertices) {
    (uncovered[v] -= graph.neighbors(v)).erase(v);
  }
  set_type open = vertices;
  set_type members = vertices;
  std::vector<std::uint32_t> gain(graph.size());
  for (const vertex first : vertices) {
    while (!uncovered[first].empty()) {
      if (cover.sets.size() == most_sets) {
        return cover;
      }
      open = vertices;
      members.clear();
      algo::fill(gain, 0);
      for (vertex next = first; !open.empty();) {
        cover.sets.add(next);
        members.insert(next);
        (open -= graph.neighbors(next)).erase(next);
        visit_common(open, uncovered[next], [&](vertex u) { ++gain[u]; });
        next = best_addition(open, uncovered, gain);
        if (until.expired_after(4 * (words + open.count()) + 8 * words)) {
          cover.sets.end_list();
          return cover;
        }
      }
      cover.sets.end_list();
      visit_all(members, [&](vertex v) { uncovered[v] -= members; });
    }
  }
  cover.complete = true;
  return cover;
}

} // namespace cliquary::detail
