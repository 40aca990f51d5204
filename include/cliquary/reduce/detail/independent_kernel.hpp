// Reductions of the weighted independent set problem (Lamm et al. 2019).
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/graph/sparse_graph.hpp>
#include <cliquary/reduce/detail/relaxed_cover.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// What is left of a graph when no rule applies. A heaviest independent set of it lifts to one of
/// the graph, which weighs `offset` more.
template <concepts::weight Weight>
class independent_kernel {
public:
  independent_kernel(const sparse_graph<Weight>& graph, deadline until)
      : until_(std::move(until)), lists_(graph.size()), state_(graph.size(), gone),
        places_(graph.size()) {
    for (vertex v = 0; v < graph.size(); ++v) {
      weights_.push_back(graph.weight(v));
      if (graph.weight(v) > 0) {
        lists_[v].assign(graph.neighbors(v).begin(), graph.neighbors(v).end());
        state_[v] = waiting;
        waiting_.push_back(static_cast<std::uint32_t>(v));
      }
    }
    do {
      apply_local_rules();
      compact();
    } while (take_certain());
  }

  [[nodiscard]] const adjacency_lists& lists() const { return kernel_; }
  [[nodiscard]] const std::vector<Weight>& weights() const { return kernel_weights_; }
  [[nodiscard]] Weight offset() const { return offset_; }

  /// The vertices of the graph, for those of the kernel that are marked in `chosen`.
  [[nodiscard]] std::vector<vertex> lift(const std::vector<std::uint8_t>& chosen) const {
    std::vector<std::uint8_t> in(lists_.size());
    for (vertex own = 0; own < labels_.size(); ++own) {
      in[labels_[own]] = chosen[own];
    }
    for (std::size_t i = steps_.size(); i-- > 0;) {
      const auto [v, folded] = steps_[i];
      const auto near = step_neighbors_[i];
      if (folded) { // The vertex has stood for its two neighbors.
        in[near[0]] = in[near[1]] = in[v];
        in[v] ^= 1U;
      } else {
        in[v] = std::ranges::none_of(near, [&](vertex u) { return in[u] != 0; }) ? 1 : 0;
      }
    }
    std::vector<vertex> lifted;
    for (vertex v = 0; v < in.size(); ++v) {
      if (in[v] != 0) {
        lifted.push_back(v);
      }
    }
    return lifted;
  }

private:
  enum state : std::uint8_t { gone, settled, waiting };

  struct step {
    vertex v;
    bool folded; ///< If not, the vertex is taken unless one of its neighbors is.
  };

  /// Vertices of a greater degree are looked at only by their neighbors' weight.
  static constexpr std::size_t most_neighbors = 200;

  void apply_local_rules() {
    while (!waiting_.empty()) {
      for (const vertex v : std::exchange(waiting_, {})) {
        if (state_[v] == waiting && !until_.expired_after(32 * (lists_[v].size() + 1))) {
          state_[v] = settled;
          reduce(v);
        }
      }
    }
  }

  const std::vector<std::uint32_t>& neighbors(vertex v) {
    std::erase_if(lists_[v], [&](vertex u) { return state_[u] == gone; });
    return lists_[v];
  }

  void wake_neighbors(vertex v) {
    for (const std::uint32_t u : lists_[v]) {
      if (state_[u] == settled) {
        state_[u] = waiting;
        waiting_.push_back(u);
      }
    }
  }

  void remove(vertex v) {
    state_[v] = gone;
    wake_neighbors(v);
  }

  void record(vertex v, bool folded) {
    steps_.push_back({v, folded});
    std::ranges::for_each(neighbors(v), [&](vertex u) { step_neighbors_.add(u); });
    step_neighbors_.end_list();
    offset_ += weights_[v];
  }

  /// Takes `v` for now, and lets each neighbor be worth only what it has more. That is exact if
  /// they form a clique.
  void transfer(vertex v) {
    record(v, false);
    remove(v);
    for (const vertex u : lists_[v]) {
      weights_[u] -= weights_[v];
      if (weights_[u] <= 0) {
        remove(u);
      } else if (lists_[u].size() <= most_neighbors) {
        wake_neighbors(u);
      }
    }
  }

  void take(vertex v) {
    record(v, false);
    remove(v);
    std::ranges::for_each(lists_[v], [&](vertex u) { remove(u); });
  }

  void reduce(vertex v) {
    const auto& near = neighbors(v);
    Weight around{};
    Weight heaviest{};
    for (const vertex u : near) {
      around += weights_[u];
      heaviest = std::max(heaviest, weights_[u]);
    }
    if (weights_[v] >= around) {
      return take(v);
    }
    if (near.size() > most_neighbors) {
      return;
    }
    bool clique = true;
    for (const vertex u : near) {
      const bool sees_all = adjacent_to_others(u, near);
      if (sees_all && weights_[u] <= weights_[v]) {
        return remove(u); // Every set with u does as well with v.
      }
      clique = clique && sees_all;
    }
    if (clique) {
      transfer(v);
    } else if (near.size() == 2 && weights_[v] >= heaviest) {
      fold(v, around);
    }
  }

  /// Lists stay in ascending order, and may hold vertices that are gone.
  [[nodiscard]] bool adjacent_to_others(vertex u, std::span<const std::uint32_t> vertices) const {
    const auto& near = lists_[u];
    auto at = near.begin();
    return near.size() >= vertices.size() && std::ranges::all_of(vertices, [&](vertex other) {
             at = std::lower_bound(at, near.end(), other);
             return other == u || (at != near.end() && *at == other);
           });
  }

  /// Some best set has `v` or both its neighbors. From here on `v` stands for those.
  void fold(vertex v, Weight around) {
    const std::vector<std::uint32_t> ends = lists_[v];
    if (neighbors(ends[0]).size() + neighbors(ends[1]).size() > most_neighbors) {
      return;
    }
    record(v, true);
    weights_[v] = around - weights_[v];
    lists_[v].clear();
    std::ranges::set_union(lists_[ends[0]], lists_[ends[1]], std::back_inserter(lists_[v]));
    std::erase(lists_[v], v);
    remove(ends[0]);
    remove(ends[1]);
    for (const vertex u : lists_[v]) {
      lists_[u].insert(std::ranges::lower_bound(lists_[u], v), static_cast<std::uint32_t>(v));
    }
  }

  void compact() {
    labels_.clear();
    kernel_ = {};
    kernel_weights_.clear();
    for (vertex v = 0; v < lists_.size(); ++v) {
      if (state_[v] != gone) {
        places_[v] = static_cast<std::uint32_t>(labels_.size());
        labels_.push_back(v);
        kernel_weights_.push_back(weights_[v]);
      }
    }
    for (const vertex v : labels_) {
      std::ranges::for_each(neighbors(v), [&](vertex u) { kernel_.add(places_[u]); });
      kernel_.end_list();
    }
  }

  bool take_certain() {
    const auto certain = relaxed_cover(kernel_, kernel_weights_).certain(until_);
    std::ranges::for_each(certain, [&](vertex own) { take(labels_[own]); });
    return !certain.empty();
  }

  deadline until_;
  std::vector<std::vector<std::uint32_t>> lists_;
  std::vector<Weight> weights_;
  std::vector<state> state_;
  std::vector<std::uint32_t> waiting_;
  std::vector<std::uint32_t> places_;
  std::vector<step> steps_;
  adjacency_lists step_neighbors_;
  Weight offset_{};

  std::vector<vertex> labels_;
  adjacency_lists kernel_;
  std::vector<Weight> kernel_weights_;
};

} // namespace cliquary::detail
