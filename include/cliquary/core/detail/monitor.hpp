// The state that all parts of one solve share: the incumbent, the limits and the best bound.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/ledger.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/core/weight.hpp>

#include <algorithm>
#include <atomic>
#include <concepts>
#include <cstdint>
#include <functional>
#include <mutex>
#include <optional>
#include <thread>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Work that runs on the caller's thread at fixed node counts, so that it is reproducible. It gets
/// the nodes so far, and returns the count at which it wants to run again.
using companion = std::function<std::uint64_t(std::uint64_t)>;

/// Safe to call from every thread of a search. Nothing here is called within a node's work.
template <concepts::weight Value>
class monitor {
public:
  explicit monitor(const options<Value>& given)
      : options_(given), until_(given.time_limit, given.stop_token),
        threshold_(with_tolerance(given.cutoff.value_or(no_solution<Value>))) {}

  [[nodiscard]] const options<Value>& settings() const { return options_; }
  [[nodiscard]] const deadline& until() const { return until_; }

  [[nodiscard]] bookmark<Value>& mark() { return mark_; }

  /// Takes up a piece of a ledger, of a problem of `size` items, and writes into it from now on.
  void write_in(ledger<Value>& book, std::uint64_t fingerprint, std::size_t size) {
    piece_state<Value>& piece = book.piece(fingerprint);
    if (piece.best) {
      if (std::ranges::any_of(piece.best->solution, [&](item i) { return i >= size; })) {
        throw input_error("the checkpoint has a solution with an item that the problem lacks");
      }
      offer(piece.best->value, piece.best->solution);
    }
    tighten(piece.bound);
    auto own = best();
    const std::scoped_lock lock(book.records);
    piece.best = std::move(own);
    mark_ = {&book, &piece};
  }

  /// Only a solution that is worth more than this matters.
  [[nodiscard]] Value threshold() const { return threshold_.load(std::memory_order_relaxed); }

  void offer(Value value, std::vector<item> solution) {
    const std::scoped_lock lock(mutex_);
    if (best_.has_solution && value <= best_.value) {
      return;
    }
    best_.has_solution = true;
    best_.value = value;
    best_.solution = std::move(solution);
    threshold_ = std::max(threshold(), with_tolerance(value));
    unreported_ = true;
    if (mark_.book != nullptr) {
      const std::scoped_lock records(mark_.book->records);
      mark_.piece->best = {value, best_.solution};
    }
    if (options_.target && value >= *options_.target && beats_cutoff()) {
      stop(status::target_reached);
    }
  }

  /// The best solution so far, if there is one.
  [[nodiscard]] std::optional<record<Value>> best() const {
    const std::scoped_lock lock(mutex_);
    return best_.has_solution ? std::optional(record<Value>{best_.value, best_.solution})
                              : std::nullopt;
  }

  [[nodiscard]] std::optional<std::vector<item>> incumbent() const {
    auto own = best();
    return own ? std::optional(std::move(own->solution)) : std::nullopt;
  }

  /// Records that no solution above the threshold, in the current part, is worth more than `bound`.
  void tighten(Value bound) {
    const std::scoped_lock lock(mutex_);
    open_bound_ = std::min(open_bound_, bound);
  }

  /// Whether it is known that the current part has nothing above the threshold.
  [[nodiscard]] bool proven() const {
    const std::scoped_lock lock(mutex_);
    return open_bound_ <= threshold();
  }

  /// Runs `search()` on a part of what is open, and returns the bound on what it leaves of that.
  /// `elsewhere` bounds what is open outside the part.
  template <std::invocable Search>
  Value within_part(Value elsewhere, Search search) {
    enclosing_.push_back({open_bound_, elsewhere});
    search();
    const Value left = std::exchange(open_bound_, enclosing_.back().with(open_bound_));
    enclosing_.pop_back();
    return left;
  }

  /// As `within_part`, for a problem of its own. The ledger keeps what is open of it if it has a
  /// `shape` to be known by, and otherwise only the record.
  template <std::invocable Search>
  Value search_apart(std::optional<std::uint64_t> shape, Value elsewhere, Search search) {
    if (shape) {
      mark_.divide(*shape);
    }
    const scoped_count deeper(shape ? mark_.depth : mark_.suspended);
    return within_part(elsewhere, search);
  }

  /// Ends the solve. The first reason stands.
  void stop(status reason) {
    status none = running;
    reason_.compare_exchange_strong(none, reason);
  }

  /// Reports progress if that is due, and tells whether work may go on.
  [[nodiscard]] bool poll() {
    if (options_.progress && on_callers_thread() &&
        (unreported_.exchange(false) || until_.elapsed().count() >= next_report_)) {
      report(snapshot());
    }
    if (mark_.book != nullptr && mark_.book->tend && on_callers_thread()) {
      mark_.book->tend();
    }
    if (until_.stop_requested()) {
      stop(status::interrupted);
    } else if (until_.out_of_time()) {
      stop(status::time_limit);
    }
    return reason_ == running;
  }

