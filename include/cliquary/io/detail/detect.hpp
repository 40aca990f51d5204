// Tells the format of a graph or a matrix from the first lines of its file.
#pragma once

#include <cliquary/io/detail/dimacs_parser.hpp>
#include <cliquary/io/detail/layout.hpp>
#include <cliquary/io/detail/market_parser.hpp>
#include <cliquary/io/detail/matrix_table.hpp>
#include <cliquary/io/detail/metis_parser.hpp>
#include <cliquary/io/detail/pair_table.hpp>
#include <cliquary/io/read_options.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace cliquary {

/// What the numbers of a file are for. It settles formats that look alike, and what a matrix means.
enum class content : std::uint8_t {
  graph,     ///< Edges, perhaps with weights.
  cut,       ///< The same, for a cut.
  distances, ///< A value for every pair.
  qubo,      ///< The matrix of x'Qx. An edge gets the coefficient of its product.
};

namespace detail {

/// A format that names itself, and how many lines stand above where it does.
struct format_signature {
  file_format format = file_format::automatic;
  std::size_t titles = 0;

  explicit operator bool() const { return format != file_format::automatic; }
};

/// DIMACS is binary if its first line is the length of its text.
inline format_signature dimacs_signature(const sample_line& top, std::size_t titles) {
  const bool binary = top.number == 1 && top.fields.size() == 1 && as_id(top.fields[0]);
  return {binary ? file_format::dimacs_binary : file_format::dimacs, binary ? 0 : titles};
}

inline format_signature signature_of(const sample& first) {
  const auto& lines = first.lines;
  std::size_t titles = 0;
  std::size_t tagged = 0;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const auto& fields = lines[i].fields;
    const bool header = fields.size() > 1 && is_one_of(fields[0], {"p"});
    if (is_market_banner(fields[0])) {
      return {file_format::matrix_market, i};
    }
    if (header && is_one_of(fields[1], {"qubo"})) {
      return {file_format::qbsolv, titles};
    }
    if ((header && (names_a_graph(fields[1]) || (fields.size() == 4 && as_id(fields[2])))) ||
        (tagged == i && fields.size() > 2 && is_one_of(fields[0], {"e", "n"}) &&
         as_id(fields[1]))) {
      return dimacs_signature(lines[0], titles);
    }
    const bool comment = lines[i].comment || is_one_of(fields[0], {"c"});
    tagged += comment ? 1 : 0;
    titles = comment || fields[0].size() == 1 || all_numeric(fields) ? titles : i + 1;
  }
  const auto is_prose = [](const sample_line& line) {
    return !line.comment && line.fields.size() != 2;
  };
  if (tagged == lines.size() && std::ranges::any_of(lines, is_prose)) {
    return {file_format::dimacs};
  }
  return {};
}

inline bool all_whole(std::span<const std::string> fields) {
  return std::ranges::all_of(fields, [](const std::string& field) {
    return !field.empty() && std::ranges::all_of(field, is_digit) && field.size() <= 18;
  });
}

/// Whether the lines are lists of neighbors that agree with each other and with their header.
inline bool agrees_with_metis(const sample& first, std::span<const sample_line> data) {
  const auto& header = data[0].fields;
  if (header.size() < 2 || header.size() > 4 || !all_whole(header)) {
    return false;
  }
  const std::uint64_t size = std::stoull(header[0]);
  const metis_columns has(header.size() > 2 ? std::stoull(header[2]) : 0);
  std::set<std::pair<std::uint64_t, std::uint64_t>> arcs;
  std::uint64_t own = 0;
  for (const sample_line& line : data.subspan(1)) {
    own = line.number - data[0].number -
          static_cast<std::size_t>(std::ranges::count_if(first.lines, [&](const auto& other) {
            return other.comment && other.number > data[0].number && other.number < line.number;
          }));
    for (std::size_t i = (has.size ? 1U : 0U) + (has.vertex_weight ? 1U : 0U);
         i < line.fields.size(); i += has.edge_weights ? 2 : 1) {
      const std::uint64_t other = as_id(line.fields[i]).value_or(0);
      if (other == 0 || other > size || own > size) {
        return false;
      }
      arcs.emplace(own, other);
    }
  }
  const bool mutual = std::ranges::all_of(arcs, [&](const auto& arc) {
    return (arc.second > own && !first.whole) || arcs.contains({arc.second, arc.first});
  });
  return has.valid && mutual && (!first.whole || arcs.size() == 2 * std::stoull(header[1]));
}

inline bool is_symmetric_and_hollow(std::span<const sample_line> data) {
  for (std::size_t i = 0; i < data.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      if (data[i].fields[j] != data[j].fields[i] ||
          data[i].fields[i].find_first_not_of("0.,") != std::string::npos) {
        return false;
      }
    }
  }
  return true;
}

/// Whether each of these columns is mostly numbers. One bad cell must not make a matrix a list.
inline bool has_numbers(std::span<const sample_line> data, std::size_t from, std::size_t width) {
  std::vector<std::size_t> words(width);
  for (const sample_line& line : data) {
    for (std::size_t column = from; column < line.fields.size(); ++column) {
      words[column] += all_numeric(std::span(line.fields).subspan(column, 1)) ? 0U : 1U;
    }
  }
  return 2 * std::ranges::max(words) <= data.size();
}

