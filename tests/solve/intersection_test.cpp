#include "support/families.hpp"

#include <cliquary/heuristic/reactive_grasp.hpp>
#include <cliquary/intersections.hpp>
#include <cliquary/search/resolution_search.hpp>
#include <cliquary/search/russian_dolls.hpp>

#include <chrono>
#include <doctest/doctest.h>

#include <algorithm>
#include <cstdint>
#include <tuple>
#include <utility>
#include <vector>

namespace cliquary::test {

TEST_CASE("the worked example of Bogue (2014)") {
  const set_family family{{2, 3}, {1, 2, 3}, {1, 2, 3, 4, 5}, {2, 3, 5}};
  const auto found = max_intersection(family, 2);
  CHECK(found.status == status::optimal);
  CHECK(found.value == 3);
  CHECK(found.common == family.common_elements(found.solution));
  CHECK(max_intersection(family, 1).solution == std::vector<item>{2});
  CHECK(max_intersection(family, 4).common == std::vector<item>{2, 3});
  CHECK(max_intersection(family, 5).status == status::infeasible);
  CHECK(max_intersection(family, 2, {.start = {0, 1}}).value == 3);
  CHECK(max_edge_biclique(family).value == 8);
  CHECK(max_edge_biclique(family, least_sides{.elements = 3}).value == 6);

  const reduction_report removed = reduce_family(family, 2, 3);
  CHECK(removed.sets == std::vector<item>{0});
  CHECK(removed.elements == std::vector<item>{0, 4});
}

TEST_CASE("a wrong size or start is refused") {
  const set_family family{{0}, {1}, {}};
  CHECK_THROWS_WITH_AS(std::ignore = max_intersection(family, 0),
                       "the number of sets to choose must be 1 or more, not 0", argument_error);
  CHECK_THROWS_AS(std::ignore = max_intersection(family, static_cast<std::size_t>(-2)),
                  argument_error);
  CHECK_THROWS_AS(std::ignore = max_intersection(family, 2, {.start = {0, 1, 2}}), argument_error);
  CHECK_THROWS_AS(set_family().add_set(std::vector{-1}), argument_error);
  CHECK(max_intersection(family, 3).solution == std::vector<item>{0, 1, 2});
  CHECK(max_intersection(set_family{}, 1).status == status::infeasible);
  CHECK(max_edge_biclique(set_family(2, 2)).status == status::infeasible);
}

TEST_CASE("cost sharing agrees with enumeration under every search") {
  for (const branch_on sides : {branch_on::both, branch_on::sets, branch_on::elements}) {
    const cost_sharing oracle{sides};
    check_intersection_search("tree", branch_and_bound{oracle, maximal_only{}}, 300);
    check_intersection_search("dolls", russian_dolls{oracle, maximal_only{}}, 120);
    check_intersection_search("resolution", resolution_search{oracle, maximal_only{}}, 120, 20);
    check_intersection_search("dive", resolution_search{oracle, maximal_only{}, dive_with_waning{}},
                              60, 13);
  }
  check_intersection_search("default", methods::reduced_with_tabu(methods::sharing_tree), 200);
  check_intersection_search("restarts", reduced{methods::sharing_tree, {.restart_share = 0}}, 100);
}

TEST_CASE("both sides give one optimum on families too large to enumerate") {
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    CAPTURE(seed);
    const set_family family =
        random_family(20 + seed % 3 * 25, 22, seed % 2 == 0 ? 0.7 : 0.93, seed);
    const subset_intersection problem(family, 2 + seed * 5 % 17);
    const auto by_elements =
        solve(problem, branch_and_bound{cost_sharing{branch_on::elements}, maximal_only{}});
    CHECK(solve(problem, methods::sharing_tree, {.threads = 3}).value == by_elements.value);
    const auto inverse =
        max_intersection(family.transposed(), static_cast<std::size_t>(by_elements.value) + 1);
    CHECK(std::cmp_less(inverse.value, problem.terms().sets));
  }
}

TEST_CASE("the reduction keeps every solution that is good enough, and is a fixed point") {
  std::size_t removed_in_all = 0;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    const set_family family = random_sets(seed, 9, 20);
    const std::size_t k = 1 + seed % family.set_count();
    const auto least =
        static_cast<std::size_t>(std::max<std::int64_t>(best_intersections(family)[k], 1));
    const reduction_report removed = reduce_family(family, k, least);
    visit_choices(family, [&](const auto& sets, const auto& common) {
      if (sets.size() == k && common.size() >= least) {
        CHECK(std::ranges::find_first_of(sets, removed.sets) == sets.end());
        CHECK(std::ranges::find_first_of(common, removed.elements) == common.end());
      }
    });
    set_family left(family.set_count(), family.element_count());
    for (item set = 0; set < family.set_count(); ++set) {
      for (const item element : family.elements_of(set)) {
        if (!std::ranges::binary_search(removed.sets, set) &&
            !std::ranges::binary_search(removed.elements, element)) {
          left.insert(set, element);
        }
      }
    }
    CHECK(reduce_family(left, k, least).sets == removed.sets);
    removed_in_all += removed.sets.size();
  }
  CHECK(removed_in_all > 100);
  // Each set has two elements and each element two sets, but no two sets share two.
  CHECK(reduce_family({{0, 1}, {1, 2}, {2, 0}}, 2, 2).sets.size() == 3);
}

