// Depth-first branch and bound.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/mistakes.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/search/detail/planner.hpp>
#include <cliquary/search/detail/relabeled_walk.hpp>
#include <cliquary/search/detail/tree_sample.hpp>
#include <cliquary/search/detail/tree_search.hpp>

#include <concepts>
#include <cstddef>
#include <memory>
#include <optional>
#include <tuple>
#include <type_traits>
#include <utility>

namespace cliquary {

/// The relabeling policy that searches every node in the problem itself.
struct keep_labels {
  template <concepts::problem Problem>
  using stages = std::tuple<>;

  static bool holds_back(const auto& /*at*/) { return false; }
};

namespace detail {

template <class Oracle, class Policy, class Stages>
inline constexpr bool suits_stages = false;

template <class Oracle, class Policy, class... Stages>
inline constexpr bool suits_stages<Oracle, Policy, std::tuple<Stages...>> =
    (... && (!requires { Oracle::reads_graph_once; } &&
             concepts::bound_oracle<Oracle, typename Stages::problem_type> &&
             concepts::branching_policy<Policy, typename Stages::problem_type, Oracle>));

/// It is not inline, so that a compiled target can hold a tree.
template <class Tree, concepts::problem Problem>
void run_tree(const Tree& tree, const Problem& problem, const context_for<Problem>& context) {
  auto path = tree.workspace(problem, context.until());
  tree.run_in(path, context);
}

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
  constexpr branch_and_bound(Oracle oracle, Policy policy, Relabeling relabeling = {})
      : oracle_(std::move(oracle)), policy_(std::move(policy)), relabeling_(std::move(relabeling)) {
  }

  template <concepts::problem Problem>
    requires concepts::bound_oracle<Oracle, Problem> &&
             concepts::branching_policy<Policy, Problem, Oracle> &&
             concepts::relabeling_policy<Relabeling, Problem, Oracle, Policy>
  void run(const Problem& problem, const context_for<Problem>& context) const {
    detail::run_tree(*this, problem, context);
  }

  /// What one thread needs to search `problem`. It refers to that and to this search.
  template <concepts::problem Problem>
  [[nodiscard]] detail::relabeled_walk<Problem, Oracle, Policy, Relabeling>
  workspace(const Problem& problem, const deadline& until) const {
    return {problem, oracle_, policy_, relabeling_, until};
  }

  /// As `run`, in a workspace that an earlier run may have used.
  template <concepts::problem Problem>
  void run_in(detail::relabeled_walk<Problem, Oracle, Policy, Relabeling>& path,
              const context_for<Problem>& context) const {
    detail::search_tree(path, context);
  }

  /// Guesses the work of `run` from a sample of `width` nodes at each depth.
  template <concepts::problem Problem>
    requires concepts::bound_oracle<Oracle, Problem> &&
             concepts::branching_policy<Policy, Problem, Oracle>
  [[nodiscard]] detail::work_estimate estimate(const Problem& problem, std::size_t width,
                                               const context_for<Problem>& context) const {
    std::optional<detail::work_estimate> work;
    const auto in_stage = [&]<class Stage>(std::type_identity<Stage>) {
      if (const auto root = problem.root(); !work && Stage::takes(problem, root)) {
        const auto stage = std::make_unique<Stage>();
        work = sample(stage->problem(), stage->load(problem, root), width, context, false);
      }
    };
    [&]<class... Stages>(std::type_identity<std::tuple<Stages...>>) {
      (in_stage(std::type_identity<Stages>{}), ...);
    }(std::type_identity<detail::stages_for<Problem, Oracle, Policy, Relabeling>>{});
    return work ? *work : sample(problem, problem.root(), width, context, true);
  }

private:
  /// `own_items` tells whether the items of `problem` are those of the context, as a stage's are
  /// not.
  template <concepts::problem Problem>
  [[nodiscard]] detail::work_estimate
  sample(const Problem& problem, const typename Problem::node& root, std::size_t width,
         const context_for<Problem>& context, bool own_items) const {
    detail::planner<Problem, Oracle, Policy> planner(problem, oracle_, policy_, context.until());
    if (own_items) {
      planner.begin(context);
    }
    if (constexpr std::size_t long_search = 32; width >= long_search) {
      detail::bound_root(problem, root, planner, context); // cheap beside such a sample
    }
    return detail::estimate_work(problem, root, planner, width, context);
  }

  Oracle oracle_;
  Policy policy_;
  Relabeling relabeling_;
};

namespace detail {

struct relabeling_mistake {
  template <concepts::problem Problem>
  static void explain() {
    static_assert(is_usable<Problem>, "the third part of branch_and_bound must accept the problem, "
                                      "and the oracle and the policy its smaller problems");
  }
};

template <class Oracle, class Policy, class Relabeling>
struct mistake_in<branch_and_bound<Oracle, Policy, Relabeling>>
    : mistake_in_parts<Oracle, Policy, relabeling_mistake> {};

} // namespace detail
} // namespace cliquary
