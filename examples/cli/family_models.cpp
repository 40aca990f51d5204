#include "family_parts.hpp"

#include <cliquary/bound/iterative_bound.hpp>
#include <cliquary/bound/lp_bound.hpp>
#include <cliquary/model/clique_model.hpp>
#include <cliquary/model/intersection_models.hpp>
#include <cliquary/solve/exact_cliques.hpp>

#ifdef CLIQUARY_HAS_CLP
#include <cliquary/lp/clp.hpp>
#endif
#ifdef CLIQUARY_HAS_HIGHS
#include <cliquary/lp/highs.hpp>
#endif

#include <functional>
#include <span>
#include <vector>

namespace cliquary::cli {

namespace {

using any_separator = std::function<std::vector<std::vector<item>>(
    const dense_graph<int>&, std::span<const double>, const deadline&)>;

family_model erased_model(concepts::model<subset_intersection> auto model, bool inverse = false) {
  return {[model](const subset_intersection& problem, const deadline& until) {
            return model.formulate(problem, until);
          },
          inverse};
}

template <concepts::lp_solver Solver>
family_lp on_solver() {
  return {[](const family_model& model) {
            const auto plain =
                erased_oracle_for<subset_intersection>(lp_bound<family_model, Solver>(model));
            return model.inverse ? erased_oracle_for<subset_intersection>(iterated_bound{plain})
                                 : plain;
          },
          relaxation_bound<Solver, subset_intersection, family_model>};
}

} // namespace

menu<family_model> family_models(bool exact_cuts) {
  const any_separator cliques = exact_cuts ? any_separator(exact_cliques{}) : greedy_cliques{};
  return {{"meb-v", erased_model(meb_v_model{})},
          {"meb-l", erased_model(meb_l_model{})},
          {"edge", erased_model(edge_model{})},
          {"clique", erased_model(clique_model<any_separator>{cliques})},
          {"iterative", erased_model(inverse_model<any_separator>{cliques}, true)}};
}

menu<family_lp> family_lp_solvers() {
  family_lp clp;
  family_lp highs;
#ifdef CLIQUARY_HAS_CLP
  clp = on_solver<lp::clp>();
#endif
#ifdef CLIQUARY_HAS_HIGHS
  highs = on_solver<lp::highs>();
#endif
  return {{"embedded", on_solver<lp::embedded>()}, {"clp", clp}, {"highs", highs}};
}

} // namespace cliquary::cli
