// The biconnected components of a graph (Hopcroft and Tarjan 1973).
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

namespace cliquary::detail {

/// The vertices of each component that has an edge. A component shares none but its first vertex
/// with those before it. If time runs out there are none.
template <concepts::weight Weight>
std::vector<std::vector<vertex>>
biconnected_components(std::span<const std::vector<arc<Weight>>> edges, deadline until) {
  struct visit {
    vertex at;
    std::size_t next;
    std::size_t lowest; // the earliest time that its subtree has an edge to
  };
  std::vector<std::vector<vertex>> components;
  std::vector<std::size_t> time(edges.size());
  std::vector<vertex> open;
  light_vector<visit> path;
  std::size_t now = 0;
  const auto enter = [&](vertex v) {
    path.push_back({v, 0, time[v] = ++now});
    open.push_back(v);
  };
  const auto leave = [&] {
    const visit done = path.back();
    path.pop_back();
    if (path.empty()) {
      return;
    }
    path.back().lowest = std::min(path.back().lowest, done.lowest);
    if (done.lowest >= time[path.back().at]) {
      auto& component = components.emplace_back(1, path.back().at);
      for (; component.back() != done.at; open.pop_back()) {
        component.push_back(open.back());
      }
    }
  };
  for (vertex root = 0; root < edges.size(); ++root) {
    if (time[root] == 0) {
      enter(root);
    }
    while (!path.empty()) {
      if (until.expired_after(32)) {
        return {};
      }
      if (visit& top = path.back(); top.next == edges[top.at].size()) {
        leave();
      } else if (const vertex to = edges[top.at][top.next++].to; time[to] == 0) {
        enter(to);
      } else {
        top.lowest = std::min(top.lowest, time[to]);
      }
    }
  }
  algo::reverse(components);
  return components;
}

} // namespace cliquary::detail
