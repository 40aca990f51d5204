// Reads a table of points, one on each row.
#pragma once

#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/label_table.hpp>
#include <cliquary/io/detail/layout.hpp>
#include <cliquary/io/labels.hpp>
#include <cliquary/io/read_options.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <istream>
#include <string>
#include <utility>
#include <vector>

namespace cliquary {

struct labeled_points {
  std::vector<std::vector<double>> points{};
  labels names{};
};

namespace detail {

enum class point_column : std::uint8_t { coordinate, label, ignored };

/// The first column of words, or one that is called like a column of names, has the labels. Makes
/// the reader pass over titles and the header.
inline std::vector<point_column> find_point_columns(graph_text& text) {
  std::vector<sample_line> data = data_of(choose_separator(text));
  skip_lines(text, data, title_count(data, text.separator()));
  if (data.empty()) {
    text.fail("the file has no points");
  }
  const std::vector<std::string> top = data[0].fields;
  const auto has_numbers = [&](std::size_t column) {
    return 2 * std::ranges::count_if(data,
                                     [&](const auto& line) {
                                       return column < line.fields.size() &&
                                              looks_numeric(line.fields[column]);
                                     }) >=
           std::ssize(data);
  };
  bool words_on_top = false;
  for (std::size_t column = 0; column < top.size(); ++column) {
    words_on_top = words_on_top || (has_numbers(column) && !looks_numeric(top[column]) &&
                                    (column == 0 || !looks_numeric(top.back())));
  }
  const bool header = text.settings().header.value_or(words_on_top);
  skip_lines(text, data, header ? 1 : 0);
  std::vector<point_column> columns(data.empty() ? 0 : std::max(top.size(), data[0].fields.size()));
  for (std::size_t column = 0; column < columns.size(); ++column) {
    const bool unnamed = header && column == 0 && (top[0].empty() || top.size() < columns.size());
    const bool called = header && column < top.size() &&
                        is_one_of(top[column], {"name", "id", "label", "index", "point"});
    if (unnamed || called || !has_numbers(column)) {
      const bool first = std::ranges::count(columns, point_column::label) == 0;
      columns[column] = first ? point_column::label : point_column::ignored;
      if (!first) {
        text.warn(data[0].number,
                  "column " + std::to_string(column + 1) + " has no coordinates, and is ignored");
      }
    }
  }
  if (std::ranges::count(columns, point_column::coordinate) == 0) {
    text.fail("the file has no points: no column has numbers");
  }
  return columns;
}

} // namespace detail

/// Labels that repeat are taken for classes, and the points are then called 1, 2, 3 and so on.
/// Throws `input_error`, with the file, the line and the cause.
inline labeled_points read_points(std::istream& in, std::string name,
                                  const read_options& settings = {}) {
  detail::graph_text text(in, std::move(name), settings);
  const auto columns = detail::find_point_columns(text);
  labeled_points read;
  detail::label_table names(text);
  while (text.next_data_line()) {
    text.check_size(read.points.size() + 1, "points");
    auto& point = read.points.emplace_back();
    for (const detail::point_column column : columns) {
      if (column == detail::point_column::coordinate) {
        point.push_back(detail::as_double(text.value("the coordinate")));
      } else if (const auto field = text.field(); column == detail::point_column::label) {
        names.index_of(field);
      }
    }
    text.expect_line_end();
  }
  text.check_numbers_are_plain();
  if (names.size() != 0 &&
      detail::is_one_of(names[names.size() - 1], {"total", "sum", "mean", "average"})) {
    text.warn(text.line(),
              "the row " + detail::quoted(names[names.size() - 1]) + " is read as a point");
  }
  if (names.size() == read.points.size()) {
    read.names = std::move(names).in_order();
  } else if (names.size() != 0) {
    text.warn(text.line(), "the labels repeat, so the points are called by their numbers");
  }
  return read;
}

} // namespace cliquary
