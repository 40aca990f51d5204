// What the readers take and give.
#pragma once

#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <variant>

namespace cliquary {

struct read_options {
  /// A larger graph is refused before anything is allocated. This many take 1.25 GB.
  std::size_t max_vertices = 100'000;

  /// Read a file that has fewer edges than its header says.
  bool allow_truncated = false;

  /// Skip the vertex weights of a DIMACS file, as if it had none.
  bool ignore_weights = false;

  /// Sum the weights of an edge that is given more than once, equal or not. Without this, equal
  /// ones count once and different ones are refused.
  bool sum_repeats = false;

  /// Told of what is odd but does not stop the reading, with the file and the line.
  std::function<void(const std::string&)> warn{};
};

/// A graph with integer weights if the file has only those, and with real ones otherwise.
using any_graph = std::variant<dense_graph<std::int64_t>, dense_graph<double>>;

/// The same for a graph with weights on its edges.
using any_edge_graph = std::variant<edge_weighted_graph<std::int64_t>, edge_weighted_graph<double>>;

} // namespace cliquary
