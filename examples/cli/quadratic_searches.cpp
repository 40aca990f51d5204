#include "names.hpp"
#include "quadratic_choice.hpp"
#include "quadratic_parts.hpp"

#include <cliquary/branch/bound_order.hpp>
#include <cliquary/branch/most_fractional.hpp>
#include <cliquary/heuristic/greedy_cut.hpp>
#include <cliquary/heuristic/greedy_growth.hpp>
#include <cliquary/heuristic/hyperbolic_smoothing.hpp>
#include <cliquary/heuristic/parallel_tabu.hpp>
#include <cliquary/heuristic/quadratic_tabu.hpp>
#include <cliquary/heuristic/row_sum_swaps.hpp>
#include <cliquary/reduce/with_fixing.hpp>
#include <cliquary/search/branch_and_bound.hpp>
#include <cliquary/search/resolution_search.hpp>
#include <cliquary/search/russian_dolls.hpp>

#include <cstdint>

namespace cliquary::cli {

namespace {

template <class Oracle, class Policy>
using tree = branch_and_bound<Oracle, Policy>;

// Waning would take an oracle call for each item here.
template <class Oracle, class Policy>
using resolution = resolution_search<Oracle, Policy, one_call>;

template <template <class, class> class Search, concepts::weight Weight>
quadratic_search<Weight> make(const any_oracle<Weight>& oracle, fixing_rules rules,
                              bool fractional) {
  using problem = binary_quadratic<Weight>;
  using fixing = with_fixing<any_oracle<Weight>>;
  return fractional ? erased<problem>(Search<fixing, most_fractional>(fixing(oracle, rules), {}))
                    : erased<problem>(Search<fixing, bound_order>(fixing(oracle, rules), {}));
}

template <bool Triangles, bool LocalSearch>
constexpr hyperbolic_smoothing smoothing{.triangles = Triangles, .local_search = LocalSearch};

} // namespace

template <concepts::weight Weight>
menu<search_maker<Weight>> quadratic_searches() {
  return {{"auto", make<tree, Weight>},
          {"branch-and-bound", make<tree, Weight>},
          {"russian-dolls", make<russian_dolls, Weight>},
          {"resolution", make<resolution, Weight>}};
}

template <concepts::weight Weight>
menu<plain_search<binary_quadratic<Weight>>> quadratic_heuristics() {

  return {{"auto", run_plain<parallel_tabu>},
          {"tabu", run_plain<quadratic_tabu>},
          {"greedy-cut", run_plain<greedy_cut>},
          {"fixing-greedy-cut", run_plain<fixing_greedy_cut>},
          {"smoothing", run_constant<smoothing<false, false>>},
          {"smoothing-triangles", run_constant<smoothing<true, false>>},
          {"smoothing-local", run_constant<smoothing<false, true>>},
          {"smoothing-triangles-local", run_constant<smoothing<true, true>>},
          {"row-sum-swaps", run_plain<row_sum_swaps>},
          {"greedy-growth", run_plain<greedy_growth>}};
}

solver_names quadratic_names() {
  rules all;
  return {.searches = names_of(quadratic_searches<double>()) + ", elimination",
          .bounds = "auto, t-linear, packed-coloring, " + names_of(quadratic_oracles<double>()),
          .heuristics = names_of(quadratic_heuristics<double>()),
          .models = names_of(quadratic_models<double>(true, {})),
          .lp_solvers = names_of(lp_solvers<double>()),
          .rules = names_of(switches_of(all))};
}

template menu<search_maker<std::int64_t>> quadratic_searches();
template menu<search_maker<double>> quadratic_searches();
template menu<plain_search<binary_quadratic<std::int64_t>>> quadratic_heuristics();
template menu<plain_search<binary_quadratic<double>>> quadratic_heuristics();

} // namespace cliquary::cli
