// A square matrix as a table: whole or one triangle, with or without labels.
#pragma once

#include <cliquary/core/weight.hpp>
#include <cliquary/io/detail/graph_sink.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/label_table.hpp>
#include <cliquary/io/detail/layout.hpp>
#include <cliquary/io/detail/to_text.hpp>
#include <cliquary/io/detail/triplets.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace cliquary::detail {

struct matrix_frame {
  bool header = false;
  bool row_labels = false;
  bool doubtful = false; ///< The labels may as well be cells of a symmetric matrix.
};

/// Whether the fields are 0, 1, 2 or 1, 2, 3 and so on.
inline bool counts_up(std::span<const std::string> fields) {
  const std::uint64_t start = fields.empty() ? 2 : as_id(fields[0]).value_or(2);
  std::uint64_t next = start;
  return start < 2 &&
         std::ranges::all_of(fields, [&](const auto& field) { return as_id(field) == next++; });
}

/// Numbers are labels only after a corner that is none, or if they count up above a row too many.
inline matrix_frame find_frame(const sample& first, std::span<const sample_line> data,
                               std::optional<bool> header) {
  if (data.size() < 2) {
    return {header.value_or(false), false};
  }
  const auto& top = data[0].fields;
  const auto after_corner = std::span(top).subspan(std::min<std::size_t>(1, top.size() - 1));
  const std::string& below = data[1].fields[0];
  const bool word_below = !below.empty() && !looks_numeric(below) && below != "-";
  const bool no_diagonal = (data[1].fields.size() < 2 || data[1].fields[1] == top[0]) &&
                           !word_below && !counts_up(after_corner);
  const bool corner = !looks_numeric(top[0]) && !no_diagonal &&
                      (top.size() > 1 && below == top[1] ? true : word_below && top[0].empty());
  const bool words =
      !all_numeric(after_corner) && !no_diagonal && (!looks_numeric(top[0]) || below == top[0]);
  const bool has_header = header.value_or(
      corner || words || (counts_up(top) && first.whole && data.size() == top.size() + 1));
  return {has_header, (has_header && corner) || word_below,
          !header && corner && all_numeric(after_corner) && !counts_up(after_corner)};
}

class matrix_table {
public:
  /// With `as_written` every cell counts, and the diagonal too.
  matrix_table(graph_text& text, matrix_frame frame, bool as_written) : text_(text), names_(text) {
    if (frame.header && text.next_data_line()) {
      header_line_ = text.line();
      while (!text.at_line_end()) {
        header_.push_back(text.as_utf8(text.field()));
      }
    }
    if (frame.doubtful) {
      doubt_labels();
    }
    while (text.next_data_line()) {
      read_row(frame.row_labels);
    }
    if (frame.row_labels && !header_.empty() &&
        (header_[0].empty() || header_.size() > rows_.size())) {
      header_.erase(header_.begin());
    }
    if (!frame.header) {
      align_triangle(as_written, frame.row_labels);
    }
    check_square();
    match_labels(frame.row_labels);
  }

  [[nodiscard]] std::size_t size() const { return rows_.size(); }
  [[nodiscard]] std::size_t line_of(std::size_t row) const { return rows_[row].line; }
  [[nodiscard]] const labels& names() const { return labels_; }

  /// Nothing for an empty cell.
  [[nodiscard]] std::optional<file_number> cell(std::size_t row, std::size_t column) const {
    const auto& [line, start, cells] = rows_[row];
    const std::size_t at = (columns_.empty() ? column : columns_[column]) - start;
    return at < cells.size() ? cells[at] : std::nullopt;
  }

private:
  struct table_row {
    std::size_t line = 0;
    std::size_t start = 0; // the column of its first cell
    std::vector<std::optional<file_number>> cells{};
  };

  void doubt_labels() const {
    if (header_[0].empty() && std::all_of(header_.begin() + 1, header_.end(), as_id)) {
      text_.warn(header_line_, "the first row and column are read as labels (option no-header)");
    } else {
      text_.fail("this file can be read in two ways: its corner " + detail::quoted(header_[0]) +
                 " may be a missing number, or stand beside labels (option header or no-header)");
    }
  }

  void read_row(bool labeled) {
    text_.check_size(rows_.size() + 1, "rows");
    if (labeled && names_.index_of(text_.required_field("the label of the row")) != rows_.size()) {
      text_.fail("the label of this row is that of an earlier one");
    }
    auto& cells = rows_.emplace_back(table_row{text_.line()}).cells;
    while (!text_.at_line_end()) {
      const std::string_view field = text_.field();
      cells.push_back(field.empty() || field == "-"
                          ? std::nullopt
                          : std::optional(text_.parse(field, "the cell")));
    }
  }

