// Reads vertex weights from a file of their own.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/graph/sparse_graph.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/label_table.hpp>
#include <cliquary/io/detail/layout.hpp>
#include <cliquary/io/detail/plain_edges.hpp>
#include <cliquary/io/detail/weight_column.hpp>
#include <cliquary/io/read.hpp>
#include <cliquary/io/read_options.hpp>

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <istream>
#include <optional>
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
    std::vector<sample_line> data = data_of(choose_separator(text_));
    const std::size_t width = pass_titles(data);
    std::size_t count = 0;
    while (text_.next_data_line()) {
      count += (columns_ ? read_row() : read_line(width == 1, count)) ? 1U : 0U;
    }
    text_.check_numbers_are_plain();
    if (width <= 1 && count != size_) {
      text_.fail("the file has " + std::to_string(count) + " weights, but " + vertices());
    }
    if (count < size_) {
      text_.warn(text_.line(), "vertices that the file does not name weigh 1");
    }
    add_isolated();
    return {with_weights(std::move(given_.graph), weights_, text_, given_.names),
            std::move(given_.names)};
  }

private:
  struct named_columns {
    std::size_t of_vertex;
    std::size_t of_weight;
    std::size_t width;
  };

  /// Such a line is data even with a bad weight, which is then an error.
  [[nodiscard]] bool names_a_vertex(const std::vector<std::string>& fields) const {
    const bool prose = fields.size() > 2 && text_.separator() == line_reader::blanks;
    if (prose ||
        std::ranges::any_of(fields, [](const auto& f) { return is_one_of(f, {"weight"}); })) {
      return false;
    }
    for (std::size_t v = 0; v < names_.size(); ++v) {
      if (std::ranges::find(fields, names_[v]) != fields.end()) {
        return true;
      }
    }
    return false;
  }

  /// Returns the number of fields in a line of data.
  std::size_t pass_titles(std::vector<sample_line>& data) {
    const auto is_data = [&](const sample_line& line) {
      const auto is_number = [](const std::string& field) {
        return looks_numeric(field) || is_one_of(field, {"nan", "inf", "-inf"});
      };
      return std::ranges::any_of(line.fields, is_number) || names_a_vertex(line.fields);
    };
    const auto titles =
        static_cast<std::size_t>(std::ranges::find_if(data, is_data) - data.begin());
    if (titles != 0 && titles != data.size()) {
      find_columns(data[titles - 1].fields, usual_width(std::span(data).subspan(titles)));
      skip_lines(text_, data, titles);
    }
    const std::size_t width = usual_width(data);
    if (!columns_ && data.size() > 1 && data[0].fields.size() != width &&
        !all_numeric(data[0].fields) && data[0].fields[0] != "n" &&
        !names_a_vertex(data[0].fields)) {
      skip_lines(text_, data, 1);
    }
    return width;
  }

  void find_columns(const std::vector<std::string>& header, std::size_t width) {
    const auto place = [&](std::initializer_list<std::string_view> words) {
      const auto is_it = [&](const std::string& name) { return is_one_of(name, words); };
      return static_cast<std::size_t>(std::ranges::find_if(header, is_it) - header.begin());
    };
    const std::size_t weight = place({"weight"});
    const std::size_t named = place({"id", "vertex", "node", "name"});
    if (width > 1 && header.size() >= width && weight < header.size()) {
      columns_ = {named < header.size() ? named : std::size_t{weight == 0 ? 1U : 0U}, weight,
                  header.size()};
    }
  }

  bool read_row() {
    vertex v = 0;
    file_number weight;
    for (std::size_t column = 0; column < columns_->width; ++column) {
      if (column == columns_->of_vertex) {
        v = read_vertex();
      } else if (column == columns_->of_weight) {
        weight = text_.value("the weight");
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
    const auto fields = text_.fields_ahead();
    if (fields[0] == "c" && given_.names.numeric()) {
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
    if (fields.size() == 3 && is_one_of(fields[0], {"n"})) {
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
      const vertex v = names_.index_of(text_.required_field("the vertex"));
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
        std::ranges::for_each(graph.neighbors(v), [&](vertex u) { lists.add(u); });
      };
      if (v < size_) {
        std::visit(copy_row, given_.graph);
      }
      lists.end_list();
    }
    const sparse_graph<> wider(std::move(lists));
    given_ = {suits_lists(wider.size(), wider.edge_count()) ? graph_variant(wider)
                                                            : to_dense(wider),
              std::move(names_).in_order()};
  }

  labeled_graph given_;
  graph_text& text_;
  label_table names_;
  std::size_t size_;
  std::optional<named_columns> columns_;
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
