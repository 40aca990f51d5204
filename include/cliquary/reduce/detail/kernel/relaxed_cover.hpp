// The linear relaxation of an independent set problem, by a maximum flow (Nemhauser and Trotter
// 1975).
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/graph/sparse_graph.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Each vertex has a left copy that supplies its weight and a right copy that absorbs it, and each
/// edge joins opposite copies without a limit. The flow is found by Dinitz's (1970) method.
template <concepts::weight Weight>
class relaxed_cover {
public:
  relaxed_cover(const adjacency_lists& lists, std::vector<Weight> supply,
                std::vector<Weight> demand)
      : lists_(lists), supply_(std::move(supply)), demand_(std::move(demand)) {}

  /// Vertices of which each subset supplies more than is demanded by the neighbors that it does
  /// not share with the others. With the weights as both, every heaviest independent set has them
  /// all. None if the deadline expires.
  std::vector<vertex> certain(deadline until) {
    if (!pair_arcs(until)) {
      return {};
    }
    while (find_levels(until)) {
      rewind();
      for (vertex v = 0; v < lists_.size() && !until.expired_after(1); ++v) {
        while (supply_[v] > 0 && augment_from(v, until)) {
        }
      }
    }
    std::vector<vertex> found;
    for (vertex v = 0; v < lists_.size() && !until.expired_after(0); ++v) {
      if (level_[v] != 0 && level_[right(v)] == 0) {
        found.push_back(v);
      }
    }
    return found;
  }

  /// With the weights as both, vertices that some heaviest independent set has all of: the certain
  /// ones, or else those that tie with their neighbors (Iwata, Oka and Yoshida 2014).
  std::vector<vertex> sufficient(deadline until) {
    std::vector<vertex> found = certain(until);
    if (!found.empty() || until.expired()) {
      return found;
    }
    rewind();
    algo::fill(level_, 0);
    lowest_.resize(level_.size());
    fate_.assign(level_.size(), open);
    for (vertex v = 0; v < lists_.size(); ++v) {
      if (level_[v] == 0 && !find_strong_parts(v, found, until)) {
        return {};
      }
    }
    return found;
  }

private:
  enum fate : std::uint8_t { open, judged, taken, refused };

  void rewind() {
    next_.assign(lists_.starts.begin(), lists_.starts.end() - 1);
    next_.insert(next_.end(), lists_.starts.begin(), lists_.starts.end() - 1);
  }

  /// Tarjan's (1972) search along the arcs that can take more flow, with `level_` as the time of
  /// arrival. False if the deadline expires.
  bool find_strong_parts(std::size_t start, std::vector<vertex>& found, deadline& until) {
    for (path_.assign(1, start); !path_.empty();) {
      const std::size_t copy = path_.back();
      if (until.expired_after(8)) {
        return false;
      }
      if (level_[copy] == 0) {
        lowest_[copy] = level_[copy] = ++arrivals_;
        unjudged_.push_back(copy);
      }
      if (next_[copy] == lists_.starts[owner(copy) + 1]) {
        path_.pop_back();
        if (lowest_[copy] == level_[copy]) {
          judge(copy, found);
        }
      } else if (const std::size_t to = across(copy, next_[copy]); level_[to] == 0) {
        path_.push_back(to);
      } else {
        lowest_[copy] = fate_[to] == open ? std::min(lowest_[copy], lowest_[to]) : lowest_[copy];
        ++next_[copy];
      }
    }
    return true;
  }

  /// A strong part is taken if it leads only to parts that are, all its demand is met, and no
  /// vertex then has both its copies taken.
  void judge(std::size_t root, std::vector<vertex>& found) {
    std::size_t first = unjudged_.size();
    do {
      fate_[unjudged_[--first]] = judged;
    } while (unjudged_[first] != root);
    const auto part = std::span(unjudged_).subspan(first);
    const bool whole = algo::all_of(part, [&](std::size_t copy) {
      const vertex v = owner(copy);
      const fate twin = fate_[is_left(copy) ? right(v) : v];
      bool closed = twin != judged && twin != taken && (is_left(copy) || demand_[v] <= 0);
      for (std::size_t arc = lists_.starts[v]; closed && arc < lists_.starts[v + 1]; ++arc) {
        closed = fate_[across(copy, arc)] != refused;
      }
      return closed;
    });
    for (const std::size_t copy : part) {
      fate_[copy] = whole ? taken : refused;
      if (whole && is_left(copy)) {
        found.push_back(copy);
      }
    }
    unjudged_.resize(first);
  }