TEST_CASE("a large sparse family is cut into parts") {
  // No two of these sets share more than two elements, and peeling removes none.
  constexpr std::size_t size = 3001;
  set_family family;
  for (item set = 0; set < size; ++set) {
    family.add_set({set, (set + 1) % size, (set + 2) % size, (set + 7) % size, (set + 20) % size});
  }
  REQUIRE_FALSE(subset_intersection(family, 2).graph().has_matrix());
  CHECK(max_intersection(family, 2).value == 2);
  CHECK(max_intersection(family, 5).value == 1);
  CHECK(max_intersection(family, 6).value == 0);
  CHECK_THROWS_AS(std::ignore = solve(subset_intersection(family, 2), methods::sharing_tree),
                  argument_error);

  for (const bool turned : {false, true}) {
    set_family large = power_law_family(4000, 1500, 12'000, 1);
    large = turned ? large.transposed() : large;
    std::int64_t optimum = 0;
    const set_family holders = large.transposed();
    for (item set = 0; set < large.set_count(); ++set) {
      std::vector<std::int64_t> shared(set);
      for (const item element : large.elements_of(set)) {
        for (const item other : holders.elements_of(element)) {
          optimum = other < set ? std::max(optimum, ++shared[other]) : optimum;
        }
      }
    }
    const subset_intersection problem(large, 2);
    const auto found = solve(problem, reduced{methods::sharing_tree});
    CHECK(found.status == status::optimal);
    check_sound(large, 2, found, optimum);
    check_sound(large, 2, solve(problem, reduced{methods::sharing_tree}, {.node_limit = 2}),
                optimum);
    check_sound(large, 2, solve(problem, reduced{greedy_intersection{}}), optimum);
  }
}

TEST_CASE("the heuristics give solutions, and the better ones mostly optima") {
  std::vector<int> optimal(3);
  constexpr int cases = 80;
  for (std::uint64_t seed = 0; seed < cases; ++seed) {
    CAPTURE(seed);
    const set_family family = random_family(11, 25, 0.7, seed);
    const std::size_t k = 2 + seed % 7;
    const std::int64_t optimum = best_intersections(family)[k];
    const subset_intersection problem(family, k);
    const std::vector found{solve(problem, greedy_intersection{}),
                            solve(problem, reactive_grasp{20}),
                            solve(problem, intersection_tabu{100})};
    for (std::size_t i = 0; i < found.size(); ++i) {
      CHECK(found[i].has_solution);
      check_sound(family, k, found[i], optimum);
      optimal[i] += found[i].value == optimum ? 1 : 0;
    }
  }
  CHECK(optimal[0] < cases);
  CHECK(optimal[1] >= cases - 2);
  CHECK(optimal[2] >= cases - 2);
}

TEST_CASE("the maximum edge biclique agrees with enumeration") {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    const set_family family = random_sets(seed, 10, 40);
    const least_sides least{seed % 4, seed / 4 % 4};
    const auto best = best_intersections(family);
    std::int64_t optimum = 0;
    for (std::size_t k = std::max<std::size_t>(least.sets, 1); k < best.size(); ++k) {
      if (std::cmp_greater_equal(best[k], least.elements)) {
        optimum = std::max(optimum, static_cast<std::int64_t>(k) * best[k]);
      }
    }
    const auto found = max_edge_biclique(family, least);
    CHECK(found.status == (optimum == 0 ? status::infeasible : status::optimal));
    CHECK(found.value == optimum);
    CHECK(std::cmp_equal(found.solution.size() * found.common.size(), optimum));
    CHECK((optimum == 0 ||
           (found.solution.size() >= least.sets && found.common.size() >= least.elements)));

    const edge_biclique problem(family, least);
    CHECK(solve(problem, by_size{methods::sharing_tree}).value == optimum);
    for (const auto& stopped :
         {solve(problem, by_size{methods::sharing_tree}, {.node_limit = seed % 9}),
          solve(problem, by_size{greedy_intersection{}})}) {
      CHECK((optimum == 0 || stopped.bound >= optimum));
      CHECK((stopped.status != status::optimal || stopped.value == optimum));
    }
  }
}

TEST_CASE("the largest sets are a true answer when the setting up is given up") {
  const deadline expired(std::chrono::seconds(0), {});
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    const set_family family = test::random_sets(seed, 8, 20);
    const auto best = test::best_intersections(family);
    const std::size_t k = 1 + seed % family.set_count();
    const auto some = first_intersection(family, k, expired);
    CHECK(some.has_solution);
    test::check_sound(family, k, some, best[k]);
    CHECK(first_intersection(family, family.set_count() + 1, expired).status == status::infeasible);

    const least_sides least{1 + seed % 3, 1 + seed % 4};
    const auto exact = max_edge_biclique(family, least);
    const auto first = first_biclique(family, least, expired);
    const auto common = family.common_elements(first.solution);
    CHECK(first.value == std::ssize(common) * std::ssize(first.solution));
    CHECK(first.has_solution ==
          (first.solution.size() >= least.sets && common.size() >= least.elements));
    CHECK(first.bound >= exact.bound);
    CHECK((first.status == status::time_limit ||
           std::pair(first.status, first.value) == std::pair(exact.status, exact.value)));
  }
}

} // namespace cliquary::test
