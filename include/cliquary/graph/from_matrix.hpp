// Turns an Eigen matrix, dense or sparse, into a graph. It needs no Eigen header of its own.
#pragma once

#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>

#include <cmath>
#include <concepts>
#include <cstddef>
#include <string>
#include <type_traits>

namespace cliquary {

namespace concepts {

/// A dense or sparse Eigen matrix or expression whose scalars are weights.
template <class M>
concept weight_matrix = weight<std::remove_const_t<typename M::Scalar>> && requires(const M& m) {
  m.rows();
  m.cols();
  m.eval();
};

/// Edge weights, as a graph or as a matrix.
template <class S>
concept pair_weights =
    weight_matrix<S> || std::same_as<S, edge_weighted_graph<typename S::weight_type>>;

} // namespace concepts

namespace detail {

inline std::string cell_name(vertex row, vertex column) {
  return "(" + std::to_string(row) + ", " + std::to_string(column) + ")";
}

template <concepts::weight_matrix Matrix>
std::size_t square_size(const Matrix& matrix) {
  if (matrix.rows() != matrix.cols()) {
    throw argument_error("the matrix is not square: it has " + std::to_string(matrix.rows()) +
                         " rows and " + std::to_string(matrix.cols()) + " columns");
  }
  return static_cast<std::size_t>(matrix.rows());
}

/// Calls `visit(row, column, value)` for every cell of a dense matrix that is not 0, and for every
/// stored cell of a sparse one.
template <concepts::weight_matrix Matrix, class Visit>
void visit_cells(const Matrix& given, Visit visit) {
  const auto& matrix = given.eval();
  using plain = std::remove_cvref_t<decltype(matrix)>;
  const auto checked_visit = [&](auto row, auto column, auto value) {
    const auto i = static_cast<vertex>(row);
    const auto j = static_cast<vertex>(column);
    if (!std::isfinite(value)) {
      throw argument_error("cell " + cell_name(i, j) + " of the matrix is not a finite number");
    }
    visit(i, j, value);
  };
  for (decltype(matrix.rows()) outer = 0; outer < matrix.rows(); ++outer) {
    if constexpr (requires { matrix.outerIndexPtr(); }) {
      for (typename plain::InnerIterator cell(matrix, outer); cell; ++cell) {
        checked_visit(cell.row(), cell.col(), cell.value());
      }
    } else {
      for (decltype(outer) inner = 0; inner < matrix.rows(); ++inner) {
        if (matrix.coeff(inner, outer) != 0) {
          checked_visit(inner, outer, matrix.coeff(inner, outer));
        }
      }
    }
  }
}

} // namespace detail

/// The graph of a matrix that is symmetric, or has only one triangle. The edges are the cells that
/// are not 0 in a dense matrix, and the stored ones in a sparse one. The diagonal gives the weights
/// of the vertices. Real cells that mirror each other may differ by the library's tolerance.
template <concepts::weight_matrix Matrix>
auto to_graph(const Matrix& matrix) {
  using weight = std::remove_const_t<typename Matrix::Scalar>;
  const std::size_t size = detail::square_size(matrix);
  edge_weighted_graph<weight> upper(size);
  edge_weighted_graph<weight> lower(size);
  bool upper_used = false;
  bool lower_used = false;
  detail::visit_cells(matrix, [&](vertex row, vertex column, weight value) {
    if (row == column) {
      upper.set_weight(row, value);
    } else {
      (row < column ? upper : lower).add_edge(row, column, value);
      (row < column ? upper_used : lower_used) |= value != 0;
    }
  });
  for (vertex u = 0; u < size; ++u) {
    for (const auto& [v, value] : lower.arcs(u)) {
      if (!upper_used || !upper.edge(u, v)) {
        upper.add_edge(u, v, upper_used ? weight{} : value);
      }
    }
  }
  for (vertex u = 0; u < size && upper_used && lower_used; ++u) {
    for (const auto& [v, value] : upper.arcs(u)) {
      const weight mirrored = lower.edge(u, v).value_or(weight{});
      if (detail::with_tolerance(value) < mirrored || detail::with_tolerance(mirrored) < value) {
        throw argument_error("the matrix is not symmetric: cells " + detail::cell_name(u, v) +
                             " and " + detail::cell_name(v, u) + " differ");
      }
    }
  }
  return upper;
}

template <concepts::weight Weight>
const edge_weighted_graph<Weight>& to_graph(const edge_weighted_graph<Weight>& graph) {
  return graph;
}

/// The weight type of a matrix or a graph.
template <concepts::pair_weights Source>
using weight_of_t =
    typename std::remove_cvref_t<decltype(to_graph(std::declval<const Source&>()))>::weight_type;

} // namespace cliquary
