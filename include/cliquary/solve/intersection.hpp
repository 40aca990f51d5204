// The one-call functions for the problems on a set family.
#pragma once

#include <cliquary/core/options.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/graph/set_family.hpp>
#include <cliquary/problem/edge_biclique.hpp>
#include <cliquary/problem/subset_intersection.hpp>
#include <cliquary/reduce/reduced.hpp>
#include <cliquary/solve/intersection_methods.hpp>
#include <cliquary/solve/solve.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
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

/// The `k` sets with the most common elements. With too few sets it is `infeasible`.
/// Throws `argument_error` if `k` is below 1.
template <std::same_as<set_family> Family = set_family> // compiled only where it is used
[[nodiscard]] intersection_result max_intersection(const Family& family, std::size_t k,
                                                   const options<std::int64_t>& settings = {}) {
  intersection_result found;
  static_cast<result<std::int64_t>&>(found) = cliquary::solve(
      subset_intersection(family, k),
      methods::reduced_with_tabu(methods::sharing_tree, {.report = &found.removed}), settings);
  found.common = family.common_elements(found.solution);
  return found;
}

/// The sets whose number times that of their common elements is greatest. It is `infeasible` if no
/// biclique has sides of the least sizes.
template <std::same_as<set_family> Family = set_family, std::same_as<least_sides> Least>
[[nodiscard]] biclique_result max_edge_biclique(const Family& family, Least least,
                                                const options<std::int64_t>& settings = {}) {
  biclique_result found{
      cliquary::solve(edge_biclique(family, least), methods::tuned_biclique, settings)};
  found.common = family.common_elements(found.solution);
  return found;
}

template <std::same_as<set_family> Family = set_family>
[[nodiscard]] biclique_result max_edge_biclique(const Family& family,
                                                const options<std::int64_t>& settings = {}) {
  return cliquary::max_edge_biclique(family, least_sides{}, settings);
}

} // namespace cliquary
