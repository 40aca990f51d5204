// Quadratic problems in which real weights of very different sizes meet.
#include "support/effort.hpp"
#include "support/quadratic_optima.hpp"
#include "support/quadratic_searches.hpp"

#include <cliquary/cliquary.hpp>

#include <doctest/doctest.h>

#include <array>
#include <cmath>
#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

using namespace cliquary;

namespace {
namespace huge_weights {

using test::kind, test::quadratic_case;

/// Adds terms that cancel: `u` comes only with `v`, or if `both` also `v` only with `u`.
void require(quadratic_case<double>& given, vertex u, vertex v, double huge, bool both) {
  given.graph.set_weight(u, -huge);
  if (both) {
    given.graph.set_weight(v, -huge);
  }
  given.graph.add_edge(u, v, huge * (both ? 2 : 1) / (given.kind == kind::qubo ? 2 : 1));
}

/// Seeds in a row have penalties of one size, of many sizes, large rewards that larger penalties
/// block, and rewards that only cancel penalties.
quadratic_case<double> with_huge_weights(kind which, std::uint64_t seed) {
  quadratic_case<double> made = test::random_quadratic<double>(which, seed + 3, 10);
  random_source random(~seed);
  const std::size_t size = made.graph.size();
  const double huge = std::array{1e9, 1e12, 1e18, 1e30, 3.7e24}.at(seed / 4 % 5);
  for (std::size_t left = 1 + random.below(5); left != 0; --left) {
    const vertex u = random.below(size);
    const vertex v = (u + 1 + random.below(size - 1)) % size;
    const double penalty = seed % 4 == 1 ? -std::pow(10.0, 4 + 26 * random.fraction()) : -huge;
    if (seed % 4 < 2) {
      random.below(4) == 0 ? made.graph.set_weight(u, penalty) : made.graph.add_edge(u, v, penalty);
    } else if (which == kind::cut) {
      const vertex between = random.below(size);
      made.graph.add_edge(u, v, seed % 4 == 2 ? huge / 1000 : huge);
      made.graph.add_edge(u, between, -huge);
      made.graph.add_edge(between, v, -huge);
    } else if (seed % 4 == 2) {
      made.graph.add_edge(u, v, huge / 1000);
      made.graph.set_weight(u, -huge);
    } else {
      require(made, u, v, huge, random.below(2) == 0);
    }
  }
  return made;
}

std::optional<double> exact_optimum(const quadratic_case<double>& given) {
  std::optional<double> best;
  std::vector<item> items;
  for (unsigned subset = 0; subset < given.subsets(); ++subset) {
    items.clear();
    for (item i = 0; i < given.graph.size(); ++i) {
      if ((subset >> i & 1U) != 0) {
        items.push_back(i);
      }
    }
    best = std::max(best, test::exact_worth(given, items));
  }
  return best;
}

class judge {
public:
  explicit judge(const quadratic_case<double>& given)
      : given_(given), problem_(given.problem()), optimum_(exact_optimum(given)),
        slack_(1.1e-9 * std::abs(optimum_.value_or(0)) + 1e-13) {}

  [[nodiscard]] const binary_quadratic<double>& problem() const { return problem_; }

  void check(std::string_view name, const auto& search) const {
    CAPTURE(name);
    check_result(solve(problem_, search));
    if (optimum_) {
      check_result(solve(problem_, search, {.cutoff = *optimum_ - 4 * slack_ - 0.01}));
      CHECK(solve(problem_, search, {.node_limit = 2}).bound >= *optimum_ - slack_);
    }
  }

  /// For a search that may end without a proof.
  void check_sound(std::string_view name, const auto& search) const {
    CAPTURE(name);
    const auto found = solve(problem_, search);
    CHECK(found.bound >= optimum_.value() - slack_);
    if (found.status == status::optimal) {
      check_result(found);
    }
  }

private:
  void check_result(const result<double>& found) const {
    REQUIRE(found.status == (optimum_ ? status::optimal : status::infeasible));
    CHECK(std::abs(found.value - optimum_.value_or(0)) <= slack_);
    if (optimum_) {
      const double worth = test::exact_worth(given_, found.solution).value_or(std::nan(""));
      CHECK(std::abs(found.value - worth) <= 1e-15 * std::abs(worth));
    }
  }

