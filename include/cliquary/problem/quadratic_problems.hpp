// Edge-weighted clique, maximum diversity, max-cut and QUBO, each as a `binary_quadratic`.
#pragma once

#include <cliquary/core/goal.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>
#include <cliquary/graph/from_matrix.hpp>
#include <cliquary/problem/binary_quadratic.hpp>
#include <cliquary/problem/detail/weight_sums.hpp>
#include <cliquary/problem/quadratic_terms.hpp>

#include <cstddef>

namespace cliquary {
namespace detail {

/// A graph as it is. A matrix gives the graph whose edges are the sums of its mirrored cells.
template <concepts::pair_weights Source, concepts::weight Weight = weight_of_t<Source>>
decltype(auto) as_qubo_graph(const Source& source) {
  if constexpr (concepts::weight_matrix<Source>) {
    const auto [upper, lower] = triangles_of(source);
    magnitude_sum<Weight> guard(quadratic_headroom);
    return join_triangles(upper, lower, [&](vertex, vertex, Weight above, Weight below) {
      guard.add(above);
      guard.add(below);
      return above + below;
    });
  } else {
    return *&source;
  }
}

template <concepts::pair_weights Source>
inline constexpr edge_role qubo_role =
    concepts::weight_matrix<Source> ? edge_role::joined : edge_role::joined_twice;

} // namespace detail

/// The clique whose edges and vertices weigh most, among those whose size is in a range.
template <concepts::weight Weight>
struct edge_weighted_clique : binary_quadratic<Weight> {
  template <concepts::pair_weights Source>
  explicit edge_weighted_clique(const Source& weights, size_range sizes = {})
      : binary_quadratic<Weight>(detail::as_graph(weights), sizes, true) {}
};

/// The `size` items whose pairs weigh most. A pair without an edge weighs 0; vertex weights count.
template <concepts::weight Weight>
struct diversity : binary_quadratic<Weight> {
  template <concepts::pair_weights Source>
  diversity(const Source& distances, std::size_t size)
      : binary_quadratic<Weight>(detail::as_graph(distances), exactly(size)) {}
};

/// The set of vertices whose edges to the others weigh most. Vertex weights are ignored.
template <concepts::weight Weight>
struct weighted_cut : binary_quadratic<Weight> {
  template <concepts::pair_weights Source>
  explicit weighted_cut(const Source& weights)
      : binary_quadratic<Weight>(
            quadratic_terms<Weight>{detail::as_graph(weights), edge_role::cut}) {}
};

/// The 0-1 vector x with the greatest or the least x'Qx.
///
/// A matrix is taken as written, symmetric or not. A graph stands for the symmetric matrix whose
/// diagonal is its vertex weights, so each edge counts twice.
template <concepts::weight Weight>
struct qubo : binary_quadratic<Weight> {
  template <concepts::pair_weights Source>
  qubo(const Source& matrix, goal direction)
      : qubo(quadratic_terms<Weight>{.graph = detail::as_qubo_graph(matrix),
                                     .edges = detail::qubo_role<Source>,
                                     .direction = direction}) {}

  /// For a graph whose edges are the coefficients of their products, and so count once.
  static qubo from_coefficients(const edge_weighted_graph<Weight>& terms, goal direction) {
    return qubo(quadratic_terms<Weight>{.graph = terms, .direction = direction});
  }

private:
  explicit qubo(const quadratic_terms<Weight>& terms) : binary_quadratic<Weight>(terms) {}
};

template <concepts::pair_weights Source>
edge_weighted_clique(const Source&, size_range = {}) -> edge_weighted_clique<weight_of_t<Source>>;

template <concepts::pair_weights Source>
diversity(const Source&, std::size_t) -> diversity<weight_of_t<Source>>;

template <concepts::pair_weights Source>
weighted_cut(const Source&) -> weighted_cut<weight_of_t<Source>>;

template <concepts::pair_weights Source>
qubo(const Source&, goal) -> qubo<weight_of_t<Source>>;

} // namespace cliquary
