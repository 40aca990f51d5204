// Reads a graph or a matrix in any of the formats, with the labels of its file.
#pragma once

#include <cliquary/io/detail/detect.hpp>
#include <cliquary/io/detail/edge_list.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/intake.hpp>
#include <cliquary/io/detail/plain_edges.hpp>
#include <cliquary/io/labels.hpp>
#include <cliquary/io/read_options.hpp>

#include <cstddef>
#include <istream>
#include <optional>
#include <string>
#include <utility>

namespace cliquary {

struct labeled_graph {
  graph_variant graph{};
  labels names{};
};

struct labeled_weights {
  any_edge_graph graph{};
  labels names{};
  std::optional<std::size_t> size{}; ///< How many items to choose, if the file says.
};

/// A graph with weights on its vertices, which are 1 where the file gives none. `name` stands for
/// the stream in messages. Throws `input_error` or `overflow_error`, with the file, the line and
/// the cause.
inline labeled_graph read_graph(std::istream& in, std::string name,
                                const read_options& settings = {}) {
  detail::graph_text text(in, std::move(name), settings);
  detail::plain_edges edges(text);
  detail::read_into(text, edges, settings.format, content::graph);
  return {edges.take(), std::move(edges.names)};
}

/// As `read_graph`, with weights on the edges, which are 1 where the file gives none, and on the
/// vertices, which are 0. For `content::qubo`, give the graph to `qubo::from_coefficients`.
inline labeled_weights read_weights(std::istream& in, std::string name, content meant,
                                    const read_options& settings = {}) {
  detail::graph_text text(in, std::move(name), settings);
  const bool is_qubo = meant == content::qubo;
  const int uses = is_qubo ? 2 : 1;
  detail::edge_list edges(text, {meant == content::cut ? 4 : uses, is_qubo, is_qubo});
  const auto size = detail::read_into(text, edges, settings.format, meant);
  return {edges.take(), std::move(edges.names), size};
}

namespace detail {

inline labeled_weights read_weights_as(file_format format, std::istream& in, std::string name,
                                       content meant, read_options settings) {
  settings.format = format;
  return read_weights(in, std::move(name), meant, settings);
}

} // namespace detail
} // namespace cliquary
