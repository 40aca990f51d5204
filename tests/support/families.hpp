// Small random set families, and their optima by enumeration.
#pragma once

#include <cliquary/core/random_source.hpp>
#include <cliquary/graph/random_family.hpp>
#include <cliquary/problem/edge_biclique.hpp>
#include <cliquary/problem/subset_intersection.hpp>
#include <cliquary/solve/solve.hpp>

#include <doctest/doctest.h>

#include <algorithm>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <iterator>
#include <string_view>
#include <vector>

namespace cliquary::test {

/// Of any density, with empty and repeated sets, and now and then more than a word of elements.
inline set_family random_sets(std::uint64_t seed, std::size_t most_sets,
                              std::size_t most_elements) {
  random_source random(seed);
  const double density = seed % 3 == 0 ? 0.75 + 0.25 * random.fraction() : random.fraction();
  set_family family =
      random_family(1 + random.below(most_sets - 1),
                    random.below(seed % 5 == 0 ? most_elements : 13), density, seed);
  if (seed % 4 == 0) {
    family.add_set(family.elements_of(0).first(seed % 8 == 0 ? 0 : family.elements_of(0).size()));
  }
  return family;
}

/// Calls `visit(sets, common elements)` for each choice of one set or more.
inline void visit_choices(
    const set_family& family,
    const std::function<void(const std::vector<item>&, const std::vector<item>&)>& visit) {
  std::vector<item> sets;
  const std::function<void(item, const std::vector<item>&)> extend = [&](item first,
                                                                         const auto& common) {
    for (item set = first; set < family.set_count(); ++set) {
      std::vector<item> left;
      std::ranges::copy_if(family.elements_of(set), std::back_inserter(left), [&](item element) {
        return sets.empty() || std::ranges::binary_search(common, element);
      });
      sets.push_back(set);
      visit(sets, left);
      extend(set + 1, left);
      sets.pop_back();
    }
  };
  extend(0, {});
}

/// Entry k is the most that k sets have in common.
inline std::vector<std::int64_t> best_intersections(const set_family& family) {
  std::vector<std::int64_t> best(family.set_count() + 1);
  visit_choices(family, [&](const auto& sets, const auto& common) {
    best[sets.size()] = std::max<std::int64_t>(best[sets.size()], std::ssize(common));
  });
  return best;
}

/// A solution has k different sets and is worth what it says, and the bound holds.
inline void check_sound(const set_family& family, std::size_t k, const result<std::int64_t>& found,
                        std::int64_t optimum) {
  CHECK(found.bound >= optimum);
  if (found.has_solution) {
    CHECK(found.solution.size() == k);
    CHECK(std::ranges::adjacent_find(found.solution, std::greater_equal{}) == found.solution.end());
    CHECK(std::ssize(family.common_elements(found.solution)) == found.value);
  }
  if (found.status == status::optimal) {
    CHECK(found.value == optimum);
    CHECK(found.bound == optimum);
  }
}

/// Agrees with enumeration, is sound when stopped, and respects a cutoff.
template <concepts::search<subset_intersection> Search>
void check_intersection_search(std::string_view name, const Search& search, std::uint64_t cases,
                               std::size_t most_elements = 90) {
  CAPTURE(name);
  for (std::uint64_t seed = 0; seed < cases; ++seed) {
    CAPTURE(seed);
    const set_family family = random_sets(seed, 10, most_elements);
    const std::size_t k = 1 + seed * 7 / 3 % family.set_count();
    const std::int64_t optimum = best_intersections(family)[k];
    const subset_intersection problem(family, k);

    const auto found = solve(problem, search);
    CHECK(found.status == status::optimal);
    check_sound(family, k, found, optimum);
    check_sound(family, k, solve(problem, search, {.node_limit = seed % (found.nodes + 1)}),
                optimum);
    CHECK(solve(problem, search, {.cutoff = optimum - 1}).value == optimum);
    CHECK(solve(problem, search, {.cutoff = optimum}).status == status::infeasible);
    CHECK(solve(subset_intersection(family, family.set_count() + 1), search).status ==
          status::infeasible);
  }
}

} // namespace cliquary::test
