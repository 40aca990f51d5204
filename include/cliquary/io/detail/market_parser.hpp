// The Matrix Market exchange format.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/io/detail/graph_sink.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/triplets.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cliquary::detail {

/// Real files have one percent sign or two.
inline bool is_market_banner(std::string_view first_field) {
  return is_one_of(first_field, "%%matrixmarket %matrixmarket");
}

class market_parser {
public:
  explicit market_parser(graph_text& text) : text_(text) {
    bool more = text.next_line();
    for (; more && text.at_comment(); more = text.next_line()) {
      if (is_market_banner(text.field())) {
        read_banner();
      } else {
        text.count_comment();
      }
    }
    if (!more) {
      text.fail("the file has no line 'ROWS COLUMNS ENTRIES'");
    }
    rows = text.count("the number of rows");
    columns = text.count("the number of columns");
    text.check_size(std::max(rows, columns));
    if (symmetric && rows != columns) {
      refuse_shape();
    }
    const std::uint64_t cells = symmetric ? rows * (rows + 1) / 2 : rows * columns;
    text.declare(std::max(rows, columns), array_ ? cells : text.count("the number of entries"));
    text.expect_line_end();
  }

  [[noreturn]] void refuse_shape() const {
    text_.fail({"the matrix is not square: it has ", rows, " rows and ", columns, " columns"});
  }

  /// Calls `visit(row, column, value)` for each entry, but not for the zeros of an array.
  template <std::invocable<vertex, vertex, file_number> Visit>
  void read_entries(Visit visit) {
    std::vector<std::uint64_t> cells;
    for (vertex row = 0, column = 0; text_.next_data_line(); text_.count_edge_line()) {
      if (!array_) {
        row = text_.vertex_from_one(text_.count("the row"), "Matrix Market");
        column = text_.vertex_from_one(text_.count("the column"), "Matrix Market");
      }
      if (row >= rows || column >= columns) {
        text_.fail("the entry lies outside the matrix");
      }
      valued_ = valued_.value_or(!text_.at_line_end());
      const auto value = *valued_ ? text_.value("the value") : file_number();
      text_.expect_line_end();
      if (!array_) {
        cells.push_back(column * rows + row);
      }
      if (!array_ || !value.is_zero()) {
        visit(row, column, value);
      }
      if (array_ && ++row == rows) {
        ++column;
        row = symmetric ? column : 0;
      }
    }
    warn_of_repeats(cells);
  }

  std::uint64_t rows = 0;
  std::uint64_t columns = 0;
  bool symmetric = false;

private:
  void warn_of_repeats(std::vector<std::uint64_t>& cells) {
    std::sort(cells.begin(), cells.end());
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const std::uint64_t row = cells[i] % rows;
      const std::uint64_t column = cells[i] / rows;
      if (i != 0 && cells[i] == cells[i - 1]) {
        text_.warn(text_.header_line(), {"entry (", row + 1, ",", column + 1,
                                         ") is repeated; where values count, repeats add up"});
        return;
      }
      if (symmetric && row < column &&
          std::binary_search(cells.begin(), cells.end(), row * rows + column)) {
        text_.warn(text_.header_line(),
                   {"entry (", row + 1, ",", column + 1,
                    ") is repeated across the diagonal of a symmetric matrix; the two are one"});
        return;
      }
    }
  }

  void read_banner() {
    while (!text_.at_line_end()) {
      const std::string_view field = text_.field();
      if (is_one_of(field, "complex hermitian skew-symmetric vector")) {
        text_.fail("a Matrix Market file of the kind " + detail::quoted(field) + " cannot be read");
      }
      symmetric = symmetric || is_one_of(field, "symmetric");
      array_ = array_ || is_one_of(field, "array");
      valued_ = is_one_of(field, "real integer double") ? true : valued_;
    }
  }

  graph_text& text_;
  bool array_ = false;
  std::optional<bool> valued_; // The first entry tells, if the banner does not.
};

/// Where edges have no weights, an entry of 0 is no edge.
inline void parse_matrix_market(graph_text& text, graph_sink& sink) {
  market_parser parser(text);
  if (parser.rows != parser.columns) {
    parser.refuse_shape();
  }
  entry_rules rules = parser.symmetric ? symmetric_matrix : matrix_as_written;
  rules.again = repeats::added;
  sink.begin(parser.rows, labels(), rules);
  if (!parser.symmetric && sink.meant != content::qubo) {
    text.note("an entry on either side of the diagonal, or on both, is one edge");
  }
  parser.read_entries([&](vertex row, vertex column, file_number value) {
    if (sink.keeps_edge_weights || !value.is_zero()) {
      sink.add_edge(row, column, value, text.line());
    }
  });
  text.check_entry_count(sink.finish());
}

} // namespace cliquary::detail
