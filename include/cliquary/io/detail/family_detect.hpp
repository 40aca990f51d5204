// Tells the format of a set family from its first lines.
#pragma once

#include <cliquary/io/detail/layout.hpp>
#include <cliquary/io/detail/pair_roles.hpp>
#include <cliquary/io/detail/signatures.hpp>
#include <cliquary/io/detail/table.hpp>
#include <cliquary/io/file_format.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace cliquary::detail {

inline bool is_bit(std::string_view field) {
  return is_one_of(field, "0 1 0.0 1.0 0. 1. 0,0 1,0 true false") ||
         (contains(field, "e+") && is_one_of(whole_spelling(field), "0 1"));
}

/// People also tick a cell, and leave the others blank.
inline bool is_tick(std::string_view field) { return is_one_of(field, "x y yes"); }
inline bool is_bit_or_tick(std::string_view field) {
  return field.empty() || is_bit(field) || is_tick(field) || is_one_of(field, "n no");
}

/// Whether the first row of a table of bits names the elements.
inline bool has_incidence_header(line_span data) {
  const sample_line& top = data[0];
  return has_frame_header(data) ||
         (top.size() > 1 && 2 * count_fields(top, is_bit_or_tick, 1) < top.size()) ||
         (top.size() > 2 && counts_up(top)) ||
         (top.size() > 1 && count_fields(top, is_word) == top.size() &&
          count_fields(top, is_tick) == 0);
}

inline bool has_bits(line_span rows, std::size_t column, bool named) {
  return 3 * count_cells(rows, column, named ? is_bit_or_tick : is_bit) >= 2 * rows.size();
}

/// Whether the first row is item1, item2 and so on, or the 0, 1, 2 of pandas, above other labels.
inline bool has_series_header(line_span data) {
  const sample_line& top = data[0];
  const std::size_t from =
      names_an_id(top[0]) || (names_an_end(top[0]) && stem_of(top[0]) != stem_of(top[1])) ? 1 : 0;
  const std::string_view stem = stem_of(top[from]);
  if (data.size() < 2 || top.size() < from + 2 || !counts_up(top, from, stem) ||
      (stem.empty() && !top[0].empty() && top[from] != "0")) {
    return false;
  }
  for (const sample_line& line : data.subspan(1)) {
    for (std::size_t column = from; column < line.size() && !top[0].empty(); ++column) {
      if (stem_of(line[column]) == stem && line[column] != stem) {
        return false;
      }
    }
  }
  return true;
}

class family_detector {
public:
  /// `usual` is the format of a file with two fields on each line.
  family_detector(graph_text& text, table_start& start, file_format usual)
      : text_(text), start_(start), usual_(usual) {}

  /// Takes the titles off the data.
  file_format detect() {
    if (!start_.all.lines.empty() && is_market_banner(start_.all.lines[0][0])) {
      return file_format::matrix_market;
    }
    if (start_.data.empty()) {
      text_.fail("the file is empty, or has only comments");
    }
    for (const sample_line& line : start_.data) {
      if (line.size() > 3 && is_id(line[3]) &&
          problem_line_format(line) != file_format::automatic) {
        text_.fail_at(line.number, "this is the header of a graph or a QUBO, and the file holds no "
                                   "sets (option format: sets)");
      }
    }
    const line_span data = start_.data;
    const std::size_t title = all_numeric(data[0]) ? 0 : 1;
    if (is_kmis(data.subspan(title))) {
      start_.skip(title);
      return file_format::kmis;
    }
    const bool narrow =
        data.size() > 2 &&
        (data[0].size() == 1 || (data[0].size() + 1 < data[1].size() && all_numeric(data[1])));
    const std::size_t titles =
        narrow && !is_cell(data[0][0]) && !occurs(data[0][0], data.subspan(1)) ? 1 : 0;
    const line_span rows = data.subspan(titles);
    if (is_incidence(rows)) {
      return file_format::incidence;
    }
    const column_choice chosen(text_, "set element weight label");
    if (!text_.settings().columns.empty()) {
      return chosen.of("label").empty() ? file_format::pairs : file_format::sets;
    }
    return is_pairs(rows) ? file_format::pairs : file_format::sets;
  }

private:
  [[noreturn]] void refuse(line_span rows, const char* reading) const {
    text_.fail_at(rows[0].number,
                  {"this file can be read in two ways: each line may be a set, or ", reading,
                   " (option format: sets, pairs or incidence, as in --format pairs)"});
  }

