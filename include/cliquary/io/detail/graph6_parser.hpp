// The formats graph6 and sparse6 of nauty (McKay), with one graph on each line.
#pragma once

#include <cliquary/io/detail/graph_sink.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/text.hpp>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace cliquary::detail {

/// One line: each character holds six bits, high bit first, and they start with the size.
class graph6_line {
public:
  explicit graph6_line(std::string_view line) {
    constexpr std::size_t header_length = 10;
    has_header = line.starts_with(">>graph6<<") || line.starts_with(">>sparse6<<");
    line.remove_prefix(!has_header ? 0 : header_length + (line[2] == 's' ? 1 : 0));
    sparse = line.starts_with(':');
    line.remove_prefix(sparse ? 1 : 0);
    valid = !line.empty();
    for (const char c : line) {
      valid = valid && c >= '?' && c <= '~';
    }
    const std::size_t marks = line.starts_with("~~") ? 2 : line.starts_with('~') ? 1 : 0;
    const std::size_t size_bits = marks == 0 ? 6 : 18 * marks;
    text_ = line.substr(marks);
    valid = valid && bits_left() >= size_bits;
    size = valid ? take(size_bits) : 0;
  }

  [[nodiscard]] std::size_t bits_left() const { return 6 * text_.size() - at_; }

  /// The characters that a graph6 of this size takes after it.
  [[nodiscard]] std::uint64_t dense_length() const {
    return size > UINT32_MAX ? UINT64_MAX : (size * (size - 1) / 2 + 5) / 6;
  }

  /// So many bits after those that were taken.
  [[nodiscard]] unsigned bit(std::size_t ahead) const {
    const std::size_t at = at_ + ahead;
    return static_cast<unsigned>(text_[at / 6] - '?') >> (5 - at % 6) & 1U;
  }

  std::uint64_t take(std::size_t bits) {
    std::uint64_t value = 0;
    for (; bits != 0; --bits, ++at_) {
      value = 2 * value + bit(0);
    }
    return value;
  }

  bool has_header = false;
  bool sparse = false;
  bool valid = false;
  std::uint64_t size = 0;

private:
  std::string_view text_;
  std::size_t at_ = 0;
};

/// A bit that moves on to the next vertex, and then a neighbor or a later vertex to move to.
inline void read_sparse6(graph_text& text, graph_sink& sink, graph6_line& line) {
  const auto width = static_cast<std::size_t>(std::bit_width(line.size < 2 ? 1 : line.size - 1));
  for (std::uint64_t v = 0; line.bits_left() > width;) {
    v += line.take(1);
    const std::uint64_t x = line.take(width);
    if (x >= line.size || v >= line.size) {
      if (line.bits_left() >= 6) {
        text.fail("the graph goes on after its last vertex");
      }
    } else if (x > v) {
      v = x;
    } else {
      sink.add_edge(x, v, {}, text.line());
      text.earn(1);
    }
  }
}

inline void read_graph6(graph_text& text, graph_sink& sink, const graph6_line& line) {
  if (line.bits_left() / 6 != line.dense_length()) {
    text.fail({line.size, " vertices take ", line.dense_length(),
               " characters in graph6, but the line has ", line.bits_left() / 6});
  }
  constexpr std::size_t band = 64; // So many rows at a time stay in the cache.
  for (vertex first = 0; first < line.size; first += band) {
    const vertex end = std::min<vertex>(first + band, line.size);
    for (vertex u = 0; u < end; ++u) {
      for (vertex v = std::max(first, u + 1); v < end; ++v) {
        if (line.bit(v * (v - 1) / 2 + u) != 0) {
          sink.add_edge(u, v, {}, text.line());
        }
      }
    }
  }
}

inline void parse_graph6(graph_text& text, graph_sink& sink) {
  std::size_t graphs = 0;
  while (text.next_line()) {
    graph6_line line(trimmed(text.rest_of_line()));
    if (!line.valid) {
      text.fail("a line of graph6 or sparse6 has a size, and only the characters from ? to ~");
    }
    if (graphs++ == text.wanted_instance()) {
      text.account.format = line.sparse ? file_format::sparse6 : file_format::graph6;
      text.declare(line.size, 0);
      sink.begin(line.size, labels(0), {.again = repeats::parallel});
      line.sparse ? read_sparse6(text, sink, line) : read_graph6(text, sink, line);
    }
  }
  text.choose_instance(graphs);
  sink.finish();
}

} // namespace cliquary::detail
