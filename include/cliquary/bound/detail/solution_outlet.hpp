// How an oracle hands the solutions that it comes across to the search.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <optional>
#include <span>

namespace cliquary::detail {

template <concepts::weight Weight>
class solution_outlet {
public:
  using node = typename binary_quadratic<Weight>::node;

  void open(const search_context<Weight>& context) { context_ = context; }

  /// Offers the node with those of `added` that can be chosen. Returns the threshold after that.
  Weight offer(const binary_quadratic<Weight>& problem, const node& at, std::span<const item> added,
               Weight threshold) {
    if (!context_) {
      return threshold;
    }
    completed_ = at;
    for (const item i : added) {
      if (completed_.candidates.contains(i)) {
        problem.choose(completed_, i);
      }
    }
    if (const Weight value = problem.value(completed_);
        problem.feasible(completed_) && value > threshold) {
      context_->offer(value, members_of(completed_.chosen));
      return with_tolerance(value);
    }
    return threshold;
  }

  /// For an oracle that works long at one node: reports progress, and tells whether to go on.
  [[nodiscard]] bool going() const { return !context_ || context_->poll(); }

  /// Reports a bound on the whole problem while the root is still at work.
  void tighten(Weight bound) const {
    if (context_) {
      context_->tighten(bound);
    }
  }

private:
  std::optional<search_context<Weight>> context_;
  node completed_;
};

} // namespace cliquary::detail
