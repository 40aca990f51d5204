// Local search with weights on the edges, which it raises where it is stuck (Cai et al. 2013).
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/random_source.hpp>
#include <cliquary/graph/sparse_graph.hpp>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Holds a set that weighs more than the best one and so has edges inside, and trades vertices
/// until it has none. Each edge has a penalty, which rises for as long as the edge is inside.
template <concepts::weight Weight>
class weighting_walk {
public:
  using id = std::uint32_t;

  /// Of a larger graph, a step looks at so many vertices.
  static constexpr std::size_t window = 4096;

  weighting_walk(const sparse_graph<Weight>& graph, std::uint64_t seed, deadline until)
      : graph_(graph), lists_(lists_of(graph)), until_(std::move(until)), random_(seed),
        mirror_(lists_.entries.size()), penalties_(lists_.entries.size(), 1),
        place_(lists_.entries.size()), costs_((graph.size() + lane - 1) / lane * lane),
        scales_(costs_.size()), bars_(costs_.size(), barred), moved_at_(graph.size()),
        in_(graph.size()), may_leave_(graph.size(), 1), found_(graph.size()),
        total_penalty_(graph.edge_count()) {
    std::vector<std::size_t> next(lists_.starts);
    Weight heaviest{};
    for (id v = 0; v < graph.size(); ++v) {
      heaviest = std::max(heaviest, graph.weight(v));
      for (std::size_t arc = lists_.starts[v]; arc < lists_.starts[v + 1]; ++arc) {
        mirror_[arc] = static_cast<id>(next[lists_.entries[arc]]++);
      }
    }
    for (id v = 0; v < graph.size(); ++v) {
      if (graph.weight(v) > 0) {
        constexpr double widest_range = 1e20;
        scales_[v] = static_cast<float>(std::min(
            widest_range, static_cast<double>(heaviest) / static_cast<double>(graph.weight(v))));
        bars_[v] = 0;
      }
    }
  }

  [[nodiscard]] const std::vector<std::uint8_t>& best() const { return best_; }

  /// Goes on from an independent set, and looks for a heavier one.
  void adopt(const std::vector<std::uint8_t>& set) {
    for (id v = 0; v < graph_.size(); ++v) {
      if (in_[v] != set[v]) {
        in_[v] != 0 ? drop(v) : add(v);
      }
    }
    best_ = set;
    best_value_ = value_;
  }

  /// Tells whether the best set has improved.
  bool walk(double work) {
    bool improved = false;
    for (double done = 0; done < work && fill();) {
      if (inside_.empty()) {
        best_ = in_;
        best_value_ = value_;
        looked_at_ += in_.size() / 16;
        improved = true;
      } else {
        drop_an_end();
      }
      const std::size_t cost = step_work + std::exchange(looked_at_, 0);
      done += static_cast<double>(cost);
      if (until_.expired_after(cost)) {
        break;
      }
    }
    return improved;
  }

private:
  static constexpr std::size_t lane = 16; // vertices that one pass of a loop looks at
  static constexpr std::int32_t barred = std::numeric_limits<std::int32_t>::max();
  static constexpr id none = UINT32_MAX;
  static constexpr std::size_t step_work = 160;

  /// Adds vertices until the set is heavier than the best. False if none is left.
  bool fill() {
    while (value_ <= best_value_) {
      const id v = cheapest();
      if (v == none) {
        return std::exchange(last_dropped_, none) != none && fill();
      }
      add(v);
    }
    for (const id arc : inside_) {
      ++penalties_[arc];
      ++penalties_[mirror_[arc]];
      ++costs_[lists_.entries[arc]];
      ++costs_[lists_.entries[mirror_[arc]]];
    }
    looked_at_ += 4 * inside_.size();
    constexpr std::size_t highest_mean = 10'000;
    total_penalty_ += inside_.size();
    if (total_penalty_ > graph_.edge_count() * std::min(graph_.size() / 2 + 2, highest_mean)) {
      forget();
    }
    return true;
  }

  /// Reals that are not negative are in the order of their bits.
  [[nodiscard]] std::int32_t key(std::size_t v) const {
    return std::bit_cast<std::int32_t>(static_cast<float>(costs_[v]) * scales_[v]) | bars_[v];
  }

