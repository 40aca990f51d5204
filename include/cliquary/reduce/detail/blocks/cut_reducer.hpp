// Removes the vertices of a cut problem whose best side follows from those of their neighbors.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/exact_sum.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/detail/patience.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>
#include <cliquary/model/detail/cut_graph.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Each cut of what is left weighs a constant less than its best extension. The last vertex is the
/// origin. Weights are doubled; with integers those at each vertex then have an even sum.
template <concepts::weight Weight>
class cut_reducer {
public:
  /// Throws `patience::exhausted` if time runs out.
  cut_reducer(const binary_quadratic<Weight>& problem, patience& time)
      : leaders_(problem.leaders()), edges_(problem.size() + 1), changes_(edges_.size()),
        gone_(edges_.size()), place_(edges_.size()), waiting_(edges_.size()) {
    for (item i = 0; i < problem.size(); ++i) {
      time.spend(32 * (1 + problem.pairs(i).size()));
      leaders_.empty() ? add_item(problem, i) : add_to_leader(problem, i);
    }
    std::iota(waiting_.begin(), waiting_.end(), vertex{0});
    while (!waiting_.empty()) {
      time.spend(256);
      const vertex v = waiting_.back();
      waiting_.pop_back();
      if (edges_[v].size() <= small_degree * (1 + changes_[v])) {
        tidy(v);
        try_to_remove(v);
      }
    }
    for (vertex v = 0; v < edges_.size(); ++v) {
      time.spend(16 * edges_[v].size());
      tidy(v);
    }
  }

  [[nodiscard]] std::span<const std::vector<arc<Weight>>> edges() const { return edges_; }

  /// By how much rounding can have changed the weight of any cut.
  [[nodiscard]] double error() const { return error_; }

  /// Puts each removed vertex on its better side.
  void extend(std::vector<bool>& sides) const {
    for (const removed* removal = removals_.end(); removal != removals_.begin();) {
      --removal;
      Weight gain{};
      for (const auto& [other, weight] : removal->arcs) {
        gain += sides[other] ? -weight : weight;
      }
      sides[removal->which] = gain > 0;
    }
    for (vertex v = 0; v < leaders_.size(); ++v) {
      sides[v] = sides[leaders_[v]];
    }
  }

private:
  /// A vertex is looked at again only if one in so many of its edges has changed, so that the time
  /// stays linear.
  static constexpr std::size_t small_degree = 32;

  struct removed {
    vertex which;
    std::vector<arc<Weight>> arcs;
  };

  void add_item(const binary_quadratic<Weight>& problem, item i) {
    edges_[i].reserve(problem.pairs(i).size() + 1);
    for (const auto& [j, weight] : problem.pairs(i)) {
      edges_[i].push_back({j, -weight});
    }
    const Weight to_origin = doubled_origin_edge(problem, i);
    add(i, problem.size(), to_origin);
    if (problem.guarded() && !problem.symmetric()) {
      exact_sum<Weight> lost;
      lost.add(2 * problem.linear(i));
      for (const arc<Weight>& pair : problem.pairs(i)) {
        lost.add(pair.weight);
      }
      lost.add(-to_origin);
      error_ += std::abs(static_cast<double>(lost.value()));
    }
  }

  /// Only a cut has leaders, and it has no edge to the origin.
  void add_to_leader(const binary_quadratic<Weight>& problem, item i) {
    for (const auto& [j, weight] : problem.pairs(i)) {
      if (leaders_[i] < leaders_[j]) {
        add(leaders_[i], leaders_[j], -weight);
      }
    }
  }

  void add(vertex u, vertex v, Weight weight) {
    if (weight != 0) {
      edges_[u].push_back({v, weight});
      edges_[v].push_back({u, weight});
    }
  }

  /// Sums parallel edges, and drops those to removed vertices. Both ends of an edge sum it in the
  /// same order, so they agree on a real weight too.
  void tidy(vertex v) {
    std::vector<arc<Weight>>& own = edges_[v];
    std::size_t kept = 0;
    for (const arc<Weight> edge : own) {
      if (const std::size_t at = place_[edge.to]; at < kept && own[at].to == edge.to) {
        add_counting_error(own[at].weight, edge.weight, error_);
      } else if (!gone_[edge.to]) {
        own[place_[edge.to] = kept++] = edge;
      }
    }
    own.resize(kept);
    std::erase_if(own, [](const arc<Weight>& edge) { return edge.weight == 0; });
    changes_[v] = 0;
  }

  void try_to_remove(vertex v) {
    if (edges_[v].empty()) {
      return;
    }
    arcs_ = edges_[v];
    std::iter_swap(arcs_.begin(), algo::max_element(arcs_, {}, [](const arc<Weight>& edge) {
                     return std::abs(edge.weight);
                   }));
    Weight others{};
    for (const arc<Weight>& edge : std::span(arcs_).subspan(1)) {
      others += std::abs(edge.weight);
    }
    if (std::abs(arcs_.front().weight) >= others) {
      contract();
    } else if (arcs_.size() == 3) {
      replace_star();
    } else {
      return;
    }
    // What is summed here, or decides by a near tie, is no heavier than the others together.
    error_ += rounding_share(arcs_.size()) * static_cast<double>(others);
    for (const arc<Weight>& edge : arcs_) {
      ++changes_[edge.to];
      waiting_.push_back(edge.to);
    }
    gone_[v] = true;
    removals_.push_back({v, std::exchange(edges_[v], {})});
  }

  /// An edge that outweighs all others at its vertex is cut if and only if it is positive.
  void contract() {
    const auto [host, weight] = arcs_.front();
    for (const arc<Weight>& edge : std::span(arcs_).subspan(1)) {
      add(host, edge.to, weight > 0 ? -edge.weight : edge.weight);
    }
  }

  /// Three vertices can be cut in four ways, which a triangle and a constant can match.
  void replace_star() {
    const Weight total = arcs_[0].weight + arcs_[1].weight + arcs_[2].weight;
    const auto apart = [&](std::size_t i) {
      const Weight own = arcs_[i % 3].weight;
      return std::max(own, total - own) - std::max(total, Weight{});
    };
    for (std::size_t i = 0; i < 3; ++i) {
      add(arcs_[i].to, arcs_[(i + 1) % 3].to, (apart(i) + apart(i + 1) - apart(i + 2)) / 2);
    }
  }

  std::span<const item> leaders_;
  double error_ = 0;
  std::vector<std::vector<arc<Weight>>> edges_; // with parallel and dead ones until tidied
  std::vector<std::size_t> changes_;            // since then
  std::vector<bool> gone_;
  std::vector<std::size_t> place_;
  std::vector<vertex> waiting_;
  light_vector<removed> removals_;
  std::vector<arc<Weight>> arcs_; // of the vertex at hand, the heaviest first
};

} // namespace cliquary::detail