  /// Rows that get shorter by one are an upper triangle. A triangle that is not for a QUBO, and has
  /// no zeros where its diagonal would be, lacks that, and so one row.
  void align_triangle(bool as_written, bool labeled) {
    const std::size_t count = rows_.size();
    bool lower = count > 1;
    bool upper = count > 1;
    for (std::size_t i = 0; i < count; ++i) {
      lower = lower && rows_[i].cells.size() == i + 1;
      upper = upper && rows_[i].cells.size() == count - i;
    }
    const bool lacks_diagonal =
        !as_written && !labeled && (lower || upper) &&
        std::ranges::any_of(rows_, [&](const table_row& each) {
          return as_double((lower ? each.cells.back() : each.cells.front()).value_or(0.0)) != 0;
        });
    for (std::size_t i = 0; i < count && upper; ++i) {
      rows_[i].start = i + (lacks_diagonal ? 1 : 0);
    }
    if (lacks_diagonal) {
      text_.warn(rows_[0].line, "the triangle is read as one without its diagonal");
      rows_.insert(lower ? rows_.begin() : rows_.end(), table_row{rows_[0].line});
    }
  }

  /// The last row of an upper triangle may be empty, and the first of a lower one.
  void check_square() {
    std::size_t width = header_.size();
    for (const table_row& each : rows_) {
      width = std::max(width, each.start + each.cells.size());
    }
    if (width == size() + 1 && names_.size() == 0 && !rows_.empty() && !cell(size() - 1, 0)) {
      rows_.push_back({text_.line()});
    }
    const bool lacks_corner = width + 1 == size() && rows_[0].cells.empty();
    if ((width != size() && !lacks_corner) || (!header_.empty() && header_.size() != size())) {
      text_.fail(
          "the matrix is not square: it has " + std::to_string(size()) + " rows and " +
          std::to_string(header_.size() < width && !header_.empty() ? header_.size() : width) +
          " columns");
    }
  }

  /// The columns may be in another order than the rows, or have other names altogether.
  void match_labels(bool row_labels) {
    if (row_labels) {
      labels_ = label_table(names_).in_order();
    }
    std::vector<std::size_t> columns(size(), SIZE_MAX);
    for (std::size_t column = 0; column < header_.size(); ++column) {
      if (const std::size_t row = names_.index_of(header_[column]); row < size()) {
        columns[row] = column;
      }
    }
    const auto unmatched = static_cast<std::size_t>(std::ranges::count(columns, SIZE_MAX));
    if (unmatched != 0 && (row_labels ? unmatched != size() : !header_.empty())) {
      text_.fail_at(header_line_, "the labels of the columns repeat, or are not those of the rows");
    }
    columns_ = unmatched == 0 ? std::move(columns) : std::vector<std::size_t>();
    if (!row_labels && !header_.empty()) {
      labels_ = std::move(names_).in_order();
    }
  }

  graph_text& text_;
  label_table names_;
  std::vector<std::string> header_;
  std::size_t header_line_ = 0;
  std::vector<table_row> rows_;
  std::vector<std::size_t> columns_; // of each label, if the header tells
  labels labels_;
};

inline bool is_filled(const std::optional<file_number>& cell) {
  return cell && as_double(*cell) != 0;
}

/// Whether the cells above the diagonal, or those below, have anything but zeros.
inline bool uses_triangle(const matrix_table& table, bool upper) {
  for (std::size_t i = 0; i < table.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (is_filled(upper ? table.cell(j, i) : table.cell(i, j))) {
        return true;
      }
    }
  }
  return false;
}

/// The value of two cells that mirror each other. Reals may differ by the library's tolerance.
inline std::optional<file_number> mirrored_value(const graph_text& text, const matrix_table& table,
                                                 std::size_t i, std::size_t j, bool must_agree) {
  const auto above = table.cell(i, j);
  const auto below = table.cell(j, i);
  if (above && below && must_agree && *above != *below) {
    const double a = as_double(*above);
    const double b = as_double(*below);
    if (above->index() + below->index() == 0 || with_tolerance(std::min(a, b)) < std::max(a, b)) {
      const auto name = [&](std::size_t row, std::size_t column) {
        return "(" + table.names().shown(row) + "," + table.names().shown(column) + ")";
      };
      text.fail_at(table.line_of(j), "the matrix is not symmetric: cells " + name(i, j) + " and " +
                                         name(j, i) + " differ, being " + to_text(a) + " and " +
                                         to_text(b));
    }
  }
  return is_filled(above) || !below ? above : below;
}

/// A cell of 0 is no edge. With `complete`, each pair needs a cell.
inline void parse_matrix(graph_text& text, graph_sink& sink, matrix_frame frame, bool as_written,
                         bool complete) {
  const matrix_table table(text, frame, as_written);
  std::size_t cells = 0;
  sink.begin(table.size(), table.names(), matrix_as_written);
  const bool must_agree = !as_written && uses_triangle(table, true) && uses_triangle(table, false);
  for (std::size_t i = 0; i < table.size(); ++i) {
    for (std::size_t j = as_written ? 0 : i; j < table.size(); ++j) {
      const auto value =
          as_written ? table.cell(i, j) : mirrored_value(text, table, i, j, must_agree);
      cells += value && i != j ? 1U : 0U;
      if (is_filled(value)) {
        sink.add_edge(i, j, value, table.line_of(i));
      }
    }
  }
  if (const std::size_t pairs = table.size() * (table.size() - 1) / 2; complete && cells < pairs) {
    text.truncated(std::to_string(pairs - cells) + " pairs have no distance in either triangle");
  }
  sink.finish();
}

} // namespace cliquary::detail
