// Tells the format of a graph or a matrix that does not name it, from the shape of its first lines.
#pragma once

#include <cliquary/io/detail/layout.hpp>
#include <cliquary/io/detail/list_parsers.hpp>
#include <cliquary/io/detail/matrix_frame.hpp>
#include <cliquary/io/detail/matrix_or_list.hpp>
#include <cliquary/io/detail/metis_parser.hpp>
#include <cliquary/io/detail/table.hpp>
#include <cliquary/io/read_results.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace cliquary::detail {

inline std::uint64_t whole_value(std::string_view field) {
  return from_text<std::uint64_t>(field).value_or(0);
}

inline std::size_t comments_between(const sample& first, std::size_t from, std::size_t to) {
  std::size_t count = 0;
  for (const sample_line& line : first.lines) {
    count += line.mark != line_mark::none && line.number > from && line.number < to ? 1U : 0U;
  }
  return count;
}

/// Whether the lines are lists of neighbors that agree with each other and with their header.
inline bool agrees_with_metis(const sample& first, line_span data) {
  const sample_line& header = data[0];
  const std::uint64_t size = whole_value(header[0]);
  const metis_columns has(whole_value(header[2]));
  const std::uint64_t weights =
      std::max(has.weights, has.vertex_weight ? whole_value(header[3]) : 0);
  std::vector<std::uint64_t> arcs;
  std::uint64_t own = 0;
  for (const sample_line& line : data.subspan(1)) {
    own = line.number - header.number - comments_between(first, header.number, line.number);
    for (std::size_t i = (has.size ? 1U : 0U) + weights; i < line.size();
         i += has.edge_weights ? 2 : 1) {
      const std::uint64_t other = as_id(line[i]).value_or(0);
      if (other == 0 || other > size || own > size) {
        return false;
      }
      arcs.push_back(own << 32U | other);
    }
  }
  std::sort(arcs.begin(), arcs.end());
  arcs.erase(std::unique(arcs.begin(), arcs.end()), arcs.end());
  for (const std::uint64_t arc : arcs) {
    if (((arc & UINT32_MAX) <= own || first.whole) &&
        !std::binary_search(arcs.begin(), arcs.end(), arc << 32U | arc >> 32U)) {
      return false;
    }
  }
  return header.size() > 1 && has.valid &&
         (!first.whole || arcs.size() == 2 * whole_value(header[1]));
}

class format_detector {
public:
  format_detector(graph_text& text, table_start& start, content meant)
      : text_(text), start_(start), whole_(start.all.whole), meant_(meant),
        of_numbers_(meant == content::distances || meant == content::qubo) {}

  /// Takes the titles off the data.
  file_format detect() {
    if (meant_ != content::qubo && is_lgl()) {
      return file_format::lgl;
    }
    if (start_.data.empty()) {
      text_.fail("the file is empty, or has only comments");
    }
    constexpr std::size_t most_titles = 5;
    std::size_t words = 0;
    while (words <= most_titles && words < start_.data.size() && !all_numeric(start_.data[words])) {
      ++words;
    }
    const file_format counted = words <= most_titles && words < start_.data.size()
                                    ? counted_format(line_span(start_.data).subspan(words))
                                    : file_format::automatic;
    if (counted != file_format::automatic) {
      start_.skip(words);
      if (counted == file_format::matrix) {
        start_.skip_count();
      }
      return counted;
    }
    if (const file_format list = list_format(start_.data); list != file_format::automatic) {
      return list;
    }
    start_.skip_titles();
    const file_format list = list_format(start_.data);
    return list != file_format::automatic                                   ? list
           : matrix_or_list(text_, start_.data, whole_, meant_).is_matrix() ? file_format::matrix
                                                                            : file_format::edges;
  }

private:
  [[noreturn]] void refuse(const char* readings, const char* formats) const {
    text_.fail_at(start_.all.lines[0].number, {"this file can be read in two ways, as ", readings,
                                               " (option format: ", formats, ")"});
  }

  /// Lines `# VERTEX`, and below them labels of the same kind, perhaps with a weight.
  [[nodiscard]] bool is_lgl() const {
    const line_span lines = start_.all.lines;
    std::size_t heads = 0;
    for (const sample_line& line : lines) {
      heads += line[0] == "#" ? 1U : 0U;
      if (line[0] == "#"
              ? line.size() != 2
              : heads == 0 || line.size() > 2 || (line.size() == 2 && !looks_numeric(line[1]))) {
        return false;
      }
    }
    const line_span data = start_.data;
    const std::size_t ids = count_cells(data, 0, is_id);
    if (data.empty() || !is_uniform(data) || (is_id(lines[0][1]) ? ids == 0 : ids == data.size())) {
      return false;
    }
    if (heads == 1 && data[0].size() == 2 && is_distinct(data, 0)) {
      refuse("LGL or as a list of edges under a comment", "lgl or edges");
    }
    return heads > 1 || data[0].size() == 1;
  }

