// Every model on every LP solver, against enumeration.
#include "lp/perturbed_solver.hpp"
#include "support/models.hpp"
#include "support/quadratic_laws.hpp"

#include <cliquary/bound/lp_bound.hpp>
#include <cliquary/branch/most_fractional.hpp>
#include <cliquary/search/branch_and_bound.hpp>

#ifdef CLIQUARY_HAS_CLP
#include <cliquary/lp/clp.hpp>
#endif
#ifdef CLIQUARY_HAS_HIGHS
#include <cliquary/lp/highs.hpp>
#endif

using namespace cliquary;

namespace {

template <concepts::lp_solver Solver, concepts::weight Weight>
void check_model(const test::named_model<Weight>& model, std::span<const test::kind> kinds,
                 std::uint64_t seeds) {
  const lp_bound<test::named_model<Weight>, Solver> oracle(model);
  test::check_quadratic<Weight>(model.name, branch_and_bound{oracle, most_fractional{}}, kinds,
                                seeds);
}

template <concepts::lp_solver Solver, concepts::weight Weight>
void check_models(std::uint64_t seeds) {
  for (const auto& model : test::all_models<Weight>()) {
    check_model<Solver>(model, test::all_kinds, seeds);
  }
  const optimality_cuts flips{
      .flips = true, .edge_flips = true, .tightened = true, .logical = true};
  check_model<Solver>(test::named<Weight>("flips", triangle_model{}, flips),
                      std::array{test::kind::qubo, test::kind::cut}, seeds);
  check_model<Solver>(
      test::named<Weight>("swaps", star_model{}, {.dominance = true, .swaps = true}),
      test::all_kinds, seeds);
}

} // namespace

TEST_CASE_TEMPLATE("every model on the embedded solver", Weight, std::int64_t, double) {
  check_models<lp::embedded, Weight>(13 * test::effort);
}

TEST_CASE("a solver that gives wrong answers does not change the optimum") {
  check_models<test::perturbed_solver, std::int64_t>(7 * test::effort);
}

TEST_CASE("integers that a double cannot tell apart are solved exactly") {
  for (std::uint64_t seed = 3; seed < 10 * test::effort; ++seed) {
    auto given = test::random_quadratic<std::int64_t>(test::kind::diverse, seed, 7);
    for (vertex v = 0; v < given.graph.size(); ++v) {
      for (vertex u = 0; u < v; ++u) {
        given.graph.add_edge(u, v,
                             (std::int64_t{1} << 55U) + given.graph.edge(u, v).value_or(0) % 4);
      }
    }
    auto models = test::all_models<std::int64_t>();
    models.push_back(
        test::named<std::int64_t>("swaps", t_model{}, {.dominance = true, .swaps = true}));
    for (const auto& model : models) {
      const branch_and_bound search{lp_bound{model}, most_fractional{}};
      test::check_solved(given, solve(given.problem(), search), given.optimum());
    }
  }
}

#ifdef CLIQUARY_HAS_CLP
TEST_CASE("every model on Clp") { check_models<lp::clp, double>(6 * test::effort); }
#endif

#ifdef CLIQUARY_HAS_HIGHS
TEST_CASE("every model on HiGHS") { check_models<lp::highs, double>(6 * test::effort); }
#endif