  const quadratic_case<double>& given_;
  binary_quadratic<double> problem_;
  std::optional<double> optimum_;
  double slack_;
};

TEST_CASE("penalties on a path keep the optimum of a QUBO") {
  const std::array linear{7, 7, 1, 5, 9, 8, 7, 5, 8};
  for (const double penalty : {1e9, 1e18, 1e30}) {
    edge_weighted_graph<double> graph(linear.size());
    for (vertex v = 0; v < linear.size(); ++v) {
      graph.set_weight(v, -linear.at(v));
      graph.add_edge(v, std::min(v + 1, linear.size() - 1), penalty);
    }
    const auto found = min_qubo(graph);
    CHECK(std::tuple(found.status, found.value, found.bound) ==
          std::tuple(status::optimal, -32, -32));
    CHECK(min_qubo(graph, {.cutoff = -31.5}).value == -32);
  }
}

TEST_CASE("a cut between two tied pairs is worth its one edge") {
  for (const auto& [tie, edge] :
       {std::pair(-1e18, 5.0), std::pair(-1e12, 0.1), std::pair(-1e30, 1e-30)}) {
    edge_weighted_graph<double> graph(4);
    graph.add_edges({{0, 1, tie}, {1, 2, edge}, {2, 3, tie}});
    const auto found = max_cut(graph);
    CHECK(std::pair(found.status, found.value) == std::pair(status::optimal, edge));
  }
}

TEST_CASE("a sum keeps what its large terms would round away") {
  detail::exact_sum<double> sum;
  for (const double term : {1e30, 0.1, 1e18, -1e30, 3.0, -1e18}) {
    sum.add(term);
  }
  CHECK(sum.value() == 3.1);
}

TEST_CASE("huge weights cost no oracle, model or reduction the optimum") {
  for (std::uint64_t seed = 0; seed < test::scaled_seeds(20); ++seed) {
    CAPTURE(seed);
    for (const kind which : test::all_kinds) {
      CAPTURE(which);
      const auto given = with_huge_weights(which, seed);
      const judge own(given);
      own.check("default", methods::tuned_quadratic);
      own.check("rows", test::tree_of(row_sum{}));
      own.check("semidefinite", test::tree_of(semidefinite{}));
      own.check("neighborhoods", test::in_neighborhoods{});
      own.check("dominance", branch_and_bound{with_fixing{test::any_default_bound{row_sum{}},
                                                          {.dominance = true}},
                                              bound_order{}});
      own.check("dolls", russian_dolls{with_fixing{row_sum{}}, bound_order{}});
      own.check("resolution", resolution_search{with_fixing{row_sum{}}, bound_order{}});
      own.check("charges", branch_and_bound{edge_charged{split_coloring{}}, bound_order{}});
      if (own.problem().unconstrained()) {
        own.check("cycles", test::tree_of(sparse_cycles{}));
        own.check("blocks", test::in_blocks());
        own.check_sound("elimination", elimination{});
      } else {
        own.check("concave", test::tree_of(concave{}));
        own.check("balanced", test::tree_of(balanced_rows{}));
      }
    }
  }
}

/// Any model, so that the search around it is compiled once.
struct some_model {
  std::function<formulation(const binary_quadratic<double>&)> make;

  [[nodiscard]] formulation formulate(const binary_quadratic<double>& problem,
                                      const deadline& /*until*/) const {
    return make(problem);
  }
};

TEST_CASE("huge weights cost no linear model the optimum") {
  for (std::uint64_t seed = 0; seed < test::scaled_seeds(8); ++seed) {
    CAPTURE(seed);
    const kind which = test::all_kinds.at((seed + seed / 4) % 4);
    const auto given = with_huge_weights(which, seed);
    const judge own(given);
    const bool free = own.problem().unconstrained();
    const auto check = [&](const char* name, auto model, optimality_cuts cuts) {
      const some_model erased{
          [&](const auto& problem) { return with_cuts{model, cuts}.formulate(problem); }};
      own.check(name, branch_and_bound{lp_bound{erased}, bound_order{}});
    };
    check("classical", classical_model{}, {});
    check("glover", glover_model{}, {.flips = free, .tightened = free, .logical = free});
    check("star", star_model{}, {});
    check("t", t_model{}, {.dominance = true, .swaps = true});
    check("triangle", triangle_model{}, {.edge_flips = free});
    check("odd cycles", odd_cycle_model{}, {});
  }
}

} // namespace huge_weights
} // namespace
