// Cuts a sparse graph into one small matrix for each vertex (Eppstein, Löffler and Strash 2010).
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/graph/sparse_graph.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace cliquary::detail {

/// Some vertices of a graph, ranked from the innermost core outward. Each has few neighbors of a
/// lower rank, its *inner* ones, and every clique lies among those of its outermost vertex.
template <concepts::weight Weight>
class neighborhoods {
public:
  /// Takes the vertices whose entry in `kept` is not 0. If the deadline expires it is of no use.
  neighborhoods(const sparse_graph<Weight>& graph, const std::vector<std::uint8_t>& kept,
                deadline until)
      : rank_(graph.size(), none) {
    rank_by_cores(graph, kept, until);
    for (std::uint32_t own = 0; own < vertices_.size(); ++own) {
      if (until.expired_after(4 * graph.neighbors(vertices_[own]).size())) {
        return;
      }
      weights_.push_back(graph.weight(vertices_[own]));
      for (const vertex u : graph.neighbors(vertices_[own])) {
        if (rank_[u] < own) {
          inner_.add(rank_[u]);
        }
      }
      std::sort(inner_.entries.begin() + static_cast<std::ptrdiff_t>(inner_.starts.back()),
                inner_.entries.end());
      inner_.end_list();
      widest_ = std::max(widest_, inner_[own].size());
    }
    place_.resize(size(), none);
    found_.resize(widest_ + 1);
  }

  static constexpr std::uint32_t none = UINT32_MAX;

  [[nodiscard]] std::size_t size() const { return vertices_.size(); }
  [[nodiscard]] const std::vector<std::uint32_t>& vertices() const { return vertices_; }
  [[nodiscard]] vertex vertex_of(std::size_t rank) const { return vertices_[rank]; }
  [[nodiscard]] std::uint32_t rank_of(vertex v) const { return rank_[v]; }
  [[nodiscard]] Weight weight(std::size_t rank) const { return weights_[rank]; }

  /// As ranks, in ascending order.
  [[nodiscard]] std::span<const std::uint32_t> inner(std::size_t rank) const {
    return inner_[rank];
  }

  /// The positive weights of the inner neighbors.
  [[nodiscard]] Weight inner_weight(std::size_t rank) const {
    Weight total{};
    for (const std::size_t near : inner_[rank]) {
      total += std::max(weights_[near], Weight{});
    }
    return total;
  }

  /// The most inner neighbors that a vertex has.
  [[nodiscard]] std::size_t widest() const { return widest_; }

  /// Writes the subgraph on some ascending ranks into the first rows of `matrix`, and then calls
  /// `use()`. Until that returns, `place` tells the row of a rank.
  template <concepts::graph Matrix, class Use>
  void with_subgraph(std::span<const std::uint32_t> ranks, Matrix& matrix, Use use) {
    for (std::uint32_t i = 0; i < ranks.size(); ++i) {
      place_[ranks[i]] = i;
      auto& row = graph_access::row(matrix, i);
      graph_access::weight(matrix, i) = weights_[ranks[i]];
      row.clear();
      std::size_t count = 0;
      for (const std::uint32_t near : inner_[ranks[i]]) { // without a branch
        found_[count] = place_[near];
        count += static_cast<std::size_t>(found_[count] != none);
      }
      for (const std::uint32_t j : std::span(found_).first(count)) {
        row.insert(j);
        graph_access::row(matrix, j).insert(i);
      }
    }
    use();
    for (const std::uint32_t rank : ranks) {
      place_[rank] = none;
    }
  }

  [[nodiscard]] std::uint32_t place(std::size_t rank) const { return place_[rank]; }

private:
  /// Removes all vertices of a degree up to a level, and then raises that (Matula and Beck 1983). A
  /// checkpoint names its place by this order, so even its ties must stay as they are.
  void rank_by_cores(const sparse_graph<Weight>& graph, const std::vector<std::uint8_t>& kept,
                     deadline& until) {
    std::vector<std::uint32_t> left;
    std::vector<std::uint32_t> degree(graph.size());
    for (std::uint32_t v = 0; v < graph.size(); ++v) {
      if (kept[v] != 0) {
        left.push_back(v);
        const auto all = graph.neighbors(v);
        degree[v] = until.expired_after(all.size())
                        ? 0
                        : static_cast<std::uint32_t>(
                              algo::count_if(all, [&](vertex u) { return kept[u] != 0; }));
      }
    }
    for (std::uint32_t level = 0; !left.empty(); ++level) {
      std::size_t next = vertices_.size();
      std::erase_if(left, [&](std::uint32_t v) {
        if (degree[v] == level) {
          vertices_.push_back(v);
        }
        return degree[v] <= level;
      });
      for (; next < vertices_.size() &&
             !until.expired_after(4 * graph.neighbors(vertices_[next]).size());
           ++next) {
        for (const std::uint32_t u : graph.neighbors(vertices_[next])) {
          if (degree[u] > level && --degree[u] == level) {
            vertices_.push_back(u);
          }
        }
      }
      if (next < vertices_.size()) {
        vertices_.clear();
        return;
      }
    }
    algo::reverse(vertices_);
    for (std::uint32_t own = 0; own < vertices_.size(); ++own) {
      rank_[vertices_[own]] = own;
    }
  }

  std::vector<std::uint32_t> vertices_;
  std::vector<std::uint32_t> rank_;
  std::vector<Weight> weights_;
  adjacency_lists inner_;
  std::vector<std::uint32_t> place_;
  std::vector<std::uint32_t> found_;
  std::size_t widest_ = 0;
};

/// The subgraph that `with_subgraph` has written into the first `size` rows, as a graph of its own.
template <concepts::graph Matrix>
Matrix first_rows(const Matrix& matrix, std::size_t size) {
  Matrix graph(size);
  for (vertex v = 0; v < size; ++v) {
    const auto row = graph_access::row(graph, v).words();
    std::copy_n(matrix.neighbors(v).words().begin(), row.size(), row.begin());
    graph_access::weight(graph, v) = matrix.weight(v);
  }
  return graph;
}

} // namespace cliquary::detail
