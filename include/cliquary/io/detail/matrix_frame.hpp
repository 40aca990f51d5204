// Whether a matrix has labels above it and on its left.
#pragma once

#include <cliquary/io/detail/cells.hpp>
#include <cliquary/io/detail/column_names.hpp>
#include <cliquary/io/detail/layout.hpp>
#include <cliquary/io/detail/table.hpp>

#include <cstddef>
#include <optional>
#include <string_view>

namespace cliquary::detail {

struct matrix_frame {
  bool header = false;
  bool row_labels = false;
  bool doubtful = false; ///< The labels may as well be cells of a symmetric matrix.
};

/// A number that is not 0, or true.
inline bool is_filled(std::string_view field) {
  return contains_any(field, "123456789") || is_one_of(field, "true");
}

/// Whether the diagonal that starts in this column has only zeros or nothing.
inline bool is_hollow(line_span rows, std::size_t from) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (is_filled(rows[i][from + i])) {
      return false;
    }
  }
  return true;
}

inline constexpr std::size_t telling_matrix_size = 4; // A smaller one may be a list of edges.

/// Whether the top row is one too many, and is like labels. An upper triangle may lack its last
/// row.
inline bool has_row_of_ids(const sample_line& top, line_span rest) {
  const bool lacks_last_row = rest.size() + 1 == top.size() && rest.size() >= telling_matrix_size &&
                              rest[0][0].empty() && is_filled(rest[0][1]);
  return (rest.size() == top.size() || lacks_last_row) &&
         (counts_up(top) ||
          (top.size() >= telling_matrix_size && all_whole(top) && is_hollow(rest, 0)));
}

/// The same for the first column, which the header may have `called` one of ids.
inline bool has_column_of_ids(line_span rows, bool called) {
  return rows.size() >= telling_matrix_size && widest(rows) == rows.size() + 1 &&
         count_cells(rows, 0, is_id) == rows.size() && is_distinct(rows, 0) &&
         (called || counts_down_column(rows, 0) || is_hollow(rows, 1));
}

/// Whether a corner and numbers may as well be a first row whose first cell is missing.
inline bool may_lack_first_cell(const sample_line& top) {
  return (top.size() == 2 || !counts_up(top, 1)) &&
         (top[0].empty() || !(names_an_id(top[0]) || names_an_end(top[0])));
}

/// Whether the first row is one cell shorter than all others, as R writes a header.
inline bool lacks_corner(const sample_line& top, line_span rest, bool whole) {
  return top.size() > 1 && count_of_width(rest, top.size() + 1) == rest.size() &&
         (!whole || rest.size() == top.size());
}

/// Whether the first cell heads the labels, of which `below` is the first. `words` tells whether
/// the rest of its row has any.
inline bool begins_with_corner(const sample_line& top, std::string_view below, bool words) {
  return !looks_numeric(top[0]) && !is_boolean(top[0]) &&
         ((top.size() > 1 && below == top[1]) ||
          (names_nothing(top[0]) && (!is_cell(below) || (words && !below.empty()))));
}

/// Numbers are labels only after a corner that is none, or where the matrix has a row or a column
/// too many for them to be cells.
inline matrix_frame find_frame(line_span data, bool whole, std::optional<bool> header) {
  if (data.size() < 2) {
    return {header.value_or(false), false};
  }
  const sample_line& top = data[0];
  const line_span rest = data.subspan(1);
  const std::string_view below = rest[0][0];
  const std::size_t from = top.size() > 1 ? 1 : 0;
  const bool word_below = !is_cell(below);
  const bool words = count_fields(top, is_cell, from) != top.size() - from;
  const bool no_diagonal = (rest[0].size() < 2 || rest[0][1] == top[0]) && !word_below &&
                           !counts_up(top, from) && !(words && (top[0].empty() || is_word(top[0])));
  const bool corner = !no_diagonal && begins_with_corner(top, below, words);
  const bool short_top =
      lacks_corner(top, rest, whole) && ((words && !word_below) || below == top[0]);
  const bool row_too_many = whole && has_row_of_ids(top, rest);
  const bool has_header =
      header.value_or(corner || short_top || row_too_many ||
                      (words && !no_diagonal && (top.size() > 1 || !word_below) &&
                       (!looks_numeric(top[0]) || below == top[0])));
  const line_span rows = data.subspan(has_header ? 1 : 0);
  const bool column_too_many = whole && has_column_of_ids(rows, has_header && names_an_id(top[0]));
  return {has_header, (has_header && (corner || short_top)) || word_below || column_too_many,
          !header && corner && !words && may_lack_first_cell(top)};
}

} // namespace cliquary::detail
