// What all graph files share: a header with counts, vertex ids, and warnings.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/io/detail/tokenizer.hpp>
#include <cliquary/io/read_options.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <istream>
#include <string>
#include <string_view>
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
      if (!at_comment()) {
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
    if (const auto first = fields_ahead().front(); !looks_numeric(first)) {
      fail("expected the line '" + form + "', but it starts with " + detail::quoted(first));
    }
  }

  void check_size(std::uint64_t count, const char* noun = "vertices") const {
    constexpr std::size_t usual_limit = 200'000'000;
    const std::size_t limit =
        std::min<std::size_t>(settings_.max_vertices.value_or(usual_limit), INT32_MAX - 1);
    if (count > limit) {
      fail(std::to_string(count) + " " + noun + " are past the limit of " + std::to_string(limit) +
           " (option max-vertices)");
    }
  }

  /// At the end of the file. It keeps a short one from taking much memory by its header alone.
  void check_size_is_earned(std::size_t count) const {
    constexpr std::size_t free_vertices = 4'000'000;
    if (!settings_.max_vertices && count > free_vertices + 2 * line()) {
      fail_at(header_line_, "the header's " + std::to_string(count) +
                                " is past the limit for a file of " + std::to_string(line()) +
                                " lines (option max-vertices raises it)");
    }
  }

  /// Takes the current line for the header.
  void declare(std::uint64_t vertices, std::uint64_t edges) {
    check_size(vertices);
    header_line_ = line();
    vertices_ = vertices;
    declared_edges_ = edges;
  }

  /// A label that is no UTF-8 is taken to be in the code page of western Windows.
  std::string as_utf8(std::string_view label) {
    if (is_utf8(label)) {
      return std::string(label);
    }
    warn_once(warned_of_code_page_, line(), "the text is not UTF-8, and is read as Windows-1252");
    return from_windows_1252(label);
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

  [[nodiscard]] vertex vertex_from_zero(std::uint64_t id, const std::string& noun,
                                        const char* format) const {
    if (id >= vertices_) [[unlikely]] {
      fail(noun + " " + std::to_string(id) + " of " + std::to_string(vertices_) +
           " is out of range: " + format + " counts " + noun + "s from 0");
    }
    return id;
  }

  void count_edge_line() { ++edge_lines_; }

  /// Real files count each edge once or twice, in the header or in the list. `noun` is what the
  /// header counts.
  void check_edge_count(std::size_t distinct, const std::string& noun = "edges",
                        bool may_be_doubled = true) const {
    if (edge_lines_ == declared_edges_ || distinct == declared_edges_) {
      return;
    }
    const std::string counts = "the header says " + std::to_string(declared_edges_) + " " + noun +
                               ", but the file has " + std::to_string(edge_lines_);
    if (may_be_doubled && 2 * edge_lines_ == declared_edges_) {
      warn(header_line_, counts + "; taking it that the header counts both directions");
    } else if (edge_lines_ > declared_edges_) {
      warn(header_line_, counts);
    } else {
      truncated(counts);
    }
  }

  /// For a format whose header counts just its lines.
  void check_entry_count(std::size_t distinct) const {
    check_edge_count(distinct, "entries", false);
  }

  /// Refuses a file that lacks some of its data, unless the options allow that.
  void truncated(const std::string& evidence) const {
    if (!settings_.allow_truncated) {
      fail(evidence + ": it may be truncated (option allow-truncated reads it anyway)");
    }
    warn(header_line_, evidence);
  }

  void warn_once(bool& warned, std::size_t about_line, const char* cause) const {
    if (!std::exchange(warned, true)) {
      warn(about_line, cause);
    }
  }

  void warn_of_loop(std::size_t at) { warn_once(warned_of_loops_, at, "loops are ignored"); }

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
  bool warned_of_code_page_ = false;
};

} // namespace cliquary::detail
