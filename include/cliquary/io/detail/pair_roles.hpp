// Finds the header and the roles of the columns in a table of edges, or of sets and their elements.
#pragma once

#include <cliquary/io/detail/column_choice.hpp>
#include <cliquary/io/detail/column_names.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/layout.hpp>
#include <cliquary/io/detail/table.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace cliquary::detail {

/// Whether the first row is the 0,1,2 that pandas writes above columns without names, and no edge.
inline bool has_numbered_header(line_span data, bool whole, char separator) {
  const sample_line& top = data[0];
  const line_span below = data.subspan(1);
  if (top[0] != "0" || !counts_up(top) || below.empty() || usual_width(below) != top.size()) {
    return false;
  }
  bool zero_or_one = false;
  for (const sample_line& row : below) {
    if (row[0] == "0" && row[1] == "1" && top.size() > 2 && separator != line_reader::blanks) {
      return true;
    }
    zero_or_one = zero_or_one || std::min(as_id(row[0]).value_or(3), as_id(row[1]).value_or(3)) < 3;
  }
  return count_cells(below, 0, is_word) == below.size() ||
         (separator != line_reader::blanks && whole && !zero_or_one && below.size() > 2);
}

/// Whether an end below differs from the one on top only in its number, as node7 from node1.
inline bool has_numbered_kin(const sample_line& top, line_span below) {
  for (const sample_line& line : below) {
    for (std::size_t column = 0; column < 2; ++column) {
      if (stem_of(line[column]) != line[column] && stem_of(line[column]) == stem_of(top[column])) {
        return true;
      }
    }
  }
  return false;
}

/// Whether the first row names the columns: it has words above numbers, or the usual names. A label
/// that comes again below is data.
inline bool starts_with_pair_header(line_span data, bool whole, char separator) {
  if (data.empty() || data[0].size() < 2) {
    return false;
  }
  const sample_line& top = data[0];
  const line_span below = data.subspan(1);
  if (has_frame_header(data) || has_numbered_header(data, whole, separator)) {
    return true;
  }
  for (const sample_line& line : below) {
    if (line.fields == top.fields && count_fields(top, names_an_end) > 1 &&
        stem_of(top[0]) == top[0]) {
      return true;
    }
  }
  const bool comes_again = occurs(top[0], below) || occurs(top[1], below);
  for (std::size_t column = 0; column < top.size() && !below.empty(); ++column) {
    const bool above_numbers = is_word(top[column]) && count_cells(below, column, is_word) == 0 &&
                               kind_of_column(below, column) != cell_kind::missing;
    const bool among_words =
        column > 1 ? !is_id(top[0]) || !is_id(top[1]) : !looks_numeric(top[1 - column]);
    if (above_numbers && among_words &&
        (!comes_again || top[0].size() == 1 || names_a_weight(top[column]))) {
      return true;
    }
  }
  const bool letters = is_one_of(top.fields[0] + top.fields[1], "uv ij") && top[0].size() == 1;
  return !comes_again && !has_numbered_kin(top, below) && count_fields(top, is_cell, 1) == 0 &&
         (letters || are_twin_names(top[0], top[1]) || count_fields(top, names_an_end) > 1);
}

/// What a table of pairs is read for.
enum class pair_use : std::uint8_t { edges, weighted_edges, terms, sets };

