// The weighted edges of a file, kept as written until it is known whether all are integers.
#pragma once

#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/to_text.hpp>
#include <cliquary/io/detail/tokenizer.hpp>
#include <cliquary/io/detail/weight_column.hpp>
#include <cliquary/io/read_options.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <variant>
#include <vector>

namespace cliquary::detail {

struct edge_format {
  const char* name;     ///< Of the format, in messages.
  const char* entry;    ///< What it calls an edge.
  const char* conflict; ///< What it calls an edge with two weights.
  std::size_t first_id = 1;

  /// How often the problem of this format counts the absolute weight of an edge.
  int edge_uses = 1;

  /// Whether a loop gives the weight of its vertex.
  bool has_diagonal = false;
};

class edge_list {
public:
  edge_list(graph_text& text, const edge_format& format) : text_(text), format_(format) {}

  void resize(std::size_t vertices) {
    if (vertices > std::size_t{INT32_MAX}) {
      text_.fail("no graph can hold " + std::to_string(vertices) + " vertices");
    }
    weights_ = weight_column(vertices, 0);
  }

  void set_weight(vertex v, number weight) { weights_.set(v, weight, text_); }

  /// From the current line. The weight is 1 if none is given.
  void add_edge(vertex u, vertex v, const std::optional<number>& weight) {
    if (u == v && !format_.has_diagonal) {
      text_.warn_of_loop();
      return;
    }
    entries_.push_back({static_cast<std::uint32_t>(std::min(u, v)),
                        static_cast<std::uint32_t>(std::max(u, v)), text_.line(),
                        weight.value_or(std::int64_t{1})});
  }

  /// Refuses an edge with two weights, and weights that are too large for a quadratic problem.
  [[nodiscard]] any_edge_graph build() {
    const auto before = [](const entry& a, const entry& b) {
      return std::tie(a.u, a.v, a.line) < std::tie(b.u, b.v, b.line);
    };
    if (!std::ranges::is_sorted(entries_, before)) {
      std::ranges::sort(entries_, before);
    }
    const auto integral = [](const entry& each) { return each.weight.index() == 0; };
    if (weights_.integral() && std::ranges::all_of(entries_, integral)) {
      return build_as<std::int64_t>();
    }
    return build_as<double>();
  }

  /// How many different edges `build` met.
  [[nodiscard]] std::size_t distinct() const { return distinct_; }

private:
  struct entry {
    std::uint32_t u;
    std::uint32_t v;
    std::size_t line;
    number weight;
  };

  template <concepts::weight Weight>
  static Weight as(const number& written) {
    return std::visit([](auto weight) { return static_cast<Weight>(weight); }, written);
  }

  /// In ascending order each edge goes to the end of both its rows.
  template <concepts::weight Weight>
  edge_weighted_graph<Weight> build_as() {
    edge_weighted_graph<Weight> graph(weights_.entries().size());
    magnitude_sum<Weight> guard(quadratic_headroom);
    for (vertex v = 0; v < graph.size(); ++v) {
      const auto& [written, line] = weights_.entries()[v];
      graph.set_weight(v, guarded(guard, written, line, 1));
    }
    for (std::size_t next = 0; next < entries_.size(); ++distinct_) {
      const entry& first = entries_[next];
      const int uses = first.u == first.v ? 1 : format_.edge_uses;
      Weight weight = guarded(guard, first.weight, first.line, uses);
      for (++next; next < entries_.size(); ++next) {
        const entry& again = entries_[next];
        if (again.u != first.u || again.v != first.v) {
          break;
        }
        if (text_.settings().sum_repeats) {
          weight += guarded(guard, again.weight, again.line, uses);
        } else if (as<Weight>(again.weight) != weight) {
          refuse_repeat(first, again);
        }
      }
      if (first.u == first.v) {
        graph.set_weight(first.u, weight);
      } else {
        graph.add_edge(first.u, first.v, weight);
      }
    }
    return graph;
  }

  template <concepts::weight Weight>
  Weight guarded(magnitude_sum<Weight>& guard, const number& written, std::size_t line,
                 int uses) const {
    const auto weight = as<Weight>(written);
    try {
      for (int use = 0; use < uses; ++use) {
        guard.add(weight);
      }
    } catch (const overflow_error& refused) {
      throw overflow_error(text_.located(line, refused.what()));
    }
    return weight;
  }

  [[noreturn]] void refuse_repeat(const entry& first, const entry& again) const {
    const auto shown = [](const entry& each) {
      return std::visit([](auto weight) { return to_text(weight); }, each.weight) + " on line " +
             to_text(each.line);
    };
    throw input_error(
        text_.located(again.line, std::string(format_.conflict) + ": " + format_.entry + " " +
                                      to_text(first.u + format_.first_id) + "-" +
                                      to_text(first.v + format_.first_id) + " is " + shown(first) +
                                      " and " + shown(again) + " (option sum-repeats adds them)"));
  }

  graph_text& text_;
  edge_format format_;
  weight_column weights_;
  std::vector<entry> entries_;
  std::size_t distinct_ = 0;
};

} // namespace cliquary::detail