  [[nodiscard]] std::size_t right(vertex v) const { return lists_.size() + v; }
  [[nodiscard]] bool is_left(std::size_t copy) const { return copy < lists_.size(); }
  [[nodiscard]] vertex owner(std::size_t copy) const {
    return is_left(copy) ? copy : copy - lists_.size();
  }

  /// Where an arc of its vertex leads from a copy, or that copy if nothing can flow there.
  [[nodiscard]] std::size_t across(std::size_t copy, std::size_t arc) const {
    if (is_left(copy)) {
      return right(lists_.entries[arc]);
    }
    return flow_[mirror_[arc]] > 0 ? lists_.entries[arc] : copy;
  }

  /// False if the deadline expires.
  bool pair_arcs(deadline& until) {
    next_.assign(lists_.starts.begin(), lists_.starts.end() - 1);
    mirror_.reserve(lists_.entries.size());
    flow_.reserve(lists_.entries.size());
    for (const vertex head : lists_.entries) {
      if (until.expired_after(8)) {
        return false;
      }
      mirror_.push_back(next_[head]++);
      flow_.push_back(Weight{});
    }
    level_.resize(2 * lists_.size());
    return true;
  }

  /// Tells whether some demand can be reached.
  bool find_levels(deadline& until) {
    algo::fill(level_, 0);
    path_.clear();
    for (vertex v = 0; v < lists_.size(); ++v) {
      if (supply_[v] > 0) {
        level_[v] = 1;
        path_.push_back(v);
      }
    }
    bool reached = false;
    for (std::size_t i = 0; i < path_.size(); ++i) {
      const std::size_t copy = path_[i];
      const vertex v = owner(copy);
      if (until.expired_after(4 * lists_[v].size())) {
        return false;
      }
      reached = reached || (!is_left(copy) && demand_[v] > 0);
      for (std::size_t arc = lists_.starts[v]; arc < lists_.starts[v + 1]; ++arc) {
        if (const std::size_t to = across(copy, arc); level_[to] == 0) {
          level_[to] = level_[copy] + 1;
          path_.push_back(to);
        }
      }
    }
    return reached;
  }

  bool augment_from(vertex start, deadline& until) {
    path_.assign(1, start);
    while (!path_.empty() && !until.expired_after(8)) {
      const std::size_t copy = path_.back();
      if (!is_left(copy) && demand_[owner(copy)] > 0) {
        push();
        return true;
      }
      if (next_[copy] == lists_.starts[owner(copy) + 1]) {
        level_[copy] = 0;
        path_.pop_back();
      } else if (const std::size_t to = across(copy, next_[copy]); level_[to] == level_[copy] + 1) {
        path_.push_back(to);
      } else {
        ++next_[copy];
      }
    }
    return false;
  }

  void push() {
    Weight amount = std::min(supply_[path_.front()], demand_[owner(path_.back())]);
    for (std::size_t i = 1; i + 1 < path_.size(); i += 2) {
      amount = std::min(amount, flow_[mirror_[next_[path_[i]]]]);
    }
    supply_[path_.front()] -= amount;
    demand_[owner(path_.back())] -= amount;
    for (std::size_t i = 0; i + 1 < path_.size(); ++i) {
      const std::size_t arc = next_[path_[i]];
      i % 2 == 0 ? flow_[arc] += amount : flow_[mirror_[arc]] -= amount;
    }
  }

  const adjacency_lists& lists_;
  std::vector<Weight> supply_;
  std::vector<Weight> demand_;
  std::vector<Weight> flow_;        // from the left copy of an arc's tail
  std::vector<std::size_t> mirror_; // the arc that runs the other way
  std::vector<std::uint32_t> level_;
  std::vector<std::size_t> next_;
  std::vector<std::size_t> path_;

  std::vector<std::uint32_t> lowest_;
  light_vector<fate> fate_;
  std::vector<std::size_t> unjudged_;
  std::uint32_t arrivals_ = 0;
};

} // namespace cliquary::detail
