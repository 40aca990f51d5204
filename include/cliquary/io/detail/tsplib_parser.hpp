// The coordinates in a file of TSPLIB (Reinelt 1991).
#pragma once

#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/label_table.hpp>
#include <cliquary/io/read_results.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

namespace cliquary::detail {

/// The lines `KEYWORD : VALUE` before the coordinates. Returns how many of those a point has.
inline std::size_t read_tsplib_header(graph_text& text, std::uint64_t& size) {
  std::size_t dimensions = 0;
  while (text.next_data_line()) {
    std::string_view value = text.rest_of_line();
    const std::string_view keyword = take_until(value, " \t:");
    value = trimmed(value, " \t:");
    if (is_one_of(keyword, "node_coord_section")) {
      return dimensions;
    }
    if (is_one_of(keyword, "dimension")) {
      size = as_id(value).value_or(0);
      text.declare(size, 0);
    } else if (is_one_of(keyword, "edge_weight_type")) {
      if (!is_one_of(value, "euc_2d euc_3d ceil_2d")) {
        text.fail({"the distances are of the type ", detail::quoted(value),
                   ", and only Euclidean ones can be read from TSPLIB; write the matrix as CSV"});
      }
      dimensions = contains(value, '3') ? 3 : 2;
    } else {
      text.note({"the keyword ", detail::quoted(keyword), " is skipped"});
    }
  }
  text.fail("the file has no NODE_COORD_SECTION");
}

inline labeled_points parse_tsplib(graph_text& text) {
  std::uint64_t size = 0;
  const std::size_t dimensions = read_tsplib_header(text, size);
  if (size == 0 || dimensions == 0) {
    text.fail("DIMENSION and EDGE_WEIGHT_TYPE must come before the coordinates");
  }
  text.describe(1, 1, "label");
  text.describe(2, dimensions + 1, "coordinate");
  text.note("the distances are not rounded to whole numbers, as those of TSPLIB's tours are");
  labeled_points read;
  label_table names(text);
  while (text.next_data_line()) {
    if (const std::string_view line = trimmed(text.rest_of_line()); is_letter(line[0])) {
      if (!is_one_of(line, "eof") || text.next_data_line()) {
        text.note({"all from line ", text.line(), " on is skipped"});
      }
      break;
    }
    text.set_column(1);
    if (names.index_of(text.count("the node")) != read.points.size() ||
        read.points.size() == size) {
      text.fail({"the node is given twice, or is one more than the DIMENSION of ", size});
    }
    auto& point = read.points.emplace_back();
    while (point.size() < dimensions) {
      text.set_column(point.size() + 2);
      point.push_back(text.value("the coordinate").as_double());
    }
    text.expect_line_end();
  }
  if (read.points.size() < size) {
    text.truncated({"the header says ", size, " nodes, but the file has ", read.points.size()});
  }
  read.names = std::move(names).in_order();
  return read;
}

} // namespace cliquary::detail
