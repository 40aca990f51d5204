#include "family_parts.hpp"
#include "names.hpp"

#include <cliquary/intersections.hpp>

namespace cliquary::cli {

namespace {

template <class Oracle, class Policy>
using family_tree = branch_and_bound<Oracle, Policy>;

// Waning would take an oracle call for each item here.
template <class Oracle, class Policy>
using resolution = resolution_search<Oracle, Policy, one_call>;

template <template <class, class> class Search>
family_search make(const family_oracle* oracle, branch_on sides) {
  if (oracle != nullptr) {
    return erased<subset_intersection>(Search<family_oracle, most_fractional_on>(*oracle, {sides}));
  }
  return erased<subset_intersection>(
      interleaved{intersection_tabu{}, Search<cost_sharing, maximal_only>({sides}, {})});
}

} // namespace

menu<family_search_maker> family_searches() {
  return {{"auto", make<family_tree>},
          {"branch-and-bound", make<family_tree>},
          {"russian-dolls", make<russian_dolls>},
          {"resolution", make<resolution>}};
}

menu<family_search> family_heuristics() {
  const auto tabu = erased<subset_intersection>(methods::intersection_heuristic);
  return {{"auto", tabu},
          {"tabu", tabu},
          {"greedy", erased<subset_intersection>(greedy_intersection{})},
          {"grasp", erased<subset_intersection>(reactive_grasp{})}};
}

solver_names family_names() {
  return {.searches = names_of(family_searches()),
          .bounds = "auto, cost-sharing",
          .heuristics = names_of(family_heuristics()),
          .models = names_of(family_models(false)),
          .lp_solvers = names_of(family_lp_solvers())};
}

} // namespace cliquary::cli
