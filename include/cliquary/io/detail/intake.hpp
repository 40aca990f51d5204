// The one way into all parsers of graphs and matrices.
#pragma once

#include <cliquary/core/error.hpp>
#include <cliquary/io/detail/detect.hpp>
#include <cliquary/io/detail/graph_sink.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/layout.hpp>
#include <cliquary/io/detail/mdplib_parser.hpp>
#include <cliquary/io/detail/triplets.hpp>
#include <cliquary/io/read_options.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Returns `parse()`. If the format was guessed, an error says so.
template <std::invocable Parse>
auto parse_as(file_format format, bool guessed, Parse parse) {
  try {
    return parse();
  } catch (const input_error& wrong) {
    if (!guessed ||
        std::string_view(wrong.what()).find("option format") != std::string_view::npos) {
      throw;
    }
    throw input_error(wrong.what() + (" (read as " + std::string(to_string(format)) +
                                      "; option format names another)"));
  }
}

/// Returns how many items to choose, if the file says.
inline std::optional<std::size_t> parse_format(file_format format, graph_text& text,
                                               graph_sink& sink, const sample& first,
                                               std::vector<sample_line> data, content meant) {
  std::optional<std::size_t> size;
  switch (format) {
  case file_format::dimacs: parse_dimacs(text, sink); break;
  case file_format::dimacs_binary: parse_binary_dimacs(text, sink); break;
  case file_format::metis: parse_metis(text, sink); break;
  case file_format::matrix_market: parse_matrix_market(text, sink); break;
  case file_format::edges: parse_edges(text, sink, std::move(data)); break;
  case file_format::rudy: parse_rudy(text, sink); break;
  case file_format::biq_mac: parse_biq_mac(text, sink); break;
  case file_format::mdplib: size = mdplib_parser(text, sink).read(); break;
  case file_format::qbsolv: parse_qbsolv(text, sink); break;
  case file_format::matrix:
    parse_matrix(text, sink, find_frame(first, data, text.settings().header),
                 meant == content::qubo, meant == content::distances);
    break;
  default: throw argument_error("the format " + std::string(to_string(format)) + " holds no graph");
  }
  text.check_numbers_are_plain();
  return size;
}

/// Finds the separator, the titles and, unless it is given, the format, and reads the file.
inline std::optional<std::size_t> read_into(graph_text& text, graph_sink& sink, file_format format,
                                            content meant) {
  sample first = text.preview(sampled_lines / 4);
  auto signature = signature_of(first);
  if (!signature || (first.whole && first.lines.back().fields.size() == 1)) {
    first = choose_separator(text);
    signature = signature_of(first);
  } else if (signature.format != file_format::dimacs_binary &&
             first.lines.back().fields.size() == 1) {
    choose_separator(text);
  }
  std::vector<sample_line> data = data_of(first);
  const bool guessed = format == file_format::automatic && !signature;
  if (signature &&
      (format == file_format::automatic || format == signature.format ||
       (format == file_format::dimacs && signature.format == file_format::dimacs_binary))) {
    format = signature.format;
    skip_lines(text, first.lines, signature.titles);
  } else if (guessed) {
    format = unsigned_format(text, first, data, meant);
  } else if (format == file_format::edges || format == file_format::matrix) {
    skip_lines(text, data, title_count(data, text.separator()));
  } else if (data.size() > 1 && !signature && !looks_numeric(data[0].fields[0]) &&
             all_whole(data[1].fields)) {
    skip_lines(text, data, 1);
  }
  return parse_as(format, guessed,
                  [&] { return parse_format(format, text, sink, first, std::move(data), meant); });
}

} // namespace cliquary::detail
