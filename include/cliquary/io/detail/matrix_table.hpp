// A square matrix as a table: whole or one triangle, with or without labels.
#pragma once

#include <cliquary/io/detail/cell_matrix.hpp>
#include <cliquary/io/detail/graph_sink.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/label_table.hpp>
#include <cliquary/io/detail/matrix_frame.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace cliquary::detail {

class matrix_table {
public:
  matrix_table(graph_text& text, matrix_frame frame)
      : text_(text), frame_(frame), margin_(frame.row_labels ? 1 : 0), names_(text),
        cells_(text, margin_) {}

  void read(graph_sink& sink) {
    if (frame_.header && text_.next_data_line()) {
      header_line_ = text_.line();
      while (!text_.at_line_end()) {
        header_.emplace_back(text_.field());
      }
    }
    if (frame_.doubtful) {
      doubt_labels();
    }
    while (text_.next_data_line()) {
      read_row();
    }
    if (frame_.row_labels && !header_.empty() &&
        (header_[0].empty() || header_.size() > cells_.size())) {
      header_.erase(header_.begin());
    }
    align_triangle(sink.meant != content::qubo && !frame_.header && !frame_.row_labels);
    check_square(sink.meant == content::distances);
    text_.account.header = frame_.header;
    text_.describe(1, margin_, "label");
    text_.describe(margin_ + 1, margin_ + cells_.size(), "cells");
    cells_.give_to(sink, match_labels());
  }

private:
  void doubt_labels() const {
    if (header_[0].empty() && all_whole({0, {header_.begin() + 1, header_.end()}})) {
      text_.warn(header_line_, "the first row and column are read as labels (option no-header)");
    } else {
      text_.fail({"this file can be read in two ways: its corner ", detail::quoted(header_[0]),
                  " may be a missing number, or stand beside labels (option header or no-header)"});
    }
  }

  void read_row() {
    if (frame_.row_labels && names_.read("the label of the row") != cells_.size()) {
      text_.fail("the label of this row is that of an earlier one");
    }
    cells_.add_row();
    while (!text_.at_line_end()) {
      cells_.add_cell(text_.field());
    }
  }

  /// Rows that get shorter by one are an upper triangle. One that `may_lack_row`, and has no zeros
  /// where its diagonal would be, lacks that, and so one row.
  void align_triangle(bool may_lack_row) {
    auto& rows = cells_.rows;
    const std::size_t count = rows.size();
    const std::size_t shift = count > 2 && frame_.row_labels && rows.back().count == 0 ? 1 : 0;
    bool lower = count > 1;
    bool upper = count > 1;
    for (std::size_t i = 0; i < count; ++i) {
      lower = lower && rows[i].count == i + 1;
      upper = upper && rows[i].count + shift == count - i;
    }
    bool lacks_diagonal = false;
    for (std::size_t i = 0; i < count && may_lack_row && (lower || upper); ++i) {
      const file_number end = cells_.cell(i, lower ? i : 0);
      lacks_diagonal = lacks_diagonal || (end && !end.is_zero());
    }
    for (std::size_t i = 0; i < count && upper; ++i) {
      rows[i].start = i + shift + (lacks_diagonal ? 1 : 0);
    }
    if (lacks_diagonal) {
      text_.warn(rows[0].line, "the triangle is read as one without its diagonal");
      rows.insert(lower ? rows.begin() : rows.end(), cell_matrix::row{rows[0].line});
    }
  }

  /// The last row of an upper triangle may be empty, and the first of a lower one.
  void check_square(bool of_distances) {
    auto& rows = cells_.rows;
    std::size_t width = header_.size();
    for (const cell_matrix::row& each : rows) {
      width = std::max(width, each.start + each.count);
    }
    if (width == rows.size() + 1 && !frame_.row_labels && !rows.empty() &&
        !cells_.cell(rows.size() - 1, 0)) {
      rows.push_back({text_.line()});
    }
    const bool lacks_corner = width + 1 == rows.size() && rows[0].count == 0;
    if ((width != rows.size() && !lacks_corner) ||
        (!header_.empty() && header_.size() != rows.size())) {
      text_.fail({"the matrix is not square: it has ", rows.size(), " rows and ",
                  header_.size() < width && !header_.empty() ? header_.size() : width, " columns",
                  of_distances && text_.guessing()
                      ? " (option points reads a table of points, and option format names another "
                        "format: give --points or --format)"
                      : ""});
    }
  }

  /// The columns may be in another order than the rows. If none is out of place, they may also have
  /// other names, as R gives them.
  labels match_labels() {
    const std::size_t size = cells_.size();
    labels own = frame_.row_labels ? label_table(names_).in_order() : labels();
    std::vector<std::size_t> columns(size, SIZE_MAX);
    std::size_t matched = 0;
    bool in_place = true;
    for (std::size_t column = 0; column < header_.size(); ++column) {
      if (const std::size_t row = names_.index_of(header_[column]); row < size) {
        matched += std::exchange(columns[row], column) == SIZE_MAX ? 1U : 0U;
        in_place = in_place && row == column;
      }
    }
    if (matched == size) {
      cells_.columns = std::move(columns);
    } else if (!header_.empty() && (!in_place || !frame_.row_labels)) {
      text_.fail_at(header_line_, "the labels of the columns repeat, or are not those of the rows");
    } else if (!header_.empty()) {
      text_.note("the columns have other names than the rows, and are taken in the same order");
    }
    return frame_.row_labels || header_.empty() ? std::move(own) : std::move(names_).in_order();
  }

  graph_text& text_;
  matrix_frame frame_;
  std::size_t margin_;
  label_table names_;
  cell_matrix cells_;
  std::vector<std::string> header_;
  std::size_t header_line_ = 0;
};

} // namespace cliquary::detail
