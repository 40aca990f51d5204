// Reactive GRASP with swap search and path relinking, for set intersections (Bogue 2014).
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/random_source.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/heuristic/detail/intersections/set_selection.hpp>
#include <cliquary/heuristic/greedy_intersection.hpp>
#include <cliquary/problem/subset_intersection.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace cliquary {

namespace detail {

/// Draws how greedy a construction is, from 0 to 1 in tenths, each in proportion to the mean value
/// that it has led to (Prais and Ribeiro 2000).
class reactive_greed {
public:
  static constexpr std::size_t levels = 11;

  /// A level that is untried counts as if it gave `best`.
  std::size_t draw(std::size_t best, random_source& random) const {
    std::array<double, levels> weights{};
    for (std::size_t i = 0; i < levels; ++i) {
      weights[i] = least_weight + (uses_[i] == 0 ? static_cast<double>(best) : sum_[i] / uses_[i]);
    }
    std::partial_sum(weights.begin(), weights.end(), weights.begin());
    const double drawn = random.fraction() * weights.back();
    return static_cast<std::size_t>(algo::lower_bound(weights, drawn) - weights.begin());
  }

  void record(std::size_t level, std::size_t value) {
    sum_[level] += static_cast<double>(value);
    ++uses_[level];
  }

private:
  static constexpr double least_weight = 0.01;

  std::array<double, levels> sum_{};
  std::array<double, levels> uses_{};
};

class grasp_run {
public:
  grasp_run(const subset_intersection& problem, const context_for<subset_intersection>& context)
      : problem_(problem), context_(context), random_(context.settings().seed),
        selection_(problem.graph(), context.until()),
        all_(problem.graph().common_neighbors(set_side, {})) {}

  void iterate() {
    constexpr double worth_improving = 0.8; // of the best value
    const std::size_t level = greed_.draw(best_, random_);
    selection_.construct(problem_.terms().sets,
                         [&](auto overlaps) { return draw_set(overlaps, level); });
    if (static_cast<double>(selection_.common()) >= worth_improving * static_cast<double>(best_)) {
      climb();
      const solution local = current();
      selection_.assign(elite_.empty() ? local.sets
                                       : relink(local, elite_[random_.below(elite_.size())]).sets);
      admit(current());
    }
    greed_.record(level, selection_.common());
    best_ = std::max(best_, selection_.common());
    offer_selection(problem_, selection_, context_);
  }

private:
  struct solution {
    std::size_t common;
    std::vector<item> sets; // in ascending order
  };

  static constexpr std::size_t most_elite = 10;

  [[nodiscard]] solution current() const {
    solution now{selection_.common(), selection_.sets()};
    algo::sort(now.sets);
    return now;
  }

  static std::vector<item> only_in(const solution& one, const solution& other) {
    std::vector<item> sets;
    std::ranges::set_difference(one.sets, other.sets, std::back_inserter(sets));
    return sets;
  }

  /// A random set among those whose overlap is within the level of the best.
  item draw_set(std::span<const std::ptrdiff_t> overlaps, std::size_t level) {
    const std::ptrdiff_t most = *algo::max_element(overlaps);
    std::ptrdiff_t least = most;
    for (const std::ptrdiff_t overlap : overlaps) {
      least = overlap < 0 ? least : std::min(least, overlap);
    }
    constexpr auto steps = static_cast<std::ptrdiff_t>(reactive_greed::levels - 1);
    const std::ptrdiff_t enough =
        steps * least + static_cast<std::ptrdiff_t>(level) * (most - least);
    shortlist_.clear();
    algo::copy_if(all_, std::back_inserter(shortlist_),
                  [&](item set) { return steps * overlaps[set] >= enough; });
    return shortlist_[random_.below(shortlist_.size())];
  }

  void climb() {
    while (!selection_.expired()) {
      const auto move = selection_.best_exchange(selection_.sets(), all_, true);
      if (!move || move->common <= selection_.common()) {
        return;
      }
      selection_.make(*move);
    }
  }

  /// The best solution on a greedy path from the better of two to the other, or the first of them.
  solution relink(const solution& local, const solution& elite) {
    const bool from_local = local.common >= elite.common;
    const solution& target = from_local ? elite : local;
    solution at = from_local ? local : elite;
    solution best = local;
    selection_.assign(at.sets);
    while (at.sets != target.sets && !selection_.expired()) {
      if (const auto move =
              selection_.best_exchange(only_in(at, target), only_in(target, at), false)) {
        selection_.make(*move);
      }
      at = current();
      best = at.common > best.common ? at : best;
    }
    return best;
  }

  /// In a full pool a new solution replaces the most similar of those that are worse.
  void admit(const solution& found) {
    if (algo::find(elite_, found.sets, &solution::sets) != elite_.end()) {
      return;
    }
    if (elite_.size() < most_elite) {
      elite_.push_back(found);
      return;
    }
    solution& nearest = *algo::min_element(elite_, {}, [&](const solution& each) {
      return std::pair(each.common >= found.common, only_in(each, found).size());
    });
    if (nearest.common < found.common) {
      nearest = found;
    }
  }

  const subset_intersection& problem_;
  const context_for<subset_intersection>& context_;
  random_source random_;
  set_selection selection_;
  std::vector<item> all_;
  std::vector<item> shortlist_;
  reactive_greed greed_;
  light_vector<solution> elite_;
  std::size_t best_ = 0;
};

} // namespace detail

/// Each iteration builds k sets by a randomized greedy rule. If they come within 80% of the best,
/// it swaps sets while that gains, and walks toward a good earlier solution.
struct reactive_grasp {
  std::uint64_t iterations = 500;

  void run(const subset_intersection& problem,
           const context_for<subset_intersection>& context) const {
    greedy_intersection::run(problem, context);
    detail::grasp_run grasp(problem, context);
    for (std::uint64_t i = 0; i < iterations && !context.proven() && context.poll(); ++i) {
      grasp.iterate();
    }
  }
};

} // namespace cliquary
