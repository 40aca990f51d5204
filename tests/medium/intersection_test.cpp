#include "support/effort.hpp"
#include "support/families.hpp"
#include "support/long_runs.hpp"

#include <cliquary/intersections.hpp>

#include <algorithm>
#include <bit>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <string_view>
#include <utility>
#include <vector>

using namespace cliquary;

namespace {

/// A family with the sizes of its bicliques: entry k is the most that k sets have in common.
struct solved_family {
  set_family family;
  std::vector<std::int64_t> common{0};

  void note(std::size_t sets, std::size_t elements) {
    common.resize(family.set_count() + 1);
    common[sets] = std::max(common[sets], static_cast<std::int64_t>(elements));
  }

  /// Fewer sets have at least as much in common.
  void close() {
    for (std::size_t k = common.size() - 1; k > 1; --k) {
      common[k - 1] = std::max(common[k - 1], common[k]);
    }
  }

  [[nodiscard]] solved_family transposed() const {
    solved_family turned{family.transposed()};
    for (std::size_t k = 1; k < common.size(); ++k) {
      turned.note(static_cast<std::size_t>(common[k]), k);
    }
    turned.close();
    return turned;
  }

  [[nodiscard]] std::int64_t most_edges(std::size_t least_side) const {
    std::int64_t best = 0;
    for (std::size_t k = least_side; k < common.size(); ++k) {
      if (std::cmp_greater_equal(common[k], least_side)) {
        best = std::max(best, static_cast<std::int64_t>(k) * common[k]);
      }
    }
    return best;
  }
};

/// Adds a part whose elements are of a few kinds, each with up to `copies` equal ones. A table
/// counts the sets that hold each choice of kinds.
void add_part(solved_family& known, random_source& random, std::size_t sets, std::size_t kinds,
              std::size_t copies, double density) {
  std::vector<std::size_t> first{known.family.element_count()};
  while (first.size() <= kinds) {
    first.push_back(first.back() + 1 + random.below(copies));
  }
  std::vector<std::size_t> holders(std::size_t{1} << kinds);
  for (std::size_t set = 0; set < sets; ++set) {
    std::vector<std::size_t> elements;
    std::size_t held = 0;
    for (std::size_t kind = 0; kind < kinds; ++kind) {
      if (random.fraction() < density) {
        held |= std::size_t{1} << kind;
        for (std::size_t element = first[kind]; element < first[kind + 1]; ++element) {
          elements.push_back(element);
        }
      }
    }
    known.family.add_set(elements);
    ++holders[held];
  }
  for (std::size_t bit = 1; bit < holders.size(); bit *= 2) {
    for (std::size_t choice = 0; choice < holders.size(); ++choice) {
      holders[choice] += (choice & bit) == 0 ? holders[choice | bit] : 0;
    }
  }
  std::vector<std::size_t> size(holders.size());
  for (std::size_t choice = 1; choice < holders.size(); ++choice) {
    const auto kind = static_cast<std::size_t>(std::countr_zero(choice));
    size[choice] = size[choice & (choice - 1)] + first[kind + 1] - first[kind];
    known.note(holders[choice], size[choice]);
  }
}

/// Seeds in a row go through dense and thin families, wide ones, and disjoint parts too many for a
/// matrix, each also transposed.
solved_family medium_family(std::uint64_t seed) {
  random_source random(seed);
  solved_family known;
  const std::uint64_t shape = seed / 2 % 12;
  if (shape == 11) {
    for (std::size_t part = 0; part < 250; ++part) {
      add_part(known, random, 12, 7, 1, 0.6);
    }
  } else if (shape == 10) {
    add_part(known, random, 300, 9, 1, 0.7);
  } else {
    add_part(known, random, 20 + random.below(20), 13, shape % 3 == 0 ? 8 : 1,
             0.45 + 0.05 * static_cast<double>(shape));
  }
  known.close();
  return seed % 2 == 0 ? known : known.transposed();
}

using family_solve = std::function<result<std::int64_t>(const options<std::int64_t>&)>;

/// Finds the optimum with no room to spare, finds nothing above it, and is sound when stopped.
/// With `counts_edges` a solution is worth its sets times their common elements.
void check_medium_family(std::string_view name, const set_family& family, std::int64_t optimum,
                         bool counts_edges, const family_solve& run) {
  CAPTURE(name);
  const auto check_true = [&](const result<std::int64_t>& found) {
    const auto common = std::ssize(family.common_elements(found.solution));
    CHECK(found.value == common * (counts_edges ? std::ssize(found.solution) : 1));
    CHECK(found.value <= optimum);
    CHECK(found.bound >= optimum);
  };
  const auto whole = run({});
  for (const auto& found : {whole, run({.cutoff = optimum - 1})}) {
    CHECK(std::pair(found.status, found.value) == std::pair(status::optimal, optimum));
    check_true(found);
  }
  CHECK(run({.cutoff = optimum}).status == status::infeasible);
  check_true(run({.node_limit = whole.nodes / 2}));
  check_true(run({.time_limit = std::chrono::seconds(0)}));
}

} // namespace

