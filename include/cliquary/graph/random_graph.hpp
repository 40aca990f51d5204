// Seeded random graphs, for benchmarks and tests.
#pragma once

#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/random_source.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/basic_graph.hpp>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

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
  random_source random(seed);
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

/// The edges of a graph whose degrees follow a power law of exponent 2.4 (Chung and Lu 2002). A few
/// of them repeat or are loops.
inline std::vector<std::pair<std::uint32_t, std::uint32_t>>
power_law_edges(std::size_t size, std::size_t count, std::uint64_t seed) {
  constexpr double steepness = 3.5; // (exponent - 1) / (exponent - 2)
  random_source random(seed);
  std::vector<std::uint32_t> names(detail::checked_size(size));
  for (std::uint32_t v = 0; v < size; ++v) {
    names[v] = v;
    std::swap(names[v], names[random.below(v + 1)]);
  }
  const auto draw = [&] {
    return names[static_cast<std::size_t>(static_cast<double>(size) *
                                          std::pow(random.fraction(), steepness))];
  };
  std::vector<std::pair<std::uint32_t, std::uint32_t>> edges(size == 0 ? 0 : count);
  for (auto& edge : edges) {
    edge = {draw(), draw()};
  }
  return edges;
}

} // namespace cliquary
