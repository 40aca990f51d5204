// Cuts a sparse graph into one small graph for each vertex (Eppstein, Löffler and Strash 2010).
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/graph/sparse_graph.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Some vertices of a graph, ranked from the innermost core outward. Each has few neighbors of a
/// lower rank, its *inner* ones, and every clique lies among those of its outermost vertex.
class inner_neighbors {
public:
  static constexpr std::uint32_t none = UINT32_MAX;

  /// `row_of(v)` lists the neighbors of a vertex, or the arcs to them. If the deadline expires, the
  /// object is of no use.
  template <class Rows>
  inner_neighbors(std::vector<std::uint32_t> order, std::size_t vertices, Rows row_of,
                  deadline until)
      : vertices_(std::move(order)), rank_(vertices, none) {
    for (std::uint32_t own = 0; own < size(); ++own) {
      rank_[vertices_[own]] = own;
    }
    for (std::uint32_t own = 0; own < size(); ++own) {
      const auto row = row_of(vertices_[own]);
      if (until.expired_after(4 * row.size())) {
        return;
      }
      for (const auto& neighbor : row) {
        if (const std::uint32_t near = rank_[end_of(neighbor)]; near < own) {
          inner_.add(near);
        }
      }
      std::sort(inner_.entries.data() + inner_.starts.back(),
                inner_.entries.data() + inner_.entries.size());
      inner_.end_list();
      widest_ = std::max(widest_, inner_[own].size());
    }
    place_.resize(size(), none);
  }

  /// Whether the deadline let it be built.
  [[nodiscard]] bool whole() const { return place_.size() == size(); }

  [[nodiscard]] std::size_t size() const { return vertices_.size(); }
  [[nodiscard]] std::size_t edge_count() const { return inner_.entries.size(); }
  [[nodiscard]] const std::vector<std::uint32_t>& vertices() const { return vertices_; }
  [[nodiscard]] vertex vertex_of(std::size_t rank) const { return vertices_[rank]; }
  [[nodiscard]] std::uint32_t rank_of(vertex v) const { return rank_[v]; }

  /// As ranks, in ascending order.
  [[nodiscard]] std::span<const std::uint32_t> inner(std::size_t rank) const {
    return inner_[rank];
  }

  /// The edges are numbered through those lists. This is the number of the first of a rank.
  [[nodiscard]] std::size_t first_edge(std::size_t rank) const { return inner_.starts[rank]; }

  /// The most inner neighbors that a vertex has.
  [[nodiscard]] std::size_t widest() const { return widest_; }

  /// Numbers some ascending ranks from 0. It calls `add(place, rank)` for each, and then `use()`.
  template <class Add, class Use>
  void with_places(std::span<const std::uint32_t> ranks, Add add, Use use) {
    for (std::uint32_t i = 0; i < ranks.size(); ++i) {
      place_[ranks[i]] = i;
      add(i, ranks[i]);
    }
    use();
    for (const std::uint32_t rank : ranks) {
      place_[rank] = none;
    }
  }

  /// The number of a rank within `with_places`, or `none`.
  [[nodiscard]] std::uint32_t place(std::size_t rank) const { return place_[rank]; }

private:
  static vertex end_of(std::uint32_t neighbor) { return neighbor; }
  static auto end_of(const auto& arc) -> decltype(arc.to) { return arc.to; }

  std::vector<std::uint32_t> vertices_;
  std::vector<std::uint32_t> rank_;
  adjacency_lists inner_;
  std::vector<std::uint32_t> place_;
  std::size_t widest_ = 0;
};

} // namespace cliquary::detail
