// What the fuzzers and the mutation test ask of every parser.
#pragma once

#include "support/files.hpp"

#include <cliquary/io/points.hpp>
#include <cliquary/io/set_files.hpp>
#include <cliquary/io/vertex_weights.hpp>

#include <algorithm>
#include <cstddef>
#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>

namespace cliquary::test {

inline void require(bool holds, const char* what) {
  if (!holds) {
    throw std::logic_error(what);
  }
}

inline void check_labels(const labels& names, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) {
    require(detail::is_utf8(names[i]), "a label is not UTF-8");
  }
}

inline void check_read(const labeled_graph& read) {
  check_labels(read.names, std::visit([](const auto& graph) { return graph.size(); }, read.graph));
}

/// Gives the bytes to one parser: a format's name, or `family`. Returns whether
/// it took them. Throws unless it gave a sound result or a refusal of one line that names the file.
inline bool read_anything(std::string_view parser, const std::string& bytes,
                          read_options settings = {}) {
  const auto* const named = std::ranges::find(format_names, parser);
  const auto format =
      static_cast<file_format>(named == format_names.end() ? 0 : named - format_names.begin());
  settings.format = parser == "points" ? file_format::automatic : format;
  settings.max_vertices = 500;
  bool taken = false;
  const auto attempt = [&](auto read) {
    try {
      std::istringstream in(bytes);
      read(in);
      taken = true;
    } catch (const error& refused) {
      const std::string_view message = refused.what();
      require(message.starts_with("f: ") && message.find_first_of("\r\n\x1B") == std::string::npos,
              refused.what());
    }
  };
  if (parser == "points" || parser == "tsplib") {
    attempt([&](std::istream& in) {
      const labeled_points read = read_points(in, "f", settings);
      check_labels(read.names, read.points.size());
    });
  } else if (parser == "weights") {
    for (const char* graph : {"p edge 3 0\n", "a,b\nb,c\n"}) {
      attempt([&](std::istream& in) {
        check_read(read_vertex_weights(graph_from(graph), in, "f", settings));
      });
    }
  } else if (parser == "family" || (format >= file_format::sets && format <= file_format::konect)) {
    attempt([&](std::istream& in) {
      const labeled_family read = read_set_family(in, "f", settings);
      check_labels(read.sets, read.family.set_count());
      check_labels(read.elements, read.family.element_count());
    });
  } else {
    attempt([&](std::istream& in) { check_read(read_graph(in, "f", settings)); });
    for (const content meant : {content::cut, content::distances, content::qubo}) {
      attempt([&](std::istream& in) {
        const labeled_weights read = read_weights(in, "f", meant, settings);
        check_labels(read.names, std::visit([](const auto& g) { return g.size(); }, read.graph));
      });
    }
  }
  return taken;
}

} // namespace cliquary::test
