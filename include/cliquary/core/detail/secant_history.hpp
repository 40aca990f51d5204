// The memory of limited-memory BFGS, and its two-loop recursion (Nocedal 1980).
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>

namespace cliquary::detail {

/// `Space` has the types `point` and `number`, `dot(a, b)`, and `add(to, times, other)`.
template <class Space, std::size_t Memory>
class secant_history {
public:
  using point = typename Space::point;

  struct secant {
    point step;
    point change; ///< Of the gradient, with the sign that makes the curvature positive.
    typename Space::number curvature = 0;
    typename Space::number share = 0;
  };

  void clear() { known_ = 0; }
  [[nodiscard]] bool empty() const { return known_ == 0; }
  [[nodiscard]] const secant& newest() const { return secants_[newest_]; }

  /// Room for the next secant. It counts only after `keep`.
  secant& spare() { return past(Memory); }

  void keep() {
    newest_ = (newest_ + 1) % secants_.size();
    known_ = std::min(known_ + 1, Memory);
  }

  /// Multiplies by the estimate of the inverse curvature, of which `first_guess()` applies the
  /// start.
  template <std::invocable Guess>
  void apply(point& direction, Guess first_guess) {
    for (std::size_t age = 0; age < known_; ++age) {
      secant& old = past(age);
      old.share = Space::dot(old.step, direction) / old.curvature;
      Space::add(direction, -old.share, old.change);
    }
    first_guess();
    for (std::size_t age = known_; age-- > 0;) {
      const secant& old = past(age);
      Space::add(direction, old.share - Space::dot(old.change, direction) / old.curvature,
                 old.step);
    }
  }

private:
  secant& past(std::size_t age) {
    return secants_[(newest_ + secants_.size() - age) % secants_.size()];
  }

  std::array<secant, Memory + 1> secants_{};
  std::size_t newest_ = 0;
  std::size_t known_ = 0;
};

} // namespace cliquary::detail
