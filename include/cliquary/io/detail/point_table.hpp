// A table with one point on each row.
#pragma once

#include <cliquary/io/detail/column_choice.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/label_table.hpp>
#include <cliquary/io/detail/layout.hpp>
#include <cliquary/io/detail/table.hpp>
#include <cliquary/io/read_results.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// As name,2019,2020 does, and point1 above point2 does not.
inline bool starts_with_id_name(line_span data) {
  return data.size() > 1 && !data[0][0].empty() && names_an_id(data[0][0]) &&
         stem_of(data[0][0]) != stem_of(data[1][0]);
}

/// Whether the first row names the columns. Refuses one that may as well be a point.
inline bool starts_with_point_header(const graph_text& text, line_span data) {
  const sample_line& top = data[0];
  const line_span below = data.subspan(1);
  std::size_t words = 0; // These three count what stands above columns of numbers.
  std::size_t numbers = 0;
  std::size_t run = 0; // numbers that follow the one before, as years do
  bool reals = true;
  for (std::size_t column = 0; column < top.size(); ++column) {
    if (const cell_kind kind = kind_of_column(below, column); kind <= cell_kind::boolean) {
      words += is_word(top[column]) ? 1U : 0U;
      numbers += looks_numeric(top[column]) ? 1U : 0U;
      run +=
          column != 0 && is_id(top[column - 1]) && as_id(top[column]) == *as_id(top[column - 1]) + 1
              ? 1U
              : 0U;
      reals = reals && (count_cells(below, column, is_written_as_real) == below.size() ||
                        kind == cell_kind::boolean);
    }
  }
  const bool of_pandas = top.size() > 1 && top[0] == "0" && counts_up(top) && !below.empty();
  if (has_frame_header(data) || (words != 0 && numbers == 0) || (of_pandas && reals) ||
      starts_with_id_name(data)) {
    return true;
  }
  const bool years = run + 1 == numbers && run != 0 && as_id(top.fields.back()) > 1900U &&
                     as_id(top.fields.back()) < 2100U;
  if (!text.settings().header &&
      (words != 0 || years ||
       (of_pandas && text.separator() != line_reader::blanks && below.size() > 1))) {
    text.fail_at(
        top.number,
        "this file can be read in two ways: its first row may be a point, or name the columns "
        "(option header or no-header, as in --header)");
  }
  return false;
}

class point_table {
public:
  point_table(graph_text& text, table_start& start)
      : text_(text), table_(with_header(text, start)) {
    if (table_.rows().empty()) {
      text.fail("the file has no points");
    }
    table_.widen(table_.rows()[0].size());
    roles_.assign(table_.width(), "skipped");
    const column_choice chosen(text, "label");
    label_ = chosen.of("label") == "none" ? table_.width() : table_.find(chosen.of("label"));
    for (const std::size_t column : table_.find_all(chosen.plain)) {
      const bool words = label_ == no_column && table_.kind(column) == cell_kind::text;
      label_ = words ? column : label_;
      roles_[column] = "coordinate";
    }
    for (std::size_t column = 0; column < table_.width(); ++column) {
      if (column != label_ && roles_[column] == "skipped") {
        settle(column, chosen.plain.empty());
      }
    }
    if (label_ < roles_.size()) {
      roles_[label_] = "label";
    }
    check_coordinates(chosen.plain.empty());
  }

  labeled_points read() {
    table_.describe(roles_);
    labeled_points read;
    label_table names(text_);
    while (text_.next_data_line()) {
      text_.check_size(read.points.size() + 1, "points");
      auto& point = read.points.emplace_back();
      point.reserve(dimensions_);
      for (std::size_t column = 0; column < roles_.size(); ++column) {
        text_.set_column(column + 1);
        const std::string_view field = text_.field();
        if (column == label_) {
          names.index_of(field);
        } else if (roles_[column] == "coordinate") {
          point.push_back(text_.parse_cell(field, "the coordinate").as_double());
        }
      }
      text_.expect_line_end();
    }
    if (names.size() != 0 && text_.guessing() &&
        is_one_of(names[names.size() - 1], "total totals sum mean average")) {
      text_.fail(
          {"the row ", detail::quoted(names[names.size() - 1]),
           " may be no point; delete it (option columns takes all rows, as in --columns label=1)"});
    }
    if (names.size() == read.points.size()) {
      read.names = std::move(names).in_order();
    } else if (names.size() != 0) {
      text_.warn(text_.line(), "the labels repeat, so the points are called by their numbers");
    }
    return read;
  }

private:
  static constexpr std::string_view names_coordinates =
      "names the coordinates, as in --columns 2,3 or --columns 2-9";

