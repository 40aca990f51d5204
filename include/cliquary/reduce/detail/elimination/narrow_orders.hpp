// Orders of elimination that keep the tables small.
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
#include <functional>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// A graph in which eliminating a vertex joins its neighbors.
class filling_graph {
public:
  using id = std::uint32_t;

  filling_graph(const adjacency_lists& lists, deadline& until)
      : firsts_(lists.size(), none), degrees_(lists.size()), gone_(lists.size()),
        pairs_(std::bit_ceil(2 * lists.entries.size() + 16)) {
    links_.reserve(2 * lists.entries.size());
    for (id v = 0; v < lists.size() && !until.expired_after(32 * lists[v].size()); ++v) {
      for (const id u : lists[v]) {
        if (u < v) {
          join(u, v);
        }
      }
    }
  }

  [[nodiscard]] id size() const { return static_cast<id>(degrees_.size()); }
  [[nodiscard]] id degree(id v) const { return degrees_[v]; }
  [[nodiscard]] bool gone(id v) const { return gone_[v] != 0; }

  /// Valid until the next call.
  std::span<const id> neighbors(id v) {
    near_.clear();
    for (std::size_t* at = &firsts_[v]; *at != none;) {
      if (link& next = links_[*at]; gone(next.to)) {
        *at = next.next;
      } else {
        near_.push_back(next.to);
        at = &next.next;
      }
    }
    return near_;
  }

  /// The edges that eliminating `v` would add.
  id fill(id v) {
    const auto near = neighbors(v);
    id missing = 0;
    for (std::size_t i = 0; i < near.size(); ++i) {
      for (const id u : near.first(i)) {
        missing += slot(u, near[i]) == 0 ? 1U : 0U;
      }
    }
    return missing;
  }

  /// Returns its neighbors.
  std::span<const id> eliminate(id v) {
    const auto near = neighbors(v);
    gone_[v] = 1;
    for (std::size_t i = 0; i < near.size(); ++i) {
      --degrees_[near[i]];
      algo::for_each(near.first(i), [&](id u) { join(u, near[i]); });
    }
    return near;
  }

private:
  static constexpr std::size_t none = SIZE_MAX;

  struct link {
    id to;
    std::size_t next;
  };

  static std::uint64_t key_of(id u, id v) {
    return std::uint64_t{std::max(u, v)} << 32U | std::min(u, v);
  }

  std::uint64_t& slot(id u, id v) { return slot(key_of(u, v)); }

  std::uint64_t& slot(std::uint64_t key) {
    const std::size_t mask = pairs_.size() - 1;
    auto at = static_cast<std::size_t>(key * 0x9E3779B97F4A7C15U >> 32U);
    while (pairs_[at & mask] != 0 && pairs_[at & mask] != key) {
      ++at;
    }
    return pairs_[at & mask];
  }

  void join(id u, id v) {
    if (std::exchange(slot(u, v), key_of(u, v)) != 0) {
      return;
    }
    for (const auto& [from, to] : {std::pair(u, v), std::pair(v, u)}) {
      links_.push_back({to, firsts_[from]});
      firsts_[from] = links_.size() - 1;
      ++degrees_[from];
    }
    if (links_.size() > pairs_.size()) {
      for (const std::uint64_t key :
           std::exchange(pairs_, std::vector<std::uint64_t>(2 * pairs_.size()))) {
        slot(key) = key;
      }
    }
  }

  std::vector<std::size_t> firsts_;
  light_vector<link> links_;
  std::vector<id> degrees_;
  std::vector<std::uint8_t> gone_;
  std::vector<std::uint64_t> pairs_; // a hash table of the edges, at most half full
  std::vector<id> near_;
};

/// Looking for an order takes about 50 bytes for each end of an edge.
inline bool too_large_to_order(std::size_t ends, double memory = 0) {
  constexpr double always_allowed = 0x1p28;
  return 50 * static_cast<double>(ends) > std::max(memory, always_allowed);
}