  /// The vertex outside with the least penalty for its weight; on ties, the longest unmoved.
  id cheapest() {
    const std::size_t count = std::min(costs_.size(), window);
    const std::size_t first = random_.below((costs_.size() - count) / lane + 1) * lane;
    const std::int32_t bar =
        last_dropped_ == none ? 0 : std::exchange(bars_[last_dropped_], barred);
    std::int32_t least = barred;
    lane_least_.resize(count / lane);
    for (std::size_t i = 0; i < count / lane; ++i) {
      std::int32_t own = barred;
      for (std::size_t k = 0; k < lane; ++k) {
        own = std::min(own, key(first + i * lane + k));
      }
      least = std::min(least, lane_least_[i] = own);
    }
    id chosen = none;
    for (std::size_t i = 0; i < count / lane && least != barred; ++i) {
      for (std::size_t v = first + i * lane; lane_least_[i] == least && v < first + (i + 1) * lane;
           ++v) {
        if (key(v) == least && (chosen == none || moved_at_[v] < moved_at_[chosen])) {
          chosen = static_cast<id>(v);
        }
      }
    }
    if (last_dropped_ != none) {
      bars_[last_dropped_] = bar;
    }
    looked_at_ += count / 3;
    return chosen;
  }

  /// An end that has come in may leave only after one of its neighbors has moved.
  void drop_an_end() {
    const id arc = inside_[random_.below(inside_.size())];
    const id a = lists_.entries[arc];
    const id b = lists_.entries[mirror_[arc]];
    const auto rank = [&](id v) {
      return std::tuple(may_leave_[v], static_cast<float>(costs_[v]) * scales_[v], ~moved_at_[v]);
    };
    drop(last_dropped_ = rank(a) > rank(b) ? a : b);
  }

  /// Adds the penalties of the edges of `v` to its neighbors' costs, or takes them off, and calls
  /// `inside` for each edge into the set. Through its copies the compiler need not read the members
  /// again.
  template <int Sign, class Inside>
  void charge_neighbors(id v, Inside inside) {
    const id* const ends = lists_.entries.data();
    const std::int32_t* const penalties = penalties_.data();
    const std::uint8_t* const in = in_.data();
    std::int32_t* const costs = costs_.data();
    id* const found = found_.data();
    std::size_t count = 0;
    for (std::size_t arc = lists_.starts[v], end = lists_.starts[v + 1]; arc < end; ++arc) {
      const id u = ends[arc];
      costs[u] += Sign * penalties[arc];
      found[count] = static_cast<id>(arc);
      count += in[u];
    }
    for (const id arc : std::span(found, count)) {
      may_leave_[ends[arc]] = 1;
      inside(std::min(arc, mirror_[arc]));
    }
  }

  void add(id v) {
    charge_neighbors<1>(v, [&](id edge) {
      place_[edge] = static_cast<id>(inside_.size());
      inside_.push_back(edge);
    });
    in_[v] = 1;
    may_leave_[v] = 0;
    bars_[v] = barred;
    value_ += graph_.weight(v);
    moved(v);
  }

  void drop(id v) {
    charge_neighbors<-1>(v, [&](id edge) {
      const id place = place_[edge];
      place_[inside_[place] = inside_.back()] = place;
      inside_.pop_back();
    });
    in_[v] = 0;
    bars_[v] = 0;
    value_ -= graph_.weight(v);
    moved(v);
  }

  void moved(id v) {
    moved_at_[v] = ++moves_;
    looked_at_ += lists_[v].size() * 3 / 2;
  }

  /// Keeps three tenths of each penalty.
  void forget() {
    total_penalty_ = 0;
    for (id v = 0; v < graph_.size(); ++v) {
      costs_[v] = 0;
      for (std::size_t arc = lists_.starts[v]; arc < lists_.starts[v + 1]; ++arc) {
        penalties_[arc] = std::max(1, penalties_[arc] / 10 * 3);
        costs_[v] += in_[lists_.entries[arc]] != 0 ? penalties_[arc] : 0;
        total_penalty_ += static_cast<std::size_t>(penalties_[arc]);
      }
    }
    total_penalty_ /= 2;
    looked_at_ += 2 * lists_.entries.size();
  }

  const sparse_graph<Weight>& graph_;
  const adjacency_lists& lists_;
  deadline until_;
  random_source random_;

  // For each arc. An edge goes by the lower of its two.
  std::vector<id> mirror_;
  light_vector<std::int32_t> penalties_;
  std::vector<id> place_; // in `inside_`
  std::vector<id> inside_;

  // For each vertex.
  light_vector<std::int32_t> costs_; // the penalties of its edges into the set
  light_vector<float> scales_;
  light_vector<std::int32_t> bars_; // all bits of a key if it cannot be added
  std::vector<std::uint64_t> moved_at_;
  std::vector<std::uint8_t> in_;
  std::vector<std::uint8_t> may_leave_;
  std::vector<id> found_;

  light_vector<std::int32_t> lane_least_;
  std::vector<std::uint8_t> best_;
  Weight value_{};
  Weight best_value_{};
  std::uint64_t moves_ = 0;
  std::size_t total_penalty_;
  id last_dropped_ = none;
  std::size_t looked_at_ = 0;
};

} // namespace cliquary::detail
