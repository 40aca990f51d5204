// Formats that have a header with counts, and then two ids and perhaps a weight on each line.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>
#include <cliquary/io/detail/graph_sink.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/to_text.hpp>

#include <cstddef>
#include <cstdint>
#include <ostream>
#include <string>
#include <string_view>

namespace cliquary::detail {

/// Goes to the next line of data in a format whose comments also start with c.
inline bool next_untagged_line(graph_text& text) {
  while (text.next_data_line()) {
    if (lower_case(text.rest_of_line()[0]) != 'c') {
      return true;
    }
    text.count_comment();
  }
  return false;
}

/// Reads a header with two counts, and then triplets whose ids count from 1. `form` shows the
/// header in an error, and `entries_noun` is what its second number counts. A file may lack all
/// weights, but not some. With `counted`, it reads no more lines than the header says.
inline void parse_triplets(graph_text& text, graph_sink& sink, const char* format,
                           entry_rules rules, const char* form, const char* entries_noun,
                           bool counted = false) {
  text.find_header(form);
  const std::uint64_t vertices = text.count("the number of vertices");
  const std::uint64_t entries = text.count(phrase{"the number of ", entries_noun}.text);
  text.expect_line_end();
  text.declare(vertices, entries);
  sink.begin(vertices, labels(), rules);
  bool weighted = true;
  for (std::uint64_t read = 0; (!counted || read < entries) && text.next_data_line(); ++read) {
    const vertex u = text.vertex_from_one(text.count("the vertex"), format);
    const vertex v = text.vertex_from_one(text.count("the vertex"), format);
    weighted = read == 0 ? rules.mirrored || !text.at_data_end() : weighted;
    sink.add_edge(u, v, weighted ? text.value("the weight") : file_number(), text.line());
    text.expect_line_end();
    text.count_edge_line();
  }
  if (rules.mirrored && sink.meant == content::qubo) {
    text.note("the matrix is symmetric, so an entry off the diagonal counts twice");
  }
  text.check_edge_count(sink.finish(), entries_noun, !counted);
}

inline void parse_rudy(graph_text& text, graph_sink& sink) {
  parse_triplets(text, sink, "rudy", {}, "VERTICES EDGES", "edges");
}

inline constexpr entry_rules symmetric_matrix{
    .entry = "entry", .conflict = "two values in a symmetric matrix", .mirrored = true};

inline constexpr entry_rules matrix_as_written{
    .entry = "entry", .conflict = "two values", .cells = true, .listed_twice = true};

inline void parse_biq_mac(graph_text& text, graph_sink& sink) {
  parse_triplets(text, sink, "Biq Mac", symmetric_matrix, "SIZE ENTRIES", "entries");
}

/// The number of problems, and then each as in Biq Mac (Beasley 1998).
inline void parse_or_library(graph_text& text, graph_sink& sink) {
  text.find_header("PROBLEMS");
  const std::uint64_t problems = text.count("the number of problems");
  text.expect_line_end();
  const std::size_t wanted = text.choose_instance(problems);
  for (std::size_t problem = 0; problem < problems; ++problem) {
    if (problem == wanted) {
      parse_triplets(text, sink, "OR-Library", symmetric_matrix, "SIZE ENTRIES", "entries", true);
      continue;
    }
    text.find_header("SIZE ENTRIES");
    text.count("the size");
    std::uint64_t entries = text.count("the number of entries");
    text.expect_line_end();
    while (entries != 0 && text.next_data_line()) {
      --entries;
    }
  }
  if (text.next_data_line()) {
    text.fail({"the file goes on after its ", problems, " problems"});
  }
  text.note("the file gives no direction; the published optima of OR-Library are maxima (option "
            "maximize)");
}

/// `p KIND VERTICES EDGES`, then two ends on each line, counted from 1.
inline void parse_pace(graph_text& text, graph_sink& sink) {
  if (!next_untagged_line(text) || !is_one_of(text.field(), "p")) {
    text.fail("expected the line 'p KIND VERTICES EDGES'");
  }
  text.required_field("the kind of problem");
  const std::uint64_t vertices = text.count("the number of vertices");
  text.declare(vertices, text.count("the number of edges"));
  text.expect_line_end();
  sink.begin(vertices, labels());
  for (; next_untagged_line(text); text.count_edge_line()) {
    const vertex u = text.vertex_from_one(text.count("the vertex"), "PACE");
    sink.add_edge(u, text.vertex_from_one(text.count("the vertex"), "PACE"), {}, text.line());
    text.expect_line_end();
  }
  text.check_edge_count(sink.finish(), "edges", false);
}

/// `p qubo TOPOLOGY SIZE NODES COUPLERS`, then the coefficients, counted from 0.
inline void parse_qbsolv(graph_text& text, graph_sink& sink) {
  if (!next_untagged_line(text) || !is_one_of(text.field(), "p") ||
      !is_one_of(text.field(), "qubo")) {
    text.fail("expected the line 'p qubo TOPOLOGY SIZE NODES COUPLERS'");
  }
  text.required_field("the topology");
  const std::uint64_t size = text.count("the size");
  const std::uint64_t nodes = text.count("the number of nodes");
  text.declare(size, nodes + text.count("the number of couplers"));
  text.expect_line_end();
  sink.begin(size, labels(0), {.entry = "entry", .conflict = "two values", .cells = true});
  for (; next_untagged_line(text); text.count_edge_line()) {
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
