// Reductions of the weighted independent set problem (Lamm et al. 2019).
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/graph/sparse_graph.hpp>
#include <cliquary/reduce/detail/kernel/relaxed_cover.hpp>
#include <cliquary/reduce/detail/kernel/shrinking_lists.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// What is left of a graph when no local rule applies. A heaviest independent set of it lifts to
/// one of the graph, which weighs `offset` more.
template <concepts::weight Weight>
class independent_kernel {
public:
  independent_kernel(const sparse_graph<Weight>& graph, deadline until)
      : until_(std::move(until)), lists_(graph.size(), 2 * graph.edge_count()),
        state_(graph.size(), gone) {
    weights_.reserve(graph.size());
    waiting_.reserve(graph.size());
    for (vertex v = 0; v < graph.size(); ++v) {
      if (until_.expired_after(graph.neighbors(v).size() + 8)) {
        return;
      }
      weights_.push_back(graph.weight(v));
      lists_.append(graph.neighbors(v));
      if (graph.weight(v) > 0) {
        wake(v);
      }
    }
    apply_local_rules();
  }

  /// Goes on with the linear relaxation, in turn with the local rules. That can take far longer.
  void relax() {
    while (finished_ && take_certain()) {
      apply_local_rules();
    }
  }

  /// If the deadline has left it unfinished, only `bound` and `lift` are of use.
  [[nodiscard]] bool finished() const { return finished_; }

  /// The offset and all weight that is left.
  [[nodiscard]] Weight bound() const {
    if (weights_.size() < state_.size()) {
      return unbounded<Weight>;
    }
    Weight total = offset_;
    for (vertex v = 0; v < state_.size(); ++v) {
      total += state_[v] == gone ? Weight{} : weights_[v];
    }
    return total;
  }

  [[nodiscard]] const adjacency_lists& lists() const { return kernel_; }
  [[nodiscard]] const std::vector<Weight>& weights() const { return kernel_weights_; }
  [[nodiscard]] Weight offset() const { return offset_; }

  /// Marks the vertices of the graph, for those of the kernel that are marked in `chosen`.
  [[nodiscard]] std::vector<std::uint8_t> lift(const std::vector<std::uint8_t>& chosen) const {
    std::vector<std::uint8_t> in(state_.size());
    for (vertex own = 0; own < chosen.size(); ++own) {
      in[labels_[own]] = chosen[own];
    }
    for (std::size_t i = steps_.size(); i-- > 0;) {
      const auto [v, folded] = steps_[i];
      const auto near = step_neighbors_[i];
      if (folded) { // The vertex has stood for its two neighbors.
        in[near[0]] = in[near[1]] = in[v];
        in[v] ^= 1U;
      } else {
        in[v] = algo::none_of(near, [&](vertex u) { return in[u] != 0; }) ? 1 : 0;
      }
    }
    return in;
  }

private:
  enum state : std::uint8_t { gone, settled, waiting };

  struct step {
    vertex v;
    bool folded; ///< If not, the vertex is taken unless one of its neighbors is.
  };

  /// Vertices of a greater degree are looked at only by their neighbors' weight.
  static constexpr std::size_t most_neighbors = 200;

  /// A list that is this long may hold few vertices, but finding that out takes too long.
  static constexpr std::size_t longest_to_clean = 16 * most_neighbors;

  /// A hub is woken by each of its neighbors, and so waits until nothing else does.
  void apply_local_rules() {
    finished_ = false;
    while (!waiting_.empty() || !waiting_hubs_.empty()) {
      for (const vertex v : std::exchange(waiting_.empty() ? waiting_hubs_ : waiting_, {})) {
        if (until_.expired_after(32 * (lists_[v].size() + 1))) {
          return;
        }
        if (state_[v] == waiting) {
          state_[v] = settled;
          reduce(v);
        }
      }
    }
    finished_ = compact();
  }

