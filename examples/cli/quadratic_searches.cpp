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

} // namespace

template <concepts::weight Weight>
menu<search_maker<Weight>> quadratic_searches() {
  return {{"auto", make<tree, Weight>},
          {"branch-and-bound", make<tree, Weight>},
          {"russian-dolls", make<russian_dolls, Weight>},
          {"resolution", make<resolution, Weight>}};
}

template <concepts::weight Weight>
menu<quadratic_search<Weight>> quadratic_heuristics() {
  using problem = binary_quadratic<Weight>;
  const auto smoothing = [](bool triangles, bool local_search) {
    return erased<problem>(
        hyperbolic_smoothing{.triangles = triangles, .local_search = local_search});
  };
  return {{"auto", erased<problem>(parallel_tabu{})},
          {"tabu", erased<problem>(quadratic_tabu{})},
          {"greedy-cut", erased<problem>(greedy_cut{})},
          {"fixing-greedy-cut", erased<problem>(fixing_greedy_cut{})},
          {"smoothing", smoothing(false, false)},
          {"smoothing-triangles", smoothing(true, false)},
          {"smoothing-local", smoothing(false, true)},
          {"smoothing-triangles-local", smoothing(true, true)},
          {"row-sum-swaps", erased<problem>(row_sum_swaps{})},
          {"greedy-growth", erased<problem>(greedy_growth{})}};
}

template menu<search_maker<std::int64_t>> quadratic_searches();
template menu<search_maker<double>> quadratic_searches();
template menu<quadratic_search<std::int64_t>> quadratic_heuristics();
template menu<quadratic_search<double>> quadratic_heuristics();

} // namespace cliquary::cli
