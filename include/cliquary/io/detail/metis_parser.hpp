// The graph format of METIS.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/io/detail/graph_sink.hpp>
#include <cliquary/io/detail/graph_text.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

namespace cliquary::detail {

/// The three digits of the header's third field say what a line has beside its neighbors.
struct metis_columns {
  explicit metis_columns(std::uint64_t code)
      : size(code / 100 != 0), vertex_weight(code / 10 % 10 != 0), edge_weights(code % 10 != 0),
        valid(code <= 111 && code / 10 % 10 <= 1 && code % 10 <= 1) {}

  bool size;
  bool vertex_weight;
  bool edge_weights;
  bool valid;
};

/// Returns how many neighbors the line has.
inline std::size_t parse_metis_line(graph_text& text, graph_sink& sink, vertex v,
                                    metis_columns has) {
  if (has.size) {
    text.count("the size of the vertex");
  }
  if (has.vertex_weight) {
    if (const file_number weight = text.value("the weight"); !text.settings().ignore_weights) {
      sink.set_weight(v, weight, text.line());
    }
  }
  std::size_t count = 0;
  for (; !text.at_line_end(); ++count) {
    const vertex u = text.vertex_from_one(text.count("the neighbor"), "METIS");
    sink.add_edge(v, u,
                  has.edge_weights ? std::optional(text.value("the edge weight")) : std::nullopt,
                  text.line());
  }
  return count;
}

/// Line i after the header lists the neighbors of vertex i, so an empty line is an isolated vertex.
/// A stray one would shift all later vertices; the count of different edges then shows it.
inline void parse_metis(graph_text& text, graph_sink& sink) {
  text.find_header("VERTICES EDGES");
  const std::uint64_t vertices = text.count("the number of vertices");
  const std::uint64_t edges = text.count("the number of edges");
  const metis_columns has(text.at_line_end() ? 0 : text.count("the format code"));
  if (!has.valid || (!text.at_line_end() && text.count("the number of weights") > 1)) {
    text.fail("a METIS format code has up to three digits, each 0 or 1, and a vertex here has one "
              "weight");
  }
  text.expect_line_end();
  text.declare(vertices, edges);
  sink.begin(vertices, labels());
  std::size_t ends = 0;
  std::size_t listed = 0;
  for (std::size_t first_line = text.line() + 1; text.next_line();) {
    if (text.at_comment()) {
      ++first_line;
      continue;
    }
    const vertex v = has.size || has.vertex_weight ? listed : text.line() - first_line;
    if (v >= vertices) {
      text.fail("more lines than the " + std::to_string(vertices) +
                " vertices; in METIS an empty line is a vertex");
    }
    ends += parse_metis_line(text, sink, v, has);
    ++listed;
  }
  const std::size_t distinct = sink.finish();
  const std::string counts = "the header says " + std::to_string(edges) +
                             " edges, but the file has " + std::to_string(distinct);
  if (2 * distinct > ends && distinct != ends && ends >= 2 * edges) {
    text.fail_at(text.header_line(),
                 counts +
                     ", and not all are listed at both ends; in METIS an empty line is a vertex");
  }
  if (distinct == ends && ends == 2 * edges && ends != 0) {
    text.fail_at(text.header_line(), counts + ", none of them listed at both ends");
  }
  if (ends < 2 * edges && ends != edges) {
    text.truncated("the header says " + std::to_string(edges) + " edges, but the lines have " +
                   std::to_string(ends) + " ends");
  } else if (has.vertex_weight && listed < vertices) {
    text.truncated("the header says " + std::to_string(vertices) + " vertices, but the file has " +
                   std::to_string(listed));
  } else if (distinct != edges) {
    text.warn(text.header_line(), counts);
  }
}

} // namespace cliquary::detail
