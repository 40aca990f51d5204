// When the progress of a solve is reported: after an improvement, and about ten times a second.
#pragma once

#include <cliquary/core/deadline.hpp>

#include <atomic>

namespace cliquary::detail {

class progress_schedule {
public:
  /// Any thread may call it.
  void note_improvement() { improved_ = true; }

  /// Whether a report is due. If so, the caller makes it.
  [[nodiscard]] bool take_due(const deadline& clock) {
    const double now = clock.elapsed().count();
    const bool due = improved_.exchange(false) || now >= next_;
    next_ = due ? now + seconds_between_reports : next_;
    return due;
  }

private:
  static constexpr double seconds_between_reports = 0.1;

  std::atomic<bool> improved_ = false;
  double next_ = seconds_between_reports;
};

} // namespace cliquary::detail
