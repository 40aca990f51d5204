// A walk that may go on in smaller copies of its problem.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/reusable.hpp>
#include <cliquary/search/detail/planner.hpp>
#include <cliquary/search/detail/walk.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <tuple>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

namespace cliquary::detail {

/// A stage is prepared once and refilled, so parts that have not agreed to that get none.
template <concepts::problem Problem, class Oracle, class Policy, class Relabeling>
using stages_for = std::conditional_t<reusable<Oracle> && reusable<Policy>,
                                      typename Relabeling::template stages<Problem>, std::tuple<>>;

template <concepts::problem Problem, class Oracle, class Policy, class Relabeling,
          class Stages = stages_for<Problem, Oracle, Policy, Relabeling>>
class relabeled_walk;

/// A stack of levels. The first walks the problem itself. Each later one walks a stage, into which
/// the current node of the level before was copied with its candidates numbered from 0. The
/// first stage that `takes` a node gets it; no stage takes one from itself or from a smaller stage.
template <concepts::problem Problem, class Oracle, class Policy, class Relabeling, class... Stages>
class relabeled_walk<Problem, Oracle, Policy, Relabeling, std::tuple<Stages...>> {
public:
  using value_type = typename Problem::value_type;

  using problem_type = Problem;

  relabeled_walk(const Problem& problem, const Oracle& oracle, const Policy& policy,
                 const Relabeling& relabeling, const deadline& until)
      : oracle_(oracle), policy_(policy), relabeling_(relabeling), until_(until),
        first_{{problem, {problem, oracle, policy, until}}} {}

  /// Another of the same kind, for another thread.
  [[nodiscard]] relabeled_walk twin(const deadline& until) const {
    return {problem(), oracle_, policy_, relabeling_, until};
  }

  relabeled_walk(const relabeled_walk&) = delete;
  relabeled_walk& operator=(const relabeled_walk&) = delete;
  ~relabeled_walk() = default;

  [[nodiscard]] const Problem& problem() const { return first_.path.problem(); }
  [[nodiscard]] auto& planner() { return first_.path.planner(); }

  /// Begins at `root`, whose own value the caller has dealt with.
  void start(const typename Problem::node& root, value_type bound) {
    first_.path.start(root, bound);
    levels_.assign(1, &first_);
  }

  /// As `walk::advance`, but never returns `handed_off`.
  walk_event advance(value_type threshold, std::uint64_t& allowance) {
    while (!levels_.empty()) {
      const walk_event event = std::visit(
          [&](auto* active) { return this->advance_level(*active, threshold, allowance); },
          levels_.back());
      if (event == walk_event::improved || event == walk_event::paused) {
        return event;
      }
    }
    return walk_event::finished;
  }

  [[nodiscard]] value_type value() const {
    return std::visit([](auto* at) { return at->path.problem().value(at->path.current()); },
                      levels_.back());
  }

  /// The items chosen since `start`.
  [[nodiscard]] std::vector<item> chosen() const {
    subproblem<value_type> part{};
    std::visit([&](auto* at) { append(part.chosen, at->path.chosen()); }, levels_.back());
    lift(part, levels_.size() - 1);
    return std::move(part.chosen);
  }

  [[nodiscard]] value_type open_bound() const {
    value_type bound = no_solution<value_type>;
    for (const auto& each : levels_) {
      std::visit([&](auto* at) { bound = std::max(bound, at->path.open_bound()); }, each);
    }
    return bound;
  }

  [[nodiscard]] std::optional<subproblem<value_type>> split(value_type threshold) {
    for (std::size_t i = 0; i < levels_.size(); ++i) {
      auto part = std::visit([&](auto* at) { return at->path.split(threshold); }, levels_[i]);
      if (part) {
        lift(*part, i);
        return part;
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] subproblems<value_type> open(value_type threshold) const {
    subproblems<value_type> parts;
    for (std::size_t i = 0; i < levels_.size(); ++i) {
      for (auto& part :
           std::visit([&](auto* at) { return at->path.open(threshold); }, levels_[i])) {
        lift(parts.emplace_back(std::move(part)), i);
      }
    }
    return parts;
  }

private:
  template <concepts::problem P>
  using walk_of = walk<P, detail::planner<P, Oracle, Policy>>;

  struct first_level {
    walk_of<Problem> path;
    static item label(item own) { return own; }
  };

  template <class Stage>
  struct later_level {
    later_level(const Oracle& oracle, const Policy& policy, const deadline& until)
        : path(stage.problem(), {stage.problem(), oracle, policy, until}) {}
    [[nodiscard]] item label(item own) const { return stage.label(own); }

    Stage stage;
    walk_of<typename Stage::problem_type> path;
  };

  template <class Level>
  walk_event advance_level(Level& active, value_type threshold, std::uint64_t& allowance) {
    const walk_event event = active.path.advance(
        threshold, allowance, [&]([[maybe_unused]] const auto& problem, const auto& at) {
          return !(std::same_as<Level, first_level> && relabeling_.holds_back(at)) &&
                 (... || Stages::takes(problem, at));
        });
    if (event == walk_event::finished) {
      levels_.pop_back();
    } else if (event == walk_event::handed_off) {
      std::ignore = (... || try_stage<Stages>(active.path));
    }
    return event;
  }

  template <class Stage, class Walk>
  bool try_stage(Walk& parent) {
    if (!Stage::takes(parent.problem(), parent.current())) {
      return false;
    }
    auto& next = std::get<std::unique_ptr<later_level<Stage>>>(later_);
    if (!next) {
      next = std::make_unique<later_level<Stage>>(oracle_, policy_, until_);
    }
    const auto root = next->stage.load(parent.problem(), parent.current());
    if (levels_.size() == 1) {
      relabeling_.adjust(next->stage, root, problem().size());
    }
    next->path.start(root, parent.release_current());
    levels_.emplace_back(next.get());
    return true;
  }

  static void append(std::vector<item>& to, std::span<const item> items) {
    to.insert(to.end(), items.begin(), items.end());
  }

  /// Rewrites a subproblem of level `from` as one of the first level.
  void lift(subproblem<value_type>& part, std::size_t from) const {
    for (; from != 0; --from) {
      std::visit(
          [&](auto* at) {
            for (auto* items : {&part.chosen, &part.candidates}) {
              for (item& own : *items) {
                own = at->label(own);
              }
            }
          },
          levels_[from]);
      std::visit([&](auto* at) { append(part.chosen, at->path.chosen()); }, levels_[from - 1]);
    }
  }

  const Oracle& oracle_;
  const Policy& policy_;
  const Relabeling& relabeling_;
  deadline until_;
  first_level first_;
  std::tuple<std::unique_ptr<later_level<Stages>>...> later_; // each made when first needed
  std::vector<std::variant<first_level*, later_level<Stages>*...>> levels_;
};

} // namespace cliquary::detail
