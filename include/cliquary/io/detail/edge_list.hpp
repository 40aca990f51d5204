// The weighted edges of a file, kept as written until it is known whether all are integers.
#pragma once

#include <cliquary/core/detail/builtins.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>
#include <cliquary/io/detail/graph_sink.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/weight_column.hpp>
#include <cliquary/io/read_results.hpp>
#include <cliquary/problem/detail/weight_sums.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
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
  edge_list(graph_text& text, content purpose, weight_use use)
      : graph_sink(purpose, true), text_(text), use_(use) {
    takes_spins = use.coefficients;
  }

  void set_weight(vertex v, file_number weight, std::size_t line) override {
    weights_.set(v, weight, line);
  }

  /// The weight is 1 if none is given.
  void add_edge(vertex u, vertex v, file_number weight, std::size_t line) override {
    if (u == v && !use_.has_diagonal) {
      text_.skip_loop(line);
      return;
    }
    entries_.push_back({static_cast<std::uint32_t>(std::min(u, v)),
                        static_cast<std::uint32_t>(std::max(u, v)), line,
                        weight ? weight : file_number(std::int64_t{1}), u > v});
    integral_ = integral_ && !weight.is_real();
  }

  /// Refuses an edge with two weights, and weights that are too large for a quadratic problem.
  std::size_t finish() override {
    text_.check_size_is_earned(size());
    const auto before = [](const entry& a, const entry& b) {
      if (a.u != b.u || a.v != b.v) {
        return a.u != b.u ? a.u < b.u : a.v < b.v;
      }
      return a.lower != b.lower ? b.lower : a.line < b.line;
    };
    if (!std::is_sorted(entries_.begin(), entries_.end(), before)) {
      std::sort(entries_.begin(), entries_.end(), before);
    }
    if (meant == content::cut && weights_.size() != 0) {
      text_.note("the weights of the vertices do not count in a cut");
    }
    const std::size_t distinct = integral_ && weights_.integral() && !offset.is_real()
                                     ? build<std::int64_t>()
                                     : build<double>();
    text_.tally(use_.has_diagonal ? "variables" : "vertices", size());
    text_.tally(use_.has_diagonal ? "terms" : "edges",
                distinct + (use_.has_diagonal ? weights_.size() : 0));
    text_.tally_if_any("vertex weights", use_.has_diagonal ? 0 : weights_.size());
    text_.tally_if_any("repeats merged", rules().listed_twice ? 0 : merged_);
    text_.tally_if_any("repeats added", added_);
    return distinct;
  }

  /// Without the account.
  [[nodiscard]] labeled_weights take() {
    read_.names = std::move(names);
    read_.size = size_to_choose;
    read_.direction = direction;
    return std::move(read_);
  }

private:
  struct entry {
    std::uint32_t u;
    std::uint32_t v;
    std::size_t line;
    file_number weight;
    bool lower; // Its ends were written as v, u.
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
    auto& graph = read_.graph.emplace<edge_weighted_graph<Weight>>(size());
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
      auto end = next + 1;
      while (end != entries_.end() && end->u == first.u && end->v == first.v) {
        ++end;
      }
      const Weight weight = merged(guard, std::span<const entry>(std::exchange(next, end), end));
      if (first.u == first.v) {
        graph.set_weight(first.u, graph.weight(first.u) + weight);
      } else {
        graph.add_edge(first.u, first.v,
                       use_.coefficients && rules().mirrored ? 2 * weight : weight);
      }
    }
    const Weight constant = guarded(guard, offset, text_.line(), 1);
    read_.offset = constant;
    if (spins) {
      replace_spins(graph, constant);
    }
    return distinct;
  }

  /// With s = 2x - 1. The guard has left room for all these sums.
  template <concepts::weight Weight>
  void replace_spins(edge_weighted_graph<Weight>& graph, Weight constant) {
    read_.spins = {graph, constant};
    const auto& biases = std::get<edge_weighted_graph<Weight>>(read_.spins->biases);
    for (vertex u = 0; u < size(); ++u) {
      Weight linear = biases.weight(u);
      constant -= linear;
      for (const auto& [v, coupling] : biases.arcs(u)) {
        linear -= coupling;
        if (u < v) {
          constant += coupling;
          graph.add_edge(u, v, 4 * coupling);
        }
      }
      graph.set_weight(u, 2 * linear);
    }
    read_.offset = constant;
    text_.note("the variables are spins of -1 and +1: the value is the energy, and the solution "
               "has those at +1");
  }

  /// Of the entries of one edge. Those with their ends in one order come first.
  template <concepts::weight Weight>
  Weight merged(magnitude_sum<Weight>& guard, std::span<const entry> same) {
    std::size_t forward = 1;
    while (forward < same.size() && same[forward].lower == same[0].lower) {
      ++forward;
    }
    const Weight weight = merged_alike(guard, same.first(forward));
    if (forward == same.size()) {
      return weight;
    }
    if (text_.settings().sum_repeats || (use_.coefficients && rules().cells)) {
      added_ += use_.coefficients && rules().listed_twice ? 0U : 1U;
      return weight + merged_alike(guard, same.subspan(forward));
    }
    magnitude_sum<Weight> apart(quadratic_headroom);
    const Weight back = merged_alike(apart, same.subspan(forward));
    ++merged_;
    if constexpr (std::floating_point<Weight>) {
      if (back != weight && differ_by_rounding(weight, back)) {
        text_.note("two directions that differ only by rounding get their mean");
        return weight + (back - weight) / 2;
      }
    }
    if (back != weight) {
      entry one = same[0];
      entry other = same[forward];
      one.weight = file_number(weight);
      other.weight = file_number(back);
      refuse_repeat(one.line <= other.line ? one : other, one.line <= other.line ? other : one,
                    rules().conflict);
    }
    return weight;
  }

  template <concepts::weight Weight>
  Weight merged_alike(magnitude_sum<Weight>& guard, std::span<const entry> same) {
    const int uses = same[0].u == same[0].v ? 1 : use_.edge_uses;
    Weight total = guarded(guard, same[0].weight, same[0].line, uses);
    for (const entry& again : same.subspan(1)) {
      if (text_.settings().sum_repeats || use_.coefficients || rules().again == repeats::added) {
        total += guarded(guard, again.weight, again.line, uses);
        ++added_;
      } else if (converted<Weight>(again.weight, text_, 0) != total) {
        refuse_repeat(same[0], again, rules().conflict);
      } else if (rules().again == repeats::parallel || use_.has_diagonal) {
        refuse_repeat(same[0], again, "a repeat may count once or twice");
      } else {
        ++merged_;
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

  [[noreturn]] void refuse_repeat(const entry& first, const entry& again, const char* cause) const {
    text_.fail_at(again.line, {cause, ": ", rules().entry, " ", names.shown(first.u), "-",
                               names.shown(first.v), " is ", first.weight.shown(), " on line ",
                               first.line, " and ", again.weight.shown(), " on line ", again.line,
                               " (option sum-repeats adds them)"});
  }

  graph_text& text_;
  weight_use use_;
  weight_column weights_;
  std::vector<entry> entries_;
  bool integral_ = true;
  std::size_t merged_ = 0;
  std::size_t added_ = 0;
  labeled_weights read_;
};

} // namespace cliquary::detail
