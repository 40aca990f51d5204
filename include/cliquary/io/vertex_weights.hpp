// Reads vertex weights from a file of their own.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/graph/sparse_graph.hpp>
#include <cliquary/io/detail/column_choice.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/label_table.hpp>
#include <cliquary/io/detail/layout.hpp>
#include <cliquary/io/detail/plain_edges.hpp>
#include <cliquary/io/detail/table.hpp>
#include <cliquary/io/detail/weight_column.hpp>
#include <cliquary/io/read.hpp>
#include <cliquary/io/read_options.hpp>

#include <algorithm>
#include <cstddef>
#include <istream>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace cliquary {

namespace detail {

class weight_file {
public:
  weight_file(labeled_graph given, graph_text& text)
      : given_(std::move(given)), text_(text), names_(text),
        size_(std::visit([](const auto& graph) { return graph.size(); }, given_.graph)) {
    for (vertex v = 0; v < size_ && !given_.names.consecutive(); ++v) {
      names_.index_of(given_.names[v]);
    }
  }

  labeled_graph read() {
    table_start start(text_, choose_separator(text_));
    text_.account.format = file_format::weights;
    text_.account.separator = text_.separator();
    const table shape(text_, start, pass_titles(start));
    const bool by_columns = find_columns(shape);
    const std::size_t width = width_of(shape);
    const bool in_order = width <= 1;
    std::size_t count = 0;
    while (text_.next_data_line()) {
      count += (by_columns ? read_row(width) : read_line(in_order, count)) ? 1U : 0U;
    }
    text_.check_numbers_are_plain();
    if (in_order && count != size_) {
      text_.fail({"the file has ", count, " weights, but ", vertices()});
    }
    if (count < size_) {
      text_.warn(text_.line(), "vertices that the file does not name weigh 1");
    }
    text_.tally("weights", count);
    add_isolated();
    given_.graph = std::visit(
        [&](auto& graph) { return with_weights(std::move(graph), weights_, text_, given_.names); },
        given_.graph);
    given_.weights_input = text_.finish_account();
    return std::move(given_);
  }

private:
  static std::size_t width_of(const table& shape) {
    return shape.named() ? shape.named_width() : shape.width();
  }

  /// Such a line is data even with a bad weight, which is then an error.
  [[nodiscard]] bool names_a_vertex(const sample_line& line) const {
    const bool prose = line.size() > 2 && text_.separator() == line_reader::blanks;
    for (std::size_t column = 0;
         column < line.size() && !prose && count_fields(line, names_a_weight) == 0; ++column) {
      if (names_.find(line[column]) != label_table::none) {
        return true;
      }
    }
    return false;
  }

  /// Returns whether a header is left on top.
  bool pass_titles(table_start& start) const {
    const auto is_number = [](std::string_view field) {
      return kind_of(field) == cell_kind::number || is_one_of(field, "nan");
    };
    const auto is_data = [&](const sample_line& line) {
      const bool of_pandas = line[1] == "0" && line.size() == 2 && names_an_id(line[0]) &&
                             names_.find(line[0]) == label_table::none;
      return !of_pandas && (count_fields(line, is_number) != 0 || names_a_vertex(line));
    };
    const auto& data = start.data;
    std::size_t titles = 0;
    while (titles < data.size() && !is_data(data[titles])) {
      ++titles;
    }
    titles = titles == data.size() ? 0 : titles;
    const std::size_t width = usual_width(line_span(data).subspan(titles));
    const std::size_t names = titles == 0 ? 0 : data[titles - 1].size();
    const bool fits = names == width ||
                      (names > 1 && (names + 1 == width ||
                                     (names > width && text_.separator() != line_reader::blanks)));
    if (titles != 0 && fits && (data[titles][0] != "n" || names_.find("n") != label_table::none)) {
      start.skip(titles - 1);
      return true;
    }
    start.skip(titles);
    if (data.size() > 1 && data[0].size() != width && !all_numeric(data[0]) && data[0][0] != "n" &&
        !names_a_vertex(data[0])) {
      start.skip(1);
    }
    return false;
  }

