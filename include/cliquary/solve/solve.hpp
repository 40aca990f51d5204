// Runs any search on any problem.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/mistakes.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/solve/any_solve.hpp>

#include <concepts>
#include <type_traits>

namespace cliquary {

/// Two solves share nothing, and may run on two threads at once, on one problem too.
template <concepts::problem Problem, concepts::search<Problem> Search>
[[nodiscard]] result<typename Problem::value_type>
solve(const Problem& problem, const Search& search,
      const options<typename Problem::value_type>& settings = {}) {
  return any_solve(problem, search)(settings);
}

/// Says in one sentence why a search cannot run on a problem. To ask without an error, use
/// `concepts::search<Search, Problem>`.
template <std::destructible Problem, std::destructible Search,
          concepts::weight Value = typename detail::value_or_double<Problem>::type>
  requires(!concepts::search<Search, Problem>)
result<Value> solve(const Problem& /*problem*/, const Search& /*search*/,
                    const options<std::type_identity_t<Value>>& /*settings*/ = {}) {
  detail::explain_search<Problem, Search>();
  return {};
}

} // namespace cliquary