/// Which columns hold what.
class pair_roles {
public:
  pair_roles(graph_text& text, table& shape, pair_use use) : text_(text), table_(shape), use_(use) {
    shape.widen(2);
    const bool of_sets = use == pair_use::sets;
    const column_choice chosen(text, of_sets ? "set element weight" : "source target weight");
    const auto& plain = chosen.plain;
    if (plain.size() > 3) {
      shape.refuse("too many columns are named",
                   "takes two columns of labels, and perhaps one of weights");
    }
    first = shape.find(plain.size() > 1 ? plain[0] : chosen.of(of_sets ? "set" : "source"));
    second = shape.find(plain.size() > 1 ? plain[1] : chosen.of(of_sets ? "element" : "target"));
    if ((first == no_column) != (second == no_column) || (first == second && first != no_column)) {
      shape.refuse("two different columns of labels are needed", "names both or neither");
    }
    weight_name = plain.size() % 2 == 1 ? plain.back() : chosen.of("weight");
    weight_name = weight_name.empty() && plain.size() == 2 ? "none" : weight_name;
    if (shape.width() > 2 && shape.kind(shape.width() - 1) == cell_kind::dictionary) {
      attributes = shape.width() - 1;
    } else if (weight_name != "none") {
      weight = shape.find(weight_name);
    }
    weight_is_chosen = weight != no_column;
    if (first == no_column) {
      find_ends();
    }
    if (weight == first || weight == second) {
      shape.refuse({shape.shown(weight), " cannot hold both labels and weights"},
                   "names each column once");
    }
    if (weight_name.empty() && attributes == no_column) {
      find_weight();
    }
    if (weight != no_column && weight + 1 == shape.named_width() && weight + 1 < shape.width() &&
        text.guessing()) {
      shape.refuse("the rows have more fields than the header, perhaps from decimal commas",
                   "takes the columns that it names, as in --columns 1,2,3");
    }
  }

  /// Unless the weights are `used`, their column is said to be skipped.
  void describe(bool used) const {
    std::vector<std::string_view> roles(table_.width(), "skipped");
    roles[first] = use_ == pair_use::sets ? "set" : "source";
    roles[second] = use_ == pair_use::sets ? "element" : "target";
    if (attributes != no_column && use_ != pair_use::sets) {
      roles[attributes] = "attributes";
    } else if (weight != no_column && used) {
      roles[weight] = "weight";
    }
    table_.describe(roles);
  }

  std::size_t first = no_column;
  std::size_t second = no_column;
  std::size_t weight = no_column;
  std::size_t attributes = no_column;
  std::string weight_name; ///< As the options give it.
  bool weight_is_chosen = false;

private:
  static constexpr std::string_view names_ends = "names them, as in --columns 2,3";

  /// Whether a column only tells the rows apart.
  [[nodiscard]] bool is_index(std::size_t column) const {
    const line_span rows = table_.rows();
    if (column + 2 >= table_.width() || column + 2 == attributes) {
      return false;
    }
    if (!table_.named()) {
      return rows.size() > 2 && counts_down_column(rows, column) &&
             table_.kind(column + 1) == cell_kind::text &&
             table_.kind(column + 2) == cell_kind::text;
    }
    if (names_nothing(table_.name(column))) {
      return !names_nothing(table_.name(column + 1)) || is_distinct(rows, column);
    }
    const bool pair_follows =
        names_an_end(table_.name(column + 2)) || overlap(rows, column + 1, column + 2);
    return names_an_id(table_.name(column)) &&
           !are_twin_names(table_.name(column), table_.name(column + 1)) &&
           !names_a_weight(table_.name(column + 2)) && pair_follows && is_distinct(rows, column) &&
           (counts_down_column(rows, column) || !overlap(rows, column, column + 1));
  }

  void find_ends() {
    first = table_.first_named(names_a_source);
    second = table_.first_named(names_a_target);
    if (first != no_column && second != no_column) {
      return;
    }
    constexpr std::size_t most_candidates = 6;
    std::vector<std::size_t> open;
    for (std::size_t column = 0; column < table_.width() && open.size() < most_candidates;
         ++column) {
      const std::string_view name = table_.name(column);
      const bool other = column == weight || column == attributes || names_a_weight(name) ||
                         names_a_time(name) || is_one_of(name, "rating count quantity amount");
      if ((!other || table_.width() == 2) && (!open.empty() || !is_index(column))) {
        open.push_back(column);
      }
    }
    if (open.size() < 2) {
      table_.refuse("it is not clear which two columns have the labels", names_ends);
    }
    first = open[0];
    second = open[1];
    std::size_t called = 0;
    for (const std::size_t column : open) {
      called += names_an_end(table_.name(column)) ? 1U : 0U;
    }
    if (use_ == pair_use::sets && called > 1 &&
        !(names_an_end(table_.name(first)) && names_an_end(table_.name(second)))) {
      table_.refuse("it is not clear which two columns have the sets and the elements", names_ends);
    }
    if (open.size() > 2 && use_ != pair_use::sets && text_.account.format != file_format::konect) {
      look_for_other_ends(open);
    }
  }

