// Local search for cliques and independent sets, on the lists of their conflicts.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/marked_sets.hpp>
#include <cliquary/graph/sparse_graph.hpp>
#include <cliquary/heuristic/detail/cliques/weighting_walk.hpp>
#include <cliquary/problem/detail/conflict_lists.hpp>
#include <cliquary/problem/detail/swap_walk.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace cliquary {

namespace detail {

template <concepts::weight Weight>
class alternating_walks {
public:
  alternating_walks(const sparse_graph<Weight>& graph, const search_context<Weight>& context)
      : graph_(graph), context_(context), swaps_(graph, context.settings().seed, context.until()),
        slice_(std::max(shortest_slice,
                        32.0 * static_cast<double>(graph.size() + graph.edge_count()))) {}

  /// Rounds grow, and a walk that has improved the best set gets more of the next.
  void run(double work) {
    constexpr double growth = 1.25;
    constexpr double most_heat = 0.25;
    constexpr double reward = 3;
    offer(swaps_.best());
    const double usual = usual_odds();
    double odds = reward * reward * usual;
    double round = slice_;
    for (std::uint64_t rounds = 0; work > 0 && going(); ++rounds) {
      const double for_swaps = std::min(work, round * odds / (1 + odds));
      const double for_weights = std::min(work - for_swaps, round / (1 + odds));
      const double heat = most_heat * static_cast<double>(rounds % 3) / 2;
      odds = usual;
      if (in_slices(for_swaps, swaps_, [&](double done, double now) {
            return swaps_.walk(now, heat * cooled(done / for_swaps));
          })) {
        odds *= reward;
        stale_ = true;
      }
      if (weigh(for_weights)) {
        odds /= reward;
        swaps_.adopt(weights_->best());
      }
      work -= for_swaps + for_weights;
      round *= growth;
    }
  }

private:
  static constexpr double shortest_slice = 0x1p17;
  static constexpr std::size_t most_weighted_edges = std::size_t{1} << 22U; // of 24 bytes each

  static double cooled(double part) { return std::max(0.0, 1 - 1.25 * part); }

  /// The swaps' work over the other walk's, which is at its best on a small graph of equal weights.
  [[nodiscard]] double usual_odds() const {
    if (graph_.size() > weighting_walk<Weight>::window) {
      return 8;
    }
    std::size_t changes = 0;
    for (vertex v = 1; v < graph_.size(); ++v) {
      changes += graph_.weight(v) != graph_.weight(v - 1) ? 1U : 0U;
    }
    return 8 * changes < graph_.size() ? 0.125 : 1;
  }

  [[nodiscard]] bool going() const { return context_.poll() && !context_.proven(); }

  bool weigh(double work) {
    if (graph_.edge_count() > most_weighted_edges || !going()) {
      return false;
    }
    if (!weights_) {
      weights_.emplace(graph_, context_.settings().seed, context_.until());
    }
    if (std::exchange(stale_, false)) {
      weights_->adopt(swaps_.best());
    }
    return in_slices(work, *weights_,
                     [&](double /*done*/, double now) { return weights_->walk(now); });
  }

  /// An offer takes a pass over the graph, so there is at most one for each slice.
  template <class Walk, class Step>
  bool in_slices(double work, const Walk& walk, Step step) {
    bool improved = false;
    for (double done = 0; done < work && going(); done += slice_) {
      if (step(done, std::min(slice_, work - done))) {
        offer(walk.best());
        improved = true;
      }
    }
    return improved;
  }

  void offer(const std::vector<std::uint8_t>& set) const {
    if (const Weight value = weight_of_marked(graph_, set); value > context_.threshold()) {
      context_.offer(value, marked_items(set));
    }
  }

  const sparse_graph<Weight>& graph_;
  const search_context<Weight>& context_;
  swap_walk<Weight> swaps_;
  std::optional<weighting_walk<Weight>> weights_;
  bool stale_ = true; // whether the swaps have a better set than `weights_`
  double slice_;
};

/// It is not inline, so that the compiled targets can hold it.
template <concepts::weight Weight>
void search_locally(const sparse_graph<Weight>& graph, double work,
                    const search_context<Weight>& context) {
  alternating_walks(graph, context).run(work);
}

} // namespace detail

/// Two walks in turns. One forces a vertex into the set and repairs it by swaps (Andrade, Resende
/// and Werneck 2012), which suits large sparse graphs. The other raises penalties on the conflicts
/// where it is stuck (Cai et al. 2013), which suits hard ones of some thousand vertices. Run alone,
/// it ends with the status `feasible`.
struct local_search {
  /// In simple operations, of about a nanosecond. By default 2,000 for each vertex and conflict.
  std::optional<double> work{};

  template <concepts::conflict_problem Problem>
  void run(const Problem& problem, const context_for<Problem>& context) const {
    detail::with_conflicts(problem, context, [&](const auto& graph) {
      constexpr double per_element = 2000;
      detail::search_locally(
          graph,
          work.value_or(per_element * static_cast<double>(graph.size() + graph.edge_count())),
          context);
    });
  }
};

} // namespace cliquary