/// Makes one order. Each member leaves off where only vertices of more than `widest` neighbors are
/// left, or when the deadline expires.
class order_maker {
public:
  using id = std::uint32_t;

  order_maker(const adjacency_lists& lists, std::uint64_t seed, deadline& until)
      : graph_(lists, until), random_(seed), until_(until), work_(32 * lists.entries.size()) {}

  /// Eliminates the vertex of the least degree, or with `by_fill` the one that adds the fewest
  /// edges.
  void greedy(id widest, bool by_fill) {
    std::vector<std::uint64_t> heap;
    std::vector<std::uint64_t> keys(graph_.size());
    const auto enter = [&](id v) {
      if (keys[v] = 0; graph_.degree(v) <= widest) {
        const std::uint64_t rank =
            by_fill ? 2 * graph_.fill(v) + graph_.degree(v) / 8 : graph_.degree(v);
        keys[v] = (rank + 1) << 48U | (by_fill ? random_.below(1U << 16U) << 32U : 0) | v;
        heap.push_back(keys[v]);
        algo::push_heap(heap, std::greater<>{});
        spend(32 + (by_fill ? 5 * std::size_t{graph_.degree(v)} * graph_.degree(v) : 0));
      }
    };
    for (id v = 0; v < graph_.size() && !expired_; ++v) {
      if (!graph_.gone(v)) {
        enter(v);
      }
    }
    while (!heap.empty() && !expired_) {
      algo::pop_heap(heap, std::greater<>{});
      const std::uint64_t key = heap.back();
      heap.pop_back();
      if (const auto v = static_cast<id>(key); !graph_.gone(v) && keys[v] == key) {
        eliminate(v);
        algo::for_each(changed_, enter);
      }
    }
  }

  /// Goes through each component breadth first from a far end, which suits grids.
  void sweep(id widest) {
    std::vector<id> seen(graph_.size());
    std::vector<id> wave;
    const id first = static_cast<id>(random_.below(std::max<id>(graph_.size(), 1)));
    for (id i = 0; i < graph_.size() && !expired_; ++i) {
      if (const id start = (first + i) % graph_.size(); !graph_.gone(start)) {
        spread(start, 1, seen, wave);
        spread(wave.back(), 2, seen, wave);
        for (const id v : wave) {
          if (graph_.degree(v) > widest || expired_) {
            return;
          }
          eliminate(v);
        }
      }
    }
  }

  [[nodiscard]] const std::vector<id>& order() const { return order_; }

  /// For each vertex of the order, the neighbors that it had left.
  [[nodiscard]] const adjacency_lists& scopes() const { return scopes_; }

  [[nodiscard]] bool complete() const { return order_.size() == graph_.size() && !expired_; }
  [[nodiscard]] std::size_t work() const { return work_; }

private:
  void spend(std::size_t work) {
    work_ += work;
    expired_ = until_.expired_after(work);
  }

  void eliminate(id v) {
    const auto near = graph_.eliminate(v);
    changed_.assign(near.begin(), near.end());
    order_.push_back(v);
    algo::for_each(near, [&](id u) { scopes_.add(u); });
    scopes_.end_list();
    spend(128 + 8 * near.size() * near.size());
  }

  void spread(id start, id round, std::vector<id>& seen, std::vector<id>& wave) {
    wave.assign(1, start);
    seen[start] = round;
    for (std::size_t i = 0; i < wave.size(); ++i) {
      for (const id u : graph_.neighbors(wave[i])) {
        if (std::exchange(seen[u], round) != round) {
          wave.push_back(u);
        }
      }
      spend(8 * std::size_t{graph_.degree(wave[i])});
    }
  }

  filling_graph graph_;
  random_source random_;
  deadline& until_;
  std::vector<id> order_;
  adjacency_lists scopes_;
  std::vector<id> changed_;
  std::size_t work_;
  bool expired_ = false;
};

} // namespace cliquary::detail
