// Reads vertex weights from a file of their own.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/io/detail/graph_builder.hpp>
#include <cliquary/io/detail/tokenizer.hpp>
#include <cliquary/io/detail/weight_column.hpp>
#include <cliquary/io/read_options.hpp>

#include <cstddef>
#include <cstdint>
#include <istream>
#include <optional>
#include <string>
#include <utility>
#include <variant>

namespace cliquary {

/// `graph` with new weights. Either every line is one weight, for all vertices in order, or every
/// line is `VERTEX WEIGHT` or `n VERTEX WEIGHT`, counted from 1, and unnamed vertices weigh 1.
template <concepts::weight Weight>
any_graph read_vertex_weights(dense_graph<Weight> graph, std::istream& in, std::string name) {
  detail::tokenizer text(in, std::move(name));
  detail::weight_column weights(graph.size());
  const std::string vertices = "the graph has " + std::to_string(graph.size()) + " vertices";
  std::optional<bool> named;
  std::size_t lines = 0;
  while (text.next_line()) {
    auto field = text.field();
    if (field == "c" || field.starts_with('#') || field.starts_with('%')) {
      continue;
    }
    const bool tagged = field == "n";
    const detail::number first = tagged ? text.value("the vertex") : text.parse(field, "the entry");
    const bool pair = tagged || !text.at_line_end();
    if (pair != named.value_or(pair)) {
      text.fail("either every line names its vertex, or none does");
    }
    named = pair;
    auto id = static_cast<std::int64_t>(++lines);
    if (pair) {
      id = std::holds_alternative<std::int64_t>(first) ? std::get<std::int64_t>(first) : 0;
    }
    if (id < 1 || std::cmp_greater(id, graph.size())) {
      text.fail((pair ? "there is no such vertex: " : "there are too many weights: ") + vertices +
                ", counted from 1");
    }
    weights.set(static_cast<vertex>(id - 1), pair ? text.value("the weight") : first, text);
    text.expect_line_end();
  }
  if (!named.value_or(false) && lines != graph.size()) {
    text.fail("the file has " + std::to_string(lines) + " weights, but " + vertices);
  }
  return detail::with_weights(std::move(graph), weights, text);
}

} // namespace cliquary
