// How long-running work learns that it should end.
#pragma once

#include <cliquary/core/detail/work_meter.hpp>
#include <cliquary/core/stop_token.hpp>

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <optional>
#include <utility>

namespace cliquary {

namespace detail {
struct deadline_access;
} // namespace detail

/// A time limit and a stop request together. The default never expires; copies expire together.
class deadline {
public:
  deadline() = default;

  deadline(std::optional<std::chrono::duration<double>> limit, cliquary::stop_token stop)
      : limit_(limit), stop_(std::move(stop)), start_(clock::now()) {}

  [[nodiscard]] const cliquary::stop_token& stop_token() const { return stop_; }
  [[nodiscard]] bool stop_requested() const {
    return stop_.stop_requested() || (meter_ != nullptr && meter_->ended());
  }
  [[nodiscard]] bool out_of_time() const { return limit_ && elapsed() >= *limit_; }
  [[nodiscard]] bool expired() const { return stop_requested() || out_of_time(); }
  [[nodiscard]] std::chrono::duration<double> elapsed() const { return clock::now() - start_; }

  /// The time left, which is never negative, or nothing if there is no limit.
  [[nodiscard]] std::optional<std::chrono::duration<double>> remaining() const {
    if (!limit_) {
      return std::nullopt;
    }
    return std::max(*limit_ - elapsed(), std::chrono::duration<double>::zero());
  }

  /// `expired()` for inner loops: counts `work`, in simple operations, and looks at the clock only
  /// about every tenth of a millisecond. Once it returns true it always does. In a `portfolio` that
  /// work counts against the search's turn, and the call waits for the next.
  [[nodiscard]] bool expired_after(std::size_t work) {
    unchecked_work_ += work;
    if (unchecked_work_ < work_between_checks) [[likely]] {
      return false;
    }
    return check();
  }

private:
  friend detail::deadline_access;

  [[gnu::noinline]] bool check() {
    if (meter_ != nullptr && !meter_->ended()) {
      meter_->spend(unchecked_work_);
    }
    if (expired()) {
      return true;
    }
    unchecked_work_ = 0;
    return false;
  }

  using clock = std::chrono::steady_clock;
  static constexpr std::size_t work_between_checks = std::size_t{1} << 17U;

  std::optional<std::chrono::duration<double>> limit_;
  cliquary::stop_token stop_;
  clock::time_point start_;
  std::size_t unchecked_work_ = 0;
  detail::work_meter* meter_ = nullptr;
};

struct detail::deadline_access {
  static work_meter* meter(const deadline& until) { return until.meter_; }

  static deadline metered(deadline until, work_meter* meter) {
    until.meter_ = meter;
    return until;
  }
};

} // namespace cliquary
