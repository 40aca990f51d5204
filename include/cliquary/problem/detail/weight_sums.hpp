// Refuses the weights of a quadratic problem before a sum of them can overflow.
#pragma once

#include <cliquary/core/error.hpp>
#include <cliquary/core/weight.hpp>

#include <cmath>

namespace cliquary::detail {

/// What the weights of a quadratic problem may sum to, as a share of the largest number of their
/// type. Bounds count a pair twice, and compare two such sums.
inline constexpr int quadratic_headroom = 8;

/// Sums absolute values, and throws when they pass `1 / headroom` of their type.
template <concepts::weight Weight>
class magnitude_sum {
public:
  explicit magnitude_sum(int headroom) : limit_(unbounded<Weight> / headroom) {}

  void add(Weight weight) {
    if (weight < total_ - limit_ || weight > limit_ - total_) {
      throw overflow_error("the weights could overflow: the sum of their absolute values is too "
                           "near the limit of their type");
    }
    total_ += std::abs(weight);
  }

  [[nodiscard]] Weight total() const { return total_; }

private:
  Weight limit_;
  Weight total_{};
};

} // namespace cliquary::detail
