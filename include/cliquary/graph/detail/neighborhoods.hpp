// The neighborhoods of a vertex-weighted sparse graph, as small matrices.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/graph/detail/inner_neighbors.hpp>
#include <cliquary/graph/sparse_graph.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace cliquary::detail {

/// Removes all vertices of a degree up to a level, and then raises that (Matula and Beck 1983). A
/// checkpoint names its place by this order, so even its ties must stay as they are.
template <concepts::weight Weight>
std::vector<std::uint32_t> order_by_cores(const sparse_graph<Weight>& graph,
                                          const std::vector<std::uint8_t>& kept, deadline until) {
  std::vector<std::uint32_t> order;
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
    std::size_t next = order.size();
    std::erase_if(left, [&](std::uint32_t v) {
      if (degree[v] == level) {
        order.push_back(v);
      }
      return degree[v] <= level;
    });
    for (; next < order.size() && !until.expired_after(4 * graph.neighbors(order[next]).size());
         ++next) {
      for (const std::uint32_t u : graph.neighbors(order[next])) {
        if (degree[u] > level && --degree[u] == level) {
          order.push_back(u);
        }
      }
    }
    if (next < order.size()) {
      return {};
    }
  }
  algo::reverse(order);
  return order;
}

template <concepts::weight Weight>
class neighborhoods : public inner_neighbors {
public:
  /// Takes the vertices whose entry in `kept` is not 0. If the deadline expires it is of no use.
  neighborhoods(const sparse_graph<Weight>& graph, const std::vector<std::uint8_t>& kept,
                const deadline& until)
      : inner_neighbors(
            order_by_cores(graph, kept, until), graph.size(),
            [&](vertex v) { return graph.neighbors(v); }, until),
        weights_(size()), found_(widest() + 1) {
    for (std::size_t own = 0; own < size(); ++own) {
      weights_[own] = graph.weight(vertex_of(own));
    }
  }

  [[nodiscard]] Weight weight(std::size_t rank) const { return weights_[rank]; }

  /// The positive weights of the inner neighbors.
  [[nodiscard]] Weight inner_weight(std::size_t rank) const {
    Weight total{};
    for (const std::size_t near : inner(rank)) {
      total += std::max(weights_[near], Weight{});
    }
    return total;
  }

  /// Writes the subgraph on some ascending ranks into the first rows of `matrix`, and then calls
  /// `use()`. Until that returns, `place` tells the row of a rank.
  template <concepts::graph Matrix, class Use>
  void with_subgraph(std::span<const std::uint32_t> ranks, Matrix& matrix, Use use) {
    const auto add = [&](std::uint32_t i, std::uint32_t rank) {
      auto& row = graph_access::row(matrix, i);
      graph_access::weight(matrix, i) = weights_[rank];
      row.clear();
      std::size_t count = 0;
      for (const std::uint32_t near : inner(rank)) { // without a branch
        found_[count] = place(near);
        count += static_cast<std::size_t>(found_[count] != none);
      }
      for (const std::uint32_t j : std::span(found_).first(count)) {
        row.insert(j);
        graph_access::row(matrix, j).insert(i);
      }
    };
    with_places(ranks, add, use);
  }

private:
  std::vector<Weight> weights_;
  std::vector<std::uint32_t> found_;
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
