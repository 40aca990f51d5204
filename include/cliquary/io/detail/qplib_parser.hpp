// The unconstrained binary problems of QPLIB (Furini et al. 2019).
#pragma once

#include <cliquary/core/goal.hpp>
#include <cliquary/io/detail/graph_sink.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/label_table.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// What follows the values of a line is a comment. A listed entry v stands for v/2 times its
/// product.
class qplib_parser {
public:
  qplib_parser(graph_text& text, graph_sink& sink) : text_(text), sink_(sink) {}

  void read() {
    need_line("the name");
    need_line("the type");
    const std::string type(text_.field());
    if (type.size() != 3 || !is_one_of(type.substr(1), "bn bb")) {
      text_.fail({"the type is ", detail::quoted(type),
                  ", and only binary problems without constraints can be read, such as QBN"});
    }
    need_line("the direction");
    const std::string direction(text_.field());
    if (!is_one_of(direction, "minimize maximize")) {
      text_.fail({"expected minimize or maximize, not ", detail::quoted(direction)});
    }
    sink_.direction = is_one_of(direction, "minimize") ? goal::minimize : goal::maximize;
    text_.note(
        {"the file says to ", direction, ", and half of each quadratic entry is a coefficient"});
    size_ = count("the number of variables");
    text_.declare(size_, 0);
    sink_.begin(size_, labels(), {.entry = "entry", .conflict = "two values", .cells = true});
    for (std::uint64_t left = lower_case(type[0]) == 'l' ? 0
                                                         : count("the number of quadratic terms");
         left != 0; --left) {
      const vertex u = variable("a quadratic term");
      const vertex v = text_.vertex_from_one(text_.count("the variable"), "QPLIB");
      const file_number value = text_.value("the value");
      sink_.add_edge(u, v,
                     value.is_real() || value.bits % 2 != 0 ? file_number(value.as_double() / 2)
                                                            : file_number(value.bits / 2),
                     text_.line());
    }
    read_linear();
    need_line("the constant");
    sink_.offset = text_.value("the constant");
    if (next_line()) {
      read_trailer();
    }
    sink_.finish();
  }

private:
  bool next_line() {
    while (text_.next_data_line()) {
      if (!text_.rest_of_line().starts_with('!')) {
        return true;
      }
      text_.count_comment();
    }
    return false;
  }

  void need_line(const char* what) {
    if (!next_line()) {
      text_.fail({"the file ends before ", what, ": it may be truncated"});
    }
  }

  /// A term in its place would show that the count before was too small.
  std::uint64_t count(const char* what) {
    need_line(what);
    const std::uint64_t read = text_.count(what);
    expect_no_number(what);
    return read;
  }

  void expect_no_number(const char* what) {
    if (looks_numeric(text_.fields_ahead(1)[0])) {
      text_.fail({"expected ", what, " alone on this line"});
    }
  }

  vertex variable(const char* what) {
    need_line(what);
    return text_.vertex_from_one(text_.count("the variable"), "QPLIB");
  }

  void read_linear() {
    need_line("the default linear coefficient");
    const file_number usual = text_.value("the default linear coefficient");
    expect_no_number("the default linear coefficient");
    std::vector<std::uint64_t> given;
    for (std::uint64_t left = count("the number of linear terms"); left != 0; --left) {
      given.push_back(variable("a linear term"));
      sink_.add_edge(given.back(), given.back(), text_.value("the value"), text_.line());
    }
    text_.check_size_is_earned(size_);
    std::sort(given.begin(), given.end());
    for (std::uint64_t v = 0; v < size_ && !usual.is_zero(); ++v) {
      if (!std::binary_search(given.begin(), given.end(), v)) {
        sink_.add_edge(v, v, usual, text_.line());
      }
    }
  }

  /// After the value of infinity: starting values, their duals, and the names.
  void read_trailer() {
    text_.note("the starting point is skipped");
    for (const char* const part : {"the starting values", "the starting duals"}) {
      need_line(part);
      for (std::uint64_t left = count(part); left != 0; --left) {
        variable(part);
      }
    }
    std::uint64_t left = count("the number of names");
    std::vector<std::string> given(left == 0 ? 0 : size_);
    for (; left != 0; --left) {
      const vertex v = variable("a name");
      given[v] = text_.required_field("the name");
    }
    label_table names(text_);
    for (std::size_t v = 0; v < given.size(); ++v) {
      if (names.index_of(given[v].empty() ? to_text(v + 1) : given[v]) != v) {
        text_.fail({"two variables are called ", detail::quoted(given[v])});
      }
    }
    if (!given.empty()) {
      sink_.names = std::move(names).in_order();
    }
    if (next_line() && (text_.count("the number of names of constraints") != 0 || next_line())) {
      text_.fail("the file goes on after the end of the problem");
    }
  }

  graph_text& text_;
  graph_sink& sink_;
  std::uint64_t size_ = 0;
};

} // namespace cliquary::detail
