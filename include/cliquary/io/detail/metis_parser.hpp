// The graph format of METIS.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/io/detail/column_choice.hpp>
#include <cliquary/io/detail/graph_sink.hpp>
#include <cliquary/io/detail/graph_text.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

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
  std::uint64_t weights = vertex_weight ? 1 : 0; ///< Of each vertex.
  std::uint64_t used = 0;                        ///< Which of them counts, from 1, or 0 for none.
};

/// The rest of the header. Of several weights of a vertex, the options must pick one.
inline metis_columns read_metis_columns(graph_text& text, content meant) {
  metis_columns has(text.at_line_end() ? 0 : text.count("the format code"));
  const std::uint64_t weights = text.at_line_end() ? 0 : text.count("the number of weights");
  if (!has.valid || (weights > 1 && !has.vertex_weight)) {
    text.fail("a METIS format code has up to three digits, each 0 or 1, and the middle one is 1 if "
              "vertices have weights");
  }
  text.expect_line_end();
  has.weights = std::max(has.weights, has.vertex_weight ? weights : 0);
  const column_choice chosen(text, "weight vertex-weight");
  std::string_view which =
      chosen.of("weight").empty() ? chosen.of("vertex-weight") : chosen.of("weight");
  which = chosen.plain.size() == 1 ? chosen.plain[0] : which;
  const bool unused = which == "none" || text.settings().ignore_weights ||
                      (meant == content::cut && has.weights > 1);
  has.used =
      unused ? 0
             : as_id(which).value_or(has.weights == 1 && text.settings().columns.empty() ? 1 : 0);
  if (!unused && has.used - 1 >= has.weights &&
      (has.weights != 0 || !text.settings().columns.empty())) {
    text.fail({"each vertex has ", has.weights,
               " weights (option columns picks one by its number, as in --columns weight=1)"});
  }
  if (has.weights > 1) {
    text.note(has.used == 0
                  ? phrase{"the ", has.weights, " weights of each vertex are skipped"}
                  : phrase{"weight ", has.used, " of each vertex is read, and the others of its ",
                           has.weights, " are skipped"});
  }
  if (has.size) {
    text.note("the sizes of the vertices are skipped");
  }
  return has;
}

/// Returns how many neighbors the line has.
inline std::size_t parse_metis_line(graph_text& text, graph_sink& sink, vertex v,
                                    metis_columns has) {
  if (has.size) {
    text.count("the size of the vertex");
  }
  for (std::uint64_t which = 1; which <= has.weights; ++which) {
    if (const file_number weight = text.value("the weight"); which == has.used) {
      sink.set_weight(v, weight, text.line());
    }
  }
  std::size_t count = 0;
  for (; !text.at_line_end(); ++count) {
    const vertex u = text.vertex_from_one(text.count("the neighbor"), "METIS");
    sink.add_edge(v, u, has.edge_weights ? text.value("the edge weight") : file_number(),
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
  const metis_columns has = read_metis_columns(text, sink.meant);
  text.declare(vertices, edges);
  sink.begin(vertices, labels(), {.listed_twice = true});
  std::size_t ends = 0;
  std::size_t listed = 0;
  for (std::size_t first_line = text.line() + 1; text.next_line();) {
    if (text.at_comment()) {
      text.count_comment();
      ++first_line;
      continue;
    }
    const vertex v = has.size || has.vertex_weight ? listed : text.line() - first_line;
    if (v >= vertices) {
      text.fail(
          {"more lines than the ", vertices, " vertices; in METIS an empty line is a vertex"});
    }
    ends += parse_metis_line(text, sink, v, has);
    ++listed;
  }
  const std::size_t distinct = sink.finish();
  const std::string counts =
      phrase{"the header says ", edges, " edges, but the file has ", distinct}.text;
  if (2 * distinct > ends && distinct != ends && ends >= 2 * edges) {
    text.fail_at(text.header_line(),
                 counts +
                     ", and not all are listed at both ends; in METIS an empty line is a vertex");
  }
  if (distinct == ends && ends == 2 * edges && ends != 0) {
    text.fail_at(text.header_line(), counts + ", none of them listed at both ends");
  }
  if (ends < 2 * edges && ends != edges) {
    text.truncated({"the header says ", edges, " edges, but the lines have ", ends, " ends"});
  } else if (has.vertex_weight && listed < vertices) {
    text.truncated({"the header says ", vertices, " vertices, but the file has ", listed});
  } else if (distinct != edges) {
    text.warn(text.header_line(), counts);
  }
}

} // namespace cliquary::detail
