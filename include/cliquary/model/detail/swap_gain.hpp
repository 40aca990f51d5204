// What is gained by having one item in a solution in place of another (Soares 2018).
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/word_set.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

namespace cliquary::detail {

/// For candidates u and v of a node, a completion is worth more with u than with v by `base()` and
/// the differences c(u, w) - c(v, w) of its other items w.
template <concepts::weight Weight>
class swap_gain {
public:
  explicit swap_gain(std::size_t size) : lost_(size) { differences_.reserve(size); }

  /// False if putting `v` in place of `u` might not give a solution. Nothing else may be called
  /// then.
  bool load(const binary_quadratic<Weight>& problem,
            const typename binary_quadratic<Weight>::node& at, item u, item v) {
    if (problem.has_conflicts()) {
      lost_ = at.candidates;
      lost_ &= problem.compatible(u);
      lost_ -= problem.compatible(v);
      lost_.erase(v);
      if (!lost_.empty()) {
        return false;
      }
    }
    base_ = at.gain[u] - at.gain[v];
    wanted_ = problem.remaining(at);
    differences_.clear();
    for (const item w : at.candidates) {
      if (w != u && w != v) {
        differences_.push_back(problem.pair(u, w) - problem.pair(v, w));
      }
    }
    return true;
  }

  [[nodiscard]] Weight base() const { return base_; }

  /// The greatest gain over the completions that have `own` of u and v. Nothing if there are none.
  std::optional<Weight> greatest(std::size_t own) { return extreme(own, std::greater{}); }
  std::optional<Weight> least(std::size_t own) { return extreme(own, std::less{}); }

private:
  std::optional<Weight> extreme(std::size_t own, auto better) {
    const std::size_t least = wanted_.least - std::min(wanted_.least, own);
    if (wanted_.most < own || least > std::min(differences_.size(), wanted_.most - own)) {
      return std::nullopt;
    }
    const auto helping =
        algo::count_if(differences_, [&](Weight d) { return better(d, Weight{}); });
    const std::size_t taken =
        std::clamp(static_cast<std::size_t>(helping), least, wanted_.most - own);
    const auto end = differences_.begin() + static_cast<std::ptrdiff_t>(taken);
    std::nth_element(differences_.begin(), end, differences_.end(), better);
    Weight sum = base_;
    for (auto each = differences_.begin(); each != end; ++each) {
      sum += *each;
    }
    return sum;
  }

  dynamic_set lost_;
  std::vector<Weight> differences_;
  size_range wanted_;
  Weight base_{};
};

/// More than rounding can change a sum of a problem's weights by.
template <concepts::weight Weight>
Weight rounding_margin(const binary_quadratic<Weight>& problem) {
  if constexpr (std::floating_point<Weight>) {
    constexpr double share = 1e-13;
    return std::max(share, problem.guarded() ? 4 * rounding_share(problem.size()) : 0) *
           problem.magnitude();
  } else {
    return 0;
  }
}

} // namespace cliquary::detail
