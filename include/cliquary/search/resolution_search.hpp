// Resolution search (Chvátal 1997).
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/mistakes.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/search/detail/nogood_finder.hpp>
#include <cliquary/search/detail/planner.hpp>
#include <cliquary/search/obstacles.hpp>
#include <cliquary/search/restart_policies.hpp>

#include <concepts>
#include <utility>

namespace cliquary {

/// Keeps no tree, but a family of nogoods that says where to look next. The obstacle finds a new
/// nogood there, and resolution merges it into the family, until that covers everything.
template <std::copy_constructible Oracle, std::copy_constructible Policy,
          concepts::obstacle Obstacle = one_call_with_waning,
          std::copy_constructible Restart = first_eligible>
class resolution_search {
public:
  constexpr resolution_search(Oracle oracle, Policy policy, Obstacle /*obstacle*/ = {},
                              Restart restart = {})
      : oracle_(std::move(oracle)), policy_(std::move(policy)), restart_(std::move(restart)) {}

  template <concepts::problem Problem>
    requires concepts::bound_oracle<Oracle, Problem> &&
             concepts::branching_policy<Policy, Problem, Oracle> &&
             concepts::restart_policy<Restart, Problem>
  void run(const Problem& problem, const context_for<Problem>& context) const {
    detail::planner<Problem, Oracle, Policy> planner(problem, oracle_, policy_, context.until());
    planner.begin(context);
    detail::bound_root(problem, problem.root(), planner, context);
    detail::resolve_all<Obstacle>(problem, planner, restart_, nullptr, context);
  }

private:
  Oracle oracle_;
  Policy policy_;
  Restart restart_;
};

namespace detail {

template <class Oracle, class Policy, class Obstacle, class Restart>
struct mistake_in<resolution_search<Oracle, Policy, Obstacle, Restart>>
    : mistake_in_parts<Oracle, Policy, doll_or_restart_mistake<false, Restart>> {};

} // namespace detail
} // namespace cliquary
