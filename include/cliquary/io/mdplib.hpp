// Reads and writes maximum diversity instances in the format of MDPLIB.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>
#include <cliquary/io/detail/to_text.hpp>
#include <cliquary/io/detail/triplets.hpp>
#include <cliquary/io/read.hpp>

#include <cstddef>
#include <istream>
#include <optional>
#include <ostream>
#include <string>
#include <utility>

namespace cliquary {

struct diversity_instance {
  any_edge_graph distances;
  std::optional<std::size_t> size; ///< How many items to choose, if the file says.
};

/// `ITEMS SIZE`, then a line `I J DISTANCE` for each pair, counted from 0. A file may give `ITEMS`
/// alone, and then coordinates after the distances, which are skipped.
/// Throws `input_error` or `overflow_error`, with the file, the line and the cause.
inline diversity_instance read_mdplib(std::istream& in, std::string name,
                                      const read_options& settings = {}) {
  auto read = detail::read_weights_as(file_format::mdplib, in, std::move(name), content::distances,
                                      settings);
  return {std::move(read.graph), read.size};
}

/// Writes every pair, one without an edge as 0. The format has no vertex weights.
template <concepts::weight Weight>
void write_mdplib(std::ostream& out, const edge_weighted_graph<Weight>& graph, std::size_t size) {
  out << detail::to_text(graph.size()) << ' ' << detail::to_text(size) << '\n';
  for (vertex u = 0; u < graph.size(); ++u) {
    for (vertex v = u + 1; v < graph.size(); ++v) {
      detail::write_triplet(out, u, v, graph.edge(u, v).value_or(Weight{}));
    }
  }
}

} // namespace cliquary
