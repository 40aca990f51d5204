// A bound on the independent sets of a graph on lists, from cliques that share out its weights.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/detail/sort_in_time.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/reduce/detail/kernel/editable_graph.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Takes the vertices by rising degree. Each joins the cliques that hold only its neighbors, the
/// largest first, splits one that weighs more than it has left, and founds one with the rest.
template <concepts::weight Weight>
class clique_cover {
public:
  using id = std::uint32_t;

  explicit clique_cover(deadline until = {}) : until_(std::move(until)) {}

  /// For whole components. Takes time in proportion to their edges. Once the deadline has expired,
  /// each vertex is a clique of its own.
  Weight bound(const editable_graph<Weight>& graph, std::span<const id> vertices) {
    sort_by_degree(graph, vertices);
    return cover(graph);
  }

  /// The better of that and a cover in the order of the numbers, which may follow a structure. A
  /// large graph gets only the first.
  Weight closer_bound(const editable_graph<Weight>& graph, std::span<const id> vertices) {
    const Weight by_degree = bound(graph, vertices);
    if (order_.size() > sorted_at_once) {
      return by_degree;
    }
    algo::sort(order_);
    return std::min(by_degree, cover(graph));
  }

private:
  Weight cover(const editable_graph<Weight>& graph) {
    placed_.reset(graph.size());
    cliques_.clear();
    members_.clear();
    memberships_.clear();
    Weight total{};
    bool expired = false;
    for (const id v : order_) {
      expired = expired || until_.expired_after(32 + 4 * std::size_t{graph.degree(v)});
      if (expired) {
        total += graph.weight(v);
        continue;
      }
      count_neighbors(graph, v);
      Weight left = graph.weight(v);
      const auto own = static_cast<id>(memberships_.size());
      memberships_.push_back({});
      algo::sort(open_, std::greater<>{});
      for (const std::uint64_t key : open_) {
        if (left > 0 && memberships_[own].count + 1 < most_cliques) {
          left -= join(own, static_cast<id>(key), left);
        }
      }
      if (left > 0) {
        cliques_.push_back({left});
        enter(own, static_cast<id>(cliques_.size() - 1));
        total += left;
      }
      placed_.set(v, own);
    }
    return total;
  }

  static constexpr id most_cliques = 7; // of one vertex
  static constexpr id none = UINT32_MAX;

  struct clique {
    Weight weight;
    id size = 0;
    id last_member = none;
    id seen_by = none; // the vertex for which `neighbors` were counted
    id neighbors = 0;
  };

  struct member {
    id own;
    id before;
  };

  struct membership {
    id count = 0;
    std::array<id, most_cliques> cliques{};
  };

  void sort_by_degree(const editable_graph<Weight>& graph, std::span<const id> vertices) {
    constexpr id buckets = 64;
    std::array<id, buckets + 1> starts{};
    const auto bucket = [&](id v) { return std::min(graph.degree(v), buckets - 1); };
    algo::for_each(vertices, [&](id v) { ++starts[bucket(v) + 1]; });
    for (id i = 0; i < buckets; ++i) {
      starts[i + 1] += starts[i];
    }
    order_.resize(vertices.size());
    algo::for_each(vertices, [&](id v) { order_[starts[bucket(v)]++] = v; });
  }

  /// Lists the cliques that hold only neighbors of `v`.
  void count_neighbors(const editable_graph<Weight>& graph, id v) {
    open_.clear();
    for (const edge_end end : graph[v]) {
      if (placed_.has(end.to)) {
        const membership& of = memberships_[placed_[end.to]];
        for (const id number : std::span(of.cliques).first(of.count)) {
          clique& each = cliques_[number];
          each.neighbors = std::exchange(each.seen_by, v) == v ? each.neighbors + 1 : 1;
          if (each.neighbors == each.size) {
            open_.push_back(std::uint64_t{each.size} << 32U | number);
          }
        }
      }
    }
  }

  void enter(id own, id number) {
    members_.push_back({own, cliques_[number].last_member});
    cliques_[number].last_member = static_cast<id>(members_.size() - 1);
    ++cliques_[number].size;
    if (membership& of = memberships_[own]; of.count < most_cliques) {
      of.cliques[of.count++] = number; // If not, the clique can never grow.
    }
  }

  /// Returns the weight that the clique covers.
  Weight join(id own, id number, Weight left) {
    if (const Weight rest = cliques_[number].weight - left; rest > 0) {
      cliques_[number].weight = left;
      cliques_.push_back({rest});
      for (id at = cliques_[number].last_member; at != none; at = members_[at].before) {
        enter(members_[at].own, static_cast<id>(cliques_.size() - 1));
      }
    }
    enter(own, number);
    return cliques_[number].weight;
  }

  deadline until_;
  std::vector<id> order_;
  vertex_marks placed_;
  light_vector<clique> cliques_;
  light_vector<member> members_;
  light_vector<membership> memberships_;
  std::vector<std::uint64_t> open_;
};

} // namespace cliquary::detail
