// Removes the vertices of a cut problem whose best side follows from those of their neighbors.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>
#include <cliquary/model/detail/cut_graph.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <numeric>
#include <span>
#include <vector>

namespace cliquary::detail {

/// Each cut of what is left weighs a constant less than its best extension. The last vertex is the
/// origin. Weights are doubled; with integers those at each vertex then have an even sum.
template <concepts::weight Weight>
class cut_reducer {
public:
  using edge_map = std::map<vertex, Weight>;

  /// Leaves the graph unfinished if time runs out.
  cut_reducer(const binary_quadratic<Weight>& problem, deadline until)
      : edges_(problem.size() + 1), waiting_(problem.size() + 1) {
    for (item i = 0; i < problem.size() && !until.expired_after(64 * (1 + problem.pairs(i).size()));
         ++i) {
      for (const auto& [j, weight] : problem.pairs(i)) {
        add(i, j, i < j ? -weight : Weight{});
      }
      add(i, problem.size(), doubled_origin_edge(problem, i));
    }
    std::iota(waiting_.begin(), waiting_.end(), vertex{0});
    while (!waiting_.empty() && !until.expired_after(256)) {
      const vertex v = waiting_.back();
      waiting_.pop_back();
      try_to_remove(v);
    }
  }

  [[nodiscard]] std::span<const edge_map> edges() const { return edges_; }

  /// Puts each removed vertex on its better side.
  void extend(std::vector<bool>& sides) const {
    for (auto removal = removals_.rbegin(); removal != removals_.rend(); ++removal) {
      Weight gain{};
      for (const auto& [other, weight] : removal->arcs) {
        gain += sides[other] ? -weight : weight;
      }
      sides[removal->which] = gain > 0;
    }
  }

private:
  /// Looking at a larger vertex after each change to it would take quadratic time.
  static constexpr std::size_t largest_degree = 64;

  struct removed {
    vertex which;
    std::vector<arc<Weight>> arcs; // the heaviest first
  };

  void add(vertex u, vertex v, Weight weight) {
    if (weight == 0) {
      return;
    }
    if ((edges_[v][u] = edges_[u][v] += weight) == 0) {
      edges_[u].erase(v);
      edges_[v].erase(u);
    }
  }

  void try_to_remove(vertex v) {
    if (edges_[v].empty() || edges_[v].size() > largest_degree) {
      return;
    }
    arcs_.clear();
    Weight others{};
    for (const auto& [other, weight] : edges_[v]) {
      arcs_.push_back({other, weight});
      if (std::abs(weight) > std::abs(arcs_.front().weight)) {
        std::swap(arcs_.front(), arcs_.back());
      }
      others += arcs_.size() == 1 ? Weight{} : std::abs(arcs_.back().weight);
    }
    if (std::abs(arcs_.front().weight) >= others) {
      contract();
    } else if (arcs_.size() == 3) {
      replace_star();
    } else {
      return;
    }
    for (const arc<Weight>& edge : arcs_) {
      edges_[edge.to].erase(v);
      waiting_.push_back(edge.to);
    }
    edges_[v].clear();
    removals_.push_back({v, arcs_});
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

  std::vector<edge_map> edges_;
  std::vector<vertex> waiting_;
  std::vector<removed> removals_;
  std::vector<arc<Weight>> arcs_;
};

} // namespace cliquary::detail
