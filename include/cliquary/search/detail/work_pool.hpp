// The open subproblems that the threads of one branch and bound pass to each other.
#pragma once

#include <cliquary/core/weight.hpp>
#include <cliquary/search/detail/walk.hpp>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Every open subproblem is either queued here or covered by the published bound of a busy worker,
/// so `open_bound` is true at any moment.
template <concepts::weight Value>
class work_pool {
public:
  work_pool(std::size_t workers, subproblem<Value> whole) : bounds_(workers, no_solution<Value>) {
    queue_.push_back(std::move(whole));
  }

  /// Whether a worker is waiting and nothing is queued for it.
  [[nodiscard]] bool hungry() const { return shortage_.load(std::memory_order_relaxed) > 0; }

  void give(subproblem<Value> part) {
    const std::scoped_lock lock(mutex_);
    queue_.push_back(std::move(part));
    --shortage_;
    changed_.notify_one();
  }

  /// Waits for a subproblem. Returns none once the pool is closed or all work is done, and after a
  /// short while in any case, so that the caller can see to its limits.
  [[nodiscard]] std::optional<subproblem<Value>> take(std::size_t worker) {
    std::unique_lock lock(mutex_);
    ++shortage_;
    changed_.wait_for(lock, longest_wait, [&] { return closed_ || !queue_.empty(); });
    if (closed_ || queue_.empty()) {
      --shortage_;
      return std::nullopt;
    }
    subproblem<Value> part = std::move(queue_.back());
    queue_.pop_back();
    bounds_[worker] = part.bound;
    ++busy_;
    return part;
  }

  /// Lowers the bound on the subproblem that `worker` holds.
  void publish(std::size_t worker, Value bound) {
    const std::scoped_lock lock(mutex_);
    bounds_[worker] = bound;
  }

  /// `worker` has searched all of its subproblem.
  void finish(std::size_t worker) {
    const std::scoped_lock lock(mutex_);
    bounds_[worker] = no_solution<Value>;
    if (--busy_ == 0 && queue_.empty()) {
      closed_ = true;
      changed_.notify_all();
    }
  }

  void close() {
    const std::scoped_lock lock(mutex_);
    closed_ = true;
    changed_.notify_all();
  }

  [[nodiscard]] bool closed() const { return closed_.load(std::memory_order_relaxed); }

  [[nodiscard]] Value open_bound() const {
    const std::scoped_lock lock(mutex_);
    Value bound = std::ranges::max(bounds_);
    for (const subproblem<Value>& part : queue_) {
      bound = std::max(bound, part.bound);
    }
    return bound;
  }

private:
  static constexpr std::chrono::milliseconds longest_wait{20};

  mutable std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<subproblem<Value>> queue_;
  std::vector<Value> bounds_;
  std::size_t busy_ = 0;
  std::atomic<int> shortage_ = -1; // waiting workers less queued subproblems
  std::atomic<bool> closed_ = false;
};

} // namespace cliquary::detail
