// The neighbors in an edge-weighted graph as vertex sets.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/arc_rows.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>
#include <cliquary/graph/word_set.hpp>

#include <atomic>
#include <cstddef>
#include <mutex>
#include <vector>

namespace cliquary::detail {

/// All rows together take quadratic memory, so each is made when it is first asked for. Any thread
/// may ask. The graph must outlive it.
template <concepts::weight Weight>
class neighbor_sets {
public:
  explicit neighbor_sets(const arc_rows<Weight>& graph)
      : graph_(graph), rows_(graph.size()), made_(graph.size()) {}

  [[nodiscard]] const dynamic_set& row(vertex v) const {
    if (!made_[v].load(std::memory_order_acquire)) [[unlikely]] {
      make(v);
    }
    return rows_[v];
  }

private:
  [[gnu::noinline]] void make(vertex v) const {
    const std::scoped_lock lock(mutex_);
    if (!made_[v]) {
      rows_[v] = dynamic_set(graph_.size());
      for (const arc<Weight>& edge : graph_[v]) {
        rows_[v].insert(edge.to);
      }
      made_[v] = true;
    }
  }

  const arc_rows<Weight>& graph_;
  mutable std::vector<dynamic_set> rows_;
  mutable std::vector<std::atomic<bool>> made_;
  mutable std::mutex mutex_;
};

} // namespace cliquary::detail