TEST_CASE("medium intersections, by the default and by its tree alone") {
  for (std::uint64_t seed = 0; seed < test::scaled_seeds(24); ++seed) {
    CAPTURE(seed);
    const solved_family known = medium_family(seed);
    const auto sharing = static_cast<std::size_t>(
        std::ranges::count_if(known.common, [](std::int64_t each) { return each > 0; }));
    std::vector<std::size_t> sizes{1 + sharing / 3, 2, 3, 1 + sharing / 2};
    sizes.resize(known.family.set_count() + known.family.element_count() > 300 ? 1 : sizes.size());
    for (const std::size_t k : sizes) {
      CAPTURE(k);
      const subset_intersection problem(known.family, k);
      const auto check = [&](std::string_view name, const auto& search) {
        check_medium_family(name, known.family, known.common[k], false,
                            [&](const auto& given) { return solve(problem, search, given); });
      };
      check("default", methods::reduced_with_tabu(methods::sharing_tree));
      check("reduced tree", reduced{methods::sharing_tree});
      if (problem.graph().has_matrix()) {
        check("tree", methods::sharing_tree);
      }
    }
  }
}

TEST_CASE("medium bicliques, by the default and without its heuristics") {
  for (std::uint64_t seed = 0; seed < test::scaled_seeds(12); ++seed) {
    CAPTURE(seed);
    const solved_family known = medium_family(2 * seed + seed / 3 % 2);
    const std::size_t least = 1 + seed % 3;
    const edge_biclique problem(known.family, {least, least});
    const auto check = [&](std::string_view name, const auto& search) {
      check_medium_family(name, known.family, known.most_edges(least), true,
                          [&](const auto& given) { return solve(problem, search, given); });
    };
    check("default", methods::tuned_biclique);
    check("reduced tree", by_size{reduced{methods::sharing_tree}});
  }
}

TEST_CASE("medium intersections and bicliques are resumed to their optimum") {
  for (std::uint64_t seed = 0; seed < test::scaled_seeds(3); ++seed) {
    CAPTURE(seed);
    const solved_family known = medium_family(7 * seed + 1);
    const auto check = [](const test::integer_solve& run, std::int64_t optimum) {
      CHECK(run({}, nullptr).value == optimum);
      test::check_resuming(run, 3);
    };
    check(test::deferred(subset_intersection(known.family, 4),
                         methods::reduced_with_tabu(methods::sharing_tree)),
          known.common[4]);
    check(test::deferred(edge_biclique(known.family), methods::tuned_biclique),
          known.most_edges(1));
  }
}

TEST_CASE("the best biclique of nested sets takes no search, and is there when the time is up") {
  set_family nested;
  for (std::vector<std::size_t> set{0}; set.size() <= 1200; set.push_back(set.size())) {
    nested.add_set(set);
  }
  const auto found = max_edge_biclique(nested, {.node_limit = 0});
  CHECK(found.status == status::optimal);
  CHECK(found.value == 360'600);
  CHECK(
      max_edge_biclique(nested, least_sides{2, 2}, {.time_limit = std::chrono::seconds(0)}).value >=
      2 * 1199);
}

TEST_CASE("the sizes that a heuristic skips stay in the bound") {
  struct finds_nothing {
    static void run(const subset_intersection& problem,
                    const context_for<subset_intersection>& context) {
      context.tighten(problem.size_bound());
    }
  };
  const edge_biclique equal_sets(random_family(100, 3, 1.0, 0));
  CHECK(solve(equal_sets, by_size{finds_nothing{}}).bound == 300);
  CHECK(solve(equal_sets, warm_start{by_size{finds_nothing{}}, methods::tuned_biclique}).value ==
        300);
}
