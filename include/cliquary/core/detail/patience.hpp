// Ends the setting up of a large problem when its limits say so.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/sort_in_time.hpp>
#include <cliquary/core/result.hpp>

#include <chrono>
#include <cstddef>
#include <exception>
#include <span>
#include <utility>

namespace cliquary::detail {

class patience {
public:
  struct exhausted : std::exception {};

  explicit patience(deadline until = {}) : until_(std::move(until)) {}

  /// Counts simple operations, and throws `exhausted` once the deadline has passed.
  void spend(std::size_t work) {
    spent_ += work;
    if (spent_ > little_work && until_.expired_after(work) &&
        std::chrono::steady_clock::now() - start_ > grace) {
      throw exhausted();
    }
  }

  template <class Thing, class Before>
  void sort(std::span<Thing> all, Before before) {
    sort_while(all, before, [this](std::size_t work) {
      spend(work);
      return true;
    });
  }

private:
  /// A problem that is set up in this time gets a real solve, however short its limit. So does one
  /// that takes this little work, however busy the machine.
  static constexpr std::chrono::milliseconds grace{20};

  static constexpr std::size_t little_work = std::size_t{1} << 21U;

  deadline until_;
  std::size_t spent_ = 0;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// The status of a solve whose problem could not be set up.
inline status why_given_up(const deadline& until) {
  if (until.stop_requested()) {
    return status::interrupted;
  }
  return until.out_of_time() ? status::time_limit : status::out_of_memory;
}

} // namespace cliquary::detail