  /// The ends of edges share labels. Numbers may do so by chance, and count only under a name.
  void look_for_other_ends(const std::vector<std::size_t>& open) {
    const line_span rows = table_.rows();
    const auto has_labels = [&](std::size_t column) {
      return table_.kind(column) == cell_kind::text || names_an_end(table_.name(column));
    };
    const bool first_fit = overlap(rows, first, second);
    std::size_t found = 0;
    for (std::size_t j = 2; j < open.size(); ++j) {
      for (std::size_t i = 0; i < j; ++i) {
        if (has_labels(open[i]) && has_labels(open[j]) && overlap(rows, open[i], open[j]) &&
            ++found == 1 && !first_fit) {
          first = open[i];
          second = open[j];
        }
      }
    }
    if (first_fit ? found != 0 && !table_.named() : found > 1) {
      table_.refuse("more than two columns have the same labels, as in an adjacency list",
                    "names the ends, as in --columns 1,2; or give --format adjacency-list");
    }
    if (found == 0 && may_number_rows(open[2])) {
      table_.refuse({table_.shown(first), " may be an end of the edges, or number the rows"},
                    names_ends);
    }
  }

  /// A path or a tree may count up too, but its next two columns then seldom make a simple graph.
  [[nodiscard]] bool may_number_rows(std::size_t third) const {
    const std::size_t telling_rows = table_.width() > 3 ? 2 : 4; // A spare column is a sign too.
    const line_span rows = table_.rows();
    if (rows.size() < telling_rows || !counts_down_column(rows, first) ||
        names_an_end(table_.name(first)) || names_a_weight(table_.name(third)) ||
        count_cells(rows, third, is_id) != rows.size() ||
        counts_down_column(rows.first(rows.size() - 1), second)) {
      return false;
    }
    const bool loops_fit = use_ == pair_use::terms && table_.width() > 3;
    return (loops_fit || count_loops(rows, second, third) == 0) &&
           count_repeats(rows, second, third) == 0 && overlap(rows, second, third);
  }

  void find_weight() {
    std::vector<std::size_t> numeric;
    std::vector<std::size_t> named;
    for (std::size_t column = 0; column < table_.width(); ++column) {
      const std::string_view name = table_.name(column);
      if (column == first || column == second) {
        continue;
      }
      if (is_one_of(name, "weight")) {
        weight = column;
        return;
      }
      if (names_a_weight(name)) {
        named.push_back(column);
      } else if (has_numbers(column) && (table_.named() ? !names_an_id(name) : column > second)) {
        numeric.push_back(column);
      }
    }
    settle_weight(named.empty() ? numeric : named);
  }

  [[nodiscard]] bool has_numbers(std::size_t column) const {
    const cell_kind kind = table_.kind(column);
    if (kind == cell_kind::boolean && table_.width() == 3 &&
        count_repeats(table_.rows(), 2, 2) + 1 < table_.rows().size()) {
      table_.refuse({table_.shown(column), " may say which pairs count"},
                    "settles it: --columns 1,2 takes all rows, and --columns 1,2,3 the true ones");
    }
    return kind == cell_kind::number ||
           (column == second + 1 && count_cells(table_.rows(), column, looks_numeric) != 0);
  }

  /// Without a header, the weight follows the ends, as in the files of KONECT and SNAP.
  void settle_weight(const std::vector<std::size_t>& candidates) {
    if (candidates.empty()) {
      return;
    }
    const bool clear = table_.named()
                           ? candidates.size() == 1 && !names_a_time(table_.name(candidates[0]))
                           : candidates.size() == 1 || candidates[0] == second + 1;
    if (clear) {
      weight = candidates[0];
    } else if (use_ == pair_use::weighted_edges || use_ == pair_use::terms) {
      table_.refuse({candidates.size() > 1 ? "several columns could hold the weights, such as "
                                           : "the weights may be in ",
                     table_.shown(candidates[0])},
                    "names the one, as in --columns weight=3, or weight=none");
    }
  }

  graph_text& text_;
  table& table_;
  pair_use use_;
};

} // namespace cliquary::detail
