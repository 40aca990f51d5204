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

/// A dense or sparse Eigen matrix or expression.
template <class M>
concept eigen_matrix = requires(const M& m) {
  typename M::Scalar;
  m.rows();
  m.cols();
  m.eval();
};

/// One whose scalars are weights.
template <class M>
concept weight_matrix = eigen_matrix<M> && weight<std::remove_const_t<typename M::Scalar>>;

/// Edge weights, as a graph or as a matrix.
template <class S>
concept pair_weights =
    weight_matrix<S> || std::same_as<S, edge_weighted_graph<typename S::weight_type>>;

} // namespace concepts

namespace detail {

inline std::string cell_name(vertex row, vertex column) {
  return "(" + std::to_string(row) + ", " + std::to_string(column) + ")";
}

template <concepts::eigen_matrix Matrix>
std::size_t square_size(const Matrix& matrix) {
  if (matrix.rows() != matrix.cols()) {
    throw argument_error("the matrix is not square: it has " + std::to_string(matrix.rows()) +
                         " rows and " + std::to_string(matrix.cols()) + " columns");
  }
  return static_cast<std::size_t>(matrix.rows());
}

/// Calls `visit(row, column, value)` for every cell of a dense matrix that is not 0, and for every
/// stored cell of a sparse one.
template <concepts::eigen_matrix Matrix, class Visit>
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

/// Gives `upper` the edges of `lower`, and their weights too unless it has its own.
template <concepts::weight Weight>
void join_triangles(edge_weighted_graph<Weight>& upper, const edge_weighted_graph<Weight>& lower,
                    bool has_own) {
  for (vertex u = 0; u < upper.size(); ++u) {
    for (const auto& [v, value] : lower.arcs(u)) {
      upper.add_edge(u, v, has_own ? upper.edge(u, v).value_or(Weight{}) : value);
    }
  }
}

template <concepts::weight Weight>
void check_mirrored(const edge_weighted_graph<Weight>& upper,
                    const edge_weighted_graph<Weight>& lower) {
  for (vertex u = 0; u < upper.size(); ++u) {
    for (const auto& [v, value] : upper.arcs(u)) {
      const Weight mirrored = lower.edge(u, v).value_or(Weight{});
      if (with_tolerance(value) < mirrored || with_tolerance(mirrored) < value) {
        throw argument_error("the matrix is not symmetric: cells " + cell_name(u, v) + " and " +
                             cell_name(v, u) + " differ");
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
  detail::join_triangles(upper, lower, upper_used);
  if (upper_used && lower_used) {
    detail::check_mirrored(upper, lower);
  }
  return upper;
}

namespace detail {

/// A graph as it is, without a copy, and a matrix as a graph.
template <concepts::pair_weights Source>
decltype(auto) as_graph(const Source& source) {
  if constexpr (concepts::weight_matrix<Source>) {
    return to_graph(source);
  } else {
    return *&source;
  }
}

template <class Source>
struct weight_of_source {
  using type = typename Source::weight_type;
};

template <concepts::weight_matrix Source>
struct weight_of_source<Source> {
  using type = std::remove_const_t<typename Source::Scalar>;
};

} // namespace detail

/// The weight type of a matrix or a graph.
template <concepts::pair_weights Source>
using weight_of_t = typename detail::weight_of_source<Source>::type;

} // namespace cliquary
