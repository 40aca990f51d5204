// Formats that give a vertex and then its neighbors: NetworkX's adjacency lists, LGL and SIF.
#pragma once

#include <cliquary/io/detail/graph_records.hpp>
#include <cliquary/io/detail/graph_sink.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/label_signs.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace cliquary::detail {

/// People write a colon after the vertex.
inline std::string_view head_of(std::string_view field) {
  return field.substr(0, field.size() - (field.size() > 1 && field.ends_with(':') ? 1 : 0));
}

/// In SIF the second field is the kind of the links. An adjacency list whose format was guessed
/// must have one line for each vertex, as NetworkX writes it: a label with a blank then shows.
inline void parse_adjacency_list(graph_text& text, graph_sink& sink, bool sif) {
  graph_records records(text, sink);
  text.describe(1, 1, "source");
  text.describe(2, sif ? 2 : 0, "skipped");
  std::size_t widest = 0;
  while (text.next_data_line()) {
    const std::string_view head = text.required_field("the vertex");
    const std::uint32_t from = records.ids.index_of(sif ? head : head_of(head));
    if (!sif && text.guessing()) {
      records.declare(from);
    }
    if (sif && !text.at_data_end() && (text.field().empty() || text.at_data_end())) {
      text.fail("a line of SIF is one vertex, or a vertex, the kind of link and its neighbors");
    }
    for (std::size_t column = sif ? 3 : 2; !text.at_data_end();
         widest = std::max(widest, column++)) {
      records.join(from, records.ids.read("the neighbor"));
    }
  }
  text.describe(sif ? 3 : 2, widest, "target");
  check_labels(text, records.ids);
  records.finish(sif ? entry_rules{.cells = true} : multigraph);
}

/// A line `VERTEX DEGREE`, and then one for each neighbor, perhaps with a dictionary.
inline void parse_multiline_list(graph_text& text, graph_sink& sink) {
  graph_records records(text, sink, attribute_choice::of(text, sink));
  while (text.next_data_line()) {
    const std::uint32_t from = records.ids.read("the vertex");
    records.declare(from);
    std::uint64_t degree = text.count("the number of neighbors");
    text.expect_line_end();
    for (; degree != 0 && text.next_data_line(); --degree) {
      records.join(from, records.ids.read("the neighbor"));
      if (!text.at_data_end()) {
        records.set_attributes(text.field());
        text.expect_line_end();
      }
    }
    if (degree != 0) {
      text.truncated({"the last vertex lacks ", degree, " of its neighbors"});
    }
  }
  records.finish(multigraph);
}

/// A line `# VERTEX`, and then one for each neighbor, perhaps with a weight.
inline void parse_lgl(graph_text& text, graph_sink& sink) {
  graph_records records(text, sink);
  std::uint32_t from = label_table::none;
  while (text.next_line()) {
    if (text.fields_ahead(1)[0] == "#") {
      text.field();
      from = records.ids.read("the vertex");
    } else if (from == label_table::none) {
      text.fail("expected the line '# VERTEX'");
    } else {
      records.join(from, records.ids.read("the neighbor"));
      if (!text.at_line_end()) {
        records.set_attribute("weight", text.field());
      }
    }
    text.expect_line_end();
  }
  records.finish(multigraph);
}

} // namespace cliquary::detail
