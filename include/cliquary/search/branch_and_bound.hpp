// Depth-first branch and bound.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/search/detail/planner.hpp>
#include <cliquary/search/detail/tree_sample.hpp>
#include <cliquary/search/detail/tree_search.hpp>

#include <concepts>
#include <cstddef>
#include <tuple>
#include <utility>

namespace cliquary {

/// The relabeling policy that searches every node in the problem itself.
struct keep_labels {
  template <concepts::problem Problem>
  using stages = std::tuple<>;
};

namespace detail {

template <class Oracle, class Policy, class Stages>
inline constexpr bool suits_stages = false;

template <class Oracle, class Policy, class... Stages>
inline constexpr bool suits_stages<Oracle, Policy, std::tuple<Stages...>> =
    (... && (concepts::bound_oracle<Oracle, typename Stages::problem_type> &&
             concepts::branching_policy<Policy, typename Stages::problem_type, Oracle>));

} // namespace detail

namespace concepts {

/// Moves subproblems of `P` into smaller problems, which oracle `O` and policy `B` accept too.
template <class R, class P, class O, class B>
concept relabeling_policy = detail::suits_stages<O, B, typename R::template stages<P>>;

} // namespace concepts

/// At each node the oracle bounds, and the policy orders the branches. Each branch chooses its item
/// and excludes those of the branches before it. Uses `options::threads`.
template <std::copy_constructible Oracle, std::copy_constructible Policy,
          std::copy_constructible Relabeling = keep_labels>
class branch_and_bound {
public:
  constexpr branch_and_bound(Oracle oracle, Policy policy, Relabeling /*relabeling*/ = {})
      : oracle_(std::move(oracle)), policy_(std::move(policy)) {}

  template <concepts::problem Problem>
    requires concepts::bound_oracle<Oracle, Problem> &&
             concepts::branching_policy<Policy, Problem, Oracle> &&
             concepts::relabeling_policy<Relabeling, Problem, Oracle, Policy>
  void run(const Problem& problem, const detail::context_for<Problem>& context) const {
    detail::tree_search<Problem, Oracle, Policy, Relabeling>(problem, oracle_, policy_, context)
        .run();
  }

  /// Guesses the work of `run` from a sample of `width` nodes at each depth.
  template <concepts::problem Problem>
    requires concepts::bound_oracle<Oracle, Problem> &&
             concepts::branching_policy<Policy, Problem, Oracle>
  [[nodiscard]] detail::work_estimate estimate(const Problem& problem, std::size_t width,
                                               const detail::context_for<Problem>& context) const {
    detail::planner<Problem, Oracle, Policy> planner(problem, oracle_, policy_, context->until());
    if (constexpr std::size_t long_search = 32; width >= long_search) {
      detail::bound_root(problem, planner, context); // cheap beside such a sample
    }
    return detail::estimate_work(problem, planner, width, context);
  }

private:
  Oracle oracle_;
  Policy policy_;
};

} // namespace cliquary