  /// False if the lines are told by their fields, and not by a header or the options.
  bool find_columns(const table& shape) {
    const column_choice chosen(text_, "label weight");
    of_vertex_ = shape.find(chosen.plain.size() == 2 ? chosen.plain[0] : chosen.of("label"));
    of_weight_ = shape.find(chosen.plain.empty() ? chosen.of("weight") : chosen.plain.back());
    const bool by_columns =
        width_of(shape) > 1 && (shape.named() || !text_.settings().columns.empty());
    if (of_weight_ == no_column) {
      of_weight_ =
          shape.first_named([](std::string_view name) { return is_one_of(name, "weight"); });
    }
    if (of_vertex_ == no_column) {
      of_vertex_ = shape.first_named(
          [](std::string_view name) { return is_one_of(name, "id vertex node name"); });
    }
    if (by_columns && width_of(shape) > 2 && of_weight_ == no_column) {
      shape.refuse("no column is called 'weight'", "names one, as in --columns vertex-weight=3");
    }
    const std::size_t last = std::max<std::size_t>(width_of(shape), 1) - 1;
    of_weight_ = of_weight_ != no_column ? of_weight_ : of_vertex_ == last && last != 0 ? 0 : last;
    of_vertex_ = of_vertex_ != no_column ? of_vertex_
                 : !by_columns           ? last - 1
                 : of_weight_ == 0       ? 1
                                         : 0;
    if (of_weight_ > last || (by_columns && (of_vertex_ > last || of_vertex_ == of_weight_))) {
      shape.refuse("the vertices and the weights need a column each", "names two of the header");
    }
    std::vector<std::string_view> roles(last + 1, "skipped");
    roles[std::min(of_vertex_, last)] = "label";
    roles[of_weight_] = "weight";
    shape.describe(roles);
    return by_columns;
  }

  bool read_row(std::size_t width) {
    vertex v = 0;
    file_number weight;
    for (std::size_t column = 0; column < width; ++column) {
      text_.set_column(column + 1);
      if (column == of_vertex_) {
        v = read_vertex();
      } else if (column == of_weight_) {
        weight = text_.weight("the weight");
      } else {
        text_.field();
      }
    }
    text_.expect_line_end();
    weights_.set(v, weight, text_.line());
    return true;
  }

  [[nodiscard]] std::string vertices() const {
    return "the graph has " + std::to_string(size_) + " vertices";
  }

  /// False for a comment.
  bool read_line(bool in_order, std::size_t count) {
    const auto fields = text_.fields_ahead(4);
    if (fields[0] == "c" && given_.names.numeric()) {
      text_.count_comment();
      return false;
    }
    if (in_order != (fields.size() == 1)) {
      text_.fail("either every line names its vertex, or none does");
    }
    if (in_order && (count == size_ || !given_.names.numeric())) {
      text_.fail(
          count == size_
              ? "there are too many weights: " + vertices()
              : "the vertices have names and no order, so each line needs a name and a weight");
    }
    if (fields.size() == 3 && is_one_of(fields[0], "n")) {
      text_.field();
    }
    const vertex v = in_order ? count : read_vertex();
    weights_.set(v, text_.value("the weight"), text_.line());
    text_.expect_line_end();
    return true;
  }

  vertex read_vertex() {
    if (!given_.names.consecutive()) {
      const std::size_t known = names_.size();
      const std::string_view label = text_.required_field("the vertex");
      const std::string whole = given_.names.numeric() ? whole_spelling(label) : "";
      const vertex v = names_.index_of(whole.empty() ? label : whole);
      if (v == size_ && known == size_) {
        text_.warn(text_.line(), "vertex " + detail::quoted(names_[v]) +
                                     " is in no edge, and is added as an isolated one");
      }
      return v;
    }
    const std::string first = given_.names[0];
    const vertex v = text_.count("the vertex") - std::stoull(first);
    if (v >= size_) {
      text_.fail("there is no such vertex: " + vertices() + ", counted from " + first);
    }
    return v;
  }

  void add_isolated() {
    if (names_.size() <= size_) {
      return;
    }
    adjacency_lists lists;
    for (vertex v = 0; v < names_.size(); ++v) {
      const auto copy_row = [&](const auto& graph) {
        for (const vertex u : graph.neighbors(v)) {
          lists.add(u);
        }
      };
      if (v < size_) {
        std::visit(copy_row, given_.graph);
      }
      lists.end_list();
    }
    const sparse_graph<> wider(std::move(lists));
    given_.graph =
        suits_lists(wider.size(), wider.edge_count()) ? graph_variant(wider) : to_dense(wider);
    text_.tally("isolated vertices added", wider.size() - size_);
    given_.names = std::move(names_).in_order();
  }

  labeled_graph given_;
  graph_text& text_;
  label_table names_;
  std::size_t size_;
  std::size_t of_vertex_ = no_column;
  std::size_t of_weight_ = no_column;
  weight_column weights_;
};

} // namespace detail

/// `graph` with new weights. Either every line is one weight, for all vertices in the order of
/// their numbers, or every line is `VERTEX WEIGHT` or `n VERTEX WEIGHT`, and unnamed vertices
/// weigh 1.
inline labeled_graph read_vertex_weights(labeled_graph graph, std::istream& in, std::string name,
                                         const read_options& settings = {}) {
  detail::graph_text text(in, std::move(name), settings);
  return detail::weight_file(std::move(graph), text).read();
}

} // namespace cliquary
