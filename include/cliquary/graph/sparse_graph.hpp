// A vertex-weighted graph as compressed lists of neighbors.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/builtins.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/graph/detail/checks.hpp>

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <numeric>
#include <ranges>
#include <span>
#include <utility>
#include <vector>

namespace cliquary {

namespace concepts {

/// Pairs of vertex numbers: `std::pair`, `std::tuple` or `std::array`.
template <class R>
concept edge_range =
    std::ranges::forward_range<const R> && requires(std::ranges::range_value_t<R> edge) {
      { +std::get<0>(edge) } -> std::integral;
      { +std::get<1>(edge) } -> std::integral;
    };

} // namespace concepts

namespace detail {

/// One list of numbers for each vertex, end to end.
struct adjacency_lists {
  std::vector<std::size_t> starts{0};
  std::vector<std::uint32_t> entries{};

  [[nodiscard]] std::size_t size() const { return starts.size() - 1; }

  [[nodiscard]] std::span<const std::uint32_t> operator[](vertex v) const {
    return {entries.data() + starts[v], starts[v + 1] - starts[v]};
  }

  void add(vertex neighbor) { entries.push_back(static_cast<std::uint32_t>(neighbor)); }
  void end_list() { starts.push_back(entries.size()); }
};

/// Whether the cliques of a graph are found sooner on lists than on a matrix.
inline bool suits_lists(std::size_t vertices, std::size_t edges) {
  constexpr std::size_t least_vertices = 1000;
  constexpr std::size_t cells_per_edge = 64; // a density of 1 / 32
  return vertices > least_vertices && edges < vertices * vertices / cells_per_edge;
}

/// Appends to list v at `starts[v + 1]`. In a large graph each arc misses the cache twice, so it
/// takes them in batches, whose misses overlap.
class list_filler {
public:
  explicit list_filler(adjacency_lists& lists) : lists_(lists) {}

  void add(vertex from, vertex to) {
    prefetch_for_writing(&lists_.starts[from + 1]);
    batch_[count_++] = {from + 1, to};
    if (count_ == batch_.size()) {
      flush();
    }
  }

  void flush() {
    const auto arcs = std::span(batch_).first(std::exchange(count_, 0));
    for (auto& [place, to] : arcs) {
      place = lists_.starts[place]++;
      prefetch_for_writing(&lists_.entries[place]);
    }
    for (const auto& [place, to] : arcs) {
      lists_.entries[place] = static_cast<std::uint32_t>(to);
    }
  }

private:
  adjacency_lists& lists_;
  std::array<std::pair<std::size_t, vertex>, 128> batch_{};
  std::size_t count_ = 0;
};

/// In ascending order, without loops and repeats.
template <concepts::edge_range Edges>
adjacency_lists lists_of_edges(std::size_t size, const Edges& edges) {
  const auto visit_arcs = [&](auto visit) {
    for (const auto& edge : edges) {
      const vertex u = checked_vertex(static_cast<vertex>(std::get<0>(edge)), size);
      const vertex v = checked_vertex(static_cast<vertex>(std::get<1>(edge)), size);
      if (u != v) {
        visit(u, v);
        visit(v, u);
      }
    }
  };
  adjacency_lists lists;
  auto& [starts, entries] = lists;
  starts.resize(checked_size(size) + 2);
  visit_arcs([&lists](vertex from, vertex /*to*/) { ++lists.starts[from + 2]; });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  entries.resize(starts.back());
  list_filler filler(lists);
  visit_arcs([&filler](vertex from, vertex to) { filler.add(from, to); });
  filler.flush();
  starts.pop_back();
  std::uint32_t* const all = entries.data();
  std::uint32_t* first = all;
  for (vertex v = 0; v < size; ++v) {
    std::uint32_t* const last = all + starts[v + 1];
    if (!std::is_sorted(first, last)) {
      std::sort(first, last);
    }
    std::uint32_t* const kept = std::unique(first, last);
    starts[v + 1] = starts[v] + static_cast<std::size_t>(kept - first);
    std::shift_left(all + starts[v], kept, first - (all + starts[v]));
    first = last;
  }
  entries.resize(starts.back());
  return lists;
}

template <concepts::graph Graph>
adjacency_lists lists_of_matrix(const Graph& graph) {
  adjacency_lists lists;
  for (vertex v = 0; v < graph.size(); ++v) {
    for (const vertex u : graph.neighbors(v)) {
      lists.add(u);
    }
    lists.end_list();
  }
  return lists;
}

} // namespace detail

template <concepts::weight Weight>
class sparse_graph;

namespace detail {

template <concepts::weight Weight>
const adjacency_lists& lists_of(const sparse_graph<Weight>& graph) {
  return *graph.lists_;
}

} // namespace detail

/// Takes 8 bytes for each edge and 16 for each vertex. Its edges are fixed when it is made, and its
/// copies share them.
template <concepts::weight Weight = std::int64_t>
class sparse_graph {
public:
  using weight_type = Weight;

