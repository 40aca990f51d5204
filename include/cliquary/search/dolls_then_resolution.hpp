// Russian dolls on most of the items, then resolution search on the rest (Tavares 2016).
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/mistakes.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/search/detail/dolls.hpp>
#include <cliquary/search/detail/nogood_finder.hpp>
#include <cliquary/search/detail/planner.hpp>
#include <cliquary/search/obstacles.hpp>
#include <cliquary/search/restart_policies.hpp>

#include <concepts>
#include <cstddef>
#include <utility>

namespace cliquary {

namespace detail {

/// Plans by the doll table and by another planner, and keeps the plan with fewer branches.
template <concepts::nested_problem Problem, class Planner>
class shorter_plan {
public:
  using value_type = typename Problem::value_type;

  shorter_plan(const doll_table<Problem>& table, Planner& other) : table_(table), other_(other) {}

  void plan(const Problem& problem, typename Problem::node& at,
            const branching_context<value_type>& context, ranking<value_type>& out) {
    out.reset(table_.bound(at));
    if (out.bound() <= context.threshold) {
      return;
    }
    by_dolls_.reset(table_.bound_below(at, 0));
    for (const item candidate : problem.candidates(at)) {
      by_dolls_.push(candidate, table_.bound_below(at, candidate + 1));
    }
    other_.plan(problem, at, context, out);
    if (by_dolls_.count_above(context.threshold) < out.count_above(context.threshold)) {
      std::swap(out, by_dolls_);
    }
  }

private:
  const doll_table<Problem>& table_;
  Planner& other_;
  ranking<value_type> by_dolls_;
};

} // namespace detail

/// The largest dolls cost the most and bound the least, so this solves only `doll_share` of them
/// and estimates the others. What they cover is the first nogood. Each later one comes from the
/// table or from the oracle, whichever makes it shorter.
template <std::copy_constructible Oracle, std::copy_constructible Policy,
          std::copy_constructible Restart = first_eligible>
class dolls_then_resolution {
public:
  constexpr dolls_then_resolution(Oracle oracle, Policy policy, Restart restart = {},
                                  double doll_share = 0.9)
      : oracle_(std::move(oracle)), policy_(std::move(policy)), restart_(std::move(restart)),
        doll_share_(doll_share) {
    if (!(doll_share >= 0 && doll_share <= 1)) {
      throw argument_error("the share of dolls must be from 0 to 1");
    }
  }

  template <concepts::nested_problem Problem>
    requires concepts::bound_oracle<Oracle, Problem> &&
             concepts::branching_policy<Policy, Problem, Oracle> &&
             concepts::restart_policy<Restart, Problem>
  void run(const Problem& problem, const context_for<Problem>& context) const {
    detail::planner<Problem, Oracle, Policy> planner(problem, oracle_, policy_, context.until());
    planner.bound_every_node();
    auto record = no_solution<typename Problem::value_type>;
    planner.begin(detail::with_own_threshold(context, record));
    detail::bound_root(problem, problem.root(), planner, context);

    const auto solved = static_cast<std::size_t>(doll_share_ * static_cast<double>(problem.size()));
    detail::doll_table table(problem);
    if (!detail::solve_dolls(problem, planner, solved, table, record, context)) {
      return;
    }
    detail::decisions<typename Problem::set_type> covered(problem.size());
    while (table.dolls() < problem.size()) {
      const auto root = table.next_root();
      if (root) {
        covered.decide(table.dolls(), false);
      }
      table.push(root ? table.bound(*root) : table.largest());
      if (!context.poll()) {
        return;
      }
    }
    context.tighten(table.largest());

    record = context.threshold();
    detail::shorter_plan hybrid(table, planner);
    detail::resolve_all<one_call>(problem, hybrid, restart_, &covered, context);
  }

private:
  Oracle oracle_;
  Policy policy_;
  Restart restart_;
  double doll_share_;
};

namespace detail {

template <class Oracle, class Policy, class Restart>
struct mistake_in<dolls_then_resolution<Oracle, Policy, Restart>>
    : mistake_in_parts<Oracle, Policy, doll_or_restart_mistake<true, Restart>> {};

} // namespace detail
} // namespace cliquary
