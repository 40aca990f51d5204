// The distance matrices of PHYLIP: the number of items, and then a name and its distances for each.
#pragma once

#include <cliquary/io/detail/cell_matrix.hpp>
#include <cliquary/io/detail/graph_sink.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/label_table.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// A row may run over several lines. Its name ends at a blank or, in the strict form, after ten
/// characters. The matrix is square, or a triangle with or without its diagonal.
class phylip_parser {
public:
  explicit phylip_parser(graph_text& text) : text_(text) {}

  void read(graph_sink& sink) {
    text_.find_header("ITEMS");
    size_ = text_.count("the number of items");
    text_.expect_line_end();
    text_.declare(size_, 0);
    gather_rows();
    if (rows_.size() != size_) {
      text_.fail({"the header says ", size_, " items, but the file has ", rows_.size(), " rows"});
    }
    const bool strict = first_misfit(false) != size_ && first_misfit(true) == size_;
    if (const std::size_t misfit = first_misfit(strict); misfit != size_) {
      text_.fail_at(lines_[misfit],
                    {"the row has ", cell_count(misfit, strict),
                     " distances, which fits neither a square nor a triangle of ", size_});
    }
    const bool upper = size_ > 1 && cell_count(1, strict) < cell_count(0, strict);
    label_table names(text_);
    cell_matrix cells(text_, 1);
    for (std::size_t i = 0; i < size_; ++i) {
      text_.set_line(lines_[i]);
      std::string_view rest = rows_[i];
      if (names.index_of(take_name(rest, strict)) != i) {
        text_.fail("the label of this row is that of an earlier one");
      }
      cells.add_row();
      for (rest = after(rest, " \t"); !rest.empty(); rest = after(rest, " \t")) {
        cells.add_cell(take_until(rest, " \t"));
      }
      cells.rows.back().start = upper ? size_ - cells.rows.back().count : 0;
      rows_[i] = std::string();
    }
    text_.describe(1, 1, "label");
    text_.describe(2, size_ + 1, "cells");
    cells.give_to(sink, std::move(names).in_order());
  }

private:
  static std::string_view take_name(std::string_view& row, bool strict) {
    constexpr std::size_t name_length = 10;
    if (!strict) {
      return take_until(row, " \t");
    }
    const std::string_view name = row.substr(0, name_length);
    row.remove_prefix(name.size());
    return trimmed(name);
  }

  /// If there are more lines than items, one that starts with a real number goes on with a row.
  void gather_rows() {
    while (text_.next_line()) {
      const std::string_view line = text_.rest_of_line();
      std::string_view rest = line;
      const std::string_view first = take_until(rest, " \t");
      if (!rows_.empty() && looks_numeric(first) && (!as_id(first) || !is_digit(rows_[0][0]))) {
        (rows_.back() += ' ') += line;
      } else {
        rows_.emplace_back(line);
        lines_.push_back(text_.line());
      }
    }
  }

  [[nodiscard]] std::size_t cell_count(std::size_t row, bool strict) const {
    std::string_view rest = rows_[row];
    take_name(rest, strict);
    std::size_t count = 0;
    for (std::size_t at = 0; at < rest.size(); ++at) {
      count += rest[at] > ' ' && (at == 0 || rest[at - 1] <= ' ') ? 1U : 0U;
    }
    return count;
  }

  /// The first row that is not as the first two lead one to expect, or else the size.
  [[nodiscard]] std::size_t first_misfit(bool strict) const {
    const std::size_t first = size_ == 0 ? 0 : cell_count(0, strict);
    const std::size_t second = size_ < 2 ? first : cell_count(1, strict);
    const bool lower = second > first && first <= 1;
    const bool upper = second < first && (first == size_ || first + 1 == size_);
    for (std::size_t i = 0; i < size_; ++i) {
      if (cell_count(i, strict) != (lower ? first + i : upper ? first - i : size_) && size_ > 1) {
        return i;
      }
    }
    return size_;
  }

  graph_text& text_;
  std::uint64_t size_ = 0;
  std::vector<std::string> rows_;
  std::vector<std::size_t> lines_;
};

} // namespace cliquary::detail