  sparse_graph() : sparse_graph(detail::adjacency_lists{}) {}

  /// The vertices 0 to `size` - 1, each of weight 1. Loops and repeated edges are ignored.
  template <concepts::edge_range Edges = std::initializer_list<std::pair<vertex, vertex>>>
  sparse_graph(std::size_t size, const Edges& edges)
      : sparse_graph(detail::lists_of_edges(size, edges)) {}

  template <concepts::graph Other>
    requires std::same_as<typename Other::weight_type, Weight>
  explicit sparse_graph(const Other& other) : sparse_graph(detail::lists_of_matrix(other)) {
    for (vertex v = 0; v < size(); ++v) {
      weights_[v] = other.weight(v);
    }
  }

  explicit sparse_graph(detail::adjacency_lists lists)
      : lists_(std::make_shared<const detail::adjacency_lists>(std::move(lists))),
        weights_(lists_->size(), Weight{1}) {}

  /// The edges of another graph, with these weights.
  template <concepts::weight Old>
  sparse_graph(const sparse_graph<Old>& edges, const std::vector<Weight>& weights)
      : lists_(edges.lists_), weights_(edges.size()) {
    detail::check_weight_count(weights.size(), size());
    for (vertex v = 0; v < size(); ++v) {
      set_weight(v, weights[v]);
    }
  }

  [[nodiscard]] std::size_t size() const { return weights_.size(); }
  [[nodiscard]] std::size_t edge_count() const { return lists_->entries.size() / 2; }
  [[nodiscard]] Weight weight(vertex v) const { return weights_[v]; }

  /// In ascending order.
  [[nodiscard]] std::span<const std::uint32_t> neighbors(vertex v) const { return (*lists_)[v]; }

  [[nodiscard]] bool adjacent(vertex u, vertex v) const {
    return detail::algo::binary_search(neighbors(detail::checked_vertex(u, size())),
                                       detail::checked_vertex(v, size()));
  }

  void set_weight(vertex v, Weight weight) {
    detail::check_finite(v, weight);
    weights_[detail::checked_vertex(v, size())] = weight;
  }

private:
  template <concepts::weight>
  friend class sparse_graph;
  friend const detail::adjacency_lists& detail::lists_of<>(const sparse_graph& graph);

  std::shared_ptr<const detail::adjacency_lists> lists_;
  std::vector<Weight> weights_;
};

template <concepts::graph Other>
sparse_graph(const Other&) -> sparse_graph<typename Other::weight_type>;

namespace concepts {

/// A graph on a matrix, or a `sparse_graph`.
template <class G>
concept matrix_or_lists = graph<G> || std::same_as<G, sparse_graph<typename G::weight_type>>;

} // namespace concepts

/// The same graph as a matrix, which takes n² / 8 bytes.
template <concepts::weight Weight>
dense_graph<Weight> to_dense(const sparse_graph<Weight>& graph) {
  dense_graph<Weight> dense(graph.size());
  for (vertex v = 0; v < graph.size(); ++v) {
    detail::graph_access::weight(dense, v) = graph.weight(v);
    for (const vertex u : graph.neighbors(v)) {
      detail::graph_access::row(dense, v).insert(u);
    }
  }
  return dense;
}

} // namespace cliquary
