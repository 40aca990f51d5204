// The searches know no particular problem. This one has pair weights of any sign and an exact size,
// so it is not additive, and most of its nodes are not solutions.
#include "support/search_laws.hpp"

#include <bit>
#include <limits>
#include <optional>

using namespace cliquary;

namespace {

struct heaviest_selection {
  using value_type = int;
  using set_type = fixed_set<64>;

  struct node {
    set_type candidates;
    set_type chosen;
    int value = 0;
  };

  std::vector<std::vector<int>> pair_weight;
  std::size_t wanted = 0;

  [[nodiscard]] std::size_t size() const { return pair_weight.size(); }
  [[nodiscard]] node root() const {
    return {detail::full_set<set_type>(wanted == 0 ? 0 : size()), {}, 0};
  }
  static const set_type& candidates(const node& at) { return at.candidates; }
  static int value(const node& at) { return at.value; }
  [[nodiscard]] bool feasible(const node& at) const { return at.chosen.count() == wanted; }
  static void exclude(node& at, item i) { at.candidates.erase(i); }

  void choose(node& at, item i) const {
    for (const item other : at.chosen) {
      at.value += pair_weight[i][other];
    }
    at.chosen.insert(i);
    at.candidates.erase(i);
    if (feasible(at)) {
      at.candidates.clear();
    }
  }

  /// A doll's optimum has the full size, and so says nothing of a node that has chosen something.
  static int doll_bound(const node& at, int best) {
    return at.chosen.empty() ? best : unbounded<int>;
  }
};

struct positive_pairs {
  static int bound(const heaviest_selection& problem, const heaviest_selection::node& at) {
    if (at.chosen.count() + at.candidates.count() < problem.wanted) {
      return no_solution<int>;
    }
    int total = at.value;
    auto earlier = at.chosen;
    for (const item i : at.candidates) {
      for (const item other : earlier) {
        total += std::max(0, problem.pair_weight[i][other]);
      }
      earlier.insert(i);
    }
    return total;
  }
};

/// The same bound, with a bound for each prefix of the candidates.
struct ranked_positive_pairs {
  static void rank(const heaviest_selection& problem, const heaviest_selection::node& at,
                   int /*threshold*/, ranking<int>& out) {
    auto prefix = at;
    prefix.candidates.clear();
    out.reset(positive_pairs::bound(problem, prefix));
    for (const item i : at.candidates) {
      prefix.candidates.insert(i);
      out.push(i, positive_pairs::bound(problem, prefix));
    }
  }
};

heaviest_selection random_selection(std::uint64_t seed) {
  random_source random(seed);
  const std::size_t size = random.below(10);
  heaviest_selection problem{{size, std::vector<int>(size)}, random.below(size + 2)};
  for (item i = 0; i < size; ++i) {
    for (item j = 0; j < i; ++j) {
      problem.pair_weight[i][j] = problem.pair_weight[j][i] = static_cast<int>(random.below(9)) - 5;
    }
  }
  return problem;
}

int worth(const heaviest_selection& problem, unsigned subset) {
  int total = 0;
  for (item i = 0; i < problem.size(); ++i) {
    for (item j = 0; j < i; ++j) {
      total += (subset >> i & subset >> j & 1U) == 0 ? 0 : problem.pair_weight[i][j];
    }
  }
  return total;
}

std::optional<int> enumerate(const heaviest_selection& problem) {
  std::optional<int> best;
  for (unsigned subset = 0; subset < 1U << problem.size(); ++subset) {
    if (std::cmp_equal(std::popcount(subset), problem.wanted)) {
      best = std::max(best, std::optional(worth(problem, subset)));
    }
  }
  return best;
}

void check_selections(
    const std::function<result<int>(const heaviest_selection&, const options<int>&)>& solver) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    const heaviest_selection problem = random_selection(seed);
    const std::optional<int> optimum = enumerate(problem);
    const auto found = solver(problem, {});
    REQUIRE(found.has_solution == optimum.has_value());
    CHECK(found.status == (optimum ? status::optimal : status::infeasible));
    if (optimum) {
      unsigned subset = 0;
      for (const item i : found.solution) {
        subset |= 1U << i;
      }
      CHECK(found.value == *optimum);
      CHECK(worth(problem, subset) == *optimum);
      CHECK(found.solution.size() == problem.wanted);
      CHECK(solver(problem, {.node_limit = seed % 7}).bound >= *optimum);
    }
  }
}

template <concepts::search<heaviest_selection> Search>
void check(std::string_view name, Search search) {
  CAPTURE(name);
  check_selections(
      [&](const auto& problem, const auto& settings) { return solve(problem, search, settings); });
}

} // namespace

TEST_CASE_TEMPLATE("every search on a problem that is not a clique", Oracle, positive_pairs,
                   ranked_positive_pairs) {
  const Oracle oracle;
  const static_order policy;
  check("branch and bound", branch_and_bound{oracle, policy});
  check("Russian dolls", russian_dolls{oracle, policy});
  check("dive", resolution_search{oracle, policy, dive{}});
  check("dive with waning", resolution_search{oracle, policy, dive_with_waning{}});
  check("one call", resolution_search{oracle, policy, one_call{}});
  check("one call with waning", resolution_search{oracle, policy});
  check("dolls then resolution", dolls_then_resolution{oracle, policy});
}

TEST_CASE("a starting solution of the wrong size is refused") {
  const heaviest_selection problem{{3, std::vector<int>(3)}, 2};
  const branch_and_bound search{positive_pairs{}, static_order{}};
  CHECK_THROWS_WITH_AS(std::ignore = solve(problem, search, {.start = {1}}),
                       "the starting solution is not feasible", argument_error);
}
