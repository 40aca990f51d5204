// All the completions of a small node, by enumeration.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace cliquary::detail::checking {

/// A subset of a node's candidates. Bit i stands for the i-th of them in ascending order.
using candidate_mask = std::uint32_t;

template <concepts::weight Value>
struct completion {
  Value value = no_solution<Value>;
  Value slack{}; ///< The tolerance, on the greatest of the sums that led to `value`.
  candidate_mask added = 0;

  [[nodiscard]] bool exceeds(Value bound) const {
    return value != no_solution<Value> && value - slack > bound;
  }
};

template <concepts::weight Value>
class completions {
public:
  template <concepts::problem Problem>
  completions(const Problem& problem, const typename Problem::node& at) {
    for (const item candidate : problem.candidates(at)) {
      candidates_.push_back(candidate);
    }
    exact_.resize(std::size_t{1} << candidates_.size());
    enumerate(problem, at, 0, 0, slack_of(problem.value(at)));
    within_ = exact_;
    for (candidate_mask bit = 1; bit < within_.size(); bit *= 2) {
      for (candidate_mask mask = 0; mask < within_.size(); ++mask) {
        if (within_[mask & ~bit].value >= within_[mask].value) {
          within_[mask] = within_[mask & ~bit];
        }
      }
    }
  }

  [[nodiscard]] candidate_mask all() const {
    return static_cast<candidate_mask>(exact_.size() - 1);
  }

  /// 0 for an item that is no candidate.
  [[nodiscard]] candidate_mask bit_of(item candidate) const {
    const auto found = algo::find(candidates_, candidate);
    return found == candidates_.end() ? 0 : candidate_mask{1} << (found - candidates_.begin());
  }

  [[nodiscard]] std::vector<item> items_of(candidate_mask mask) const {
    std::vector<item> items = candidates_;
    std::erase_if(items, [&](item candidate) { return (mask & bit_of(candidate)) == 0; });
    return items;
  }

  /// The best one that adds only candidates in `mask`.
  [[nodiscard]] const completion<Value>& best_within(candidate_mask mask) const {
    return within_[mask];
  }

  /// The same among those that add at least one of `needed`.
  [[nodiscard]] Value best_with_one_of(candidate_mask needed, candidate_mask mask) const {
    Value best = no_solution<Value>;
    for (candidate_mask some = mask; some != 0; some = (some - 1) & mask) {
      best = (some & needed) != 0 ? std::max(best, exact_[some].value) : best;
    }
    return best;
  }

  /// None, the value of a middling completion, just below the best, and the best.
  [[nodiscard]] std::vector<Value> thresholds() const {
    std::vector<Value> values;
    for (const auto& each : exact_) {
      if (each.value != no_solution<Value>) {
        values.push_back(each.value);
      }
    }
    algo::sort(values);
    if (values.empty()) {
      return {no_solution<Value>, Value{}};
    }
    const auto& best = within_.back();
    const Value step = std::integral<Value> ? Value{1} : 1000 * best.slack;
    return {no_solution<Value>, values[values.size() / 2], best.value - step, best.value};
  }

private:
  static Value slack_of([[maybe_unused]] Value sum) {
    if constexpr (std::floating_point<Value>) {
      return relative_tolerance * std::abs(sum);
    }
    return Value{};
  }

  template <concepts::problem Problem>
  void enumerate(const Problem& problem, typename Problem::node at, std::size_t next,
                 candidate_mask added, Value slack) {
    for (; next < candidates_.size(); ++next) {
      const item candidate = candidates_[next];
      if (!problem.candidates(at).contains(candidate)) {
        continue;
      }
      auto with = at;
      problem.choose(with, candidate);
      problem.exclude(at, candidate);
      if (problem.candidates(with).contains(candidate) ||
          problem.candidates(at).contains(candidate)) {
        throw argument_error(
            "the problem's choose() and exclude() must remove the item from the candidates");
      }
      enumerate(problem, with, next + 1, added | candidate_mask{1} << next,
                std::max(slack, slack_of(problem.value(with))));
    }
    if (problem.feasible(at)) {
      exact_[added] = {problem.value(at), slack, added};
    }
  }

  std::vector<item> candidates_;
  std::vector<completion<Value>> exact_;  // that which adds exactly the candidates in its index
  std::vector<completion<Value>> within_; // the best that adds only those
};

} // namespace cliquary::detail::checking
