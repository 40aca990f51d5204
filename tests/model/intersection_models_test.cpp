#include "support/families.hpp"

#include <cliquary/bound/iterative_bound.hpp>
#include <cliquary/branch/most_fractional_on.hpp>
#include <cliquary/model/clique_model.hpp>
#include <cliquary/model/intersection_models.hpp>
#include <cliquary/search/branch_and_bound.hpp>
#include <cliquary/solve/exact_cliques.hpp>

#include <doctest/doctest.h>

#include <cstdint>
#include <functional>
#include <vector>

namespace cliquary::test {

namespace {

/// One type for all models, so that the search is compiled once.
struct some_model {
  std::function<formulation(const subset_intersection&, const deadline&)> formulate;
};

some_model erased(const concepts::model<subset_intersection> auto& model) {
  return {
      [model](const auto& problem, const auto& until) { return model.formulate(problem, until); }};
}

std::vector<some_model> intersection_models() {
  return {erased(meb_v_model{}), erased(meb_l_model{}), erased(edge_model{}),
          erased(clique_model{}), erased(clique_model<exact_cliques>{})};
}

} // namespace

TEST_CASE("every model of an intersection agrees with enumeration, on every side") {
  for (const branch_on sides : {branch_on::both, branch_on::sets, branch_on::elements}) {
    const most_fractional_on policy{sides};
    for (const some_model& model : intersection_models()) {
      check_intersection_search("model", branch_and_bound{lp_bound{model}, policy}, 25, 13);
    }
    check_intersection_search("iterative", branch_and_bound{iterative_bound{}, policy}, 40, 13);
  }
}

TEST_CASE("every relaxation bounds the optimum, and cliques tighten the edge model") {
  int tighter = 0;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    const set_family family = random_family(10, 12, 0.55, seed);
    const std::size_t k = 2 + seed % 4;
    const std::int64_t optimum = best_intersections(family)[k];
    const auto problem =
        subset_intersection(family, k).asking_for(static_cast<std::size_t>(optimum));
    std::vector<double> bounds;
    for (const some_model& model : intersection_models()) {
      bounds.push_back(relaxation_bound(problem, model));
      CHECK(bounds.back() >= static_cast<double>(optimum));
      CHECK(solve(problem, branch_and_bound{lp_bound{model}, most_fractional_on{}}).value ==
            optimum);
    }
    CHECK(bounds[3] <= bounds[2] + 1e-5);
    CHECK(bounds[4] <= bounds[3] + 1e-2);
    tighter += bounds[4] < bounds[2] - 0.5 ? 1 : 0;

    const auto most_sets = [](const subset_intersection& asking) {
      return relaxation_bound(asking, erased(inverse_model<greedy_cliques>{}));
    };
    CHECK(iterative_relaxation(problem, 0, most_sets, {}) >= static_cast<double>(optimum));
  }
  CHECK(tighter >= 10);
}

TEST_CASE("both separators find a violated triangle, and nothing at a feasible point") {
  dense_graph<int> conflicts(4);
  conflicts.add_edge(0, 1);
  conflicts.add_edge(1, 2);
  conflicts.add_edge(0, 2);
  conflicts.add_edge(2, 3);
  const std::vector<std::vector<item>> triangle{{0, 1, 2}};
  CHECK(greedy_cliques{}(conflicts, std::vector{0.5, 0.5, 0.5, 0.2}, {}) == triangle);
  CHECK(exact_cliques{}(conflicts, std::vector{0.5, 0.5, 0.5, 0.2}, {}) == triangle);
  CHECK(greedy_cliques{}(conflicts, std::vector{0.3, 0.3, 0.4, 0.6}, {}).empty());
  CHECK(exact_cliques{}(conflicts, std::vector{0.3, 0.3, 0.4, 0.6}, {}).empty());
}

} // namespace cliquary::test
