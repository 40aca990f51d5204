// The models of a set intersection that have all their rows from the start (Bogue 2014).
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/graph/incidence.hpp>
#include <cliquary/lp/linear_model.hpp>
#include <cliquary/model/formulation.hpp>
#include <cliquary/problem/subset_intersection.hpp>

#include <concepts>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace cliquary {

namespace detail {

/// Covers the rounding of objective coefficients such as 1 / k, all bounds being whole numbers.
inline constexpr double whole_value_margin = 1e-7;

/// The sum of the columns of one side.
inline std::vector<lp::term> side_terms(const incidence& graph, std::size_t side) {
  std::vector<lp::term> terms;
  for (item v = graph.begin(side); v < graph.end(side); ++v) {
    terms.push_back({v, 1});
  }
  return terms;
}

/// A binary column for each set and each element, the objective, and the row that chooses k sets.
inline lp::linear_model intersection_columns(const subset_intersection& problem) {
  constexpr std::size_t most_pairs = 1'000'000;
  const incidence& graph = problem.graph();
  if (graph.count(set_side) * graph.count(element_side) > most_pairs) {
    throw argument_error("a model of " + std::to_string(graph.count(set_side)) + " sets and " +
                         std::to_string(graph.count(element_side)) +
                         " elements is past the limit of " + std::to_string(most_pairs) +
                         " pairs; the default search has no such limit");
  }
  lp::linear_model model;
  for (item v = 0; v < graph.size(); ++v) {
    const std::size_t side = graph.side_of(v);
    model.columns.push_back(
        {.objective = static_cast<double>(problem.worth(side)),
         .integer = true,
         .name = (side == set_side ? "s" : "e") + std::to_string(v - graph.begin(side) + 1)});
  }
  const auto k = static_cast<double>(problem.terms().sets);
  model.rows.push_back({side_terms(graph, set_side), k, k});
  return model;
}

/// Calls `visit(set, element)` for each element that a set lacks.
template <std::invocable<item, item> Visit>
void visit_missing(const incidence& graph, Visit visit) {
  for (item set = 0; set < graph.count(set_side); ++set) {
    for (item element = graph.begin(element_side); element < graph.size(); ++element) {
      if (!graph.adjacent(set, element)) {
        visit(set, element);
      }
    }
  }
}

/// `scale` times column `column` is at most the sum of the neighbors of `v`.
inline lp::row at_most_neighbors(const incidence& graph, item v, std::size_t column, double scale) {
  lp::row row{.terms = {{column, scale}}, .upper = 0};
  for (const item neighbor : graph.neighbors(v)) {
    row.terms.push_back({neighbor, -1});
  }
  return row;
}

inline lp::linear_model edge_program(const subset_intersection& problem) {
  lp::linear_model model = intersection_columns(problem);
  visit_missing(problem.graph(), [&](item set, item element) {
    model.rows.push_back({.terms = {{set, 1}, {element, 1}}, .upper = 1});
  });
  return model;
}

inline lp::linear_model meb_v_program(const subset_intersection& problem) {
  const incidence& graph = problem.graph();
  lp::linear_model model = edge_program(problem);
  for (lp::column& each : model.columns) {
    each.objective = 0;
  }
  const double share =
      static_cast<double>(problem.worth(1)) / static_cast<double>(problem.terms().sets);
  for (item set = 0; set < graph.count(set_side); ++set) {
    const auto size = static_cast<double>(graph.neighbors(set).size());
    const std::size_t count = model.columns.size();
    model.columns.push_back(
        {.objective = share, .upper = size, .name = "c" + std::to_string(set + 1)});
    model.rows.push_back({.terms = {{set, -size}, {count, 1}}, .upper = 0});
    model.rows.push_back(at_most_neighbors(graph, set, count, 1));
  }
  return model;
}

/// The column of an element is the source's count of its chosen sets, divided by k.
inline lp::linear_model meb_l_program(const subset_intersection& problem) {
  const incidence& graph = problem.graph();
  const auto k = static_cast<double>(problem.terms().sets);
  lp::linear_model model = intersection_columns(problem);
  for (item element = graph.begin(element_side); element < graph.size(); ++element) {
    model.columns[element].integer = false;
    model.rows.push_back(at_most_neighbors(graph, element, element, k));
  }
  visit_missing(graph, [&](item set, item element) {
    const auto holders = static_cast<double>(graph.neighbors(element).size());
    model.rows.push_back({.terms = {{set, holders}, {element, k}}, .upper = holders});
  });
  return model;
}

template <lp::linear_model (*Build)(const subset_intersection&)>
struct compact_intersection_model {
  static formulation formulate(const subset_intersection& problem, const deadline& /*until*/ = {}) {
    return {.model = Build(problem),
            .margin = whole_value_margin * static_cast<double>(problem.worth(1))};
  }

  /// The whole mixed-integer program, as for a model file.
  static lp::linear_model program(const subset_intersection& problem) { return Build(problem); }
};

} // namespace detail

/// A set and an element that it lacks exclude each other.
struct edge_model : detail::compact_intersection_model<detail::edge_program> {};

/// The edge model, where each chosen set counts its chosen elements (Acuña et al. 2014).
struct meb_v_model : detail::compact_intersection_model<detail::meb_v_program> {};

/// Only the sets are binary, and each element counts its chosen sets (Acuña et al. 2014).
struct meb_l_model : detail::compact_intersection_model<detail::meb_l_program> {};

} // namespace cliquary
