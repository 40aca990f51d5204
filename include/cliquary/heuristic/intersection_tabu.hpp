// Tabu search for set intersections, from both sides.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/heuristic/detail/intersections/side_walk.hpp>
#include <cliquary/problem/subset_intersection.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <tuple>
#include <vector>

namespace cliquary {

namespace detail {

/// One walk holds k sets and seeks common elements. The other holds one element more than the
/// record has and seeks k sets; it is the one that sees a slope where the record is small.
class intersection_walks {
public:
  intersection_walks(const subset_intersection& problem,
                     const context_for<subset_intersection>& context)
      : problem_(problem), context_(context), until_(context.until()) {
    for (const std::size_t side : {set_side, element_side}) {
      if (problem.graph().has_matrix()) {
        walks_.emplace_back(problem.graph(), side, context.settings().seed);
      }
    }
  }

  void keep_up(std::uint64_t nodes) {
    constexpr std::uint64_t passes_at_start = 8;
    work_until(2 * nodes * problem_.size() + passes_at_start * problem_.graph().edge_count());
  }

  /// Goes on until so many simple operations are done, or nothing better can exist.
  void work_until(std::uint64_t work) {
    while (!walks_.empty() && walks_[0].work() + walks_[1].work() + steps_ < work) {
      const auto needs = problem_.needs(context_.threshold());
      const incidence& graph = problem_.graph();
      if (needs[0] > graph.count(0) || needs[1] > graph.count(1) ||
          (++steps_ % steps_between_polls == 0 && (context_.proven() || !context_.poll())) ||
          until_.expired_after(graph.count(0) * graph.count(1) / word_bits)) {
        return;
      }
      const std::size_t smaller = needs[0] <= needs[1] ? set_side : element_side;
      const bool turn_of_larger = 3 * walks_[1 - smaller].work() < walks_[smaller].work();
      const std::size_t side = turn_of_larger ? 1 - smaller : smaller;
      step(side, needs[side]);
      if (walks_[side].chosen().size() == needs[side] && walks_[side].common() >= needs[1 - side]) {
        offer(side);
      }
    }
  }

private:
  static constexpr std::uint64_t most_idle_moves = 2000;
  static constexpr std::uint64_t steps_between_polls = 256;

  struct progress_of_walk {
    std::size_t best = 0;
    std::uint64_t idle = 0;
  };

  void step(std::size_t side, std::size_t size) {
    side_walk& walk = walks_[side];
    auto& [best, idle] = progress_[side];
    if (walk.chosen().size() < size) {
      walk.grow(walk.chosen().empty() && walk.work() != 0);
      best = idle = 0;
    } else if (++idle > most_idle_moves) {
      while (!walk.chosen().empty()) {
        walk.shrink();
      }
    } else {
      walk.move();
      idle = walk.common() > best ? 0 : idle;
      best = std::max(best, walk.common());
    }
  }

  void offer(std::size_t side) const {
    const incidence& graph = problem_.graph();
    const auto chosen = walks_[side].chosen();
    std::vector<item> sets = side == set_side ? std::vector(chosen.begin(), chosen.end())
                                              : graph.common_neighbors(set_side, chosen);
    sets.resize(problem_.terms().sets);
    context_.offer(problem_.worth(graph.common_neighbors(element_side, sets).size()), sets);
  }

  const subset_intersection& problem_;
  const context_for<subset_intersection>& context_;
  deadline until_;
  light_vector<side_walk> walks_;
  by_side<progress_of_walk> progress_{};
  std::uint64_t steps_ = 0;
};

} // namespace detail

/// Exchanges sets for sets, and elements for elements. It needs a bit matrix, and so does nothing
/// on a large sparse family unless it is inside `reduced`.
struct intersection_tabu {
  /// When run to its end, about how often it looks at each pair of a set and an element.
  std::uint64_t passes = 5000;

  [[nodiscard]] static detail::intersection_walks
  start(const subset_intersection& problem, const context_for<subset_intersection>& context) {
    return {problem, context};
  }

  void run(const subset_intersection& problem,
           const context_for<subset_intersection>& context) const {
    context.tighten(problem.size_bound());
    start(problem, context)
        .work_until(passes * problem.graph().count(0) * problem.graph().count(1));
    std::ignore = context.poll();
  }
};

} // namespace cliquary
