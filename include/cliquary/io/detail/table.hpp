// A table whose columns have roles: its header, and what its first rows show of each column.
#pragma once

#include <cliquary/io/detail/cells.hpp>
#include <cliquary/io/detail/column_names.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/layout.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace cliquary::detail {

inline constexpr std::size_t no_column = SIZE_MAX;

/// Whether the fields from this one on are 0, 1, 2 or 1, 2, 3 and so on, perhaps after one stem.
inline bool counts_up(const sample_line& line, std::size_t from = 0, std::string_view stem = {}) {
  const auto number = [&](std::size_t column) {
    return line[column].starts_with(stem)
               ? as_id(line[column].substr(stem.size())).value_or(UINT64_MAX)
               : UINT64_MAX;
  };
  std::size_t column = from;
  while (column < line.size() && number(column) == number(from) + (column - from)) {
    ++column;
  }
  return number(from) < 2 && column == line.size();
}

/// Whether each row has the id after that of the row before.
inline bool counts_down_column(line_span rows, std::size_t column) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (!is_id(rows[i][column]) || *as_id(rows[i][column]) != *as_id(rows[0][column]) + i) {
      return false;
    }
  }
  return rows.size() > 1;
}

/// How many rows have what an earlier one has, in both columns.
inline std::size_t count_repeats(line_span rows, std::size_t a, std::size_t b) {
  std::size_t repeats = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    std::size_t j = 0;
    while (rows[j][a] != rows[i][a] || rows[j][b] != rows[i][b]) {
      ++j;
    }
    repeats += j < i ? 1U : 0U;
  }
  return repeats;
}

inline bool is_distinct(line_span rows, std::size_t column) {
  return count_repeats(rows, column, column) == 0;
}

/// How many rows have the same in both columns.
inline std::size_t count_loops(line_span rows, std::size_t a, std::size_t b) {
  std::size_t loops = 0;
  for (const sample_line& row : rows) {
    loops += row[a] == row[b] ? 1U : 0U;
  }
  return loops;
}

/// Whether two columns have a label in common, as the ends of a graph's edges do.
inline bool overlap(line_span rows, std::size_t a, std::size_t b) {
  for (const sample_line& row : rows) {
    for (const sample_line& other : rows) {
      if (row[a] == other[b] && !row[a].empty()) {
        return true;
      }
    }
  }
  return false;
}

/// The kind of most cells that are not missing. Quantities count as numbers, so that they are
/// refused and not skipped.
inline cell_kind kind_of_column(line_span rows, std::size_t column) {
  const auto count = [&](cell_kind kind) {
    std::size_t found = 0;
    for (const sample_line& row : rows) {
      found += kind_of(row[column]) == kind ? 1U : 0U;
    }
    return found;
  };
  cell_kind usual = cell_kind::number;
  std::size_t most = count(cell_kind::number) + count(cell_kind::quantity);
  for (const cell_kind kind : {cell_kind::boolean, cell_kind::dictionary, cell_kind::text}) {
    if (const std::size_t found = most < rows.size() ? count(kind) : 0; found > most) {
      usual = kind;
      most = found;
    }
  }
  return most == 0 ? cell_kind::missing : usual;
}

/// Whether the first line is a header by its shape alone: a data frame leaves its corner empty, and
/// R leaves it out.
inline bool has_frame_header(line_span data) {
  const sample_line& top = data[0];
  const line_span below = data.subspan(1);
  if (below.empty() || top.size() < 2) {
    return false;
  }
  if (names_nothing(top[0])) {
    return count_cells(below, 0, is_empty) == 0 &&
           (count_fields(top, is_cell, 1) == 0 || counts_up(top, 1));
  }
  return count_fields(top, is_word) == top.size() &&
         count_of_width(below, top.size() + 1) == below.size() && is_distinct(below, 0) &&
         !occurs(top[0], below);
}

/// Whether the options say that the first line is a header: outright, or by naming one of its
/// fields.
inline bool has_header(const graph_text& text, line_span data, bool by_content) {
  for (const std::string& entry : text.settings().columns) {
    const std::string_view name = trimmed(std::string_view(entry).substr(entry.find('=') + 1));
    by_content = by_content || (!data.empty() && !is_id(name) && occurs(name, data.first(1)));
  }
  return !data.empty() && text.settings().header.value_or(by_content);
}

class table {
public:
  /// Takes the header off the data.
  table(graph_text& text, table_start& start, bool header) : text_(text), whole_(start.all.whole) {
    if (header) {
      names_ = start.data[0];
      start.skip(1, true);
    } else if (!text.settings().header) {
      take_names_from_comment(start);
    }
    rows_ = start.data;
    width_ = std::max(names_.size(), usual_width(rows_));
    if (named() && names_.size() + 1 == width_ && has_row_names()) {
      names_.fields.insert(names_.fields.begin(), std::string());
    }
    text.account.header = named();
    text.set_column_names(names_.fields);
  }

