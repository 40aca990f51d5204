// The distances between points, for maximum diversity.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>
#include <cliquary/graph/from_matrix.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <ranges>
#include <span>
#include <string>
#include <vector>

namespace cliquary {

namespace concepts {

/// Points that are each a range of numbers, as in a `std::vector<std::array<double, 3>>`.
template <class P>
concept point_list =
    std::ranges::input_range<const P> &&
    std::ranges::input_range<std::ranges::range_reference_t<const P>> &&
    std::convertible_to<std::ranges::range_value_t<std::ranges::range_reference_t<const P>>,
                        double>;

} // namespace concepts

namespace detail {

inline double distance_between(const std::vector<double>& a, const std::vector<double>& b) {
  double square = 0;
  for (std::size_t k = 0; k < a.size(); ++k) {
    square += (a[k] - b[k]) * (a[k] - b[k]);
  }
  if (square > 1e-280 && square < 1e280) {
    return std::sqrt(square);
  }
  double length = 0; // The squares may have left the range of a double.
  for (std::size_t k = 0; k < a.size(); ++k) {
    length = std::hypot(length, a[k] - b[k]);
  }
  return length;
}

inline void check_points(std::span<const std::vector<double>> points) {
  for (vertex v = 0; v < points.size(); ++v) {
    if (points[v].size() != points[0].size()) {
      throw argument_error("point " + std::to_string(v) + " has " +
                           std::to_string(points[v].size()) + " coordinates, but point 0 has " +
                           std::to_string(points[0].size()));
    }
    if (!algo::all_of(points[v], [](double x) { return std::isfinite(x); })) {
      throw argument_error("a coordinate of point " + std::to_string(v) +
                           " is not a finite number");
    }
  }
}

inline edge_weighted_graph<double> distances_of(const std::vector<std::vector<double>>& points) {
  check_points(points);
  edge_weighted_graph<double> graph(points.size());
  for (vertex v = 0; v < points.size(); ++v) {
    graph.reserve(v, points.size() - 1);
    for (vertex u = 0; u < v; ++u) {
      graph.add_edge(u, v, distance_between(points[u], points[v]));
    }
  }
  return graph;
}

} // namespace detail

/// The complete graph of the distances: `max_diversity(euclidean_distances(points), 10)`. Throws
/// `argument_error` if the points differ in dimension, or a coordinate is not finite.
template <concepts::point_list Points>
  requires(!concepts::weight_matrix<Points>)
edge_weighted_graph<double> euclidean_distances(const Points& points) {
  std::vector<std::vector<double>> rows;
  for (const auto& point : points) {
    auto& row = rows.emplace_back();
    for (const auto& coordinate : point) {
      row.push_back(static_cast<double>(coordinate));
    }
  }
  return detail::distances_of(rows);
}

/// The same for an Eigen matrix with one point in each row.
template <concepts::weight_matrix Points>
edge_weighted_graph<double> euclidean_distances(const Points& points) {
  const auto& matrix = points.eval();
  std::vector<std::vector<double>> rows;
  for (decltype(matrix.rows()) i = 0; i < matrix.rows(); ++i) {
    auto& row = rows.emplace_back();
    for (decltype(i) k = 0; k < matrix.cols(); ++k) {
      row.push_back(static_cast<double>(matrix.coeff(i, k)));
    }
  }
  return detail::distances_of(rows);
}

} // namespace cliquary
