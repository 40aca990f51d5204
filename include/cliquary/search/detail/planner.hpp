// An oracle and a branching policy, joined into the one call that the searches make at a node.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/search/detail/decisions.hpp>

#include <cmath>
#include <concepts>
#include <span>
#include <string>
#include <utility>

namespace cliquary::detail {

template <concepts::problem Problem, concepts::bound_oracle<Problem> Oracle,
          concepts::branching_policy<Problem, Oracle> Policy>
class planner {
public:
  using value_type = typename Problem::value_type;
  using node = typename Problem::node;

  planner(const Problem& problem, const Oracle& oracle, const Policy& policy, const deadline& until)
      : oracle_(cliquary::prepare(oracle, problem, until)),
        policy_(cliquary::prepare(policy, problem, until)) {}

  /// Shows the incumbent to an oracle that can start from it, and the solve to one that finds
  /// solutions.
  void begin([[maybe_unused]] const context_for<Problem>& context) {
    if constexpr (requires { oracle_.report_to(context); }) {
      oracle_.report_to(context);
    }
    if constexpr (requires { oracle_.begin_from(std::span<const item>{}); }) {
      if (const auto incumbent = context.incumbent()) {
        oracle_.begin_from(*incumbent);
      }
    }
  }

  /// For a search that needs the optimum of parts of the problem, and not only of the whole.
  void bound_every_node() {
    if constexpr (requires { oracle_.bound_every_node(); }) {
      oracle_.bound_every_node();
    }
  }

  /// Fills `out` for a node that has candidates, and excludes what the oracle discards. Afterwards
  /// either the bound is at most the threshold, or `out` lists a step to branch on.
  void plan(const Problem& problem, node& at, const branching_context<value_type>& context,
            ranking<value_type>& out) {
    if constexpr (concepts::ranking_oracle<Oracle, Problem>) {
      oracle_.rank(problem, std::as_const(at), context.threshold, out);
    } else {
      out.reset(oracle_.bound(problem, std::as_const(at)));
    }
    if constexpr (std::floating_point<value_type>) {
      if (std::isnan(out.bound()) || std::isnan(out.rest())) [[unlikely]] {
        out.reset(unbounded<value_type>); // It would pass for a bound that prunes.
      }
    }
    if (out.bound() > context.threshold &&
        (out.discarded().empty() || discard(problem, at, out) > context.threshold)) {
      branch(problem, at, context, out);
    }
  }

private:
  /// Returns the bound on what is left. It stays out of line so that `plan` is inlined.
  [[gnu::noinline]] static value_type discard(const Problem& problem, node& at,
                                              ranking<value_type>& out) {
    exclude_all(problem, at, out.discarded());
    out.remove_if([&](item listed) { return !problem.candidates(at).contains(listed); });
    if (problem.candidates(at).empty()) {
      out.reset(no_solution<value_type>);
    }
    return out.bound();
  }

  void branch(const Problem& problem, const node& at, const branching_context<value_type>& context,
              ranking<value_type>& out) {
    if constexpr (concepts::ranking_oracle<Oracle, Problem> &&
                  concepts::arranging_policy<Policy, Problem>) {
      policy_.arrange(problem, at, context, out);
      if (out.empty() && out.bound() > context.threshold) {
        out.push(problem.candidates(at).last(), out.rest());
      }
    } else if (out.size() != 1 || out.open_rest() > context.threshold) { // not a forced choice
      out.reset(out.bound());
      if constexpr (concepts::informed_policy<Policy, Problem, Oracle>) {
        out.push(checked(problem, at, policy_.select(problem, at, std::as_const(oracle_))),
                 out.rest());
      } else {
        out.push(checked(problem, at, policy_.select(problem, at)), out.rest());
      }
    }
  }

  static item checked(const Problem& problem, const node& at, item selected) {
    if (selected >= problem.size() || !problem.candidates(at).contains(selected)) {
      throw argument_error("the branching policy selected item " + std::to_string(selected) +
                           ", which is not a candidate");
    }
    return selected;
  }

  prepared_t<Oracle, Problem> oracle_;
  prepared_t<Policy, Problem> policy_;
};

/// Gives the solve a first bound, so that it has one to return however soon it is stopped. The
/// oracle is not told the record, so that it gives its best bound and not its fewest branches.
template <concepts::problem Problem, class Planner>
void bound_root(const Problem& problem, typename Problem::node root, Planner& planner,
                const context_for<Problem>& context) {
  using value_type = typename Problem::value_type;
  ranking<value_type> order;
  order.reset(no_solution<value_type>);
  if (!problem.candidates(root).empty()) {
    planner.plan(problem, root, {no_solution<value_type>, {}, {}}, order);
  }
  context.tighten(order.bound());
}

} // namespace cliquary::detail