  /// Counts up to `wanted` nodes as visited, and returns how many: 0 when the search must end.
  [[nodiscard]] std::uint64_t claim(std::uint64_t wanted) {
    if (on_callers_thread()) {
      for (auto& [work, due] : companions_) {
        if (const std::uint64_t nodes = nodes_; nodes >= due) {
          due = work(nodes);
        }
        wanted = std::min(wanted, due - std::min(due - 1, nodes_.load()));
      }
    }
    if (!poll()) {
      return 0;
    }
    const std::uint64_t limit = options_.node_limit.value_or(no_node_limit);
    std::uint64_t used = nodes_;
    std::uint64_t granted = 0;
    do {
      granted = std::min(wanted, std::max(used, std::min(limit, pause_at_.load())) - used);
    } while (!nodes_.compare_exchange_weak(used, used + granted));
    if (granted == 0 && used >= limit) {
      stop(status::node_limit);
    }
    return granted;
  }

  /// Runs `search()`, which ends early as if stopped once it has visited `nodes` nodes, or after a
  /// `pause`.
  template <std::invocable Search>
  void attempt(std::uint64_t nodes, Search search) {
    const std::uint64_t outer = pause_at_;
    pause_at_ = std::min(outer, nodes_ + std::min(nodes, no_node_limit - nodes_));
    mark_.suspended += nodes == no_node_limit ? 0 : 1;
    search();
    mark_.suspended -= nodes == no_node_limit ? 0 : 1;
    pause_at_ = outer;
  }

  void pause() { pause_at_ = 0; }

  /// Lets the companions do now what they would have done by the time of `nodes` nodes.
  void anticipate(std::uint64_t nodes) {
    for (const auto& each : companions_) {
      each.work(nodes);
    }
  }

  [[nodiscard]] std::uint64_t nodes() const { return nodes_; }

  /// Adds the nodes of a separate solve.
  void count(std::uint64_t nodes) { nodes_ += nodes; }

  /// Takes back nodes that were claimed and not visited.
  void refund(std::uint64_t nodes) { nodes_ -= nodes; }

  /// `work` runs first at the next claim.
  void push_companion(companion work) { companions_.push_back({std::move(work)}); }
  void pop_companion() { companions_.pop_back(); }

  /// The result, once all threads have ended.
  [[nodiscard]] result<Value> finish() {
    progress<Value> last = snapshot();
    best_.status = reason_;
    if (proven()) {
      best_.status = beats_cutoff() ? status::optimal : status::infeasible;
      last.has_solution = beats_cutoff();
    }
    if (mark_.book != nullptr) {
      mark_.piece->bound = proven() ? no_solution<Value> : open_bound_;
    }
    if (!last.has_solution) {
      last.value = Value{};
      best_.solution.clear();
    }
    if (options_.progress) {
      report(last);
    }
    std::ranges::sort(best_.solution);
    return {best_.status, last.has_solution, last.value, last.bound, std::move(best_.solution),
            last.nodes,   last.seconds};
  }

private:
  struct scheduled {
    companion work;
    std::uint64_t due = 0;
  };

  /// What is known of the whole around a part.
  struct surroundings {
    Value whole;
    Value elsewhere;

    [[nodiscard]] Value with(Value part) const {
      return std::min(whole, std::max(part, elsewhere));
    }
  };

  /// The reason of a solve that nothing has stopped, and so the status of a finished heuristic.
  static constexpr status running = status::feasible;
  static constexpr double seconds_between_reports = 0.1;

  [[nodiscard]] bool on_callers_thread() const { return std::this_thread::get_id() == caller_; }

  [[nodiscard]] bool beats_cutoff() const {
    return best_.has_solution && (!options_.cutoff || best_.value > *options_.cutoff);
  }

  [[nodiscard]] progress<Value> snapshot() const {
    const std::scoped_lock lock(mutex_);
    Value open = open_bound_;
    for (auto around = enclosing_.rbegin(); around != enclosing_.rend(); ++around) {
      open = around->with(open);
    }
    Value bound = with_tolerance(open);
    if (open <= threshold()) {
      bound = beats_cutoff() ? best_.value : options_.cutoff.value_or(no_solution<Value>);
    }
    return {best_.has_solution, best_.value, bound, nodes_, until_.elapsed().count()};
  }

  void report(const progress<Value>& state) {
    next_report_ = state.seconds + seconds_between_reports;
    options_.progress(state);
  }

  const options<Value>& options_;
  deadline until_;
  std::thread::id caller_ = std::this_thread::get_id();

  mutable std::mutex mutex_;
  result<Value> best_;
  Value open_bound_ = unbounded<Value>;
  std::vector<surroundings> enclosing_;

  std::atomic<Value> threshold_;
  std::atomic<std::uint64_t> nodes_ = 0;
  std::atomic<status> reason_ = running;
  std::atomic<bool> unreported_ = false;

  std::atomic<std::uint64_t> pause_at_ = no_node_limit;
  double next_report_ = seconds_between_reports;
  bookmark<Value> mark_;
  std::vector<scheduled> companions_;
};

} // namespace cliquary::detail
