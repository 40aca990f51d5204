// Russian doll search (Verfaillie, Lemaître and Schiex 1996; Östergård 2001).
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/mistakes.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/search/detail/dolls.hpp>
#include <cliquary/search/detail/planner.hpp>

#include <concepts>
#include <utility>

namespace cliquary {

/// Solves the problem on its first item, on its first two, and so on, each by branch and bound.
/// The optima of the smaller dolls bound the nodes of the larger ones, beside the oracle.
template <std::copy_constructible Oracle, std::copy_constructible Policy>
class russian_dolls {
public:
  constexpr russian_dolls(Oracle oracle, Policy policy)
      : oracle_(std::move(oracle)), policy_(std::move(policy)) {}

  template <concepts::nested_problem Problem>
    requires concepts::bound_oracle<Oracle, Problem> &&
             concepts::branching_policy<Policy, Problem, Oracle>
  void run(const Problem& problem, const context_for<Problem>& context) const {
    detail::planner<Problem, Oracle, Policy> planner(problem, oracle_, policy_, context.until());
    planner.bound_every_node();
    auto record = no_solution<typename Problem::value_type>;
    planner.begin(detail::with_own_threshold(context, record));
    detail::bound_root(problem, problem.root(), planner, context);
    detail::doll_table table(problem);
    if (detail::solve_dolls(problem, planner, problem.size(), table, record, context)) {
      context.tighten(no_solution<typename Problem::value_type>);
    }
  }

private:
  Oracle oracle_;
  Policy policy_;
};

namespace detail {

template <class Oracle, class Policy>
struct mistake_in<russian_dolls<Oracle, Policy>>
    : mistake_in_parts<Oracle, Policy, doll_or_restart_mistake<true>> {};

} // namespace detail
} // namespace cliquary
