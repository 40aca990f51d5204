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

/// What the first level has in place of a stage.
template <concepts::problem Problem>
struct whole_problem {
  using problem_type = Problem;
  const Problem& own;
  [[nodiscard]] const Problem& problem() const { return own; }
  static item label(item same) { return same; }
};

/// All of a level that does not depend on the oracle, so that searches share it.
template <class Stage, concepts::weight Value = typename Stage::problem_type::value_type>
struct stage_level : walk_level<Value> {
  explicit stage_level(const auto&... given) : stage{given...}, path(stage.problem()) {}

  [[nodiscard]] Value value() const final { return path.problem().value(path.current()); }
  [[nodiscard]] std::span<const item> chosen() const final { return path.chosen(); }
  [[nodiscard]] Value open_bound() const final { return path.open_bound(); }
  std::optional<subproblem<Value>> split(Value threshold) final { return path.split(threshold); }
  [[nodiscard]] subproblems<Value> open(Value threshold) const final {
    return path.open(threshold);
  }
  [[nodiscard]] item label(item own) const final { return stage.label(own); }

  Stage stage;
  walk<typename Stage::problem_type> path;
};

/// The same for a stack of levels.
template <concepts::problem Problem, concepts::weight Value = typename Problem::value_type>
class rooted_stack : public level_stack<Value> {
public:
  subproblem<Value> load_root() final {
    const Problem& problem = first_->path.problem();
    root_ = problem.root();
    subproblem<Value> all{{}, {}, unbounded<Value>};
    for (const item candidate : problem.candidates(*root_)) {
      all.candidates.push_back(candidate);
    }
    return all;
  }

  bool start(const subproblem<Value>& part, const search_context<Value>& context) final {
    const Problem& problem = first_->path.problem();
    typename Problem::node at = *root_;
    if (!replay(problem, part, at, context.until())) {
      return false;
    }
    if (problem.feasible(at)) {
      context.offer(problem.value(at), part.chosen);
    }
    first_->path.start(at, part.bound);
    this->clear();
    this->push(*first_);
    return true;
  }

protected:
  void set_first(stage_level<whole_problem<Problem>>& level) { first_ = &level; }
  [[nodiscard]] const typename Problem::node& root() const { return *root_; }

private:
  stage_level<whole_problem<Problem>>* first_ = nullptr;
  std::optional<typename Problem::node> root_;
};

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
    : public rooted_stack<Problem> {
public:
  using value_type = typename Problem::value_type;

  relabeled_walk(const Problem& problem, const Oracle& oracle, const Policy& policy,
                 const Relabeling& relabeling, deadline until)
      : problem_(problem), oracle_(oracle), policy_(policy), relabeling_(relabeling),
        until_(std::move(until)), first_(*this, problem) {
    this->set_first(first_);
  }

  [[nodiscard]] std::unique_ptr<level_stack<value_type>>
  twin(const deadline& until) const override {
    return std::unique_ptr<level_stack<value_type>>(
        new relabeled_walk(problem_, oracle_, policy_, relabeling_, until));
  }

  void begin(const search_context<value_type>& context) override { first_.plans.begin(context); }

  void bound_the_root(const search_context<value_type>& context) override {
    bound_root(problem_, this->root(), first_.plans, context);
  }

private:
  template <class Stage>
  struct level final : stage_level<Stage> {
    explicit level(relabeled_walk& all, const auto&... given)
        : stage_level<Stage>(given...), owner(all),
          plans(this->stage.problem(), all.oracle_, all.policy_, all.until_) {}

    walk_event advance(value_type threshold, std::uint64_t& allowance) override {
      const walk_event event = this->path.advance(
          plans, threshold, allowance, [&]([[maybe_unused]] const auto& problem, const auto& at) {
            return !(std::same_as<Stage, whole_problem<Problem>> &&
                     owner.relabeling_.holds_back(at)) &&
                   (... || Stages::takes(problem, at));
          });
      if (event == walk_event::handed_off) {
        std::ignore = (... || owner.template try_stage<Stages>(this->path));
      }
      return event;
    }

    relabeled_walk& owner;
    planner<typename Stage::problem_type, Oracle, Policy> plans;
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

  level<whole_problem<Problem>> first_;
  std::array<std::unique_ptr<walk_level<value_type>>, sizeof...(Stages)> later_;
};

} // namespace cliquary::detail
