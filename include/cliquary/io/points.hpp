// Reads points, one on each line.
#pragma once

#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/read_options.hpp>

#include <istream>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace cliquary {

/// Each line has the same number of coordinates, with blanks between them. A line that starts with
/// `#` or `%` is a comment. Throws `input_error`, with the file, the line and the cause.
inline std::vector<std::vector<double>> read_points(std::istream& in, std::string name,
                                                    const read_options& settings = {}) {
  detail::graph_text text(in, std::move(name), settings);
  std::vector<std::vector<double>> points;
  while (text.next_data_line()) {
    text.declare(points.size() + 1, 0);
    auto& point = points.emplace_back();
    while (!text.at_line_end()) {
      point.push_back(std::visit([](auto number) { return static_cast<double>(number); },
                                 text.value("the coordinate")));
    }
    if (point.size() != points.front().size()) {
      text.fail("this point has " + std::to_string(point.size()) +
                " coordinates, but the first has " + std::to_string(points.front().size()));
    }
  }
  if (points.empty()) {
    text.fail("the file has no points");
  }
  return points;
}

} // namespace cliquary