  /// Whether these are four counts and pairs that they allow.
  static bool is_kmis(line_span data) {
    if (data.empty() || data[0].size() != 4 || !is_whole(data[0][0]) || !is_whole(data[0][1]) ||
        !is_whole(data[0][2])) {
      return false;
    }
    const auto count = [&](std::size_t i) { return parse_plain(data[0][i]).value.as_double(); };
    const std::size_t twos = count_of_width(data, 2);
    return 2 * twos + 1 >= data.size() && (data.size() > 1 || count(2) == 0) &&
           count(2) <= std::max(count(0) * count(1), static_cast<double>(twos));
  }

  /// Three bits in a row repeat one, as no set does. Two need labels around them.
  [[nodiscard]] bool is_incidence(line_span data) const {
    const bool named = text_.settings().header.value_or(has_incidence_header(data));
    const line_span rows = data.subspan(named ? 1 : 0);
    const std::size_t width = std::max(widest(rows), data[0].size());
    const bool ticked =
        named && text_.separator() != line_reader::blanks && !has_bits(rows, 0, true);
    std::size_t bits = 0;
    bool any_set = false;
    for (std::size_t column = 0; column < width && !rows.empty(); ++column) {
      const bool own = has_bits(rows, column, ticked);
      bits += own ? 1U : 0U;
      any_set = any_set || (own && count_cells(rows, column, is_empty) != rows.size());
    }
    const std::size_t others = width - bits;
    if (!any_set || (others > 1 && !is_distinct(rows, 0))) {
      return false;
    }
    const bool booleans = count_cells(rows, width - 1, is_boolean) == rows.size();
    return bits > 2 ? bits > others && (others <= 1 || is_word(rows[0][0]) || 4 * others <= bits)
                    : bits == 2 && others <= 1 &&
                          (booleans ||
                           (others == 1 ? is_distinct(rows, 0) && (named || is_word(rows[0][0]))
                                        : count_repeats(rows, 0, 1) > 1));
  }

  /// Two fields on every line are pairs in CSV, under a comment, and where that is usual.
  [[nodiscard]] bool are_twos_pairs(line_span rows) const {
    const std::size_t twos = count_of_width(rows, 2);
    if ((start_.all.lines[0].mark != line_mark::none || usual_ == file_format::pairs) &&
        2 * twos > rows.size()) {
      return true;
    }
    if (twos != rows.size()) {
      return false;
    }
    constexpr std::size_t telling_rows = 4;
    const bool grouped = rows.size() >= telling_rows && !is_distinct(rows, 0);
    const bool apart = !overlap(rows, 0, 1);
    const auto has_blank = [](std::string_view field) { return contains(field, ' '); };
    if (text_.separator() == '\t'
            ? (grouped && apart) ||
                  count_cells(rows, 0, has_blank) + count_cells(rows, 1, has_blank) != 0
            : text_.separator() != line_reader::blanks) {
      return true;
    }
    if (grouped && (apart || count_loops(rows, 0, 1) != 0 || rows.size() >= 2 * telling_rows)) {
      refuse(rows, "a set and one of its elements");
    }
    if (twos > 1) {
      text_.warn(rows[0].number, "each line is read as a set of two; it may be a set and one of "
                                 "its elements (option format: sets or pairs)");
    }
    return false;
  }

  /// Whether a column past the first two has what no set has: reals, times, or things of another
  /// kind.
  static bool has_further_values(line_span rows, std::size_t from) {
    const auto is_time = [](std::string_view field) {
      return as_id(field) > 100'000'000U ||
             (field.size() > 7 && is_digit(field[0]) && contains_any(field.substr(1), "-/:"));
    };
    const bool times_before = count_cells(rows, from + 1, is_time) != 0;
    for (std::size_t column = from + 2; column < rows[0].size(); ++column) {
      if (kind_of_column(rows, column) != kind_of_column(rows, from + 1) ||
          (!times_before && count_cells(rows, column, is_time) == rows.size()) ||
          (count_cells(rows, column, is_written_as_real) != 0 &&
           count_cells(rows, from + 1, is_written_as_real) == 0)) {
        return true;
      }
    }
    return false;
  }

