// The one-call functions for the problems on a set family.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/graph/incidence.hpp>
#include <cliquary/graph/set_family.hpp>
#include <cliquary/problem/edge_biclique.hpp>
#include <cliquary/problem/subset_intersection.hpp>
#include <cliquary/reduce/reduced.hpp>
#include <cliquary/solve/first_sets.hpp>
#include <cliquary/solve/intersection_methods.hpp>
#include <cliquary/solve/solve.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

namespace cliquary {

/// The solution lists the chosen sets.
struct biclique_result : result<std::int64_t> {
  std::vector<std::size_t> common{}; ///< The elements that they all hold, in ascending order.
};

struct intersection_result : biclique_result {
  reduction_report removed{}; ///< Known to be in no better solution, without a search.
};

namespace detail {

/// Returns `search(graph, settings)` with what the setting up has left of the limits, or else
/// `first(deadline)`. A start, a cutoff and a checkpoint need the problem, however long it takes.
template <class Search, class First>
result<std::int64_t> solve_family(const set_family& family, options<std::int64_t> settings,
                                  Search search, First first) {
  validate(settings);
  const deadline until(settings.time_limit, settings.stop_token);
  const auto graph = settings.start.empty() && !settings.cutoff && settings.checkpoint.empty()
                         ? incidence::set_up(family, until)
                         : std::make_shared<const incidence>(family);
  if (graph == nullptr) {
    result<std::int64_t> found = first(until);
    if (settings.progress) {
      settings.progress({found.has_solution, found.value, found.bound, 0, found.seconds});
    }
    return found;
  }
  const double spent = until.elapsed().count();
  settings.time_limit = until.remaining();
  result<std::int64_t> found = search(graph, settings);
  found.seconds += spent;
  return found;
}

} // namespace detail

/// The `k` sets with the most common elements. With too few sets it is `infeasible`.
/// Throws `argument_error` if `k` is below 1.
template <std::same_as<set_family> Family = set_family> // compiled only where it is used
[[nodiscard]] intersection_result max_intersection(const Family& family, std::size_t k,
                                                   const options<std::int64_t>& settings = {}) {
  intersection_result found;
  static_cast<result<std::int64_t>&>(found) = detail::solve_family(
      family, settings,
      [&](const auto& graph, const auto& left) {
        return cliquary::solve(
            subset_intersection(graph, {.sets = k}),
            methods::reduced_with_tabu(methods::sharing_tree, {.report = &found.removed}), left);
      },
      [&](const deadline& until) { return first_intersection(family, k, until); });
  found.common = family.common_elements(found.solution);
  return found;
}

/// The sets whose number times that of their common elements is greatest. It is `infeasible` if no
/// biclique has sides of the least sizes.
template <std::same_as<set_family> Family = set_family, std::same_as<least_sides> Least>
[[nodiscard]] biclique_result max_edge_biclique(const Family& family, Least least,
                                                const options<std::int64_t>& settings = {}) {
  biclique_result found{detail::solve_family(
      family, settings,
      [&](const auto& graph, const auto& left) {
        return cliquary::solve(edge_biclique(graph, least), methods::tuned_biclique, left);
      },
      [&](const deadline& until) { return first_biclique(family, least, until); })};
  found.common = family.common_elements(found.solution);
  return found;
}

template <std::same_as<set_family> Family = set_family>
[[nodiscard]] biclique_result max_edge_biclique(const Family& family,
                                                const options<std::int64_t>& settings = {}) {
  return cliquary::max_edge_biclique(family, least_sides{}, settings);
}

} // namespace cliquary
