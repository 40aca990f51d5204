// Reads text as a file, and gives what came of it as text again.
#pragma once

#include <cliquary/core/error.hpp>
#include <cliquary/io/dimacs.hpp>
#include <cliquary/io/edge_dimacs.hpp>
#include <cliquary/io/read.hpp>

#include <cstddef>
#include <functional>
#include <sstream>
#include <string>
#include <string_view>
#include <variant>

namespace cliquary::test {

inline labeled_graph graph_from(const std::string& text, const read_options& settings = {}) {
  std::istringstream in(text);
  return read_graph(in, "f", settings);
}

inline labeled_weights weights_from(const std::string& text, content meant,
                                    const read_options& settings = {}) {
  std::istringstream in(text);
  return read_weights(in, "f", meant, settings);
}

inline std::string written(const labeled_graph& read) {
  std::ostringstream out;
  std::visit([&](const auto& known) { write_dimacs(out, known); }, read.graph);
  return out.str();
}

inline std::string written(const any_edge_graph& graph) {
  std::ostringstream out;
  std::visit([&](const auto& known) { write_edge_dimacs(out, known); }, graph);
  return out.str();
}

inline std::string refusal(const std::function<void()>& action) {
  try {
    action();
  } catch (const error& refused) {
    return refused.what();
  }
  return "accepted";
}

/// ASCII in UTF-16 or UTF-32.
inline std::string widened(std::string_view text, std::size_t width, bool big_endian) {
  std::string wide(text.size() * width, '\0');
  for (std::size_t i = 0; i < text.size(); ++i) {
    wide[i * width + (big_endian ? width - 1 : 0)] = text[i];
  }
  return wide;
}

} // namespace cliquary::test
