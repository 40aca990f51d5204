// The maximum vertex-weighted clique problem.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/hasher.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/checks.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>

namespace cliquary {

namespace detail {

/// The sum of the positive weights. Throws if it does not fit their type.
template <class Graph, concepts::weight Weight = typename Graph::weight_type>
Weight positive_weight(const Graph& graph) {
  Weight total{};
  for (vertex v = 0; v < graph.size(); ++v) {
    const Weight weight = graph.weight(v);
    check_finite(v, weight);
    if (sum_overflows(total, weight)) {
      throw overflow_error(
          "the weights could overflow: the sum of the positive ones up to vertex " +
          std::to_string(v) + " does not fit the weight type");
    }
    total += weight > 0 ? weight : Weight{};
  }
  return total;
}

template <concepts::vertex_set Set, class Graph>
Set positive_vertices(const Graph& graph) {
  Set vertices(graph.size());
  for (vertex v = 0; v < graph.size(); ++v) {
    if (graph.weight(v) > 0) {
      vertices.insert(v);
    }
  }
  return vertices;
}

/// The same for a matrix and for lists.
template <class Graph>
std::uint64_t graph_fingerprint(hashed kind, const Graph& graph) {
  hasher hash(kind);
  hash.add(std::integral<typename Graph::weight_type>, graph.size());
  for (vertex v = 0; v < graph.size(); ++v) {
    hash.add(graph.weight(v)).add_all(graph.neighbors(v));
  }
  return hash.value();
}

} // namespace detail

/// Refers to a graph, which must outlive it and stay as it is.
///
/// A vertex of weight zero or less never improves a clique and is never a candidate, so oracles see
/// only positive weights. The sum of all of those fits the weight type.
template <concepts::graph Graph>
class weighted_clique {
public:
  using graph_type = Graph;
  using value_type = typename Graph::weight_type;
  using set_type = typename Graph::set_type;

  struct node {
    set_type candidates; ///< Adjacent to every chosen vertex, and not excluded.
    value_type weight;   ///< Of the chosen vertices.
  };

  static constexpr bool additive = true;

  /// Throws `overflow_error` if the positive weights do not sum within their type.
  explicit weighted_clique(const Graph& graph) : graph_(&graph) { detail::positive_weight(graph); }

  explicit weighted_clique(const Graph&&) = delete;

  [[nodiscard]] const Graph& graph() const { return *graph_; }
  [[nodiscard]] std::size_t size() const { return graph_->size(); }

  [[nodiscard]] std::uint64_t fingerprint() const {
    const std::uint64_t whole = detail::graph_fingerprint(detail::hashed::clique, *graph_);
    return allowed_ ? detail::hasher().add(whole).add_all(*allowed_).value() : whole;
  }

  /// The same problem on some of its candidates.
  [[nodiscard]] weighted_clique restricted_to(set_type vertices) const {
    weighted_clique part = *this;
    part.allowed_ = std::move(vertices);
    return part;
  }

  [[nodiscard]] node root() const {
    return {allowed_ ? *allowed_ : detail::positive_vertices<set_type>(*graph_), value_type{}};
  }

  static const set_type& candidates(const node& at) { return at.candidates; }
  static value_type value(const node& at) { return at.weight; }
  static bool feasible(const node& /*at*/) { return true; }

  void choose(node& at, vertex v) const {
    at.candidates &= graph_->neighbors(v);
    at.weight += graph_->weight(v);
  }

  static void exclude(node& at, vertex v) { at.candidates.erase(v); }

  static value_type doll_bound(const node& at, value_type best) {
    return detail::saturating_add(at.weight, best);
  }

private:
  const Graph* graph_;
  std::optional<set_type> allowed_;
};

namespace concepts {

/// `weighted_clique` on any graph.
template <class P>
concept clique_problem = std::same_as<P, weighted_clique<typename P::graph_type>>;

} // namespace concepts
} // namespace cliquary