  [[nodiscard]] line_span rows() const { return rows_; }
  [[nodiscard]] bool whole() const { return whole_; }
  [[nodiscard]] std::size_t width() const { return width_; }
  [[nodiscard]] std::size_t named_width() const { return names_.size(); }
  [[nodiscard]] bool named() const { return names_.size() != 0; }
  [[nodiscard]] std::string_view name(std::size_t column) const { return names_[column]; }
  [[nodiscard]] cell_kind kind(std::size_t column) const { return kind_of_column(rows_, column); }
  [[nodiscard]] std::string shown(std::size_t column) const {
    return text_.shown_column(column + 1);
  }

  void widen(std::size_t width) { width_ = std::max(width_, width); }

  [[nodiscard]] std::size_t first_named(bool (*test)(std::string_view)) const {
    for (std::size_t column = 0; column < names_.size(); ++column) {
      if (test(names_[column])) {
        return column;
      }
    }
    return no_column;
  }

  /// The column that the options mean by a name or a number from 1, or none if that is empty.
  [[nodiscard]] std::size_t find(std::string_view wanted) const {
    if (const std::uint64_t number = as_id(wanted).value_or(0);
        number - 1 < width_ && !numbers_are_names()) {
      return number - 1;
    }
    for (const bool exact : {true, false}) {
      std::size_t found = no_column;
      for (std::size_t column = 0; column < names_.size() && !wanted.empty(); ++column) {
        const std::string own = text_.as_utf8(names_[column]);
        if (exact ? own == wanted : same_but_for_case(own, wanted)) {
          if (found != no_column) {
            refuse({"two columns are called ", detail::quoted(wanted)}, "numbers them from 1");
          }
          found = column;
        }
      }
      if (found != no_column || wanted.empty()) {
        return found;
      }
    }
    refuse({"there is no column ", detail::quoted(wanted), " among the ", width_},
           "takes names of the header, or numbers from 1");
  }

  /// The same for a list, in which 2-5 is a run of columns.
  [[nodiscard]] std::vector<std::size_t> find_all(const std::vector<std::string>& wanted) const {
    std::vector<std::size_t> found;
    for (const std::string& entry : wanted) {
      std::string_view last = entry;
      const std::string_view first = take_until(last, "-");
      const bool run = is_id(first) && is_id(last) && as_id(first) < as_id(last);
      const std::size_t end = find(run ? last : entry);
      for (std::size_t column = find(run ? first : entry); column <= end && end != no_column;
           ++column) {
        found.push_back(column);
      }
    }
    return found;
  }

  /// Puts each column in the account. Columns without names that have one role make a run.
  void describe(const std::vector<std::string_view>& roles) const {
    for (std::size_t first = 0, next = 1; first < roles.size(); first = next++) {
      while (!named() && next < roles.size() && roles[next] == roles[first]) {
        ++next;
      }
      text_.describe(first + 1, next, roles[first], names_[first]);
    }
  }

  /// `advice` is what the option columns does about it.
  [[noreturn]] void refuse(const phrase& cause, std::string_view advice) const {
    text_.fail_at(named() || rows_.empty() ? names_.number : rows_[0].number,
                  {cause.text, " (option columns ", advice, ")"});
  }

private:
  /// Whether the field that the header lacks is the first, as in R. In a narrow CSV it may as well
  /// be the last, or come from a decimal comma.
  [[nodiscard]] bool has_row_names() const {
    constexpr std::size_t narrow = 4;
    return !names_[0].empty() && count_of_width(rows_, width_ - 1) * 2 < rows_.size() &&
           is_distinct(rows_, 0) &&
           (counts_down_column(rows_, 0) || width_ > narrow ||
            (text_.separator() != ',' && !overlap(rows_, 0, 1)));
  }

  /// Under a header such as 0,1,2, a choice that has a 0 is one of names.
  [[nodiscard]] bool numbers_are_names() const {
    for (const std::string& entry : text_.settings().columns) {
      if (named() && (entry == "0" || entry.ends_with("=0"))) {
        return true;
      }
    }
    return false;
  }

  /// NumPy and SNAP write their header as a comment.
  void take_names_from_comment(const table_start& start) {
    sample_line above;
    for (const sample_line& line : start.all.lines) {
      if (!start.data.empty() && line.mark != line_mark::none &&
          line.number + 1 == start.data[0].number) {
        above = line;
      }
    }
    if (above.size() == 0) {
      return;
    }
    above.fields[0] = std::string(after(above[0], "#% "));
    if (above[0].empty() && above.size() > 1) {
      above.fields.erase(above.fields.begin());
    }
    const auto known = [](std::string_view name) {
      return (name.size() == 1 && is_letter(name[0])) || names_an_end(name) || names_an_id(name) ||
             names_a_weight(name) || names_a_time(name) || names_an_axis(name);
    };
    const bool parted = text_.separator() != line_reader::blanks && above.size() > 1 &&
                        count_fields(above, is_cell) == 0;
    if (above.size() == usual_width(start.data) &&
        (parted || count_fields(above, known) == above.size())) {
      text_.note({"the comment on line ", above.number, " names the columns"});
      names_ = above;
    }
  }

  graph_text& text_;
  sample_line names_;
  line_span rows_;
  std::size_t width_ = 0;
  bool whole_;
};

} // namespace cliquary::detail
