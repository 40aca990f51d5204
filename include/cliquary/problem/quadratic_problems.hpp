// Edge-weighted clique, maximum diversity, max-cut and QUBO, each as a `binary_quadratic`.
#pragma once

#include <cliquary/core/goal.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>
#include <cliquary/graph/from_matrix.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <cstddef>

namespace cliquary {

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
      : binary_quadratic<Weight>(as_quadratic(detail::as_graph(weights))) {}

private:
  /// An edge of weight w is cut by w (x + y - 2 x y).
  static edge_weighted_graph<Weight> as_quadratic(const edge_weighted_graph<Weight>& graph) {
    edge_weighted_graph<Weight> form(graph.size());
    detail::magnitude_sum<Weight> guard(detail::quadratic_headroom);
    for (vertex v = 0; v < graph.size(); ++v) {
      Weight degree{};
      for (const auto& [u, weight] : graph.arcs(v)) {
        guard.add(weight);
        degree += weight;
        if (v < u) {
          form.add_edge(v, u, -2 * weight);
        }
      }
      form.set_weight(v, degree);
    }
    return form;
  }
};

/// The 0-1 vector x with the greatest or the least x'Qx.
///
/// A matrix is taken as written, symmetric or not. A graph stands for the symmetric matrix whose
/// diagonal is its vertex weights, so each edge counts twice.
template <concepts::weight Weight>
struct qubo : binary_quadratic<Weight> {
  template <concepts::pair_weights Source>
  qubo(const Source& matrix, goal direction)
      : binary_quadratic<Weight>(as_quadratic(matrix, direction), {}, false, direction) {}

  /// For a graph whose edges are the coefficients of their products, and so count once.
  static qubo from_coefficients(const edge_weighted_graph<Weight>& terms, goal direction) {
    return qubo(direction, as_quadratic(terms, direction, false));
  }

private:
  qubo(goal direction, const edge_weighted_graph<Weight>& form)
      : binary_quadratic<Weight>(form, {}, false, direction) {}

  template <concepts::pair_weights Source>
  static edge_weighted_graph<Weight> as_quadratic(const Source& matrix, goal direction,
                                                  [[maybe_unused]] bool both_cells = true) {
    edge_weighted_graph<Weight> form;
    detail::magnitude_sum<Weight> guard(detail::quadratic_headroom);
    const auto add_cell = [&](vertex row, vertex column, Weight value) {
      guard.add(value);
      value = direction == goal::maximize ? value : -value;
      if (row == column) {
        form.set_weight(row, value);
      } else {
        form.add_edge(row, column, form.edge(row, column).value_or(Weight{}) + value);
      }
    };
    if constexpr (concepts::weight_matrix<Source>) {
      form = edge_weighted_graph<Weight>(detail::square_size(matrix));
      detail::visit_cells(matrix, add_cell);
    } else {
      form = edge_weighted_graph<Weight>(matrix.size());
      for (vertex v = 0; v < matrix.size(); ++v) {
        add_cell(v, v, matrix.weight(v));
        for (const auto& [u, weight] : matrix.arcs(v)) {
          if (both_cells || v < u) {
            add_cell(v, u, weight);
          }
        }
      }
    }
    return form;
  }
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
