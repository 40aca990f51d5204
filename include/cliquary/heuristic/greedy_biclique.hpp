// A first biclique, from one greedy pass over each side.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/graph/incidence.hpp>
#include <cliquary/heuristic/detail/intersections/falling_maximum.hpp>
#include <cliquary/problem/edge_biclique.hpp>

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <tuple>
#include <utility>
#include <vector>

namespace cliquary {

namespace detail {

/// Chooses items of one side, each time the one that keeps the most common neighbors.
class greedy_side {
public:
  greedy_side(const incidence& graph, std::size_t side)
      : graph_(graph), first_(graph.begin(side)), others_(1 - side) {
    overlaps_.reserve(graph.count(side));
    for (item v = first_; v < graph.end(side); ++v) {
      overlaps_.push_back(std::ssize(graph.neighbors(v)));
    }
  }

  [[nodiscard]] const std::vector<item>& chosen() const { return chosen_; }

  /// Chooses one more, and returns how many neighbors are then common. Some item must be left.
  std::size_t choose() {
    if (chosen_.size() == 1) {
      common_ = graph_.common_neighbors(others_, {});
    }
    if (!chosen_.empty()) {
      drop_lacked_by(chosen_.back());
    }
    const std::size_t best = maximum_(overlaps_);
    chosen_.push_back(first_ + best);
    return static_cast<std::size_t>(std::exchange(overlaps_[best], -1));
  }

private:
  void drop_lacked_by(item v) {
    const auto held = graph_.neighbors(v);
    auto next = held.begin();
    std::erase_if(common_, [&](item other) {
      while (next != held.end() && *next < other) {
        ++next;
      }
      if (next != held.end() && *next == other) {
        return false;
      }
      for (const item holder : graph_.neighbors(other)) {
        --overlaps_[holder - first_];
      }
      return true;
    });
  }

  const incidence& graph_;
  item first_;
  std::size_t others_;
  std::vector<item> common_;
  std::vector<std::ptrdiff_t> overlaps_; // below 0 for a chosen item
  falling_maximum maximum_;
  std::vector<item> chosen_;
};

} // namespace detail

/// Adds the set that keeps the most common elements for as long as any are left, and offers the
/// best biclique on the way. Then it does the same with elements. It takes a family of any size.
struct greedy_biclique {
  static void run(const edge_biclique& problem, const context_for<edge_biclique>& context) {
    context.tighten(static_cast<std::int64_t>(problem.graph().edge_count()));
    for (const std::size_t side : {set_side, element_side}) {
      pass(problem, side, context);
    }
    std::ignore = context.poll();
  }

private:
  /// So many items are chosen even when the time is up, if it takes them to have a solution.
  static constexpr std::size_t always_affordable = 16;

  static void pass(const edge_biclique& problem, std::size_t side,
                   const context_for<edge_biclique>& context) {
    const incidence& graph = problem.graph();
    const by_side<std::size_t> least{problem.least().sets, problem.least().elements};
    deadline until = context.until();
    detail::greedy_side greedy(graph, side);
    std::size_t best = 0;
    std::size_t best_count = 0;
    for (std::size_t count = 1; count <= graph.count(side); ++count) {
      const std::size_t common = greedy.choose();
      if (common < least[1 - side] || common * graph.count(side) <= best) {
        break;
      }
      if (count >= least[side] && count * common > best) {
        best = count * common;
        best_count = count;
      }
      if ((best != 0 || count >= always_affordable) && until.expired_after(graph.size())) {
        break;
      }
    }
    if (best != 0 && static_cast<std::int64_t>(best) > context.threshold()) {
      std::vector<item> items = greedy.chosen();
      items.resize(best_count);
      auto [value, sets] = problem.maximal(std::move(items));
      context.offer(value, std::move(sets));
    }
  }
};

} // namespace cliquary
