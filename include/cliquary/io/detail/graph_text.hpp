// What all graph files share: a header with counts, vertex ids, and warnings.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/io/detail/tokenizer.hpp>
#include <cliquary/io/read_options.hpp>

#include <cstddef>
#include <cstdint>
#include <istream>
#include <string>
#include <utility>

namespace cliquary::detail {

class graph_text : public tokenizer {
public:
  graph_text(std::istream& in, std::string name, const read_options& settings)
      : tokenizer(in, std::move(name)), settings_(settings) {}

  [[nodiscard]] const read_options& settings() const { return settings_; }
  [[nodiscard]] bool has_header() const { return header_line_ != 0; }
  [[nodiscard]] std::size_t header_line() const { return header_line_; }

  /// Goes to the next line that is neither blank nor a comment. False at the end of the file.
  bool next_data_line() {
    while (next_line()) {
      if (peek() != '#' && peek() != '%') {
        return true;
      }
    }
    return false;
  }

  /// Goes to the first line of data, which must start with a number. `form` shows it in an error.
  void find_header(const std::string& form) {
    if (!next_data_line()) {
      fail("the file has no line '" + form + "'");
    }
    if (const char first = peek(); (first < '0' || first > '9') && first != '+' && first != '-') {
      fail("expected the line '" + form + "', but it starts with " + quoted(field()));
    }
  }

  /// Takes the current line for the header. Call it before allocating anything for the vertices.
  void declare(std::uint64_t vertices, std::uint64_t edges) {
    if (vertices > settings_.max_vertices) {
      fail(std::to_string(vertices) + " vertices are past the limit of " +
           std::to_string(settings_.max_vertices) + " (option max-vertices)");
    }
    header_line_ = line();
    vertices_ = vertices;
    declared_edges_ = edges;
  }

  /// The vertex with an id from 1 up.
  [[nodiscard]] vertex vertex_from_one(std::uint64_t id, const char* format) const {
    if (id - 1 >= vertices_) [[unlikely]] {
      fail(id == 0 ? "vertex 0: " + std::string(format) + " counts vertices from 1"
                   : "vertex " + std::to_string(id) + " of " + std::to_string(vertices_) +
                         " is out of range");
    }
    return id - 1;
  }

  void count_edge_line() { ++edge_lines_; }

  /// Real files count each edge once or twice, in the header or in the list. `noun` is what the
  /// header counts.
  void check_edge_count(std::size_t distinct, const std::string& noun = "edges") const {
    if (edge_lines_ == declared_edges_ || distinct == declared_edges_) {
      return;
    }
    const std::string counts = "the header says " + std::to_string(declared_edges_) + " " + noun +
                               ", but the file has " + std::to_string(edge_lines_);
    if (2 * edge_lines_ == declared_edges_) {
      warn(header_line_, counts + "; taking it that the header counts both directions");
    } else if (edge_lines_ > declared_edges_) {
      warn(header_line_, counts);
    } else {
      truncated(counts);
    }
  }

  /// Refuses a file that lacks some of its data, unless the options allow that.
  void truncated(const std::string& evidence) const {
    if (!settings_.allow_truncated) {
      fail(evidence + ": it may be truncated (option allow-truncated reads it anyway)");
    }
    warn(header_line_, evidence);
  }

  void warn_once(bool& warned, const char* cause) const {
    if (!std::exchange(warned, true)) {
      warn(line(), cause);
    }
  }

  void warn_of_loop() { warn_once(warned_of_loops_, "loops are ignored"); }

  void warn(std::size_t about_line, const std::string& cause) const {
    if (settings_.warn) {
      settings_.warn(located(about_line, cause));
    }
  }

private:
  const read_options& settings_;
  std::size_t header_line_ = 0;
  std::uint64_t vertices_ = 0;
  std::uint64_t declared_edges_ = 0;
  std::uint64_t edge_lines_ = 0;
  bool warned_of_loops_ = false;
};

} // namespace cliquary::detail
