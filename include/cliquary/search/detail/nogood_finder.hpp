// Grows a set of decisions into a nogood, by one of the four obstacles.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/search/detail/nogood_family.hpp>
#include <cliquary/search/obstacles.hpp>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace cliquary::detail {

template <concepts::problem Problem, class Planner, concepts::obstacle Obstacle>
class nogood_finder {
public:
  using value_type = typename Problem::value_type;
  using set_type = typename Problem::set_type;

  nogood_finder(const Problem& problem, Planner& planner, const context_for<Problem>& context)
      : problem_(problem), planner_(planner), context_(context), allowance_(context),
        root_(problem.root()), at_(root_), trial_(root_), scratch_(problem.size()) {}

  /// Turns `found` into a nogood that does not contradict it. False if the solve ended first.
  [[nodiscard]] bool find(decisions<set_type>& found) {
    if (!replay(found)) {
      found.decided = found.chosen;
      return context_.poll();
    }
    if constexpr (Obstacle::dives) {
      dive(found);
    } else {
      exclude_branches(found);
    }
    return !stopped_;
  }

private:
  using node = typename Problem::node;

  /// Makes `at_` the node of `given`. False if its chosen items cannot stand together, or if the
  /// deadline expires first.
  bool replay(const decisions<set_type>& given) {
    at_ = root_;
    chosen_.clear();
    for (const item chosen : given.chosen) {
      stopped_ = stopped_ || (until_.expired_after(problem_.size()) && !context_.poll());
      if (stopped_ || !problem_.candidates(at_).contains(chosen)) {
        return false;
      }
      problem_.choose(at_, chosen);
      chosen_.push_back(chosen);
    }
    scratch_ = problem_.candidates(at_);
    scratch_ &= given.decided;
    exclude_all(problem_, at_, scratch_);
    return true;
  }

  void exclude(node& from, item excluded) const {
    if (problem_.candidates(from).contains(excluded)) {
      problem_.exclude(from, excluded);
    }
  }

  /// Whether the node of `chosen_` may have a completion above the record. If so, and the solve
  /// goes on, `order` has a branch.
  bool open(node& at, ranking<value_type>& order) {
    if (problem_.feasible(at) && problem_.value(at) > context_.threshold()) {
      context_.offer(problem_.value(at), chosen_);
      allowance_.end_batch();
    }
    stopped_ = stopped_ || !allowance_.take();
    if (stopped_ || problem_.candidates(at).empty()) {
      return false;
    }
    planner_.plan(problem_, at, {context_.threshold(), chosen_, {}}, order);
    return order.bound() > context_.threshold();
  }

  void dive(decisions<set_type>& found) {
    trail_.clear();
    if constexpr (Obstacle::wanes) {
      for (const item decided : found.decided) {
        trail_.push_back(decided);
      }
    }
    const std::size_t inherited = trail_.size();
    while (open(at_, order_)) {
      const item next = order_.back().item;
      found.decide(next, true);
      problem_.choose(at_, next);
      chosen_.push_back(next);
      trail_.push_back(next);
    }
    if constexpr (Obstacle::wanes) {
      if (trail_.size() > inherited) {
        trail_.pop_back(); // The node was open without it.
      }
      undo_needless(found);
    }
  }

  void undo_needless(decisions<set_type>& found) {
    for (std::size_t i = trail_.size(); i-- > 0 && !stopped_;) {
      const bool was_chosen = found.chosen.contains(trail_[i]);
      found.undo(trail_[i]);
      if (replay(found) && open(at_, order_)) {
        found.decide(trail_[i], was_chosen);
      }
    }
  }

  /// One round is enough with an oracle that ranks; any other is asked again after each item.
  void exclude_branches(decisions<set_type>& found) {
    while (open(at_, order_)) {
      const value_type threshold = context_.threshold();
      const auto branches = order_.steps().last(order_.count_above(threshold));
      const bool covered = order_.open_rest() <= threshold;
      if (Obstacle::wanes && covered) {
        exclude_needed(found, branches);
        return;
      }
      for (const auto& branch : branches) {
        found.decide(branch.item, false);
        exclude(at_, branch.item);
      }
      if (covered) {
        return;
      }
    }
  }

  /// Goes through the branches front to back, and spares those that add nothing above the record
  /// to the unlisted items, the steps before the branches, and the branches spared so far.
  void exclude_needed(decisions<set_type>& found, auto branches) {
    scratch_.clear(); // the branches that are excluded or still to come
    for (const auto& branch : branches) {
      scratch_.insert(branch.item);
    }
    for (std::size_t i = 0; i < branches.size() && !stopped_; ++i) {
      const item next = branches[i].item;
      if (until_.expired_after(problem_.size()) && !context_.poll()) {
        stopped_ = true;
        return;
      }
      trial_ = at_;
      problem_.choose(trial_, next);
      const std::size_t position = order_.size() - branches.size() + i;
      if (trial_is_open(next, position)) {
        found.decide(next, false);
      } else {
        scratch_.erase(next);
      }
    }
  }

  /// For `trial_`, the branch on `next` at `position` of the ranking, less the items in `scratch_`.
  bool trial_is_open(item next, [[maybe_unused]] std::size_t position) {
    if constexpr (concepts::additive_problem<Problem>) {
      if (order_.vouched()) {
        return bound_by_prefix(position) > context_.threshold();
      }
    }
    exclude_all(problem_, trial_, scratch_);
    chosen_.push_back(next);
    const bool is_open = open(trial_, trial_order_);
    chosen_.pop_back();
    return is_open;
  }

  /// What is left of a completion of `trial_` without its last choice is a completion of `at_`.
  [[nodiscard]] value_type bound_by_prefix(std::size_t position) const {
    value_type prefix = order_.rest();
    for (std::size_t i = position; i-- > 0;) {
      const auto& step = order_.steps()[i];
      if (problem_.candidates(trial_).contains(step.item) && !scratch_.contains(step.item)) {
        prefix = step.bound;
        break;
      }
    }
    const value_type gain = problem_.value(trial_) - problem_.value(at_);
    return saturating_add(std::max(prefix, problem_.value(at_)), gain);
  }

  const Problem& problem_;
  Planner& planner_;
  const context_for<Problem>& context_;
  node_allowance<value_type> allowance_;
  deadline until_ = context_.until();
  bool stopped_ = false;

  node root_;
  node at_;
  node trial_;
  std::vector<item> chosen_;
  std::vector<item> trail_;
  set_type scratch_;
  ranking<value_type> order_;
  ranking<value_type> trial_order_;
};

/// Resolution search on what `known` leaves open; `known` may be null.
template <concepts::obstacle Obstacle, concepts::problem Problem, class Planner, class Restart>
void resolve_all(const Problem& problem, Planner& planner, const Restart& restart,
                 const decisions<typename Problem::set_type>* known,
                 const context_for<Problem>& context) {
  using set_type = typename Problem::set_type;
  nogood_family<set_type, Restart> family(problem.size(), restart);
  nogood_finder<Problem, Planner, Obstacle> finder(problem, planner, context);
  decisions<set_type> nogood(problem.size());
  for (bool open = known == nullptr || family.add(*known); open; open = family.add(nogood)) {
    nogood = family.start();
    if (!finder.find(nogood)) {
      return;
    }
  }
  context.tighten(no_solution<typename Problem::value_type>);
}

} // namespace cliquary::detail
