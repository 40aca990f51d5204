// Tells a matrix from a list of edges or of terms, by the first rows of a table.
#pragma once

#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/layout.hpp>
#include <cliquary/io/detail/matrix_frame.hpp>
#include <cliquary/io/detail/table.hpp>
#include <cliquary/io/read_results.hpp>

#include <cstddef>
#include <string_view>

namespace cliquary::detail {

/// Whether each row has one field more than the one before, or each one less.
inline bool is_triangle(line_span rows) {
  std::size_t growing = 1;
  std::size_t shrinking = 1;
  for (std::size_t i = 1; i < rows.size(); ++i) {
    growing += rows[i].size() == rows[i - 1].size() + 1 ? 1U : 0U;
    shrinking += rows[i].size() + 1 == rows[i - 1].size() ? 1U : 0U;
  }
  return rows.size() > 1 && (growing == rows.size() || shrinking == rows.size());
}

inline bool is_zero_or_one(std::string_view cell) {
  return is_cell(cell) &&
         (!is_filled(cell) || parse_plain(cell).value.as_double() == 1 || is_boolean(cell));
}

/// What a square of cells has that a matrix would. `margin` is 1 if its rows have labels.
struct square_traits {
  square_traits(line_span rows, std::size_t margin)
      : hollow(is_hollow(rows, margin)),
        ids(margin == 0 &&
            count_cells(rows, 0, is_id) + count_cells(rows, 1, is_id) == 2 * rows.size()) {
    bool upper = true;
    bool lower = true;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      level = level && rows[i][margin + i] == rows[0][margin];
      for (std::size_t j = 0; j < rows.size(); ++j) {
        const std::string_view cell = rows[i][margin + j];
        symmetric = symmetric && cell == rows[j][margin + i];
        upper = upper && (j >= i || !is_filled(cell));
        lower = lower && (j <= i || !is_filled(cell));
        binary = binary && is_zero_or_one(cell);
      }
    }
    triangular = upper || lower;
  }

  bool hollow;
  bool ids; ///< The first two columns could be ends.
  bool symmetric = true;
  bool triangular = false;
  bool binary = true;
  bool level = true; ///< The diagonal has one value.
};

/// Of a square of up to three rows, which may as well be so many edges.
inline bool is_small_matrix(const graph_text& text, line_span rows, std::size_t margin,
                            content meant) {
  const square_traits is(rows, margin);
  const bool three = rows.size() == 3;
  if (meant == content::distances) {
    return !is.ids || is.hollow || (three && (is.symmetric || is.triangular));
  }
  if (meant != content::qubo) {
    return (is.symmetric && (is.hollow || (is.level && three))) ||
           (three && (is.binary || (is.hollow && (is.triangular || !is.ids))));
  }
  if (!is.ids || !three || is.symmetric) {
    return true;
  }
  if (count_cells(rows, 2, is_written_as_real) == 3) {
    return false;
  }
  const auto small = [](std::string_view field) { return as_id(field) <= 3U; };
  if (!is.triangular && count_repeats(rows, 0, 1) == 0 &&
      count_cells(rows, 0, small) + count_cells(rows, 1, small) == 6) {
    text.fail_at(rows[0].number, "this file can be read in two ways, as a matrix or as three terms "
                                 "(option format: matrix or coo)");
  }
  return true;
}

/// A table that is neither is taken for a matrix, and so refused as one that is not square.
class matrix_or_list {
public:
  matrix_or_list(const graph_text& text, line_span data, bool whole, content meant)
      : text_(text), top_(data[0]), whole_(whole), meant_(meant),
        frame_(find_frame(data, whole, text.settings().header)),
        rows_(data.subspan(frame_.header ? 1 : 0)), margin_(frame_.row_labels ? 1 : 0),
        width_(widest(data)), columns_(width_ - margin_) {}

  [[nodiscard]] bool is_matrix() const {
    if (!text_.settings().columns.empty() || (!labels_repeat() && (!has_cells() || names_ends()))) {
      return false;
    }
    const bool framed = frame_.header && frame_.row_labels;
    if (rows_.size() > columns_ + (framed ? 0 : 1)) {
      return !is_tall_list();
    }
    if (columns_ > widest_list || (framed && columns_ == rows_.size()) || top_[0].empty()) {
      return !(frame_.header && whole_ && columns_ == 3 && rows_.size() < 3);
    }
    return is_narrow_matrix();
  }

private:
  static constexpr std::size_t widest_list = 4; // without a header that names its ends

  [[nodiscard]] bool labels_repeat() const {
    return frame_.header && rows_.size() > 1 &&
           ((rows_[0][0] == top_[1] && rows_[1][0] == top_[2]) ||
            (rows_[0][0] == top_[0] && rows_[1][0] == top_[1]));
  }

  /// Whether each column is mostly cells. One bad cell must not make a matrix a list.
  [[nodiscard]] bool has_cells() const {
    for (std::size_t column = margin_; column < width_; ++column) {
      if (2 * count_cells(rows_, column, is_cell) < rows_.size()) {
        return false;
      }
    }
    return true;
  }

  /// The items of a matrix may be called gene1, gene2 and so on too.
  [[nodiscard]] bool names_ends() const {
    const bool series =
        top_.size() > 2 + margin_ && counts_up(top_, margin_, stem_of(top_[margin_]));
    const bool square = rows_.size() == columns_ && columns_ > 3 && is_hollow(rows_, margin_);
    return count_fields(top_, names_an_end) > 1 && !series && !square;
  }

  /// Rows that have only 0 and 1 are cells.
  [[nodiscard]] bool is_tall_list() const {
    bool bits = rows_.size() > widest_list && columns_ > 2;
    for (std::size_t column = margin_; bits && column < width_; ++column) {
      bits = count_cells(rows_, column, is_zero_or_one) == rows_.size();
    }
    const bool indexed = frame_.header || counts_down_column(rows_, 0);
    return !bits && columns_ <= (meant_ == content::qubo && !indexed ? 3 : widest_list);
  }

  [[nodiscard]] bool is_narrow_matrix() const {
    const bool of_numbers = meant_ == content::distances || meant_ == content::qubo;
    const bool square = whole_ && rows_.size() == columns_;
    if (square && count_of_width(rows_, width_) == rows_.size()) {
      return columns_ == widest_list || is_small_matrix(text_, rows_, margin_, meant_);
    }
    if (!is_uniform(rows_) && (of_numbers || is_triangle(rows_))) {
      return square || rows_.size() + 1 == columns_ || is_triangle(rows_) || width_ != 3;
    }
    return (square && columns_ == widest_list) ||
           (of_numbers && width_ != 3 && (meant_ == content::qubo || width_ != 2) &&
            !frame_.header);
  }

  const graph_text& text_;
  const sample_line& top_;
  bool whole_;
  content meant_;
  matrix_frame frame_;
  line_span rows_;
  std::size_t margin_;
  std::size_t width_;
  std::size_t columns_;
};

} // namespace cliquary::detail
