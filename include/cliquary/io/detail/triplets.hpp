// Files whose lines are two ids and a weight.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>
#include <cliquary/io/detail/edge_list.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/to_text.hpp>
#include <cliquary/io/read_options.hpp>

#include <cstdint>
#include <ostream>
#include <string>
#include <string_view>

namespace cliquary::detail {

/// Reads a header with two counts, and then triplets whose ids count from 1. `form` shows the
/// header in an error, and `entries_noun` is what its second number counts.
inline any_edge_graph read_triplets(graph_text& text, const edge_format& format,
                                    const std::string& form, const std::string& entries_noun) {
  text.find_header(form);
  const std::uint64_t vertices = text.count("the number of vertices");
  const std::uint64_t entries = text.count("the number of " + entries_noun);
  text.expect_line_end();
  text.declare(vertices, entries);
  edge_list edges(text, format);
  edges.resize(vertices);
  while (text.next_data_line()) {
    const vertex u = text.vertex_from_one(text.count("the vertex"), format.name);
    const vertex v = text.vertex_from_one(text.count("the vertex"), format.name);
    edges.add_edge(u, v, text.value("the weight"));
    text.expect_line_end();
    text.count_edge_line();
  }
  any_edge_graph graph = edges.build();
  text.check_edge_count(edges.distinct(), entries_noun);
  return graph;
}

template <concepts::weight Weight>
void write_triplet(std::ostream& out, std::size_t row, std::size_t column, Weight weight) {
  out << to_text(row) << ' ' << to_text(column) << ' ' << to_text(weight) << '\n';
}

/// The edges from `u` to later vertices, with ids from 1, each line after `tag`.
template <concepts::weight Weight>
void write_later_edges(std::ostream& out, const edge_weighted_graph<Weight>& graph, vertex u,
                       std::string_view tag = {}) {
  for (const auto& [v, weight] : graph.arcs(u)) {
    if (u < v) {
      write_triplet(out << tag, u + 1, v + 1, weight);
    }
  }
}

} // namespace cliquary::detail
