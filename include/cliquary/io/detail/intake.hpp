// The one way into all parsers of graphs and matrices.
#pragma once

#include <cliquary/core/error.hpp>
#include <cliquary/io/detail/detect.hpp>
#include <cliquary/io/detail/edge_table.hpp>
#include <cliquary/io/detail/gml_parser.hpp>
#include <cliquary/io/detail/graph_sink.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/matrix_table.hpp>
#include <cliquary/io/detail/mdplib_parser.hpp>
#include <cliquary/io/detail/pajek_parser.hpp>
#include <cliquary/io/detail/parse_as.hpp>
#include <cliquary/io/detail/phylip_parser.hpp>
#include <cliquary/io/detail/qplib_parser.hpp>
#include <cliquary/io/detail/signatures.hpp>
#include <cliquary/io/detail/triplets.hpp>

#include <string>
#include <string_view>
#include <utility>

namespace cliquary::detail {

inline void parse_markup(graph_text& text, graph_sink& sink) {
  const file_format format = text.account.format;
  if (!text.settings().parse_markup) {
    text.fail({"this is ", format == file_format::graphml ? "XML" : "JSON",
               ", which the program reads, and the library only with read_options::parse_markup"});
  }
  graph_records records(text, sink, attribute_choice::of(text, sink));
  {
    std::string whole = text.take_text();
    if (!is_utf8(whole)) {
      whole = text.as_utf8(whole);
    }
    text.settings().parse_markup(format, whole, records);
  }
  if (sink.meant == content::qubo && text.account.format != file_format::dimod) {
    text.note("the weights of the vertices and the edges are the coefficients");
  }
  records.finish(multigraph);
}

/// dimod says in a comment what its variables are.
inline void read_model_comments(graph_text& text, graph_sink& sink) {
  const std::string_view type = stated_in_comments(text.start(), "vartype");
  if (type.empty()) {
    return;
  }
  if (!is_one_of(type, "spin binary vartype.spin vartype.binary") ||
      (sink.spins && contains_any(type, "bB"))) {
    text.fail({"the variables are ", detail::quoted(type),
               sink.spins ? ", and so no spins (option spins)" : ", and neither SPIN nor BINARY"});
  }
  sink.spins = !contains_any(type, "bB");
  if (const std::string_view offset = stated_in_comments(text.start(), "offset"); !offset.empty()) {
    sink.offset = text.parse(offset, "the offset");
  }
}

/// False for a format that is parsed as a table or a list of fields.
inline bool parse_whole(graph_text& text, graph_sink& sink) {
  switch (text.account.format) {
  case file_format::graphml:
  case file_format::node_link:
  case file_format::dimod: parse_markup(text, sink); return true;
  case file_format::gml: gml_parser(text, sink).read(); return true;
  case file_format::pajek: pajek_parser(text, sink).read(); return true;
  case file_format::graph6:
  case file_format::sparse6: parse_graph6(text, sink); return true;
  case file_format::qplib:
    if (sink.meant != content::qubo) {
      text.fail("this is a problem of QPLIB, which is read only as a QUBO");
    }
    qplib_parser(text, sink).read();
    return true;
  case file_format::tsplib:
    text.fail("this is TSPLIB, whose coordinates are read as points (option points, as in diverse "
              "--points)");
  default: return false;
  }
}

inline void parse_lines(graph_text& text, graph_sink& sink, table_start& start) {
  const file_format format = text.account.format;
  if (is_one_of(to_string(format), "edges coo konect matrix adjacency-list sif")) {
    text.account.separator = text.separator();
  } else {
    text.set_row_shape({});
  }
  switch (format) {
  case file_format::dimacs: parse_dimacs(text, sink); break;
  case file_format::dimacs_binary: parse_binary_dimacs(text, sink); break;
  case file_format::pace: parse_pace(text, sink); break;
  case file_format::metis: parse_metis(text, sink); break;
  case file_format::matrix_market: parse_matrix_market(text, sink); break;
  case file_format::rudy: parse_rudy(text, sink); break;
  case file_format::biq_mac: parse_biq_mac(text, sink); break;
  case file_format::or_library: parse_or_library(text, sink); break;
  case file_format::mdplib: mdplib_parser(text, sink).read(); break;
  case file_format::qbsolv: parse_qbsolv(text, sink); break;
  case file_format::phylip: phylip_parser(text).read(sink); break;
  case file_format::lgl: parse_lgl(text, sink); break;
  case file_format::multiline_list: parse_multiline_list(text, sink); break;
  case file_format::adjacency_list:
  case file_format::sif: parse_adjacency_list(text, sink, format == file_format::sif); break;
  case file_format::edges:
  case file_format::coo:
  case file_format::konect: edge_table(text, sink, start).read(); break;
  case file_format::matrix:
    matrix_table(text, find_frame(start.data, start.all.whole, text.settings().header)).read(sink);
    break;
  default: throw argument_error(phrase{"the format ", to_string(format), " holds no graph"}.text);
  }
}

/// Finds the separator and the titles, and the format if that is `automatic`.
inline void read_lines_into(graph_text& text, graph_sink& sink, file_format format,
                            std::string_view with_columns) {
  const bool ragged = format == file_format::adjacency_list;
  if (format == file_format::automatic || format == file_format::edges ||
      format == file_format::matrix) {
    unwrap_printed_rows(text);
  }
  sample first = text.preview(sampled_lines / 4);
  format_signature signature = ragged ? format_signature() : signature_of(first.lines);
  if (!signature || (first.whole && first.lines.back().size() == 1)) {
    first = choose_separator(text, ragged);
    signature = ragged ? format_signature() : signature_of(first.lines);
  } else if (signature.format != file_format::dimacs_binary && first.lines.back().size() == 1) {
    choose_separator(text);
  }
  table_start start(text, std::move(first), ragged);
  if (ragged) {
    start.skip_command_line();
  }
  const bool guessed = format == file_format::automatic && !signature;
  if (signature &&
      (format == file_format::automatic || format == signature.format ||
       (format == file_format::dimacs && signature.format == file_format::dimacs_binary))) {
    format = signature.format;
    start.data = start.all.lines;
    start.skip(signature.titles);
  } else if (guessed) {
    format = format_detector(text, start, sink.meant).detect();
  } else if (format == file_format::edges || format == file_format::coo ||
             format == file_format::konect || format == file_format::matrix) {
    start.skip_titles();
    if (format == file_format::matrix) {
      start.skip_count();
    }
  } else if (start.data.size() > 1 && !signature && !looks_numeric(start.data[0][0]) &&
             all_whole(start.data[1]) &&
             !is_one_of(to_string(format), "adjacency-list multiline-list sif lgl")) {
    start.skip(1);
  }
  parse_as(text, format, guessed, with_columns, [&] { parse_lines(text, sink, start); });
}

/// Reads the file in this format, or else in the one that its content shows.
inline void read_into(graph_text& text, graph_sink& sink, file_format format) {
  constexpr std::string_view with_columns =
      "auto edges coo konect metis multiline-list gml pajek graphml node-link";
  if (sink.meant == content::qubo && sink.takes_spins) {
    sink.spins = text.settings().spins;
    read_model_comments(text, sink);
  }
  format = format == file_format::automatic ? marked_format(text) : format;
  if (!parse_as(text, format, false, with_columns, [&] { return parse_whole(text, sink); })) {
    read_lines_into(text, sink, format, with_columns);
  }
  if (sink.offset && !sink.offset.is_zero()) {
    text.note({"the value includes the file's offset of ", sink.offset.shown()});
  }
  text.check_numbers_are_plain();
}

} // namespace cliquary::detail
