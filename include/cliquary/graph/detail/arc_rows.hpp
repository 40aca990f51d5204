// The arcs of all vertices in one array, which is quick to fill and to free.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>

#include <cstddef>
#include <span>
#include <vector>

namespace cliquary::detail {

/// Filled row by row: `push` the arcs of a vertex, and then `end_row`.
template <concepts::weight Weight>
class arc_rows {
public:
  void reserve(std::size_t rows, std::size_t arcs) {
    starts_.reserve(rows + 1);
    arcs_.reserve(arcs);
  }
  void push(vertex to, Weight weight) { arcs_.push_back({to, weight}); }
  void end_row() { starts_.push_back(arcs_.size()); }

  [[nodiscard]] std::size_t size() const { return starts_.size() - 1; }
  [[nodiscard]] std::size_t arc_count() const { return arcs_.size(); }

  [[nodiscard]] std::span<const arc<Weight>> operator[](vertex v) const {
    return {arcs_.data() + starts_[v], arcs_.data() + starts_[v + 1]};
  }
  [[nodiscard]] std::span<arc<Weight>> operator[](vertex v) {
    return {arcs_.data() + starts_[v], arcs_.data() + starts_[v + 1]};
  }

private:
  std::vector<std::size_t> starts_{0};
  std::vector<arc<Weight>> arcs_;
};

} // namespace cliquary::detail
