// Reads a graph or a matrix in any of the formats, with the labels of its file.
#pragma once

#include <cliquary/io/detail/edge_list.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/intake.hpp>
#include <cliquary/io/detail/plain_edges.hpp>
#include <cliquary/io/labels.hpp>
#include <cliquary/io/read_options.hpp>
#include <cliquary/io/read_results.hpp>

#include <istream>
#include <string>
#include <utility>

namespace cliquary {

/// A graph with weights on its vertices, which are 1 where the file gives none. `name` stands for
/// the stream in messages. Throws `input_error` or `overflow_error`, with the file, the line and
/// the cause.
inline labeled_graph read_graph(std::istream& in, std::string name,
                                const read_options& settings = {}) {
  detail::graph_text text(in, std::move(name), settings);
  detail::plain_edges edges(text);
  detail::read_into(text, edges, settings.format);
  return {edges.take(), std::move(edges.names), text.finish_account()};
}

/// As `read_graph`, with weights on the edges, which are 1 where the file gives none, and on the
/// vertices, which are 0. For `content::qubo`, give the graph to `qubo::from_coefficients`, and
/// add the `offset` to its values.
inline labeled_weights read_weights(std::istream& in, std::string name, content meant,
                                    const read_options& settings = {}) {
  detail::graph_text text(in, std::move(name), settings);
  const bool is_qubo = meant == content::qubo;
  const int uses = is_qubo ? 2 : 1;
  detail::edge_list edges(text, meant, {meant == content::cut ? 4 : uses, is_qubo, is_qubo});
  detail::read_into(text, edges, settings.format);
  labeled_weights read = edges.take();
  read.input = text.finish_account();
  return read;
}

namespace detail {

inline labeled_weights read_weights_as(file_format format, std::istream& in, std::string name,
                                       content meant, read_options settings) {
  settings.format = format;
  return read_weights(in, std::move(name), meant, settings);
}

} // namespace detail
} // namespace cliquary
