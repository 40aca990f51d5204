// A quadratic problem as its user states it, before any work is spent on it.
#pragma once

#include <cliquary/core/goal.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

namespace cliquary {

/// How many items a solution has.
struct size_range {
  std::size_t least = 0;
  std::size_t most = std::numeric_limits<std::size_t>::max();
};

constexpr size_range exactly(std::size_t size) { return {size, size}; }
constexpr size_range at_most(std::size_t size) { return {0, size}; }

/// When the weight of an edge counts.
enum class edge_role : std::uint8_t {
  joined,       ///< If both ends are chosen.
  joined_twice, ///< The same, and twice, as in a symmetric matrix.
  cut,          ///< If exactly one end is chosen. Vertex weights are then ignored.
};

/// Refers to a graph, which must outlive it.
template <concepts::weight Weight>
struct quadratic_terms {
  using value_type = Weight;

  const edge_weighted_graph<Weight>& graph;
  edge_role edges = edge_role::joined;
  size_range sizes{};
  bool cliques_only = false; ///< Two vertices without an edge cannot both be chosen.
  goal direction = goal::maximize;
};

/// The choice of `size` points with the greatest sum of Euclidean distances. Refers to the points.
struct distance_terms {
  using value_type = double;

  std::span<const std::vector<double>> points;
  std::size_t size = 0;
};

namespace concepts {

template <class T>
concept stated_quadratic =
    std::same_as<T, distance_terms> || std::same_as<T, quadratic_terms<typename T::value_type>>;

} // namespace concepts
} // namespace cliquary
