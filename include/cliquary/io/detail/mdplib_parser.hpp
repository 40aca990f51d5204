// The format of MDPLIB.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/io/detail/graph_sink.hpp>
#include <cliquary/io/detail/graph_text.hpp>

#include <cstddef>
#include <cstdint>

namespace cliquary::detail {

class mdplib_parser {
public:
  mdplib_parser(graph_text& text, graph_sink& sink) : text_(text), sink_(sink) {}

  void read() {
    read_header();
    while (text_.next_data_line()) {
      if (at_coordinates()) {
        skip_coordinates();
      } else {
        read_distance();
      }
    }
    if (const std::size_t distinct = sink_.finish(); distinct < pairs()) {
      text_.truncated({items_, " items have ", pairs(), " pairs, but the file has ", distinct});
    }
    if (coordinate_lines_ != 0) {
      text_.note(
          {"the ", coordinate_lines_, " lines of coordinates after the distances are skipped"});
    }
  }

private:
  [[nodiscard]] std::uint64_t pairs() const { return items_ * (items_ - 1) / 2; }

  void read_header() {
    text_.find_header("ITEMS SIZE");
    items_ = text_.count("the number of items");
    if (!text_.at_line_end()) {
      sink_.size_to_choose = text_.count("the number of items to choose");
      text_.expect_line_end();
    }
    text_.declare(items_, pairs());
    sink_.begin(items_, labels(0), {.entry = "pair", .conflict = "asymmetric distance"});
  }

  /// Only a file without a size has coordinates, and only after a line for each pair. Its last
  /// lines may still be distances, as when it lists both directions.
  bool at_coordinates() {
    if (sink_.size_to_choose || pair_lines_ < pairs()) {
      return false;
    }
    const auto fields = text_.fields_ahead(4);
    return coordinate_lines_ != 0 || fields.size() != 3 || !as_id(fields[0]) || !as_id(fields[1]);
  }

  void skip_coordinates() {
    if (++coordinate_lines_ > items_) {
      text_.fail({"more lines of coordinates than the ", items_, " items"});
    }
    while (!text_.at_line_end()) {
      text_.value("the coordinate");
    }
  }

  void read_distance() {
    const item first = text_.vertex_from_zero(text_.count("the item"), "item", "MDPLIB");
    const item second = text_.vertex_from_zero(text_.count("the item"), "item", "MDPLIB");
    sink_.add_edge(first, second, text_.value("the distance"), text_.line());
    text_.expect_line_end();
    pair_lines_ += first == second ? 0 : 1;
  }

  graph_text& text_;
  graph_sink& sink_;
  std::uint64_t items_ = 0;
  std::uint64_t pair_lines_ = 0;
  std::uint64_t coordinate_lines_ = 0;
};

} // namespace cliquary::detail
