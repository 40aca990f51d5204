// How a heuristic for a quadratic problem reports to its solve, and learns that it should end.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/graph/word_set.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <algorithm>
#include <cstdint>
#include <tuple>
#include <utility>
#include <vector>

namespace cliquary::detail {

template <concepts::weight Weight>
class quadratic_run {
public:
  quadratic_run(const binary_quadratic<Weight>& problem, const search_context<Weight>& context)
      : problem_(problem), context_(context) {}

  [[nodiscard]] std::uint64_t work() const { return work_; }
  [[nodiscard]] bool going() const { return going_; }

  /// Counts simple operations, and polls now and then. False once the solve has ended.
  bool spend(std::uint64_t work) {
    work_ += work;
    if (work_ >= next_poll_ && going_) [[unlikely]] {
      poll();
    }
    return going_;
  }

  /// Gives the solve the sum of the positive weights as its bound. False if there is no choice to
  /// make: no set has an allowed size, or only the empty one.
  bool open() {
    const auto [least, most] = problem_.sizes();
    context_.tighten(least > most ? no_solution<Weight>
                     : most == 0  ? Weight{}
                                  : problem_.ceiling());
    return least <= most && most != 0;
  }

  /// Sums a set that has no conflicts afresh, and offers it if its size is allowed.
  void offer(const dynamic_set& chosen) {
    std::vector<item> solution = members_of(chosen);
    if (solution.size() >= problem_.sizes().least && solution.size() <= problem_.sizes().most) {
      const Weight value = problem_.value_of(solution);
      context_.offer(value, std::move(solution));
      poll();
    }
  }

private:
  static constexpr std::uint64_t work_between_polls = 1U << 16U;
  static constexpr std::uint64_t operations_per_work = 3;

  void poll() {
    next_poll_ = work_ + work_between_polls;
    std::ignore =
        until_.expired_after(operations_per_work * (work_ - std::exchange(reported_, work_)));
    going_ = context_.poll() && !context_.proven();
  }

  const binary_quadratic<Weight>& problem_;
  search_context<Weight> context_;
  std::uint64_t work_ = 0;
  deadline until_ = context_.until();
  std::uint64_t reported_ = 0;
  std::uint64_t next_poll_ = work_between_polls;
  bool going_ = true;
};

} // namespace cliquary::detail
