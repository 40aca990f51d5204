// The parsers of XML and JSON, which the library's readers call through `read_options`.
#pragma once

#include <cliquary/io/file_format.hpp>
#include <cliquary/io/graph_builder.hpp>

#include <string>

namespace cliquary::cli {

/// No entity is expanded but those of XML itself, and nothing else is opened.
void parse_graphml(std::string& text, graph_builder& graph);

/// A graph as nodes and links, a list of edges, or a model of dimod.
void parse_json(std::string& text, graph_builder& graph);

inline void parse_markup(file_format format, std::string& text, graph_builder& graph) {
  format == file_format::graphml ? parse_graphml(text, graph) : parse_json(text, graph);
}

} // namespace cliquary::cli
