// How a search that shares its time with others tells of its work.
#pragma once

#include <atomic>
#include <cstddef>

namespace cliquary::detail {

/// Work is counted in simple operations, of about a nanosecond. Any thread may use it.
class work_meter {
public:
  work_meter() = default;
  work_meter(const work_meter&) = delete;
  work_meter& operator=(const work_meter&) = delete;
  virtual ~work_meter() = default;

  /// Holds the thread while it is another search's turn.
  virtual void spend(std::size_t work) = 0;

  /// The same for a portfolio within the search, which tells whether the work is that of one of its
  /// members' first threads.
  virtual void spend_within(std::size_t work, bool first_thread) = 0;

  /// The search expects to finish after so much more work.
  virtual void expect(double work) = 0;

  /// Whether the search may start threads now.
  [[nodiscard]] virtual bool has_all_threads() const = 0;

  [[nodiscard]] bool ended() const { return ended_.load(std::memory_order_relaxed); }
  void end() { ended_ = true; }

private:
  std::atomic<bool> ended_ = false;
};

} // namespace cliquary::detail
