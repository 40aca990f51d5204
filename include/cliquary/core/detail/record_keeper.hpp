// The best solution of a solve so far, and the threshold that follows from it.
#pragma once

#include <cliquary/core/detail/ledger.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>

#include <algorithm>
#include <atomic>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Any thread may use it.
template <concepts::weight Value>
class record_keeper {
public:
  /// No threshold is below `no_solution`, or that bound would prune nothing.
  explicit record_keeper(std::optional<Value> cutoff)
      : threshold_(
            with_tolerance(std::max(cutoff.value_or(no_solution<Value>), no_solution<Value>))) {}

  /// Only a solution that is worth more than this matters.
  [[nodiscard]] Value threshold() const { return threshold_.load(std::memory_order_relaxed); }

  /// Tells whether the solution is the new record. If memory runs out nothing changes, so that the
  /// threshold never rests on a record that the ledger lacks.
  bool offer(Value value, std::vector<item> solution) {
    const std::scoped_lock lock(mutex_);
    if (best_ && value <= best_->value) {
      return false;
    }
    if (book_ != nullptr) {
      record<Value> copy{value, solution};
      const std::scoped_lock records(book_->records);
      piece_->best = std::move(copy);
    }
    best_ = record<Value>{value, std::move(solution)};
    threshold_ = std::max(threshold(), with_tolerance(value));
    return true;
  }

  [[nodiscard]] std::optional<record<Value>> best() const {
    const std::scoped_lock lock(mutex_);
    return best_;
  }

  [[nodiscard]] std::optional<Value> value() const {
    const std::scoped_lock lock(mutex_);
    return best_ ? std::optional(best_->value) : std::nullopt;
  }

  /// Copies this record and all later ones to a piece of a ledger.
  void copy_to(ledger<Value>& book, piece_state<Value>& piece) {
    const std::scoped_lock lock(mutex_);
    auto copy = best_;
    const std::scoped_lock records(book.records);
    piece.best = std::move(copy);
    book_ = &book;
    piece_ = &piece;
  }

  /// For the end of the solve, when no other thread is left.
  [[nodiscard]] std::optional<record<Value>>& last() { return best_; }

private:
  mutable std::mutex mutex_;
  std::optional<record<Value>> best_;
  std::atomic<Value> threshold_;
  ledger<Value>* book_ = nullptr;
  piece_state<Value>* piece_ = nullptr;
};

} // namespace cliquary::detail
