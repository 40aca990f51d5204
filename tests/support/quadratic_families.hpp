// Seeded quadratic instances that are too large to enumerate.
#pragma once

#include <cliquary/core/random_source.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace cliquary::test {

/// Whole weights from `least` to `most`, which for a real type are divided by 7.
template <concepts::weight Weight>
Weight draw_weight(random_source& random, int least, int most) {
  const auto whole =
      least + static_cast<int>(random.below(static_cast<unsigned>(most - least + 1)));
  return static_cast<Weight>(whole) / (std::floating_point<Weight> ? 7 : 1);
}

template <concepts::weight Weight>
edge_weighted_graph<Weight> random_edges(std::size_t size, double density, std::uint64_t seed,
                                         int least, int most) {
  random_source random(seed);
  edge_weighted_graph<Weight> graph(size);
  for (vertex v = 0; v < size; ++v) {
    graph.set_weight(v, seed % 2 == 0 ? Weight{} : draw_weight<Weight>(random, least, most));
    for (vertex u = 0; u < v; ++u) {
      if (random.fraction() < density) {
        graph.add_edge(u, v, draw_weight<Weight>(random, least, most));
      }
    }
  }
  return graph;
}

/// Complete graphs of five vertices, each of which shares one vertex with the next.
template <concepts::weight Weight>
edge_weighted_graph<Weight> chain_of_blocks(std::size_t blocks, std::uint64_t seed) {
  random_source random(seed);
  edge_weighted_graph<Weight> graph(4 * blocks + 1);
  for (vertex v = 1; v < graph.size(); ++v) {
    for (vertex u = (v - 1) / 4 * 4; u < v; ++u) {
      graph.add_edge(u, v, (random.below(3) == 0 ? -1 : 1) * draw_weight<Weight>(random, 5, 9));
    }
  }
  return graph;
}

inline std::vector<std::array<double, 3>> random_points(std::size_t count, std::uint64_t seed) {
  random_source random(seed);
  std::vector<std::array<double, 3>> points(count);
  for (auto& point : points) {
    point = {random.fraction(), random.fraction(), random.fraction()};
  }
  return points;
}

} // namespace cliquary::test