  /// The second field is a kind of link: it is no vertex, and comes again.
  [[nodiscard]] static bool is_sif(line_span data) {
    std::size_t links = 0;
    bool chained = false;
    bool one_kind = true;
    std::string_view kind;
    for (const sample_line& line : data) {
      if (line.size() == 2 || (line.size() > 2 && !is_word(line[1]))) {
        return false;
      }
      kind = kind.empty() ? line[1] : kind;
      one_kind = one_kind && (line.size() == 1 || line[1] == kind);
      links += line.size() > 2 ? 1U : 0U;
      chained = chained || (line.size() > 2 && is_word(line[2]));
    }
    const bool known = is_one_of(kind, "pp pd pr rc cr gl pm mp -- -> <->");
    return links != 0 && (known || (!is_uniform(data.subspan(1)) && chained)) &&
           (one_kind || known || 2 * count_repeats(data, 1, 1) >= links) && !overlap(data, 0, 1) &&
           !overlap(data, 1, 2) && (!one_kind || links > 1 || known);
  }

  /// Whether each neighbor is another vertex, whose line names this one in turn.
  static bool is_mutual(line_span data) {
    for (const sample_line& line : data) {
      for (std::size_t column = 1; column < line.size(); ++column) {
        std::size_t other = 0;
        while (other < data.size() && data[other][0] != line[column]) {
          ++other;
        }
        if (other == data.size() || line[column] == line[0] ||
            !occurs(line[0], data.subspan(other, 1))) {
          return false;
        }
      }
    }
    return true;
  }

  /// Each vertex starts one line, and the lines are of many lengths or agree with each other.
  [[nodiscard]] bool is_adjacency_list(line_span data) const {
    const bool colons = count_cells(data, 0, [](std::string_view head) {
                          return head_of(head) != head;
                        }) == data.size();
    if (data.size() < 2 || !is_distinct(data, 0) || count_cells(data, 0, is_empty) != 0 ||
        (!colons && widest(data) < 3)) {
      return false;
    }
    if (!colons && is_uniform(data.subspan(data[0].size() == 1 ? 1 : 0))) {
      return whole_ && is_mutual(data) && !is_hollow(data, 0);
    }
    std::size_t known = 0;
    std::size_t neighbors = 0;
    for (const sample_line& line : data) {
      for (std::size_t column = 1; column < line.size(); ++column, ++neighbors) {
        std::size_t head = 0;
        while (head < data.size() && head_of(data[head][0]) != line[column]) {
          ++head;
        }
        known += head < data.size() ? 1U : 0U;
        if (head == data.size() &&
            (whole_ || is_id(line[column]) != is_id(head_of(line[0])) || line[column].empty())) {
          return false;
        }
      }
    }
    const bool ragged = 4 * count_of_width(data, usual_width(data)) <= 3 * data.size();
    return colons ||
           (known != 0 && (whole_ || ragged) && !(is_triangle(data) && all_numeric(data[0])));
  }

  [[nodiscard]] file_format list_format(line_span data) const {
    if (meant_ == content::qubo || !text_.guessing() || text_.settings().header.value_or(false)) {
      return file_format::automatic;
    }
    return is_sif(data)              ? file_format::sif
           : is_adjacency_list(data) ? file_format::adjacency_list
                                     : file_format::automatic;
  }

  /// Whether these are so many rows of a matrix, each after an id. A triangle of whole numbers may
  /// be one without ids.
  static bool has_numbered_rows(line_span rows, std::uint64_t count) {
    const bool reals =
        count_fields(rows[0], is_written_as_real) + count_fields(rows.back(), is_written_as_real) !=
        0;
    return rows.size() == count && count_cells(rows, 0, is_id) == count &&
           (count_of_width(rows, count + 1) == count || (is_triangle(rows) && reals));
  }

