// A problem and a search that are ready to be solved, without their types.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/solve/detail/problem_steps.hpp>
#include <cliquary/solve/detail/solve_with.hpp>

#include <concepts>

namespace cliquary {

/// Lets code that is no template decide how a solve runs: with which options, and whether on the
/// ranks of MPI. It refers to the problem and to the search.
template <concepts::weight Value>
class any_solve {
public:
  template <concepts::problem Problem, concepts::search<Problem> Search>
    requires std::same_as<typename Problem::value_type, Value>
  any_solve(const Problem& problem, const Search& search)
      : parts_{detail::steps_of(problem), &search,
               [](const void* own, const void* on, const search_context<Value>& context) {
                 static_cast<const Search*>(own)->run(*static_cast<const Problem*>(on), context);
               }} {}

  /// The same as `solve(problem, search, settings)`.
  [[nodiscard]] result<Value> operator()(const options<Value>& settings = {}) const {
    return detail::solve_with<Value>(parts_, settings, nullptr);
  }

private:
  friend detail::solve_access;

  detail::solve_parts<Value> parts_;
};

template <concepts::problem Problem, concepts::search<Problem> Search>
any_solve(const Problem&, const Search&) -> any_solve<typename Problem::value_type>;

} // namespace cliquary
