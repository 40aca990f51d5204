// A branching order with prefix bounds: what an oracle tells a policy, and a policy a search.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <span>
#include <vector>

namespace cliquary {

/// Some of a node's candidates, in order, with bounds that never fall.
///
/// `rest()` bounds the completions of the node that use no listed item. The bound of a step holds
/// for the completions that use no later step. A search branches from the back, and leaves the node
/// as soon as the next bound cannot beat the record.
template <concepts::weight Value>
class ranking {
public:
  struct step {
    cliquary::item item;
    Value bound;
  };

  /// Empties the list. `rest` bounds the completions that use only items that stay unlisted.
  void reset(Value rest) {
    steps_.clear();
    rest_ = rest;
    rest_dominated_ = false;
    vouched_ = false;
    discarded_.clear();
  }

  /// Declares that a candidate can go without a branch: if any completion is above the threshold, a
  /// best one does without all that are discarded. The bounds need to hold only for what is left.
  void discard(item needless) { discarded_.push_back(needless); }

  /// Declares that some best completion uses a listed item, so that the rest needs no search
  /// whatever its bound.
  void dismiss_rest() { rest_dominated_ = true; }

  /// Declares that the bounds hold for all completions, and not only for those above the threshold.
  /// Resolution search can then reason from them where it would otherwise call the oracle.
  void vouch_below_threshold() { vouched_ = true; }

  void push(item listed, Value bound) {
    if (steps_.size() == steps_.capacity()) [[unlikely]] {
      push_and_grow(listed, bound);
    } else {
      steps_.push_back({listed, bound});
    }
  }

  void pop() { steps_.pop_back(); }
  void reserve(std::size_t steps) { steps_.reserve(steps); }

  [[nodiscard]] bool empty() const { return steps_.empty(); }
  [[nodiscard]] std::size_t size() const { return steps_.size(); }
  [[nodiscard]] std::span<const step> steps() const { return steps_; }
  [[nodiscard]] std::span<const item> discarded() const { return discarded_; }
  [[nodiscard]] const step& back() const { return steps_.back(); }
  [[nodiscard]] bool vouched() const { return vouched_; }
  [[nodiscard]] bool rest_dismissed() const { return rest_dominated_; }
  [[nodiscard]] Value rest() const { return rest_; }

  /// The bound on what is left to search once every listed item has had its branch.
  [[nodiscard]] Value open_rest() const { return rest_dominated_ ? no_solution<Value> : rest_; }

  /// The bound on the whole node.
  [[nodiscard]] Value bound() const { return empty() ? open_rest() : back().bound; }

  /// The number of steps whose bound is above `threshold`. They stand at the back.
  [[nodiscard]] std::size_t count_above(Value threshold) const {
    return static_cast<std::size_t>(steps_.end() -
                                    detail::algo::upper_bound(steps_, threshold, {}, &step::bound));
  }

  /// Unlists the steps whose bound is at most `threshold`, which need no branch.
  void drop_up_to(Value threshold) {
    const auto first_kept = detail::algo::upper_bound(steps_, threshold, {}, &step::bound);
    if (first_kept != steps_.begin()) {
      rest_ = (first_kept - 1)->bound;
      steps_.erase(steps_.begin(), first_kept);
    }
  }

  /// Removes the steps whose items are candidates no longer.
  template <std::predicate<item> Gone>
  void remove_if(Gone gone) {
    if (std::erase_if(steps_, [&](const step& listed) { return gone(listed.item); }) != 0) {
      rest_dominated_ = false;
    }
  }

  /// Puts the steps in the order of `before`, and raises their bounds so that they stay true.
  template <std::strict_weak_order<item, item> Compare>
  void sort(Compare before) {
    detail::algo::sort(steps_, before, &step::item);
    for (std::size_t i = 1; i < steps_.size(); ++i) {
      steps_[i].bound = std::max(steps_[i].bound, steps_[i - 1].bound);
    }
  }

  /// Lowers each bound to `other_bound(item)`, which is called front to back and must not fall.
  template <std::invocable<item> Bound>
  void tighten(Value rest, Bound other_bound) {
    rest_ = std::min(rest_, rest);
    for (step& listed : steps_) {
      listed.bound = std::min<Value>(listed.bound, other_bound(listed.item));
    }
  }

private:
  /// Marked as rare, so that an oracle's loop around `push` keeps its variables in registers.
  [[gnu::noinline, gnu::cold]] void push_and_grow(item listed, Value bound) {
    steps_.push_back({listed, bound});
  }

  std::vector<step> steps_;
  std::vector<item> discarded_;
  Value rest_ = unbounded<Value>;
  bool rest_dominated_ = false;
  bool vouched_ = false;
};

/// What a search tells a branching policy about the place of a node.
template <concepts::weight Value>
struct branching_context {
  /// Only completions that are worth more than this matter.
  Value threshold;

  /// The items chosen since the root of the subproblem.
  std::span<const item> chosen;

  /// Items that the node or an ancestor has excluded after searching the branch that chose them.
  std::span<const item> refuted;
};

} // namespace cliquary
