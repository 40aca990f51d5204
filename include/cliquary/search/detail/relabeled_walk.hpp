// A walk that may go on in smaller copies of its problem.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/reusable.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/search/detail/decisions.hpp>
#include <cliquary/search/detail/level_stack.hpp>
#include <cliquary/search/detail/planner.hpp>
#include <cliquary/search/detail/walk.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <tuple>
#include <type_traits>
#include <utility>

namespace cliquary::detail {

/// A stage is prepared once and refilled, so parts that have not agreed to that get none.
template <concepts::problem Problem, class Oracle, class Policy, class Relabeling>
using stages_for = std::conditional_t<reusable<Oracle> && reusable<Policy>,
                                      typename Relabeling::template stages<Problem>, std::tuple<>>;

template <concepts::problem Problem, class Oracle, class Policy, class Relabeling,
          class Stages = stages_for<Problem, Oracle, Policy, Relabeling>>
class relabeled_walk;

/// Each level but the first walks a stage, into which the current node of the level before was
/// copied with its candidates numbered from 0. The first stage that `takes` a node gets it; no
/// stage takes one from itself or from a smaller stage.
template <concepts::problem Problem, class Oracle, class Policy, class Relabeling, class... Stages>
class relabeled_walk<Problem, Oracle, Policy, Relabeling, std::tuple<Stages...>> final
    : public level_stack<typename Problem::value_type> {
public:
  using value_type = typename Problem::value_type;

  relabeled_walk(const Problem& problem, const Oracle& oracle, const Policy& policy,
                 const Relabeling& relabeling, deadline until)
      : problem_(problem), oracle_(oracle), policy_(policy), relabeling_(relabeling),
        until_(std::move(until)), first_(*this, problem) {}

  [[nodiscard]] std::unique_ptr<level_stack<value_type>>
  twin(const deadline& until) const override {
    return std::unique_ptr<level_stack<value_type>>(
        new relabeled_walk(problem_, oracle_, policy_, relabeling_, until));
  }

  subproblem<value_type> load_root() override {
    root_ = problem_.root();
    subproblem<value_type> all{{}, {}, unbounded<value_type>};
    for (const item candidate : problem_.candidates(*root_)) {
      all.candidates.push_back(candidate);
    }
    return all;
  }

  void begin(const search_context<value_type>& context) override {
    first_.path.planner().begin(context);
  }

  bool start(const subproblem<value_type>& part,
             const search_context<value_type>& context) override {
    typename Problem::node at = *root_;
    if (!replay(problem_, part, at, context.until())) {
      return false;
    }
    if (problem_.feasible(at)) {
      context.offer(problem_.value(at), part.chosen);
    }
    first_.path.start(at, part.bound);
    this->clear();
    this->push(first_);
    return true;
  }

  void bound_the_root(const search_context<value_type>& context) override {
    bound_root(problem_, *root_, first_.path.planner(), context);
  }

private:
  /// What the first level has in place of a stage.
  struct whole_problem {
    using problem_type = Problem;
    const Problem& own;
    [[nodiscard]] const Problem& problem() const { return own; }
    static item label(item same) { return same; }
  };

  template <class Stage>
  struct level final : walk_level<value_type> {
    using problem_type = typename Stage::problem_type;

    explicit level(relabeled_walk& all, const auto&... given)
        : owner(all), stage{given...},
          path(stage.problem(), {stage.problem(), all.oracle_, all.policy_, all.until_}) {}

    walk_event advance(value_type threshold, std::uint64_t& allowance) override {
      const walk_event event = path.advance(
          threshold, allowance, [&]([[maybe_unused]] const auto& problem, const auto& at) {
            return !(std::same_as<Stage, whole_problem> && owner.relabeling_.holds_back(at)) &&
                   (... || Stages::takes(problem, at));
          });
      if (event == walk_event::handed_off) {
        std::ignore = (... || owner.template try_stage<Stages>(path));
      }
      return event;
    }

    [[nodiscard]] value_type value() const override { return path.problem().value(path.current()); }
    [[nodiscard]] std::span<const item> chosen() const override { return path.chosen(); }
    [[nodiscard]] value_type open_bound() const override { return path.open_bound(); }
    std::optional<subproblem<value_type>> split(value_type threshold) override {
      return path.split(threshold);
    }
    [[nodiscard]] subproblems<value_type> open(value_type threshold) const override {
      return path.open(threshold);
    }
    [[nodiscard]] item label(item own) const override { return stage.label(own); }

    relabeled_walk& owner;
    Stage stage;
    walk<problem_type, planner<problem_type, Oracle, Policy>> path;
  };

  template <class Stage, class Walk>
  bool try_stage(Walk& parent) {
    if (!Stage::takes(parent.problem(), parent.current())) {
      return false;
    }
    level<Stage>& next = level_of<Stage>();
    const auto root = next.stage.load(parent.problem(), parent.current());
    if (this->height() == 1) {
      relabeling_.adjust(next.stage, root, problem_.size());
    }
    next.path.start(root, parent.release_current());
    this->push(next);
    return true;
  }

  /// Each is made when it is first needed.
  template <class Stage>
  level<Stage>& level_of() {
    std::size_t index = 0;
    std::ignore = (... && (!std::same_as<Stage, Stages> && ++index != 0));
    if (!later_[index]) {
      later_[index].reset(new level<Stage>(*this));
    }
    return static_cast<level<Stage>&>(*later_[index]);
  }

  const Problem& problem_;
  const Oracle& oracle_;
  const Policy& policy_;
  const Relabeling& relabeling_;
  deadline until_;
  std::optional<typename Problem::node> root_;

  level<whole_problem> first_;
  std::array<std::unique_ptr<walk_level<value_type>>, sizeof...(Stages)> later_;
};

} // namespace cliquary::detail
