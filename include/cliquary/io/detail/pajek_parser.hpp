// The network files of Pajek.
#pragma once

#include <cliquary/io/detail/graph_records.hpp>
#include <cliquary/io/detail/graph_sink.hpp>
#include <cliquary/io/detail/graph_text.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace cliquary::detail {

class pajek_parser {
public:
  pajek_parser(graph_text& text, graph_sink& sink)
      : text_(text), records_(text, sink, attribute_choice::of(text, sink)) {}

  void read() {
    while (text_.next_data_line()) {
      if (text_.rest_of_line().starts_with('*')) {
        begin_section();
        continue;
      }
      switch (section_) {
      case section::none: text_.fail("expected the line '*Vertices COUNT'");
      case section::vertices: read_vertex(); break;
      case section::edges: read_edge(); break;
      case section::lists: read_list(); break;
      case section::matrix: read_cells(); break;
      }
    }
    end_section();
    if (!text_.has_header()) {
      text_.fail("the file has no line '*Vertices COUNT'");
    }
    text_.check_size_is_earned(size_);
    for (std::uint64_t id = 1; id <= size_; ++id) {
      if (const std::uint32_t index = records_.ids.index_of(id); !records_.is_declared(index)) {
        records_.declare(index);
      }
    }
    records_.prefer_labels();
    records_.finish(multigraph);
  }

private:
  enum class section : std::uint8_t { none, vertices, edges, lists, matrix };

  [[nodiscard]] std::uint64_t columns() const { return size_ - first_mode_; }
  [[nodiscard]] std::uint64_t cells() const {
    return (first_mode_ == 0 ? size_ : first_mode_) * columns();
  }

  void end_section() {
    if (section_ == section::matrix && cell_ < cells()) {
      text_.truncated({"the matrix should have ", cells(), " cells, but has ", cell_});
    }
  }

  void begin_section() {
    end_section();
    const std::string name(text_.field().substr(1));
    if (is_one_of(name, "network") && !text_.has_header()) {
      text_.note("the name of the network is skipped");
    } else if (is_one_of(name, "vertices") && !text_.has_header()) {
      size_ = text_.count("the number of vertices");
      first_mode_ =
          text_.at_line_end() ? 0 : text_.count("the number of vertices in the first mode");
      text_.expect_line_end();
      text_.declare(size_, 0);
      if (first_mode_ > size_) {
        text_.fail("the first mode has more vertices than the network");
      }
      section_ = section::vertices;
    } else if (is_one_of(name, "edges arcs edgeslist arcslist matrix") && text_.has_header()) {
      section_ = is_one_of(name, "matrix")       ? section::matrix
                 : is_one_of(name, "edges arcs") ? section::edges
                                                 : section::lists;
      cell_ = 0;
      if (!is_one_of(name, "edges edgeslist")) {
        records_.mark_directed();
      }
      if (text_.field().starts_with(':')) {
        text_.note("the links of all relations are taken together");
      }
    } else {
      text_.fail({"the section ", detail::quoted("*" + name),
                  " cannot be read here: save one network alone, as a .net file"});
    }
  }

  std::uint32_t vertex_index() {
    return records_.ids.index_of(text_.vertex_from_one(text_.count("the vertex"), "Pajek") + 1);
  }

  /// Keys and their values. A shape or a span of time stands alone.
  void read_parameters() {
    while (!text_.at_line_end()) {
      const std::string key(text_.field());
      if (looks_numeric(key)) {
        text_.fail(
            {"unexpected ", detail::quoted(key), " where the name of a parameter should be"});
      }
      if (key.starts_with('[') ||
          is_one_of(key, "ellipse box diamond triangle cross empty house man woman") ||
          text_.at_line_end()) {
        records_.set_attribute(key.starts_with('[') ? "time" : "shape", key);
      } else {
        records_.set_attribute(key, text_.field());
      }
    }
  }

  void read_vertex() {
    records_.declare(vertex_index());
    if (!text_.at_line_end()) {
      records_.set_attribute("label", text_.field());
    }
    for (const char* const axis : {"x", "y", "z"}) {
      if (looks_numeric(text_.fields_ahead(1)[0])) {
        records_.set_attribute(axis, text_.field());
      }
    }
    read_parameters();
  }

  void set_weight(std::string_view written) {
    records_.set_attribute("weight", written);
    records_.set_default(true, "weight", "1");
  }

  void read_edge() {
    const std::uint32_t from = vertex_index();
    records_.join(from, vertex_index());
    if (!text_.at_line_end()) {
      const std::string_view rest = text_.rest_of_line();
      if (!is_letter(rest[0]) ? rest[0] != '[' : is_cell(text_.fields_ahead(1)[0])) {
        set_weight(text_.field());
      }
      read_parameters();
    }
  }

  void read_list() {
    for (const std::uint32_t from = vertex_index(); !text_.at_line_end();) {
      records_.join(from, vertex_index());
    }
  }

  void read_cells() {
    for (; !text_.at_line_end(); ++cell_) {
      const std::string_view written = text_.field();
      if (cell_ >= cells()) {
        text_.fail({"the matrix has more than its ", cells(), " cells"});
      }
      if (!text_.parse(written, "the cell").is_zero()) {
        const std::uint32_t from = records_.ids.index_of(cell_ / columns() + 1);
        records_.join(from, records_.ids.index_of(first_mode_ + cell_ % columns() + 1));
        set_weight(written);
      }
    }
  }

  graph_text& text_;
  graph_records records_;
  section section_ = section::none;
  std::uint64_t size_ = 0;
  std::uint64_t first_mode_ = 0;
  std::uint64_t cell_ = 0;
};

} // namespace cliquary::detail
