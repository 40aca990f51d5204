// The model of a set intersection on the cliques of its conflict graph (Bogue 2014).
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/graph/incidence.hpp>
#include <cliquary/lp/linear_model.hpp>
#include <cliquary/model/formulation.hpp>
#include <cliquary/model/intersection_models.hpp>
#include <cliquary/problem/subset_intersection.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace cliquary {

namespace concepts {

/// Looks for cliques whose values sum to more than 1. The graph's own weights mean nothing.
template <class S>
concept clique_separator =
    std::copy_constructible<S> && requires(const S& s, const dense_graph<int>& conflicts,
                                           std::span<const double> values, const deadline& until) {
      { s(conflicts, values, until) } -> std::same_as<std::vector<std::vector<item>>>;
    };

} // namespace concepts

/// The rule of Nemhauser and Sigismondi (1992). From each fractional item it grows a clique by the
/// value nearest to one half, and if none of those is violated, by the greatest value below 1.
struct greedy_cliques {
  std::vector<std::vector<item>> operator()(const dense_graph<int>& conflicts,
                                            std::span<const double> values,
                                            const deadline& /*until*/) const {
    auto found = grow(conflicts, values, [](double x) { return std::abs(x - 0.5); });
    return found.empty() ? grow(conflicts, values, [](double x) { return -x; }) : found;
  }

private:
  static std::vector<std::vector<item>> grow(const dense_graph<int>& conflicts,
                                             std::span<const double> values,
                                             double (*distance)(double)) {
    constexpr double violated = 1.01;
    std::vector<item> order;
    for (item v = 0; v < conflicts.size(); ++v) {
      if (values[v] > detail::integrality && values[v] < 1 - detail::integrality) {
        order.push_back(v);
      }
    }
    detail::algo::sort(order, {}, [&](item v) { return std::pair(distance(values[v]), v); });
    std::vector<std::vector<item>> found;
    dynamic_set used(conflicts.size());
    for (const item first : order) {
      std::vector<item> clique{first};
      double total = values[first];
      dynamic_set open = conflicts.neighbors(first);
      for (const item next : order) {
        if (open.contains(next)) {
          open &= conflicts.neighbors(next);
          clique.push_back(next);
          total += values[next];
        }
      }
      if (total > violated && !used.contains(first)) {
        detail::algo::for_each(clique, [&](item v) { used.insert(v); });
        found.push_back(std::move(clique));
      }
    }
    return found;
  }
};

namespace detail {

/// A set conflicts with an element that it lacks, and two items of a side conflict if they share
/// fewer neighbors than the other side needs.
inline dense_graph<int> conflict_graph(const incidence& graph, by_side<std::size_t> needs) {
  constexpr std::size_t most_items = 10'000;
  if (graph.size() > most_items || !graph.has_matrix()) {
    throw argument_error("a conflict graph of " + std::to_string(graph.size()) +
                         " sets and elements is too large; the default search has no such limit");
  }
  dense_graph<int> conflicts(graph.size());
  visit_missing(graph, [&](item set, item element) { conflicts.add_edge(set, element); });
  for (item u = 0; u < graph.size(); ++u) {
    const std::size_t side = graph.side_of(u);
    for (item v = graph.begin(side); v < u; ++v) {
      const std::size_t lacked_by_v_alone = graph.count(1 - side) - graph.neighbors(v).size() -
                                            count_common(graph.lacks(u), graph.lacks(v));
      if (graph.neighbors(u).size() - lacked_by_v_alone < needs[1 - side]) {
        conflicts.add_edge(u, v);
      }
    }
  }
  return conflicts;
}

/// The row of a maximal clique around `clique`, grown by the items of `preferred` while it can be.
inline lp::row clique_row(const dense_graph<int>& conflicts, std::vector<item> clique,
                          const dynamic_set& preferred) {
  dynamic_set open = full_set<dynamic_set>(conflicts.size());
  algo::for_each(clique, [&](item v) { open &= conflicts.neighbors(v); });
  while (!open.empty()) {
    dynamic_set better = open;
    better &= preferred;
    clique.push_back(better.empty() ? open.first() : better.first());
    open &= conflicts.neighbors(clique.back());
  }
  algo::sort(clique);
  lp::row row{.upper = 1};
  algo::for_each(clique, [&](item v) { row.terms.push_back({v, 1}); });
  return row;
}

/// Appends maximal cliques until each conflict is in one.
inline void cover_by_cliques(const dense_graph<int>& conflicts, std::vector<lp::row>& rows,
                             deadline until) {
  dense_graph<int> uncovered = conflicts;
  for (item u = 0; u < conflicts.size() && !until.expired(); ++u) {
    while (!uncovered.neighbors(u).empty()) {
      rows.push_back(
          clique_row(conflicts, {u, uncovered.neighbors(u).first()}, uncovered.neighbors(u)));
      dynamic_set members(conflicts.size());
      algo::for_each(rows.back().terms, [&](lp::term t) { members.insert(t.column); });
      for (const item v : members) {
        graph_access::row(uncovered, v) -= members;
      }
    }
  }
}

/// Adds to `model` the cliques that hold for the bicliques of at least these sizes.
template <concepts::clique_separator Separator>
formulation with_cliques(lp::linear_model model, const incidence& graph, by_side<std::size_t> needs,
                         const Separator& separate, const deadline& until) {
  const auto conflicts = std::make_shared<const dense_graph<int>>(conflict_graph(graph, needs));
  cover_by_cliques(*conflicts, model.rows, until);
  const auto find = [conflicts, separate](const relaxed_point& point, std::vector<lp::row>& cuts) {
    for (std::vector<item>& clique : separate(*conflicts, point.values, point.until)) {
      cuts.push_back(clique_row(*conflicts, std::move(clique), point.candidates));
    }
  };
  return {std::move(model), {{cut_scope::global, find}}};
}

} // namespace detail

/// Starts from cliques that cover all conflicts, and cuts with more. Two sets conflict only if the
/// problem asks for a least number of common elements, as those that `reduced` makes do.
template <concepts::clique_separator Separator = greedy_cliques>
struct clique_model {
  Separator separator{};

  [[nodiscard]] formulation formulate(const subset_intersection& problem,
                                      const deadline& until = {}) const {
    return detail::with_cliques(detail::intersection_columns(problem), problem.graph(),
                                problem.needs(-1), separator, until);
  }

  /// The whole mixed-integer program, as for a model file.
  [[nodiscard]] lp::linear_model program(const subset_intersection& problem) const {
    return formulate(problem).model;
  }
};

/// The inverse question: the most sets that have the problem's least number of common elements.
template <concepts::clique_separator Separator = greedy_cliques>
struct inverse_model {
  Separator separator{};

  [[nodiscard]] formulation formulate(const subset_intersection& problem,
                                      const deadline& until = {}) const {
    const incidence& graph = problem.graph();
    lp::linear_model model = detail::intersection_columns(problem);
    for (item v = 0; v < graph.size(); ++v) {
      model.columns[v].objective = graph.side_of(v) == set_side ? 1 : 0;
    }
    model.rows.front() = {.terms = detail::side_terms(graph, element_side),
                          .lower = static_cast<double>(problem.terms().least_common)};
    return detail::with_cliques(std::move(model), graph, problem.needs(-1), separator, until);
  }
};

} // namespace cliquary