  /// Whether the rows are ids, and some are not in ascending order as those of sets mostly are.
  static bool has_unsorted_ids(line_span rows) {
    bool unsorted = false;
    for (const sample_line& line : rows) {
      for (std::size_t column = 1; column < line.size(); ++column) {
        unsorted = unsorted || as_id(line[column]) <= as_id(line[column - 1]);
      }
      if (!all_whole(line)) {
        return false;
      }
    }
    return unsorted;
  }

  /// Whether the fields past the first are numbers, and some row has one twice or leaves a gap, as
  /// the list of a set's elements does not.
  static bool has_cells_by_column(line_span rows) {
    bool unlike_a_set = false;
    for (const sample_line& line : rows) {
      for (std::size_t column = 1; column < line.size(); ++column) {
        if (line[column].empty()) {
          unlike_a_set = unlike_a_set || !line[column + 1].empty();
        } else if (!looks_numeric(line[column])) {
          return false;
        } else if (column > 1 && line.size() > 4) {
          unlike_a_set = unlike_a_set || line[column] == line[column - 1];
        }
      }
    }
    return unlike_a_set && is_distinct(rows, 0);
  }

  [[nodiscard]] bool is_pairs(line_span data) const {
    const bool series = has_series_header(data);
    const bool named = text_.settings().header.value_or(
        series || starts_with_pair_header(data, start_.all.whole, text_.separator()));
    const line_span rows = data.subspan(named ? 1 : 0);
    if (rows.empty()) {
      return data[0].size() == 2;
    }
    const std::size_t from = named && has_frame_header(data) ? 1 : 0;
    if (named && (data[0].size() == 2 + (names_nothing(data[0][0]) ? 1U : 0U) ||
                  (!series && count_fields(data[0], names_an_end) > 1))) {
      return 2 * count_of_width(rows, 1) <= rows.size() && widest(rows) <= data[0].size() + 1;
    }
    if (!named && usual_width(rows) == 2) {
      return are_twos_pairs(rows);
    }
    if (named && widest(rows) <= data[0].size() && has_cells_by_column(rows)) {
      refuse(data, "a row of values, one for each column");
    }
    const bool table = named ? !series || is_uniform(rows) : is_uniform(rows);
    if (!table || rows[0].size() < from + 3) {
      return false;
    }
    return is_wide_pairs(data, named, series, from);
  }

  /// No word on top comes again, and the first two columns below are like sets and their elements.
  [[nodiscard]] bool may_have_header(line_span data) const {
    const line_span below = data.subspan(1);
    for (const std::string& field : data[0].fields) {
      if (!is_word(field) || occurs(field, below)) {
        return false;
      }
    }
    return !text_.settings().header && text_.separator() != line_reader::blanks &&
           below.size() > 2 && !is_distinct(below, 0) && !overlap(below, 0, 1) &&
           count_repeats(below, 0, 1) == 0;
  }

  /// Of a table with three columns or more from this one on.
  [[nodiscard]] bool is_wide_pairs(line_span data, bool named, bool series,
                                   std::size_t from) const {
    const line_span rows = data.subspan(named ? 1 : 0);
    if (!named && rows.size() > 3 && counts_down_column(rows, 0) && !is_distinct(rows, 1) &&
        count_repeats(rows, 1, 2) == 0) {
      refuse(data, "the number of its row, a set and an element");
    }
    const bool grouped = !is_distinct(rows, from);
    if (has_further_values(rows, from) && grouped) {
      return true;
    }
    if (!named && may_have_header(data)) {
      refuse(data, "under a header, a set, an element and further values");
    }
    const bool numbers = kind_of_column(rows, from + 1) == cell_kind::number;
    const bool suspect =
        named ? numbers || (!series && grouped)
              : has_further_values(rows, 0) ||
                    (rows.size() > 3 && has_unsorted_ids(rows) &&
                     (count_loops(rows, 1, 2) > 1 ||
                      (grouped && rows[0].size() < 5 && count_repeats(rows, 0, 1) == 0)));
    if (suspect) {
      refuse(data, "a set, an element and further values, or a row of counts");
    }
    return false;
  }

  graph_text& text_;
  table_start& start_;
  file_format usual_;
};

} // namespace cliquary::detail
