// The weighted edges of a file, kept as written until it is known whether all are integers.
#pragma once

#include <cliquary/core/detail/builtins.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>
#include <cliquary/io/detail/graph_sink.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/to_text.hpp>
#include <cliquary/io/detail/weight_column.hpp>
#include <cliquary/io/read_options.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <tuple>
#include <utility>
#include <variant>
#include <vector>

namespace cliquary::detail {

/// What the weights of a file are for.
struct weight_use {
  int edge_uses = 1;         ///< How often the problem counts the absolute weight of an edge.
  bool has_diagonal = false; ///< A loop gives the weight of its vertex.
  bool coefficients = false; ///< An edge gets the sum of its two cells of a matrix.
};

class edge_list final : public graph_sink {
public:
  edge_list(graph_text& text, weight_use use) : text_(text), use_(use) {}

  void set_weight(vertex v, file_number weight, std::size_t line) override {
    weights_.set(v, weight, line);
  }

  /// The weight is 1 if none is given.
  void add_edge(vertex u, vertex v, const std::optional<file_number>& weight,
                std::size_t line) override {
    if (u == v && !use_.has_diagonal) {
      text_.warn_of_loop(line);
      return;
    }
    entries_.push_back(
        {static_cast<std::uint32_t>(std::min(u, v)), static_cast<std::uint32_t>(std::max(u, v)),
         line, weight.value_or(std::int64_t{1}), u > v && use_.coefficients && rules().cells});
  }

  /// Refuses an edge with two weights, and weights that are too large for a quadratic problem.
  std::size_t finish() override {
    text_.check_size_is_earned(size());
    const auto place = [](const entry& e) { return std::tie(e.u, e.v, e.lower, e.line); };
    if (!std::ranges::is_sorted(entries_, {}, place)) {
      std::ranges::sort(entries_, {}, place);
    }
    const auto integral = [](const entry& each) { return each.weight.index() == 0; };
    return weights_.integral() && std::ranges::all_of(entries_, integral) ? build<std::int64_t>()
                                                                          : build<double>();
  }

  [[nodiscard]] bool keeps_edge_weights() const override { return true; }
  [[nodiscard]] any_edge_graph take() { return std::move(graph_); }

private:
  struct entry {
    std::uint32_t u;
    std::uint32_t v;
    std::size_t line;
    file_number weight;
    bool lower; // a cell below the diagonal, which adds to the one above
  };

  /// The far ends of so many edges are fetched together, so that their cache misses overlap.
  static constexpr std::size_t batch = 32;

  template <concepts::weight Weight>
  static void fetch_ends(const edge_weighted_graph<Weight>& graph, std::span<const entry> coming) {
    for (const entry& each : coming.first(std::min(batch, coming.size()))) {
      const auto row = graph.arcs(each.v);
      prefetch_for_writing(row.empty() ? row.data() : &row.back());
    }
  }

  /// In ascending order each edge goes to the end of both its rows.
  template <concepts::weight Weight>
  std::size_t build() {
    auto& graph = graph_.emplace<edge_weighted_graph<Weight>>(size());
    magnitude_sum<Weight> guard(quadratic_headroom);
    for (const auto& [v, written, line] : weights_.settle(text_, names)) {
      graph.set_weight(v, guarded(guard, written, line, 1));
    }
    std::vector<std::uint32_t> degrees(size());
    for (const entry& each : entries_) {
      ++degrees[each.u];
      ++degrees[each.v];
    }
    for (vertex v = 0; v < size(); ++v) {
      graph.reserve(v, std::min<std::size_t>(degrees[v], size()));
    }
    std::size_t distinct = 0;
    for (auto next = entries_.begin(); next != entries_.end(); ++distinct) {
      if (distinct % batch == 0) {
        fetch_ends(graph, std::span<const entry>(next, entries_.end()));
      }
      const entry& first = *next;
      const auto end = std::find_if(
          next, entries_.end(), [&](const entry& e) { return e.u != first.u || e.v != first.v; });
      const Weight weight = merged(guard, std::span<const entry>(std::exchange(next, end), end));
      if (first.u == first.v) {
        graph.set_weight(first.u, graph.weight(first.u) + weight);
      } else {
        graph.add_edge(first.u, first.v,
                       use_.coefficients && rules().mirrored ? 2 * weight : weight);
      }
    }
    return distinct;
  }

  template <concepts::weight Weight>
  Weight merged(magnitude_sum<Weight>& guard, std::span<const entry> same) const {
    const int uses = same[0].u == same[0].v ? 1 : use_.edge_uses;
    Weight total{};
    for (std::size_t i = 0; i < same.size(); ++i) {
      if (i == 0 || same[i].lower != same[i - 1].lower || text_.settings().sum_repeats) {
        total += guarded(guard, same[i].weight, same[i].line, uses);
      } else if (converted<Weight>(same[i].weight, text_, 0) !=
                 converted<Weight>(same[i - 1].weight, text_, 0)) {
        refuse_repeat(same[i - 1], same[i]);
      }
    }
    return total;
  }

  template <concepts::weight Weight>
  Weight guarded(magnitude_sum<Weight>& guard, const file_number& written, std::size_t line,
                 int uses) const {
    const auto weight = converted<Weight>(written, text_, line);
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
    text_.fail_at(again.line, std::string(rules().conflict) + ": " + rules().entry + " " +
                                  names.shown(first.u) + "-" + names.shown(first.v) + " is " +
                                  shown(first) + " and " + shown(again) +
                                  " (option sum-repeats adds them)");
  }

  graph_text& text_;
  weight_use use_;
  weight_column weights_;
  std::vector<entry> entries_;
  any_edge_graph graph_;
};

} // namespace cliquary::detail
