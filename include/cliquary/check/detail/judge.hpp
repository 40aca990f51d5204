// Compares what an oracle has said of a node with the completions of that node.
#pragma once

#include <cliquary/check/detail/completions.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/weight.hpp>

#include <algorithm>
#include <cmath>
#include <span>
#include <sstream>
#include <string>

namespace cliquary::detail::checking {

inline std::string spelled(std::span<const item> items) {
  std::string text;
  for (const item each : items) {
    text += (text.empty() ? "" : ", ") + std::to_string(each);
  }
  return "{" + text + "}";
}

template <concepts::weight Value>
std::string spelled(Value value) {
  constexpr int digits = 15;
  std::ostringstream text;
  text.precision(digits);
  text << value;
  return value == no_solution<Value> ? "no_solution" : text.str();
}

template <concepts::weight Value>
class judge {
public:
  judge(const completions<Value>& truth, const ranking<Value>& order, Value threshold)
      : truth_(truth), order_(order), threshold_(threshold) {}

  /// The first thing that is wrong, as a clause; empty if nothing is.
  [[nodiscard]] std::string fault() const {
    candidate_mask kept = truth_.all();
    for (const item needless : order_.discarded()) {
      if (truth_.bit_of(needless) == 0) {
        return "it discards item " + std::to_string(needless) + ", which is no candidate";
      }
      kept &= ~truth_.bit_of(needless);
    }
    candidate_mask listed = 0;
    for (const auto& step : order_.steps()) {
      if ((truth_.bit_of(step.item) & ~listed) == 0) {
        return "it lists item " + std::to_string(step.item) + " twice, or that is no candidate";
      }
      listed |= truth_.bit_of(step.item);
    }
    const auto& best = truth_.best_within(truth_.all());
    if (best.exceeds(std::max(truth_.best_within(kept).value, threshold_))) {
      return "it discards " + spelled(order_.discarded()) +
             " and so loses the best completion: " + told(best);
    }
    if (order_.rest_dismissed() &&
        best.exceeds(std::max(truth_.best_with_one_of(listed, kept), threshold_))) {
      return "it dismisses the rest and so loses the best completion: " + told(best);
    }
    return fault_in_bounds(kept, listed);
  }

private:
  [[nodiscard]] std::string fault_in_bounds(candidate_mask kept, candidate_mask listed) const {
    candidate_mask prefix = kept & ~listed;
    if (!holds(order_.rest(), prefix)) {
      return (order_.empty() ? "its bound" : "its bound on the rest") +
             too_low(order_.rest(), prefix);
    }
    Value before = no_solution<Value>;
    for (const auto& step : order_.steps()) {
      prefix |= truth_.bit_of(step.item) & kept;
      const auto name = [&] {
        return "the bound of its step on item " + std::to_string(step.item);
      };
      if (!holds(step.bound, prefix)) {
        return name() + too_low(step.bound, prefix);
      }
      if (step.bound < before) {
        return name() + " falls from " + spelled(before) + " to " + spelled(step.bound);
      }
      before = step.bound;
    }
    return "";
  }

  [[nodiscard]] bool holds(Value bound, candidate_mask prefix) const {
    return !std::isnan(bound) && !truth_.best_within(prefix).exceeds(
                                     order_.vouched() ? bound : std::max(bound, threshold_));
  }

  [[nodiscard]] std::string too_low(Value bound, candidate_mask prefix) const {
    return std::isnan(bound)
               ? " is not a number"
               : " is " + spelled(bound) + ", but " + told(truth_.best_within(prefix));
  }

  [[nodiscard]] std::string told(const completion<Value>& one) const {
    return "adding " + spelled(truth_.items_of(one.added)) + " gives " + spelled(one.value);
  }

  const completions<Value>& truth_;
  const ranking<Value>& order_;
  Value threshold_;
};

} // namespace cliquary::detail::checking