  std::span<const std::uint32_t> neighbors(vertex v) {
    lists_.erase_if(v, [&](vertex u) { return state_[u] == gone; });
    return lists_[v];
  }

  void wake(vertex v) {
    state_[v] = waiting;
    (lists_[v].size() > longest_to_clean ? waiting_hubs_ : waiting_)
        .push_back(static_cast<std::uint32_t>(v));
  }

  void wake_neighbors(vertex v) {
    for (const vertex u : lists_[v]) {
      if (state_[u] == settled) {
        wake(u);
      }
    }
  }

  void remove(vertex v) {
    state_[v] = gone;
    wake_neighbors(v);
  }

  void record(vertex v, bool folded) {
    steps_.push_back({v, folded});
    algo::for_each(neighbors(v), [&](vertex u) { step_neighbors_.add(u); });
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
    algo::for_each(lists_[v], [&](vertex u) { remove(u); });
  }

  void reduce(vertex v) {
    const auto near = neighbors(v);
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
    const auto near = lists_[u];
    auto at = near.begin();
    return near.size() >= vertices.size() && algo::all_of(vertices, [&](vertex other) {
             at = std::lower_bound(at, near.end(), other);
             return other == u || (at != near.end() && *at == other);
           });
  }

  /// Some best set has `v` or both its neighbors. From here on `v` stands for those.
  void fold(vertex v, Weight around) {
    const vertex first = lists_[v][0];
    const vertex second = lists_[v][1];
    if (lists_[first].size() + lists_[second].size() > longest_to_clean ||
        neighbors(first).size() + neighbors(second).size() > most_neighbors) {
      return;
    }
    record(v, true);
    weights_[v] = around - weights_[v];
    remove(first);
    remove(second);
    joined_.clear();
    std::ranges::set_union(lists_[first], lists_[second], std::back_inserter(joined_));
    std::erase(joined_, v);
    for (const vertex u : joined_) {
      const vertex end = algo::binary_search(lists_[first], u) ? first : second;
      std::ignore = until_.expired_after(lists_.exchange(u, end, v));
    }
    lists_.assign(v, joined_, lists_[first].size() > lists_[second].size() ? first : second);
  }

  /// False if the deadline has expired.
  bool compact() {
    if (until_.expired_after(0)) {
      return false;
    }
    labels_.clear();
    kernel_ = {};
    kernel_weights_.clear();
    places_.resize(lists_.size());
    for (vertex v = 0; v < lists_.size() && !until_.expired_after(8); ++v) {
      if (state_[v] != gone) {
        places_[v] = static_cast<std::uint32_t>(labels_.size());
        labels_.push_back(v);
        kernel_weights_.push_back(weights_[v]);
      }
    }
    for (const vertex v : labels_) {
      if (until_.expired_after(8 * lists_[v].size())) {
        return false;
      }
      algo::for_each(neighbors(v), [&](vertex u) { kernel_.add(places_[u]); });
      kernel_.end_list();
    }
    return !until_.expired_after(0);
  }

  bool take_certain() {
    const auto certain = relaxed_cover(kernel_, kernel_weights_, kernel_weights_).certain(until_);
    for (const vertex own : certain) {
      if (until_.expired_after(32 * (kernel_[own].size() + 1))) {
        break;
      }
      take(labels_[own]);
    }
    finished_ = !until_.expired_after(kernel_.entries.size());
    return !certain.empty();
  }

  deadline until_;
  shrinking_lists lists_;
  std::vector<Weight> weights_;
  light_vector<state> state_;
  std::vector<std::uint32_t> waiting_;
  std::vector<std::uint32_t> waiting_hubs_;
  std::vector<std::uint32_t> joined_;
  std::vector<std::uint32_t> places_;
  light_vector<step> steps_;
  adjacency_lists step_neighbors_;
  Weight offset_{};

  bool finished_ = false;
  std::vector<vertex> labels_;
  adjacency_lists kernel_;
  std::vector<Weight> kernel_weights_;
};

} // namespace cliquary::detail