  static table with_header(graph_text& text, table_start& start) {
    start.skip_titles();
    const bool told = text.settings().header || has_header(text, start.data, false);
    return {text, start,
            has_header(text, start.data,
                       !told && !start.data.empty() && starts_with_point_header(text, start.data))};
  }

  /// Whether the whole numbers of a column may tell the rows apart or group them, and measure
  /// nothing.
  [[nodiscard]] bool may_be_ids(std::size_t column) const {
    constexpr std::size_t telling_rows = 4;
    const line_span rows = table_.rows();
    const std::string_view name = table_.name(column);
    if (count_cells(rows, column, is_id) != rows.size() || names_an_axis(name) ||
        table_.width() < 2) {
      return false;
    }
    if (is_one_of(
            bare_name(name),
            "class cluster target species group category type zip postcode code number serial")) {
      return true;
    }
    const bool numbered = rows.size() > 2 && counts_down_column(rows, 0) && as_id(rows[0][0]) < 2U;
    if (column != 0 || (rows.size() < telling_rows && !numbered) || !is_distinct(rows, 0) ||
        (table_.named() && are_twin_names(name, table_.name(1)))) {
      return false;
    }
    bool ascending = true;
    bool even = true;
    for (std::size_t i = 1; i < rows.size(); ++i) {
      ascending = ascending && as_id(rows[i - 1][0]) < as_id(rows[i][0]);
      even = even &&
             *as_id(rows[i][0]) + *as_id(rows[0][0]) == *as_id(rows[i - 1][0]) + *as_id(rows[1][0]);
    }
    const bool among_reals = count_cells(rows, 1, is_written_as_real) != 0;
    return names_an_end(name) ||
           ((table_.named() || table_.width() > 2) && ascending && (even || among_reals));
  }

  /// The first column of words or of ids has the labels. With `free`, one of numbers has
  /// coordinates.
  void settle(std::size_t column, bool free) {
    const cell_kind kind = table_.kind(column);
    const bool called =
        table_.named() && names_an_id(table_.name(column)) &&
        (column == 0 || !table_.name(column).empty()) &&
        (kind != cell_kind::number || count_cells(table_.rows(), column, is_no_id) == 0);
    if (called || kind == cell_kind::text || kind == cell_kind::dictionary) {
      const bool first = label_ == no_column;
      if (free && !called &&
          count_cells(table_.rows(), column, first ? is_written_as_real : looks_numeric) != 0) {
        table_.refuse({table_.shown(column), " has both words and numbers"}, names_coordinates);
      }
      if (first || (names_nothing(table_.name(label_)) && table_.named() &&
                    kind == cell_kind::text && called)) {
        label_ = column;
      } else if (free) {
        text_.warn(table_.rows()[0].number,
                   {table_.shown(column), " has no coordinates, and is ignored"});
      }
    } else if (free) {
      if (text_.guessing() && may_be_ids(column)) {
        table_.refuse({table_.shown(column), " may be a coordinate, or hold ids"},
                      names_coordinates);
      }
      roles_[column] = "coordinate";
    }
  }

  void check_coordinates(bool free) {
    std::size_t flags = 0;
    for (std::size_t column = 0; column < roles_.size(); ++column) {
      dimensions_ += roles_[column] == "coordinate" ? 1U : 0U;
      flags +=
          roles_[column] == "coordinate" && table_.kind(column) == cell_kind::boolean ? 1U : 0U;
    }
    if (dimensions_ == 0) {
      text_.fail("the file has no points: no column has numbers");
    }
    if (free && flags != 0 && flags != dimensions_) {
      table_.refuse("a column of true and false may be a coordinate beside the numbers, or not",
                    names_coordinates);
    }
  }

  graph_text& text_;
  table table_;
  std::vector<std::string_view> roles_;
  std::size_t label_ = no_column;
  std::size_t dimensions_ = 0;
};

} // namespace cliquary::detail
