// The best clique or independent set that the heuristics find in the time that they are given.
#pragma once

#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/heuristic/local_search.hpp>
#include <cliquary/heuristic/tabu_search.hpp>
#include <cliquary/problem/sparse_problems.hpp>
#include <cliquary/problem/weighted_clique.hpp>
#include <cliquary/reduce/color_bounded.hpp>
#include <cliquary/reduce/on_conflicts.hpp>
#include <cliquary/reduce/on_kernel.hpp>
#include <cliquary/search/portfolio.hpp>
#include <cliquary/solve/clique_methods.hpp>

#include <cstdint>
#include <limits>

namespace cliquary {

/// The tabu search, and where conflicts are few, `local_search` on what the reductions leave. With
/// a time limit they go on until that, unless a bound shows the record to be optimal. Without one
/// each makes its usual effort.
struct clique_anytime {
  template <concepts::weight Weight>
  void run(const sparse_independent_set<Weight>& problem,
           const search_context<Weight>& context) const {
    local_search walks;
    if (context.settings().time_limit) {
      walks.work = std::numeric_limits<double>::infinity();
    }
    on_kernel(walks).unsplit().run(problem, context);
  }

  template <concepts::clique_problem Problem>
  void run(const Problem& problem, const context_for<Problem>& context) const {
    tabu_search tabu = methods::clique_heuristic;
    if (context.settings().time_limit) {
      tabu.moves = UINT64_MAX;
    }
    color_bounded(portfolio(tabu, methods::on_few_conflicts(*this))).run(problem, context);
  }
};

} // namespace cliquary
