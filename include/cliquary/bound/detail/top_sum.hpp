// A running sum of the largest of some numbers.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/weight.hpp>

#include <cstddef>
#include <functional>
#include <vector>

namespace cliquary::detail {

/// The sum of the up to `most` largest positive numbers that were added.
template <concepts::weight Weight>
class top_sum {
public:
  void reset(std::size_t most) {
    heap_.clear();
    most_ = most;
    sum_ = {};
  }

  void add(Weight number) {
    if (number <= 0 || (heap_.size() == most_ && (most_ == 0 || number <= heap_.front()))) {
      return;
    }
    if (heap_.size() == most_) {
      sum_ -= heap_.front();
      algo::pop_heap(heap_, std::greater{});
      heap_.pop_back();
    }
    heap_.push_back(number);
    algo::push_heap(heap_, std::greater{});
    sum_ += number;
  }

  [[nodiscard]] Weight sum() const { return sum_; }

private:
  std::vector<Weight> heap_;
  std::size_t most_ = 0;
  Weight sum_{};
};

} // namespace cliquary::detail
