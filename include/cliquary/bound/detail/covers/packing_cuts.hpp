// Rows that every clique satisfies and a point of the relaxation does not.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/graph/sparse_graph.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// A clique has at most `most` of the listed vertices, each counted as often as it is listed.
struct packing_row {
  std::vector<std::uint32_t> vertices;
  std::uint32_t most = 1;
};

template <concepts::graph Graph>
class packing_cuts {
public:
  using id = std::uint32_t;
  using set_type = typename Graph::set_type;

  packing_cuts(const Graph& graph, const set_type& vertices, deadline until)
      : graph_(graph), vertices_(vertices), open_(vertices), until_(std::move(until)) {}

  /// Appends violated independent sets, or if there are few, odd cycles of conflicts.
  void separate(std::span<const double> point, std::size_t most, light_vector<packing_row>& rows) {
    point_ = point;
    keys_.clear();
    for (const vertex v : vertices_) {
      if (point[v] > least && point[v] < 1 - least) {
        keys_.push_back(std::uint64_t{unit - length_of(point[v])} << 32U | v);
      }
    }
    algo::sort(keys_);
    support_.clear();
    algo::for_each(keys_, [&](std::uint64_t key) { support_.push_back(static_cast<id>(key)); });
    used_.assign(graph_.size(), 0);
    for (std::size_t i = 0; i < support_.size() && rows.size() < most && !spent(); ++i) {
      if (used_[support_[i]] == 0) {
        packing_row row;
        if (grow({&support_[i], 1}, false, row.vertices) > 1 + violation) {
          row.vertices.clear();
          grow({&support_[i], 1}, true, row.vertices);
          keep(std::move(row), rows);
        }
      }
    }
    if (constexpr std::size_t few = 4; few * rows.size() < most) {
      list_conflicts();
      for (id i = 0; i < support_.size() && rows.size() < most && !spent(); ++i) {
        if (used_[support_[i]] == 0 && find_cycle(i)) {
          keep(lifted_cycle(), rows);
        }
      }
    }
  }

private:
  static constexpr double least = 1e-6;
  static constexpr double violation = 0.02;
  static constexpr id unit = 1U << 20U; // Lengths are whole multiples of 1 over this.

  static id length_of(double x) { return static_cast<id>(std::clamp(x, 0.0, 1.0) * unit); }

  bool spent() { return until_.expired_after(std::exchange(work_, 0)); }

  void keep(packing_row row, light_vector<packing_row>& rows) {
    algo::for_each(row.vertices, [&](id v) { used_[v] = 1; });
    rows.push_back(std::move(row));
  }

  /// Appends an independent set that begins with `seed` and goes on by falling value, and with
  /// `maximal` by the other vertices. Returns its value.
  double grow(std::span<const id> seed, bool maximal, std::vector<id>& set) {
    double sum = 0;
    open_ = vertices_;
    const auto add = [&](vertex v) {
      if (open_.contains(v)) {
        set.push_back(static_cast<id>(v));
        sum += point_[v];
        (open_ -= graph_.neighbors(v)).erase(v);
        work_ += words_for(graph_.size());
      }
    };
    algo::for_each(seed, add);
    algo::for_each(support_, add);
    while (maximal && !open_.empty()) {
      add(open_.first());
    }
    work_ += 2 * support_.size();
    return sum;
  }

  /// Among the support, whose vertices it numbers by their places.
  void list_conflicts() {
    conflicts_ = {};
    for (const id v : support_) {
      for (id i = 0; i < support_.size() && !until_.expired_after(2); ++i) {
        if (support_[i] != v && !graph_.neighbors(v).contains(support_[i])) {
          conflicts_.add(i);
        }
      }
      conflicts_.end_list();
    }
  }

  /// The shortest closed walk of odd length, where a conflict is as long as its slack (Gerards and
  /// Schrijver 1986). It is violated if it is shorter than 1.
  bool find_cycle(id start) {
    distances_.assign(2 * support_.size(), length_of(1 - 2 * violation));
    before_.resize(distances_.size());
    work_ += distances_.size() / 4;
    distances_[2 * std::size_t{start}] = 0;
    for (keys_.assign(1, 2 * std::uint64_t{start}); !keys_.empty();) {
      algo::pop_heap(keys_, std::greater<>{});
      const auto distance = static_cast<id>(keys_.back() >> 32U);
      const auto copy = static_cast<id>(keys_.back());
      keys_.pop_back();
      if (copy == 2 * start + 1) {
        cycle_.clear();
        for (id at = copy; at != 2 * start; at = before_[at]) {
          cycle_.push_back(support_[at / 2]);
        }
        return true;
      }
      if (distance == distances_[copy]) {
        reach_from(copy);
      }
    }
    return false;
  }

  void reach_from(id copy) {
    const double room = 1 - point_[support_[copy / 2]];
    for (const id other : conflicts_[copy / 2]) {
      const id next = 2 * other + 1 - copy % 2;
      if (const id far = distances_[copy] + 1 + length_of(room - point_[support_[other]]);
          far < distances_[next]) {
        distances_[next] = far;
        before_[next] = copy;
        keys_.push_back(std::uint64_t{far} << 32U | next);
        algo::push_heap(keys_, std::greater<>{});
      }
    }
    work_ += 40 + 6 * conflicts_[copy / 2].size();
  }

  /// Half the sum of one maximal independent set for each conflict of the cycle, rounded down.
  packing_row lifted_cycle() {
    std::vector<id> all;
    for (std::size_t i = 0; i < cycle_.size(); ++i) {
      const std::array ends{cycle_[i], cycle_[(i + 1) % cycle_.size()]};
      grow(ends, true, all);
    }
    algo::sort(all);
    packing_row row{{}, static_cast<id>(cycle_.size() / 2)};
    for (std::size_t i = 0; i + 1 < all.size(); ++i) {
      if (all[i] == all[i + 1]) {
        row.vertices.push_back(all[i++]);
      }
    }
    return row;
  }

  const Graph& graph_;
  set_type vertices_;
  set_type open_;
  deadline until_;
  std::size_t work_ = 0;

  std::span<const double> point_;
  std::vector<id> support_; // the fractional vertices, by falling value
  std::vector<std::uint8_t> used_;
  adjacency_lists conflicts_;
  std::vector<std::uint64_t> keys_;
  std::vector<id> distances_; // of two copies of each, for walks of even and of odd length
  std::vector<id> before_;
  std::vector<id> cycle_;
};

} // namespace cliquary::detail
