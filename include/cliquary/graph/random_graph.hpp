// Seeded random graphs, for benchmarks and tests.
#pragma once

#include <cliquary/core/detail/random_source.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/basic_graph.hpp>

#include <cstddef>
#include <cstdint>

namespace cliquary {

/// Each edge is there with probability `density`, and each weight is a whole number drawn evenly
/// from 1 to `max_weight`. One seed gives one graph on every platform.
template <concepts::weight Weight = std::int64_t>
dense_graph<Weight> random_graph(std::size_t size, double density, std::uint64_t seed,
                                 int max_weight = 1) {
  if (!(density >= 0 && density <= 1)) {
    throw argument_error("the density must be from 0 to 1");
  }
  if (max_weight < 1) {
    throw argument_error("the greatest weight must be at least 1");
  }
  detail::random_source random(seed);
  dense_graph<Weight> graph(size);
  for (vertex v = 0; v < size; ++v) {
    graph.set_weight(v, static_cast<Weight>(1 + random.below(static_cast<unsigned>(max_weight))));
    for (vertex u = 0; u < v; ++u) {
      if (random.fraction() < density) {
        graph.add_edge(u, v);
      }
    }
  }
  return graph;
}

} // namespace cliquary
