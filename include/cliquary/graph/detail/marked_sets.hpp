// Sets of vertices that are held as one mark for each vertex.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/sparse_graph.hpp>

#include <cstdint>
#include <vector>

namespace cliquary::detail {

inline std::vector<item> marked_items(const std::vector<std::uint8_t>& in) {
  std::vector<item> items;
  for (item i = 0; i < in.size(); ++i) {
    if (in[i] != 0) {
      items.push_back(i);
    }
  }
  return items;
}

/// What the marked vertices weigh.
template <concepts::weight Weight>
Weight weight_of_marked(const sparse_graph<Weight>& graph, const std::vector<std::uint8_t>& in) {
  Weight total{};
  for (vertex v = 0; v < graph.size(); ++v) {
    total += in[v] != 0 ? graph.weight(v) : Weight{};
  }
  return total;
}

} // namespace cliquary::detail
