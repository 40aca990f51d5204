// A graph with weights on its edges and vertices, in memory proportional to its edges.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/checks.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

namespace cliquary {

/// One end of an edge, as seen from the other.
template <concepts::weight Weight>
struct arc {
  vertex to = 0;
  Weight weight{};
};

template <concepts::weight Weight>
struct weighted_edge {
  vertex u = 0;
  vertex v = 0;
  Weight weight{};
};

/// Weights are finite and of any sign. An edge of weight 0 is still an edge.
template <concepts::weight Weight = std::int64_t>
class edge_weighted_graph {
public:
  using weight_type = Weight;

  edge_weighted_graph() = default;

  /// The vertices 0 to `size` - 1, each of weight 0, and no edges.
  explicit edge_weighted_graph(std::size_t size)
      : arcs_(detail::checked_size(size)), weights_(size) {}

  [[nodiscard]] std::size_t size() const { return arcs_.size(); }
  [[nodiscard]] std::size_t edge_count() const { return edges_; }
  [[nodiscard]] Weight weight(vertex v) const { return weights_[v]; }

  /// In ascending order of the other end.
  [[nodiscard]] std::span<const arc<Weight>> arcs(vertex v) const { return arcs_[v]; }

  /// The weight of an edge, if it is there.
  [[nodiscard]] std::optional<Weight> edge(vertex u, vertex v) const {
    const auto& row = arcs_[checked(u)];
    const auto found = detail::algo::lower_bound(row, checked(v), {}, &arc<Weight>::to);
    return found != row.end() && found->to == v ? std::optional(found->weight) : std::nullopt;
  }

  /// Adds an edge, or changes its weight. A loop is ignored. It takes constant time in ascending
  /// order, and otherwise time in proportion to the edges at its ends.
  void add_edge(vertex u, vertex v, Weight weight) {
    check({u, v, weight});
    if (u != v) {
      set_arc(u, v, weight);
      edges_ += set_arc(v, u, weight) ? 1U : 0U;
    }
  }

  /// As `add_edge` for each in turn. On a graph without edges, it is as quick in one order as in
  /// another. If it refuses an edge, it adds none.
  void add_edges(const std::vector<weighted_edge<Weight>>& edges) {
    std::vector<std::tuple<vertex, vertex, std::size_t>> order;
    order.reserve(edges.size());
    for (const weighted_edge<Weight>& each : edges) {
      check(each);
      order.emplace_back(std::min(each.u, each.v), std::max(each.u, each.v), order.size());
    }
    detail::algo::sort(order);
    for (const auto& [u, v, place] : order) {
      add_edge(u, v, edges[place].weight);
    }
  }

  /// Makes room for so many edges at `v`, which saves time and memory.
  void reserve(vertex v, std::size_t edges) { arcs_[checked(v)].reserve(edges); }

  void set_weight(vertex v, Weight weight) {
    detail::check_finite(v, weight);
    weights_[checked(v)] = weight;
  }

private:
  [[nodiscard]] vertex checked(vertex v) const { return detail::checked_vertex(v, size()); }

  void check(const weighted_edge<Weight>& given) const {
    if (!std::isfinite(given.weight)) {
      throw argument_error("the weight of edge " + std::to_string(given.u) + "-" +
                           std::to_string(given.v) + " is not a finite number");
    }
    std::ignore = checked(given.u);
    std::ignore = checked(given.v);
  }

  /// Whether the arc is new.
  bool set_arc(vertex from, vertex to, Weight weight) {
    auto& row = arcs_[from];
    const auto place = row.empty() || row.back().to < to
                           ? row.end()
                           : detail::algo::lower_bound(row, to, {}, &arc<Weight>::to);
    if (place != row.end() && place->to == to) {
      place->weight = weight;
      return false;
    }
    row.insert(place, {to, weight});
    return true;
  }

  std::vector<std::vector<arc<Weight>>> arcs_;
  std::vector<Weight> weights_;
  std::size_t edges_ = 0;
};

} // namespace cliquary