  [[nodiscard]] bool is_phylip(std::uint64_t count, line_span rows) const {
    const bool named = !rows.empty() && text_.separator() != ',' && text_.separator() != ';' &&
                       (!is_cell(rows[0][0]) || (count > 2 && has_numbered_rows(rows, count)));
    return named && (rows[0].size() == 1 || is_cell(rows[0].fields.back())) &&
           (is_triangle(rows) || widest(rows) > 3 ||
            (count <= 2 && rows.size() == count && is_cell(rows[0][1])));
  }

  /// As far as the first lines show.
  [[nodiscard]] bool lists_all_pairs(std::uint64_t count, line_span rows) const {
    return rows[0][0] == "0" && is_id(rows[0][1]) &&
           (whole_ ? 2 * rows.size() >= count * (count - 1)
                   : rows[std::min<std::size_t>(count - 2, rows.size() - 1)][0] == "0");
  }

  /// Under a line with one number.
  [[nodiscard]] file_format format_after_count(std::uint64_t count, line_span rest) const {
    const std::size_t width = usual_width(rest);
    if (meant_ == content::qubo && rest.size() > 1 && rest[0].size() == 2 && all_whole(rest[0]) &&
        count != 0 && (width == 3 || rest.size() == 2) && (rest.size() != 2 || rest[0][1] == "1")) {
      return file_format::or_library;
    }
    if (is_phylip(count, rest)) {
      return file_format::phylip;
    }
    if (count > 1 && width == count && is_uniform(rest) &&
        (count > 3 || (rest.size() == count && is_small_matrix(text_, rest, 0, meant_)))) {
      return file_format::matrix;
    }
    if (rest.size() > 1 && rest[0].size() == 2 && rest[1].size() == 3 && is_triangle(rest)) {
      return file_format::automatic;
    }
    if (rest.empty() || (rest[0].size() == 3 && is_id(rest[0][0]) &&
                         (of_numbers_ || lists_all_pairs(count, rest)))) {
      return file_format::mdplib;
    }
    return rest.size() > 1 && is_uniform(rest) && width > 1 && width < 4 ? file_format::edges
                                                                         : file_format::automatic;
  }

  /// Of the formats that have two counts and then two ends and a weight on each line.
  [[nodiscard]] file_format triplet_format(line_span data) const {
    const bool from_zero = data.size() > 2 && data[1][0] == "0";
    const std::uint64_t second = whole_value(data[0][1]);
    const bool counts_edges = data.size() > 1 && !occurs("0", data.subspan(1, 1)) &&
                              (whole_ ? second + 1 == data.size() : second >= data.size());
    if (meant_ == content::distances ? !counts_edges : from_zero && meant_ == content::graph) {
      return file_format::mdplib;
    }
    return meant_ == content::qubo ? file_format::biq_mac : file_format::rudy;
  }

  /// A format with a header of counts, if the lines look like one.
  [[nodiscard]] file_format counted_format(line_span data) const {
    const sample_line& top = data[0];
    const line_span rest = data.subspan(1);
    if (!all_whole(top) || top.size() > 4) {
      return file_format::automatic;
    }
    if (top.size() == 1) {
      const bool ends_triangle =
          rest.empty() && data.size() != start_.data.size() && is_triangle(start_.data);
      return ends_triangle ? file_format::automatic : format_after_count(whole_value(top[0]), rest);
    }
    const std::size_t width = usual_width(rest);
    const bool blanks = text_.separator() == line_reader::blanks;
    if (meant_ != content::qubo && !rest.empty() && blanks && agrees_with_metis(start_.all, data)) {
      if (is_uniform(data) && top.size() == 2) {
        refuse("lists of neighbors or of edges", "metis, edges or rudy");
      }
      return file_format::metis;
    }
    if (list_format(start_.data) != file_format::automatic) {
      return file_format::automatic;
    }
    if (top.size() == 2 &&
        (width == 3 || (rest.empty() && (top[1] == "0" || meant_ != content::graph)))) {
      return triplet_format(data);
    }
    if (top.size() == 3 && top[0] == top[1] &&
        (width == 2 || (whole_ && as_id(top[2]) == rest.size() && rest.size() > 2)) &&
        !is_triangle(data)) {
      return file_format::matrix_market;
    }
    const bool ragged = 4 * (rest.size() - count_of_width(rest, width)) > rest.size() && blanks;
    return ragged && !of_numbers_ && !(is_triangle(data) && is_hollow(data.first(1), 0))
               ? file_format::metis
               : file_format::automatic;
  }

  graph_text& text_;
  table_start& start_;
  bool whole_;
  content meant_;
  bool of_numbers_;
};

} // namespace cliquary::detail
