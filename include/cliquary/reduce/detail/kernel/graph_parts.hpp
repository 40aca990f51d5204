// Finds the components of an editable graph, and copies them.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/sparse_graph.hpp>
#include <cliquary/reduce/detail/kernel/editable_graph.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>

namespace cliquary::detail {

class component_finder {
public:
  using id = std::uint32_t;

  explicit component_finder(deadline until) : until_(std::move(until)) {}

  /// False if the deadline expires, and then it has only some.
  template <concepts::weight Weight>
  bool find(const editable_graph<Weight>& graph) {
    seen_.reset(graph.size());
    auto& [starts, vertices] = found_;
    starts.resize(1);
    vertices.clear();
    for (id start = 0; start < graph.size(); ++start) {
      if (!graph.alive(start) || seen_.has(start)) {
        continue;
      }
      seen_.set(vertices.emplace_back(start));
      for (std::size_t i = starts.back(); i < vertices.size(); ++i) {
        if (until_.expired_after(8 + 2 * std::size_t{graph.degree(vertices[i])})) {
          return false;
        }
        for (const edge_end end : graph[vertices[i]]) {
          if (!seen_.has(end.to)) {
            seen_.set(vertices.emplace_back(end.to));
          }
        }
      }
      found_.end_list();
    }
    return true;
  }

  [[nodiscard]] std::size_t size() const { return found_.size(); }
  [[nodiscard]] std::span<const id> operator[](std::size_t i) const { return found_[i]; }

private:
  deadline until_;
  vertex_marks seen_;
  adjacency_lists found_;
};

/// The subgraph on whole components, whose vertex i is `vertices[i]`. A vertex without edges
/// follows if it has a weight. If the deadline expires, the graph has no vertices.
template <concepts::weight Weight>
sparse_graph<Weight> copy_of_part(const editable_graph<Weight>& graph,
                                  std::span<const std::uint32_t> vertices, vertex_marks& places,
                                  deadline until = {}, std::optional<Weight> extra = {}) {
  places.reset(graph.size());
  adjacency_lists lists;
  lists.starts.reserve(vertices.size() + 2);
  lists.starts.push_back(0);
  for (std::uint32_t own = 0; own < vertices.size(); ++own) {
    places.set(vertices[own], own);
    lists.starts.push_back(lists.starts.back() + graph.degree(vertices[own]));
  }
  lists.entries.resize(lists.starts.back());
  lists.starts.pop_back();
  for (std::uint32_t own = 0; own < vertices.size(); ++own) { // so that each list ascends
    if (until.expired_after(4 * std::size_t{graph.degree(vertices[own])})) {
      return {};
    }
    for (const edge_end end : graph[vertices[own]]) {
      lists.entries[lists.starts[places[end.to] + 1]++] = own;
    }
  }
  if (extra) {
    lists.end_list();
  }
  sparse_graph<Weight> part(std::move(lists));
  if (extra) {
    part.set_weight(vertices.size(), *extra);
  }
  for (std::uint32_t own = 0; own < vertices.size(); ++own) {
    part.set_weight(own, graph.weight(vertices[own]));
  }
  return part;
}

} // namespace cliquary::detail
