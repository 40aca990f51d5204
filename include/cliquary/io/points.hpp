// Reads points: a table with one on each row, or the coordinates of TSPLIB.
#pragma once

#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/parse_as.hpp>
#include <cliquary/io/detail/point_table.hpp>
#include <cliquary/io/detail/signatures.hpp>
#include <cliquary/io/detail/tsplib_parser.hpp>
#include <cliquary/io/labels.hpp>
#include <cliquary/io/read_options.hpp>
#include <cliquary/io/read_results.hpp>

#include <istream>
#include <string>
#include <utility>

namespace cliquary {

/// Labels that repeat are taken for classes, and the points are then called 1, 2, 3 and so on.
/// Throws `input_error`, with the file, the line and the cause.
inline labeled_points read_points(std::istream& in, std::string name,
                                  const read_options& settings = {}) {
  detail::graph_text text(in, std::move(name), settings);
  const bool told =
      settings.format == file_format::points || settings.format == file_format::tsplib;
  const file_format marked = told ? settings.format : detail::marked_format(text);
  const file_format format = marked == file_format::automatic ? file_format::points : marked;
  labeled_points read = detail::parse_as(text, format, false, "points", [&] {
    if (format == file_format::tsplib) {
      return detail::parse_tsplib(text);
    }
    if (format != file_format::points) {
      text.fail({"this is ", to_string(format), ", which holds no points; write them as CSV"});
    }
    detail::unwrap_printed_rows(text);
    detail::table_start start(text, detail::choose_separator(text));
    text.account.separator = text.separator();
    return detail::point_table(text, start).read();
  });
  text.tally("points", read.points.size());
  text.tally("dimensions", read.points.empty() ? 0 : read.points[0].size());
  read.input = text.finish_account();
  return read;
}

} // namespace cliquary
