// The cells of a square matrix as they were written, and the graph that they mean.
#pragma once

#include <cliquary/core/weight.hpp>
#include <cliquary/io/detail/graph_sink.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/triplets.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

namespace cliquary::detail {

class cell_matrix {
public:
  struct row {
    std::size_t line = 0;
    std::size_t first = 0; ///< Of its cells, among all.
    std::size_t count = 0;
    std::size_t start = 0; ///< The column of its first cell.
  };

  /// `margin` is 1 if the rows have labels.
  cell_matrix(graph_text& text, std::size_t margin) : text_(text), margin_(margin) {}

  [[nodiscard]] std::size_t size() const { return rows.size(); }

  void add_row() {
    text_.check_size(size() + 1, "rows");
    rows.push_back({text_.line(), bits_.size()});
  }

  void add_cell(std::string_view field) {
    text_.set_column(margin_ + ++rows.back().count);
    const bool blank = field.empty() || field == "-";
    const bool marked =
        !blank && !is_digit(field.back()) && marks_missing(field) && !is_spreadsheet_error(field);
    const file_number value = blank || marked ? file_number() : text_.parse_cell(field, "the cell");
    bits_.push_back(marked ? 1 : value.bits);
    kinds_.push_back(value.kind);
    largest_ = std::max(largest_, std::abs(value.as_double()));
    text_.set_column(0);
  }

  /// An absent one has the bits 1 if it was marked as missing, and 0 if it was left blank.
  [[nodiscard]] file_number cell(std::size_t i, std::size_t j) const {
    file_number value;
    if (const std::size_t at = column_of(j) - rows[i].start; at < rows[i].count) {
      value.bits = bits_[rows[i].first + at];
      value.kind = kinds_[rows[i].first + at];
    }
    return value;
  }

  /// A cell of 0 is no edge. In a QUBO every cell counts, and the diagonal too.
  void give_to(graph_sink& sink, const labels& names) {
    const bool as_written = sink.meant == content::qubo;
    survey(sink.meant);
    sink.begin(size(), names, matrix_as_written);
    for (std::size_t i = 0; i < size(); ++i) {
      for (std::size_t j = as_written ? 0 : i; j < size(); ++j) {
        const file_number value =
            as_written || i == j ? filled_in(i, j, as_written) : mirrored_value(names, i, j);
        if (value && !value.is_zero()) {
          sink.add_edge(i, j, value, rows[i].line);
        }
      }
    }
    sink.finish();
  }

  std::vector<row> rows;
  std::vector<std::size_t> columns; ///< Of each row's label, if they are in another order.

private:
  struct triangle {
    std::size_t filled = 0;
    std::size_t zeros = 0;

    [[nodiscard]] bool is_void() const { return filled + zeros == 0; }
  };

  [[nodiscard]] std::size_t column_of(std::size_t j) const {
    return columns.empty() ? j : columns[j];
  }

  void survey(content meant) {
    for (std::size_t i = 0; i < size(); ++i) {
      for (std::size_t j = 0; j < size(); ++j) {
        if (const file_number value = cell(i, j); value && i != j) {
          triangle& own = triangles_[i < j ? 0 : 1];
          ++(value.is_zero() ? own.zeros : own.filled);
        }
      }
    }
    const auto& [upper, lower] = triangles_;
    blank_is_zero_ = meant != content::distances && upper.zeros + lower.zeros == 0;
    if (meant == content::distances && size() > 1 && upper.is_void() && lower.is_void()) {
      text_.truncated("the pairs have no distance in either triangle");
    }
    if ((upper.filled == 0) != (lower.filled == 0)) {
      text_.note({"only the ", upper.filled == 0 ? "lower" : "upper", " triangle has values"});
    }
  }

  /// A whole triangle may be missing, and so may the diagonal where it does not count. A blank is a
  /// 0 in a matrix that never writes one.
  file_number filled_in(std::size_t i, std::size_t j, bool as_written) {
    const file_number value = cell(i, j);
    const bool blank = value.bits == 0;
    if (value || (i == j ? !as_written || blank : triangles_[i < j ? 0 : 1].is_void()) ||
        (blank && blank_is_zero_)) {
      return value ? value : file_number();
    }
    if (const file_number given = text_.stand_in()) {
      return given;
    }
    if (!text_.settings().allow_truncated || !blank) {
      text_.fail_at(rows[i].line,
                    {"the cell is missing, in ", text_.shown_column(margin_ + column_of(j) + 1),
                     " (option missing-weight gives it a value, as in --missing-weight 0)"});
    }
    text_.warn_once(warned_, rows[i].line,
                    "a cell is missing, and is read as its mirror image or else as 0");
    return {};
  }

  /// The value of two cells that mirror each other.
  file_number mirrored_value(const labels& names, std::size_t i, std::size_t j) {
    const file_number above = filled_in(i, j, false);
    const file_number below = filled_in(j, i, false);
    const double a = above.as_double();
    const double b = below.as_double();
    const bool same = above.is_real() || below.is_real()
                          ? with_tolerance(std::min(a, b)) >= std::max(a, b)
                          : above == below;
    if (!above || !below || same || triangles_[0].filled == 0 || triangles_[1].filled == 0) {
      return a != 0 || !below ? above : below;
    }
    if ((!above.is_real() && !below.is_real()) ||
        !differ_by_rounding(a, b, a * b > 0 ? std::min(1.0, largest_) : 0)) {
      text_.fail_at(rows[j].line, {"the matrix is not symmetric: cells (", names.shown(i), ",",
                                   names.shown(j), ") and (", names.shown(j), ",", names.shown(i),
                                   ") differ, being ", above.shown(), " and ", below.shown()});
    }
    if (!std::exchange(rounded_, true)) {
      text_.note(
          "the matrix is symmetric but for rounding, and two mirrored cells give their mean");
    }
    return file_number(a + (b - a) / 2);
  }

  graph_text& text_;
  std::size_t margin_;
  std::vector<std::int64_t> bits_; // A cell takes nine bytes in these two.
  std::vector<file_number::form> kinds_;
  std::array<triangle, 2> triangles_{}; // above the diagonal, and below it
  double largest_ = 0;
  bool blank_is_zero_ = false;
  bool warned_ = false;
  bool rounded_ = false;
};

} // namespace cliquary::detail
