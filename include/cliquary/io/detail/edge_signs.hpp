// Signs in a whole list of edges that it has another reading.
#pragma once

#include <cliquary/io/detail/graph_records.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/pair_roles.hpp>
#include <cliquary/io/detail/table.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace cliquary::detail {

/// Each check refuses, and names the option that settles it.
class edge_signs {
public:
  edge_signs(graph_text& text, const table& shape, const pair_roles& columns,
             const graph_records& read)
      : text_(text), table_(shape), columns_(columns), ids_(read.ids), edges_(read.edges),
        degrees_(ids_.size()) {
    for (const auto& [u, v] : edges_) {
      ++degrees_[u];
      ++degrees_[v];
    }
    for (std::size_t i = 0; i < ids_.size(); ++i) {
      largest_ = std::max(largest_, as_id(ids_[i]).value_or(0));
    }
  }

  [[nodiscard]] std::uint64_t largest_id() const { return largest_; }

  /// A row that starts with # may be a comment after all.
  void check_marked_row(std::size_t edge, std::size_t line) const {
    const auto [u, v] = edges_[edge];
    const bool commented_out =
        ids_.find(after(ids_[u], "#%")) != label_table::none || ids_.words() == 1;
    if (commented_out || (degrees_[u] == 1 && degrees_[v] == 1)) {
      text_.fail_at(line, {"this line can be read in two ways: ", detail::quoted(ids_[u]),
                           " may be a label, or start a comment (option comments or no-comments, "
                           "as in --comments)"});
    }
  }

  /// The first row may be a header, or give the numbers of vertices and edges.
  void check_first_row() const {
    const sample_line& top = table_.rows()[0];
    const auto [u, v] = edges_[0];
    if (const auto size = as_id(top[0]); size && top.size() == 2 &&
                                         as_id(top[1]) == edges_.size() - 1 && edges_.size() > 1 &&
                                         ids_.words() == 0 && others_fit(*size)) {
      text_.fail_at(top.number,
                    "this file can be read in two ways: its first line may be an edge, or give the "
                    "numbers of vertices and edges (option format: edges, rudy or metis)");
    }
    const bool apart = degrees_[u] == 1 && degrees_[v] == 1 && edges_.size() > 3 &&
                       ids_.size() < 2 * edges_.size() - 1;
    if (may_be_numbered_header() ||
        (apart && count_fields(top, is_word) == top.size() && !is_like_others(top[0]))) {
      text_.fail_at(top.number,
                    "this file can be read in two ways: its first row may be an edge, or name the "
                    "columns (option header or no-header, as in --header)");
    }
  }

  /// Two files that were joined have their header twice.
  void check_header_is_not_repeated() const {
    const graph_records::ends header{ids_.find(table_.name(columns_.first)),
                                     ids_.find(table_.name(columns_.second))};
    if (header.first != label_table::none && header.second != label_table::none &&
        is_word(ids_[header.first]) && ids_[header.first].size() > 1 &&
        degrees_[header.first] == degrees_[header.second] && has(header)) {
      text_.fail("the header comes again among the rows; delete it there (option format takes it "
                 "as an edge)");
    }
  }

  /// A word in one row of a list of numbers is a title, a total or a slip.
  void check_lone_words() const {
    constexpr std::size_t telling_ids = 4;
    for (std::uint32_t i = 0;
         i < ids_.size() && ids_.words() <= 2 && ids_.size() >= telling_ids + ids_.words(); ++i) {
      const bool outer = edges_[0].first == i || edges_.back().first == i;
      if (degrees_[i] == 1 && !looks_numeric(ids_[i]) &&
          (contains_any(ids_[i], "0123456789") || (outer && ids_[i].size() > 2) || ids_[i] == "-" ||
           ids_[i] == "?")) {
        text_.fail({"the label ", detail::quoted(ids_[i]),
                    " stands in one row, and the others are numbers (option "
                    "format takes it as it is, as in --format edges)"});
      }
    }
  }

  /// Reals beside words are values, such as the weights of vertices or of pairs in one field.
  void check_second_ends_are_labels() const {
    const line_span rows = table_.rows();
    if (2 * count_cells(rows, columns_.first, looks_numeric) < rows.size() &&
        count_cells(rows, columns_.second, is_written_as_real) == rows.size()) {
      table_.refuse(
          {table_.shown(columns_.second), " has reals, which may be values and no labels"},
          "takes them as labels, as in --columns 1,2");
    }
  }

  /// Distances and terms are between items, and a table of numbers may as well have points or
  /// cells.
  void check_ends_are_items(content meant, bool has_weighted_loop) const {
    const std::size_t a = columns_.first;
    const std::size_t b = columns_.second;
    const bool numbers = table_.kind(b) == cell_kind::number;
    const bool called_ends = names_an_end(table_.name(a)) && names_an_end(table_.name(b));
    if (!numbers || called_ends) {
      return;
    }
    const bool no_ids =
        count_cells(table_.rows(), a, is_no_id) + count_cells(table_.rows(), b, is_no_id) != 0;
    if (meant == content::qubo && no_ids) {
      text_.fail("the file is no square matrix, and its first columns are no ids (option format: "
                 "matrix or coo)");
    }
    const bool scattered = largest_ > 2 * ids_.size() + 1 && edges_.size() + 1 < ids_.size();
    const bool more_numbers =
        !table_.named() && table_.width() > 3 && table_.kind(3) == cell_kind::number;
    if (meant == content::distances &&
        (no_ids || table_.kind(a) != cell_kind::number || scattered || more_numbers ||
         has_weighted_loop || names_an_axis(table_.name(a)))) {
      text_.fail(
          "this table is no square matrix, and its rows may be points or edges (option points, or "
          "format: give --points or --format edges)");
    }
  }

private:
  [[nodiscard]] bool has(graph_records::ends wanted) const {
    for (const graph_records::ends& edge : edges_) {
      if (edge == wanted) {
        return true;
      }
    }
    return false;
  }

  /// Whether no id past the first row is greater.
  [[nodiscard]] bool others_fit(std::uint64_t size) const {
    for (std::uint32_t i = 0; i < ids_.size(); ++i) {
      if (as_id(ids_[i]) > size && (i != edges_[0].second || degrees_[i] > 1)) {
        return false;
      }
    }
    return true;
  }

  /// Pandas writes 0,1,2 above columns without names. A path starts with 0,1 too.
  [[nodiscard]] bool may_be_numbered_header() const {
    const line_span rows = table_.rows();
    if (rows[0][0] != "0" || !counts_up(rows[0]) || rows.size() < 3 ||
        text_.separator() == line_reader::blanks) {
      return false;
    }
    return rows[0].size() > 2 ||
           (degrees_[edges_[0].first] == 1 && !counts_down_column(rows.first(3), 0));
  }

  /// As n7 is like n8, and a like b.
  [[nodiscard]] bool is_like_others(std::string_view label) const {
    for (std::size_t i = 2; i < ids_.size(); ++i) {
      if (stem_of(ids_[i]) == stem_of(label) || (label.size() == 1 && ids_[i].size() == 1)) {
        return true;
      }
    }
    return false;
  }

  graph_text& text_;
  const table& table_;
  const pair_roles& columns_;
  const label_table& ids_;
  const std::vector<graph_records::ends>& edges_;
  std::vector<std::uint32_t> degrees_;
  std::uint64_t largest_ = 0;
};

} // namespace cliquary::detail
