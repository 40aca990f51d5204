// Formats that have a header with counts, and then two ids and a weight on each line.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>
#include <cliquary/io/detail/graph_sink.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/to_text.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <ostream>
#include <string>
#include <string_view>

namespace cliquary::detail {

/// Reads a header with two counts, and then triplets whose ids count from 1. `form` shows the
/// header in an error, and `entries_noun` is what its second number counts. A file may lack all
/// weights, but not some.
inline void parse_triplets(graph_text& text, graph_sink& sink, const char* format,
                           entry_rules rules, const std::string& form,
                           const std::string& entries_noun) {
  text.find_header(form);
  const std::uint64_t vertices = text.count("the number of vertices");
  const std::uint64_t entries = text.count("the number of " + entries_noun);
  text.expect_line_end();
  text.declare(vertices, entries);
  sink.begin(vertices, labels(), rules);
  for (std::optional<bool> weighted; text.next_data_line(); text.count_edge_line()) {
    const vertex u = text.vertex_from_one(text.count("the vertex"), format);
    const vertex v = text.vertex_from_one(text.count("the vertex"), format);
    weighted = weighted.value_or(rules.mirrored || !text.at_line_end());
    sink.add_edge(u, v, *weighted ? std::optional(text.value("the weight")) : std::nullopt,
                  text.line());
    text.expect_line_end();
  }
  text.check_edge_count(sink.finish(), entries_noun);
}

inline void parse_rudy(graph_text& text, graph_sink& sink) {
  parse_triplets(text, sink, "rudy", {}, "VERTICES EDGES", "edges");
}

inline constexpr entry_rules symmetric_matrix{
    .entry = "entry", .conflict = "two values in a symmetric matrix", .mirrored = true};

inline constexpr entry_rules matrix_as_written{
    .entry = "entry", .conflict = "two values", .cells = true};

inline void parse_biq_mac(graph_text& text, graph_sink& sink) {
  parse_triplets(text, sink, "Biq Mac", symmetric_matrix, "SIZE ENTRIES", "entries");
}

/// `p qubo TOPOLOGY SIZE NODES COUPLERS`, then the coefficients, counted from 0.
inline void parse_qbsolv(graph_text& text, graph_sink& sink) {
  const auto next_line = [&] {
    while (text.next_data_line()) {
      if (!lower_case(text.fields_ahead().front()).starts_with('c')) {
        return true;
      }
    }
    return false;
  };
  if (!next_line() || !is_one_of(text.field(), {"p"}) || !is_one_of(text.field(), {"qubo"})) {
    text.fail("expected the line 'p qubo TOPOLOGY SIZE NODES COUPLERS'");
  }
  text.required_field("the topology");
  const std::uint64_t size = text.count("the size");
  const std::uint64_t nodes = text.count("the number of nodes");
  text.declare(size, nodes + text.count("the number of couplers"));
  text.expect_line_end();
  sink.begin(size, labels(0), matrix_as_written);
  for (; next_line(); text.count_edge_line()) {
    const vertex u = text.vertex_from_zero(text.count("the node"), "node", "qbsolv");
    const vertex v = text.vertex_from_zero(text.count("the node"), "node", "qbsolv");
    sink.add_edge(u, v, text.value("the weight"), text.line());
    text.expect_line_end();
  }
  text.check_entry_count(sink.finish());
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
