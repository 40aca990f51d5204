// Turns an Eigen matrix, dense or sparse, into a graph. It needs no Eigen header of its own.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <string>
#include <type_traits>
#include <utility>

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

/// The cells above the diagonal and those below, each as edges. The upper graph has the diagonal.
template <concepts::weight_matrix Matrix,
          concepts::weight Weight = std::remove_const_t<typename Matrix::Scalar>>
std::pair<edge_weighted_graph<Weight>, edge_weighted_graph<Weight>>
triangles_of(const Matrix& matrix) {
  edge_weighted_graph<Weight> upper(square_size(matrix));
  edge_weighted_graph<Weight> lower(upper.size());
  visit_cells(matrix, [&](vertex row, vertex column, Weight value) {
    if (row == column) {
      upper.set_weight(row, value);
    } else {
      (row < column ? upper : lower).add_edge(row, column, value);
    }
  });
  return {std::move(upper), std::move(lower)};
}

/// The edges of both, each of weight `join(u, v, above, below)`. A cell that is not there is 0.
template <concepts::weight Weight, std::invocable<vertex, vertex, Weight, Weight> Join>
edge_weighted_graph<Weight> join_triangles(const edge_weighted_graph<Weight>& upper,
                                           const edge_weighted_graph<Weight>& lower, Join join) {
  edge_weighted_graph<Weight> joined(upper.size());
  for (vertex u = 0; u < upper.size(); ++u) {
    joined.set_weight(u, upper.weight(u));
    auto above = upper.arcs(u);
    auto below = lower.arcs(u);
    const auto next_of = [&](auto arcs) { return arcs.empty() ? upper.size() : arcs.front().to; };
    const auto take = [&](auto& arcs, vertex v) {
      return next_of(arcs) == v ? std::exchange(arcs, arcs.subspan(1)).front().weight : Weight{};
    };
    while (!above.empty() || !below.empty()) {
      const vertex v = std::min(next_of(above), next_of(below));
      const Weight first = take(above, v);
      const Weight second = take(below, v);
      if (u < v) {
        joined.add_edge(u, v, join(u, v, first, second));
      }
    }
  }
  return joined;
}

template <concepts::weight Weight>
bool has_edge_weight(const edge_weighted_graph<Weight>& graph) {
  for (vertex v = 0; v < graph.size(); ++v) {
    if (algo::any_of(graph.arcs(v), [](const arc<Weight>& edge) { return edge.weight != 0; })) {
      return true;
    }
  }
  return false;
}

} // namespace detail

/// The graph of a matrix that is symmetric, or has only one triangle. The edges are the cells that
/// are not 0 in a dense matrix, and the stored ones in a sparse one. The diagonal gives the weights
/// of the vertices. Real cells that mirror each other may differ by the library's tolerance.
template <concepts::weight_matrix Matrix>
auto to_graph(const Matrix& matrix) {
  using weight = std::remove_const_t<typename Matrix::Scalar>;
  const auto [upper, lower] = detail::triangles_of(matrix);
  const bool upper_used = detail::has_edge_weight(upper);
  const bool both_used = upper_used && detail::has_edge_weight(lower);
  return detail::join_triangles(upper, lower, [&](vertex u, vertex v, weight above, weight below) {
    if (both_used &&
        (detail::with_tolerance(above) < below || detail::with_tolerance(below) < above)) {
      throw argument_error("the matrix is not symmetric: cells " + detail::cell_name(u, v) +
                           " and " + detail::cell_name(v, u) + " differ");
    }
    return upper_used ? above : below;
  });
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
