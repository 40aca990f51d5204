// Divides the vertices of a dense graph into few independent sets.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/random_source.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/graph/sparse_graph.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <tuple>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Puts each vertex of an order into the first class that has none of its neighbors. What the
/// deadline leaves over forms classes of one.
template <concepts::graph Graph>
adjacency_lists first_fit_classes(const Graph& graph, std::vector<vertex> order, deadline& until) {
  adjacency_lists classes;
  typename Graph::set_type blocked(graph.size());
  while (!order.empty() && !until.expired_after(2 * order.size())) {
    blocked.clear();
    std::size_t postponed = 0;
    for (const vertex v : order) {
      if (blocked.contains(v)) {
        order[postponed++] = v;
      } else {
        blocked |= graph.neighbors(v);
        classes.add(v);
      }
    }
    order.resize(postponed);
    classes.end_list();
  }
  for (const vertex v : order) {
    classes.add(v);
    classes.end_list();
  }
  return classes;
}

/// A bound on the cliques: each class counts as its heaviest member.
template <class Graph>
typename Graph::weight_type weight_of_classes(const Graph& graph, const adjacency_lists& classes) {
  typename Graph::weight_type total{};
  for (std::size_t i = 0; i < classes.size(); ++i) {
    total +=
        graph.weight(*algo::max_element(classes[i], {}, [&](vertex v) { return graph.weight(v); }));
  }
  return total;
}

/// Removes one largest independent set after another (Li, Jiang and Manyà 2017), of those that a
/// greedy choice finds from each vertex.
template <concepts::graph Graph>
class class_packer {
public:
  using set_type = typename Graph::set_type;

  class_packer(const Graph& graph, const set_type& vertices, deadline& until)
      : graph_(graph), left_(vertices), open_(vertices), until_(until) {}

  /// The vertices, class by class. After `most_work`, the rest follows in any order.
  std::vector<vertex> order(std::size_t most_work) {
    std::vector<vertex> listed;
    std::vector<std::uint64_t> heap; // For each vertex, a size that its set has had.
    for (const vertex v : left_) {
      heap.push_back(std::uint64_t{UINT32_MAX} << 32U | v);
    }
    algo::make_heap(heap);
    while (!heap.empty() && work_ < most_work && !until_.expired_after(0)) {
      algo::pop_heap(heap);
      const auto v = static_cast<std::uint32_t>(heap.back());
      heap.pop_back();
      if (!left_.contains(v)) {
        continue;
      }
      grow(v);
      if (heap.empty() || members_.size() >= heap.front() >> 32U) {
        algo::for_each(members_, [&](vertex u) { left_.erase(listed.emplace_back(u)); });
      } else {
        heap.push_back(std::uint64_t{members_.size()} << 32U | v);
        algo::push_heap(heap);
      }
    }
    algo::for_each(left_, [&](vertex v) { listed.push_back(v); });
    return listed;
  }

private:
  /// Adds the vertex that has the fewest neighbors among those that could join.
  void grow(vertex next) {
    members_.clear();
    std::size_t looked_at = 0;
    for (open_ = left_; !open_.empty();) {
      members_.push_back(next);
      (open_ -= graph_.neighbors(next)).erase(next);
      std::size_t fewest = SIZE_MAX;
      for (const vertex u : open_) {
        ++looked_at;
        if (const std::size_t near = count_common(open_, graph_.neighbors(u)); near < fewest) {
          fewest = near;
          next = u;
        }
        if (fewest == 0) {
          break;
        }
      }
    }
    const std::size_t work = (looked_at + members_.size()) * (4 + words_for(graph_.size()));
    work_ += work;
    std::ignore = until_.expired_after(work);
  }

  const Graph& graph_;
  set_type left_;
  set_type open_;
  deadline& until_;
  std::vector<vertex> members_;
  std::size_t work_ = 0;
};

/// Colors again with the classes in another order, which never needs more (Culberson 1992). It ends
/// after `patience` rounds without gain, and leaves the largest class first.
template <concepts::graph Graph>
adjacency_lists recolored(const Graph& graph, adjacency_lists classes, std::size_t patience,
                          deadline& until) {
  random_source random(0);
  std::vector<std::uint64_t> keys;
  std::vector<vertex> order;
  for (std::size_t idle = 0; idle <= patience; ++idle) {
    keys.clear();
    for (std::size_t i = 0; i < classes.size(); ++i) {
      const std::uint64_t rank = idle == patience || idle % 3 == 1
                                     ? graph.size() - classes[i].size()
                                 : idle % 3 == 0 ? classes.size() - i
                                                 : random.below(graph.size());
      keys.push_back(rank << 32U | i);
    }
    algo::sort(keys);
    order.clear();
    for (const std::uint64_t key : keys) {
      const auto members = classes[static_cast<std::uint32_t>(key)];
      order.insert(order.end(), members.begin(), members.end());
    }
    adjacency_lists next = first_fit_classes(graph, order, until);
    if (until.expired()) {
      break;
    }
    idle = next.size() < classes.size() && idle != patience ? 0 : idle;
    classes = std::move(next);
  }
  return classes;
}

} // namespace cliquary::detail
