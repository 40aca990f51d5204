// The place of the greatest of some numbers that only ever fall.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

namespace cliquary::detail {

/// It goes on from the last place, and so passes over the numbers only when their maximum falls.
class falling_maximum {
public:
  /// The first such place. There must be a number.
  std::size_t operator()(std::span<const std::ptrdiff_t> numbers) {
    auto found = std::find(numbers.begin() + place_, numbers.end(), maximum_);
    if (found == numbers.end()) {
      found = algo::max_element(numbers);
      maximum_ = *found;
    }
    place_ = found - numbers.begin();
    return static_cast<std::size_t>(place_);
  }

private:
  std::ptrdiff_t maximum_ = PTRDIFF_MAX;
  std::ptrdiff_t place_ = 0;
};

} // namespace cliquary::detail