/// For a table of numbers whose widest line has `width` fields.
inline bool is_matrix_by_shape(const sample& first, std::span<const sample_line> data,
                               const matrix_frame& frame, std::size_t width, content meant) {
  const bool empty_corner = data[0].fields[0].empty();
  const std::size_t rows = data.size() - (frame.header ? 1 : 0);
  const std::size_t columns = width - (frame.row_labels ? 1 : 0);
  const bool uniform =
      std::ranges::all_of(data, [&](const auto& line) { return line.fields.size() == width; });
  if (columns > 4 || (frame.header && frame.row_labels && columns == rows) || empty_corner) {
    return !(empty_corner && columns + 1 < rows && first.whole && columns <= 4);
  }
  const bool square = first.whole && (rows == columns || (!uniform && rows + 1 == columns));
  if (meant == content::distances || meant == content::qubo) {
    return square || columns != 3 - (frame.row_labels ? 1U : 0U);
  }
  return square && (columns == 4 ||
                    (uniform && !frame.row_labels && is_symmetric_and_hollow(data.last(rows))));
}

/// A matrix or a list of edges.
inline file_format table_format(const sample& first, std::span<const sample_line> data,
                                content meant) {
  const auto& top = data[0].fields;
  const std::size_t width =
      std::ranges::max(data, {}, [](const auto& line) { return line.fields.size(); }).fields.size();
  const matrix_frame frame = find_frame(first, data, std::nullopt);
  const auto repeats_label = [&](std::size_t column) {
    return column + 1 < top.size() && data.size() > 2 && data[1].fields[0] == top[column] &&
           data[2].fields[0] == top[column + 1];
  };
  const bool repeats = repeats_label(1) || repeats_label(0);
  if ((!repeats || !frame.header) &&
      (!has_numbers(data.subspan(frame.header ? 1 : 0), frame.row_labels ? 1 : 0, width) ||
       std::ranges::count_if(top, names_an_end) > 1)) {
    return file_format::edges;
  }
  return is_matrix_by_shape(first, data, frame, width, meant) ? file_format::matrix
                                                              : file_format::edges;
}

/// Of the formats that have a header and then two ends and a weight on each line.
inline file_format triplet_format(std::span<const sample_line> data, content meant) {
  const bool from_zero = data.size() > 2 && data[1].fields[0] == "0" && meant == content::graph;
  if (meant == content::distances || data[0].fields.size() == 1 || from_zero) {
    return file_format::mdplib;
  }
  return meant == content::qubo ? file_format::biq_mac : file_format::rudy;
}

/// A format with a header of counts, if the lines look like one.
inline std::optional<file_format> counted_format(const graph_text& text, const sample& first,
                                                 std::span<const sample_line> data, content meant) {
  const auto& top = data[0].fields;
  const auto rest = data.subspan(1);
  if (!all_whole(top) || top.size() > 4) {
    return std::nullopt;
  }
  const std::size_t width = usual_width(rest);
  const bool uniform =
      std::ranges::all_of(data, [&](const auto& line) { return line.fields.size() == top.size(); });
  const bool of_numbers = meant == content::distances || meant == content::qubo;
  if (!of_numbers && !rest.empty() && text.separator() == line_reader::blanks &&
      agrees_with_metis(first, data)) {
    if (uniform && top.size() == 2) {
      text.fail_at(data[0].number, "this file can be read in two ways, as lists of neighbors or of "
                                   "edges (option format: metis, edges or rudy)");
    }
    return file_format::metis;
  }
  const bool triangle = rest.size() > 1 && top.size() == 1 && rest[0].fields.size() == 2;
  if (top.size() <= 2 && !triangle &&
      (width == 3 ||
       (rest.empty() && (top.size() == 1 || top[1] == "0" || meant != content::graph)))) {
    return triplet_format(data, meant);
  }
  if (top.size() == 3 && top[0] == top[1] &&
      (width == 2 || (first.whole && as_id(top[2]) == rest.size() && rest.size() > 2))) {
    return file_format::matrix_market;
  }
  const auto odd =
      std::ranges::count_if(rest, [&](const auto& line) { return line.fields.size() != width; });
  const bool ragged =
      4 * odd > std::ssize(rest) && top.size() > 1 && text.separator() == line_reader::blanks;
  return ragged && !of_numbers ? std::optional(file_format::metis) : std::nullopt;
}

/// Takes the titles off `data`.
inline file_format unsigned_format(graph_text& text, const sample& first,
                                   std::vector<sample_line>& data, content meant) {
  if (data.empty()) {
    text.fail("the file is empty, or has only comments");
  }
  const auto numbers =
      std::ranges::find_if(data, [](const auto& line) { return all_numeric(line.fields); });
  const auto words = static_cast<std::size_t>(numbers - data.begin());
  if (constexpr std::size_t most_titles = 5; numbers != data.end() && words <= most_titles) {
    if (const auto format = counted_format(text, first, {numbers, data.end()}, meant)) {
      skip_lines(text, data, words);
      return *format;
    }
  }
  skip_lines(text, data, title_count(data, text.separator()));
  return table_format(first, data, meant);
}

} // namespace detail
} // namespace cliquary
