// The adjacency matrix of a vertex-weighted graph, on any vertex set.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/checks.hpp>
#include <cliquary/graph/word_set.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace cliquary {

namespace detail {

/// Unchecked writes, for code that builds whole rows and keeps the matrix symmetric itself.
struct graph_access {
  static auto& row(auto& graph, vertex v) { return graph.rows_[v]; }
  static auto& weight(auto& graph, vertex v) { return graph.weights_[v]; }

  static void reserve(auto& graph, std::size_t size) {
    graph.rows_.reserve(size);
    graph.weights_.reserve(size);
  }

  static void append(auto& graph, auto row, auto weight) {
    graph.rows_.push_back(std::move(row));
    graph.weights_.push_back(weight);
  }
};

} // namespace detail

/// Takes n² / 8 bytes for n vertices. Calls that change the graph check their arguments; `weight`
/// and `neighbors` run in the hot loops and do not.
template <concepts::weight Weight, concepts::vertex_set Set>
class basic_graph {
public:
  using weight_type = Weight;
  using set_type = Set;

  basic_graph() = default;

  /// The vertices 0 to `size` - 1, each of weight 1, and no edges.
  explicit basic_graph(std::size_t size)
      : rows_(size, Set(detail::checked_size(size))), weights_(size, Weight{1}) {}

  /// A copy of a graph in another representation.
  template <concepts::graph Other>
    requires std::same_as<typename Other::weight_type, Weight>
  explicit basic_graph(const Other& other) : basic_graph(other.size()) {
    for (vertex v = 0; v < size(); ++v) {
      weights_[v] = other.weight(v);
      for (const vertex u : other.neighbors(v)) {
        rows_[v].insert(u);
      }
    }
  }

  [[nodiscard]] std::size_t size() const { return rows_.size(); }
  [[nodiscard]] Weight weight(vertex v) const { return weights_[v]; }
  [[nodiscard]] const Set& neighbors(vertex v) const { return rows_[v]; }

  [[nodiscard]] bool adjacent(vertex u, vertex v) const {
    return rows_[checked(u)].contains(checked(v));
  }

  [[nodiscard]] std::size_t edge_count() const {
    std::size_t ends = 0;
    for (const Set& row : rows_) {
      ends += row.count();
    }
    return ends / 2;
  }

  /// A loop is ignored, and so is an edge that is there already.
  void add_edge(vertex u, vertex v) {
    if (checked(u) != checked(v)) {
      rows_[u].insert(v);
      rows_[v].insert(u);
    }
  }

  void remove_edge(vertex u, vertex v) {
    rows_[checked(u)].erase(checked(v));
    rows_[v].erase(u);
  }

  /// Any finite weight, zero and negative ones too.
  void set_weight(vertex v, Weight weight) {
    detail::check_finite(v, weight);
    weights_[checked(v)] = weight;
  }

private:
  friend struct detail::graph_access;

  [[nodiscard]] vertex checked(vertex v) const { return detail::checked_vertex(v, size()); }

  std::vector<Set> rows_;
  std::vector<Weight> weights_;
};

namespace detail {

/// What a search builds when it needs a changed copy of a graph.
template <concepts::graph Graph>
using copy_of = basic_graph<typename Graph::weight_type, typename Graph::set_type>;

} // namespace detail

/// The graph to use unless there is a reason for another.
template <concepts::weight Weight = std::int64_t>
using dense_graph = basic_graph<Weight, dynamic_set>;

/// A graph of up to `Capacity` vertices whose rows have a compile-time width.
template <concepts::weight Weight, std::size_t Capacity>
using fixed_graph = basic_graph<Weight, fixed_set<Capacity>>;

} // namespace cliquary
