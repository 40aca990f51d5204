// Paths that are deeper than a walk keeps.
#include "support/packing.hpp"

#include <cliquary/branch/static_order.hpp>
#include <cliquary/search/branch_and_bound.hpp>
#include <cliquary/search/russian_dolls.hpp>
#include <cliquary/solve/solve.hpp>

#include <doctest/doctest.h>

#include <memory>
#include <set>

using namespace cliquary;

namespace {

using small_packing = test::packing<int>;

/// Prunes nothing, so that a walk meets every subset.
struct lists_everything {
  static void rank(const small_packing& /*problem*/, const small_packing::node& at,
                   int /*threshold*/, ranking<int>& out) {
    out.reset(at.profit);
    for (const item i : at.candidates) {
      out.push(i, unbounded<int>);
    }
  }
};

unsigned mask_of(std::span<const item> items) {
  unsigned mask = 0;
  for (const item i : items) {
    mask |= 1U << i;
  }
  return mask;
}

void add_subsets(const detail::subproblem<int>& part, std::multiset<unsigned>& to) {
  const unsigned free = mask_of(part.candidates);
  for (unsigned some = free; some != 0; some = (some - 1) & free) {
    to.insert(mask_of(part.chosen) | some);
  }
}

/// Each node holds a share of `alive`, which so counts them.
struct counted_chain {
  using value_type = int;
  using set_type = dynamic_set;

  struct node {
    set_type candidates;
    int chosen;
    std::shared_ptr<long> alive;
  };

  std::size_t items;
  std::shared_ptr<long> most_alive = std::make_shared<long>(0);

  [[nodiscard]] std::size_t size() const { return items; }
  [[nodiscard]] node root() const {
    node all{set_type(items), 0, most_alive};
    for (item i = 0; i < items; ++i) {
      all.candidates.insert(i);
    }
    return all;
  }
  static const set_type& candidates(const node& at) { return at.candidates; }
  static int value(const node& at) { return at.chosen; }
  [[nodiscard]] bool feasible(const node& at) const { return std::cmp_equal(at.chosen, items); }
  static void exclude(node& at, item i) { at.candidates.erase(i); }
  static void choose(node& at, item i) {
    at.candidates.erase(i);
    ++at.chosen;
    *at.alive = std::max(*at.alive, at.alive.use_count());
  }
};

struct chain_length {
  static int bound(const counted_chain& /*problem*/, const counted_chain::node& at) {
    return at.chosen + static_cast<int>(at.candidates.count());
  }
};

} // namespace

TEST_CASE(
    "a walk that forgets meets each subset once, or gives it away, and can say what is open") {
  constexpr std::size_t items = 11;
  auto problem = test::random_packing(items, 1);
  problem.capacity = 1000;
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    random_source random(seed);
    detail::planner<small_packing, lists_everything, static_order> planner(problem, {}, {}, {});
    detail::walk path(problem, 4 + seed % 3);
    path.start(problem.root(), unbounded<int>);
    std::multiset<unsigned> met;
    for (std::uint64_t allowance = 0;;) {
      const auto event = path.advance(planner, 0, allowance);
      if (event == detail::walk_event::finished) {
        break;
      }
      if (event == detail::walk_event::improved) {
        REQUIRE(path.current().profit == problem.worth(path.chosen()));
        met.insert(mask_of(path.chosen()));
        continue;
      }
      allowance = 1 + random.below(9);
      if (random.below(40) == 0) {
        std::multiset<unsigned> covered = met;
        std::ranges::for_each(path.open(0), [&](const auto& part) { add_subsets(part, covered); });
        REQUIRE(std::set(covered.begin(), covered.end()).size() >= (1U << items) - 1);
      }
      if (const auto given = seed % 2 == 1 && random.below(8) == 0 ? path.split(0) : std::nullopt) {
        add_subsets(*given, met);
        if (!given->chosen.empty() && !met.contains(mask_of(given->chosen))) {
          met.insert(mask_of(given->chosen));
        }
      }
    }
    CHECK(met.size() == (1U << items) - 1);
    CHECK(std::set(met.begin(), met.end()).size() == met.size());
  }
}

TEST_CASE("a deep search keeps a bounded number of nodes") {
  const counted_chain problem{6000};
  const auto found = solve(problem, branch_and_bound{chain_length{}, static_order{}});
  CHECK(found.status == status::optimal);
  CHECK(found.value == 6000);
  CHECK(*problem.most_alive < 750);
}

TEST_CASE("a deep search comes back to the root") {
  auto problem = test::random_packing(2600, 1);
  std::ranges::fill(problem.sizes, 1);
  std::ranges::fill(problem.profits, 5);
  problem.profits.back() = -1; // The first choice, and so the last one that is taken back.
  const auto found = solve(problem, branch_and_bound{test::all_that_fit{}, static_order{}});
  CHECK(found.status == status::optimal);
  CHECK(found.value == 5 * 2599);
}
