#include <cliquary/core/random_source.hpp>
#include <cliquary/graph/word_set.hpp>
#include <cliquary/search/detail/nogood_family.hpp>
#include <cliquary/search/restart_policies.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <set>
#include <vector>

using namespace cliquary;

namespace {

using decisions = detail::decisions<dynamic_set>;

/// Literal k chooses item k, and -k excludes it. Item 0 is not used.
using literals = std::set<int>;

constexpr std::size_t family_items = 10;

decisions decisions_of(const literals& given) {
  decisions made(family_items);
  for (const int literal : given) {
    made.decide(static_cast<item>(std::abs(literal)), literal > 0);
  }
  return made;
}

int literal_of(const decisions& made, item which) {
  return made.chosen.contains(which) ? static_cast<int>(which) : -static_cast<int>(which);
}

literals literals_of(const decisions& made) {
  literals all;
  for (const item which : made.decided) {
    all.insert(literal_of(made, which));
  }
  return all;
}

struct written_family {
  std::vector<literals> nogoods;
  std::vector<int> pivots;
};

written_family written(const auto& family) {
  written_family out;
  for (std::size_t i = 0; i < family.size(); ++i) {
    out.nogoods.push_back(literals_of(family.nogood(i)));
    out.pivots.push_back(literal_of(family.nogood(i), family.pivot(i)));
  }
  return out;
}

/// The three conditions of Chvátal (1997) for nogoods i and j.
bool path_like(const written_family& family, std::size_t i, std::size_t j) {
  const auto& [nogoods, pivots] = family;
  const bool pivot_only_in_own = nogoods[j].contains(pivots[i]) == (i == j);
  const bool reversed_only_later = !nogoods[j].contains(-pivots[i]) || j > i;
  const bool only_pivots_clash = std::ranges::all_of(nogoods[i], [&](int literal) {
    return !nogoods[j].contains(-literal) || literal == pivots[i] || -literal == pivots[j];
  });
  return pivot_only_in_own && reversed_only_later && only_pivots_clash;
}

void check_invariants(const written_family& family, const literals& start) {
  literals expected_start;
  bool all_path_like = true;
  for (std::size_t i = 0; i < family.nogoods.size(); ++i) {
    for (std::size_t j = 0; j < family.nogoods.size(); ++j) {
      all_path_like = all_path_like && path_like(family, i, j);
    }
    for (const int literal : family.nogoods[i]) {
      expected_start.insert(literal == family.pivots[i] ? -literal : literal);
    }
  }
  REQUIRE(all_path_like);
  REQUIRE(start == expected_start);
}

/// The 0-1 points that agree with a nogood. Bit k of a point is item k.
std::vector<unsigned> points_of(const literals& nogood) {
  unsigned decided = 1;
  unsigned chosen = 0;
  for (const int literal : nogood) {
    decided |= 1U << static_cast<unsigned>(std::abs(literal));
    chosen |= literal > 0 ? 1U << static_cast<unsigned>(literal) : 0;
  }
  std::vector<unsigned> points;
  for (unsigned point = 0; point < 1U << family_items; ++point) {
    if ((point & decided) == chosen) {
      points.push_back(point);
    }
  }
  return points;
}

literals random_nogood_for(const literals& start, random_source& random) {
  literals nogood;
  for (int k = 1; k < static_cast<int>(family_items); ++k) {
    const int literal = start.contains(k) || (!start.contains(-k) && random.below(2) == 0) ? k : -k;
    if (random.below(10) < 7) {
      nogood.insert(literal);
    }
  }
  return nogood;
}

struct scripted_restart {
  std::vector<item> picks;
  std::size_t next = 0;
  item restart(const dynamic_set& /*eligible*/) { return picks.at(next++); }
};

} // namespace

TEST_CASE("the family follows Example 12 of Tavares (2016)") {
  detail::nogood_family<dynamic_set, scripted_restart> family(family_items,
                                                              {{3, 2, 1, 9, 7, 8, 5, 7}});
  for (const literals& nogood : std::vector<literals>{
           {3}, {-2, -6}, {1, 5, -6}, {-3, -6, -9}, {5, 7, 9}, {5, -7, 8}, {-6, -7, -8}}) {
    REQUIRE(family.add(decisions_of(nogood)));
  }
  const written_family after = written(family);
  CHECK(after.nogoods == std::vector<literals>{{3}, {-2, -6}, {5, -6}, {-3, -6, -9}, {-6, -7, -8}});
  CHECK(after.pivots == std::vector{3, -2, 5, -9, -7});
}

TEST_CASE_TEMPLATE("after every update the family is path-like and claims no more than it was told",
                   Restart, first_eligible, last_eligible) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    random_source random(seed);
    detail::nogood_family<dynamic_set, Restart> family(family_items, {},
                                                       seed < 30 ? family_items : seed % 4);
    std::set<unsigned> told;
    for (bool open = true; open;) {
      const literals nogood = random_nogood_for(literals_of(family.start()), random);
      for (const unsigned point : points_of(nogood)) {
        told.insert(point);
      }
      open = family.add(decisions_of(nogood));
      const written_family now = written(family);
      check_invariants(now, literals_of(family.start()));
      for (const literals& member : open ? now.nogoods : std::vector<literals>(1)) {
        REQUIRE(std::ranges::includes(told, points_of(member)));
      }
    }
  }
}
