// The open subproblems that the threads of one branch and bound pass to each other.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/ledger.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/weight.hpp>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <mutex>
#include <optional>
#include <utility>

namespace cliquary::detail {

/// Every open subproblem is either queued here or covered by what a busy worker has last published,
/// so `open_bound` and `cover` are true at any moment.
template <concepts::weight Value>
class work_pool {
public:
  explicit work_pool(std::size_t workers) : held_(workers) {}

  /// Whether someone is waiting and nothing is queued for them.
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
    close_if_done();
    changed_.wait_for(lock, longest_wait, [&] { return closed_ || !queue_.empty(); });
    if (closed_ || queue_.empty()) {
      --shortage_;
      return std::nullopt;
    }
    held_[worker] = {queue_.back().bound, // first, since memory may run out
                     subproblems<Value>(queue_.end() - (keeps_cover_ ? 1 : 0), queue_.end())};
    subproblem<Value> part = std::move(queue_.back());
    queue_.pop_back();
    ++busy_;
    return part;
  }

  /// Lowers the bound on what `worker` holds.
  void publish(std::size_t worker, Value bound) {
    const std::scoped_lock lock(mutex_);
    held_[worker].bound = bound;
  }

  void publish(std::size_t worker, subproblems<Value> open) {
    const std::scoped_lock lock(mutex_);
    held_[worker] = {greatest_bound(open), std::move(open)};
  }

  /// `worker` has searched all that it held.
  void finish(std::size_t worker) {
    const std::scoped_lock lock(mutex_);
    held_[worker] = {};
    --busy_;
    close_if_done();
  }

  void close() {
    const std::scoped_lock lock(mutex_);
    closed_ = true;
    changed_.notify_all();
  }

  [[nodiscard]] bool closed() const { return closed_.load(std::memory_order_relaxed); }

  [[nodiscard]] Value open_bound() const {
    const std::scoped_lock lock(mutex_);
    return std::max(
        {elsewhere_, greatest_bound(queue_), algo::max_element(held_, {}, &holding::bound)->bound});
  }

  /// Call it before any work is taken.
  void keep_cover() { keeps_cover_ = true; }

  /// Subproblems that hold all that is open here, and perhaps some that has been done since.
  [[nodiscard]] subproblems<Value> cover() const {
    const std::scoped_lock lock(mutex_);
    subproblems<Value> open = queue_;
    for (const holding& each : held_) {
      open.insert(open.end(), each.open.begin(), each.open.end());
    }
    return open;
  }

  // The rest is for a pool that trades with other processes.

  /// While it is shared, the pool does not close when it runs dry. `bound` holds for the others.
  void share(bool shared, Value bound) {
    const std::scoped_lock lock(mutex_);
    shared_ = shared;
    elsewhere_ = bound;
    close_if_done();
  }

  [[nodiscard]] bool idle() const {
    const std::scoped_lock lock(mutex_);
    return busy_ == 0 && queue_.empty();
  }

  /// The oldest queued subproblem, if no one here needs it. Until there is one, workers split
  /// theirs as if someone were waiting.
  [[nodiscard]] std::optional<subproblem<Value>> spare() {
    const std::scoped_lock lock(mutex_);
    shortage_ += std::exchange(asked_, true) ? 0 : 1;
    if (shortage_ > 0 || busy_ == 0) {
      return std::nullopt;
    }
    asked_ = false;
    subproblem<Value> part = std::move(queue_.front());
    queue_.erase(queue_.begin());
    return part;
  }

private:
  struct holding {
    Value bound = no_solution<Value>;
    subproblems<Value> open{};
  };

  static constexpr std::chrono::milliseconds longest_wait{20};

  void close_if_done() {
    if (busy_ == 0 && queue_.empty() && !shared_) {
      closed_ = true;
      changed_.notify_all();
    }
  }

  mutable std::mutex mutex_;
  std::condition_variable changed_;
  subproblems<Value> queue_;
  light_vector<holding> held_;
  std::size_t busy_ = 0;
  bool keeps_cover_ = false;
  bool shared_ = false;
  bool asked_ = false;
  Value elsewhere_ = no_solution<Value>;
  std::atomic<int> shortage_ = 0; // those who wait, less the queued subproblems
  std::atomic<bool> closed_ = false;
};

} // namespace cliquary::detail
