// What a search is, and the context through which it learns the limits and reports what it finds.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/hasher.hpp>
#include <cliquary/core/detail/monitor.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/weight.hpp>

#include <algorithm>
#include <chrono>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <mutex>
#include <optional>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

namespace cliquary {

template <concepts::weight Value>
class search_context;

template <concepts::problem Problem>
using context_for = search_context<typename Problem::value_type>;

namespace concepts {

/// A search or a heuristic that can run on problem `P`.
template <class S, class P>
concept search =
    problem<P> && requires(const S& s, const P& p, const context_for<P>& c) { s.run(p, c); };

} // namespace concepts

/// How a changed problem stands to the problem that it was made from.
template <concepts::weight Value>
struct problem_change {
  /// Turns a solution of the changed problem into one of the original. If it is not set, the two
  /// have the same items. It is never called by two threads at once.
  std::function<std::vector<item>(std::vector<item>)> lift{};

  /// What a solution gains by being lifted, such as the value of the items that were fixed.
  Value offset{};

  /// A bound on the solutions of the original that the changed problem does not stand for. It is
  /// `no_solution` for a change that keeps an optimum.
  Value elsewhere = unbounded<Value>;
};

namespace detail {

using cliquary::context_for;
using cliquary::search_context;

template <concepts::weight Value>
monitor<Value>& monitor_of(const search_context<Value>& context);

template <concepts::weight Value>
Value monitor_bound(const search_context<Value>& context, Value bound);

template <concepts::weight Value>
item lasting_name(const search_context<Value>& context, item own);

template <concepts::weight Value>
search_context<Value> with_own_threshold(search_context<Value> context, Value& threshold);

template <concepts::weight Value>
search_context<Value> with_monitor(search_context<Value> context, monitor<Value>& own);

} // namespace detail

/// A solve, as a search sees it. Items and values are those of the problem that the search was
/// given, whatever wraps it. Copies refer to the same solve, and are valid until `run` returns.
///
/// Any thread may use it, except that `attempt`, `anticipate` and `run_changed` belong to the
/// thread that called `run`, at a time when it has no others at work.
template <concepts::weight Value>
class search_context {
public:
  explicit search_context(detail::monitor<Value>& shared) : monitor_(&shared) {}

  /// The context of a problem whose item i is item `labels[i]` of the problem of `outer`. It refers
  /// to both.
  search_context(const search_context& outer, std::span<const item> labels)
      : monitor_(outer.monitor_), outer_(&outer), labels_(labels), offset_(outer.offset_) {}

  /// Turns a solution of one problem into one of another, and offers it there.
  using translator = std::function<void(std::vector<item>)>;

  /// The context of a problem that has the values of that of `outer`, but other items.
  search_context(const search_context& outer, const translator* translate)
      : monitor_(outer.monitor_), outer_(&outer), translate_(translate), offset_(outer.offset_) {}

  /// `context->poll()` is another spelling of `context.poll()`.
  const search_context* operator->() const { return this; }
  const search_context& operator*() const { return *this; }

  /// Only a solution that is worth more than this matters. It never falls.
  [[nodiscard]] Value threshold() const {
    return own_threshold_ != nullptr ? *own_threshold_
                                     : detail::shifted(monitor_->threshold(), Value{} - offset_);
  }

  /// Offers a solution with its value. The solve keeps the best one.
  void offer(Value value, std::vector<item> solution) const {
    if (own_threshold_ != nullptr) {
      *own_threshold_ = std::max(*own_threshold_, detail::with_tolerance(value));
    }
    for (const search_context* at = this; at->outer_ != nullptr; at = at->outer_) {
      if (at->translate_ != nullptr) {
        return (*at->translate_)(std::move(solution));
      }
      if (at->lift_ != nullptr) {
        solution = (*at->lift_)(std::move(solution));
        continue;
      }
      for (item& chosen : solution) {
        chosen = at->labels_[chosen];
      }
    }
    monitor_->offer(value + offset_, std::move(solution));
  }

  /// The record, unless there is none or the solve knows it by other items than this problem's.
  [[nodiscard]] std::optional<std::vector<item>> incumbent() const {
    return outer_ == nullptr ? monitor_->incumbent() : std::nullopt;
  }

  /// Says that no solution above the threshold is worth more than `bound`. At the threshold or
  /// below, that is the proof.
  void tighten(Value bound) const { monitor_->open().tighten(detail::monitor_bound(*this, bound)); }

  /// Whether it is known that nothing here is above the threshold.
  [[nodiscard]] bool proven() const { return monitor_->proven(); }

  /// Reports progress and saves a checkpoint if those are due. False once the solve must end.
  [[nodiscard]] bool poll() const {
    if (detail::work_meter* const meter = monitor_->meter()) {
      constexpr std::size_t work_per_poll = 1024; // for a search that tells of no other
      meter->spend(work_per_poll);
    }
    return monitor_->poll();
  }

  /// Tells a `portfolio` that this search expects to finish after so much more work, in the unit of
  /// `deadline::expired_after`.
  void expect(double work) const {
    if (detail::work_meter* const meter = monitor_->meter()) {
      meter->expect(work);
    }
  }

  /// Counts one node and polls. False if the search must end without visiting it, as at the node
  /// limit. A `node_allowance` does the same for less where a node takes under a microsecond.
  [[nodiscard]] bool visit() const { return monitor_->claim(1) != 0; }

  /// The nodes that the solve has counted so far.
  [[nodiscard]] std::uint64_t nodes() const { return monitor_->nodes(); }

  /// Counts nodes that were visited without asking, such as those of a separate solve.
  void count(std::uint64_t nodes) const { monitor_->count(nodes); }

  /// The time limit and the stop request, for work between two polls.
  [[nodiscard]] const deadline& until() const { return monitor_->until(); }

  /// For the seed, the threads and the limits. Its values and items are not this problem's.
  [[nodiscard]] const options<Value>& settings() const { return monitor_->settings(); }

  /// Calls `search()`, in which the searches end early once they have visited `nodes` nodes, or
  /// after a `pause`. The solve goes on.
  template <std::invocable Search>
  void attempt(std::uint64_t nodes, Search search) const {
    const detail::node_budget::attempt limited(monitor_->budget(), nodes);
    const detail::scoped_count unwritten(monitor_->mark().suspended, nodes != no_node_limit);
    search();
  }

  /// Ends the innermost `attempt` at its next node.
  void pause() const { monitor_->budget().pause(); }

  /// Lets the interleaved heuristics do now what they would have done by the time of `nodes` nodes.
  void anticipate(std::uint64_t nodes) const {
    const detail::scoped_count unwritten(monitor_->mark().suspended);
    monitor_->beside().anticipate(nodes);
  }

  /// Runs `search` on another problem, with the record and the limits of this solve. Returns a
  /// bound, in this problem's values, on what the search has left open of it.
  template <concepts::problem Changed, concepts::search<Changed> Search>
    requires std::same_as<typename Changed::value_type, Value>
  // NOLINTNEXTLINE(modernize-use-nodiscard): a change that keeps an optimum has no use for it.
  Value run_changed(const Changed& changed, const Search& search,
                    const problem_change<Value>& change) const {
    std::mutex lifting;
    const lifter lift = [&](std::vector<item> solution) {
      const std::scoped_lock lock(lifting);
      return change.lift ? change.lift(std::move(solution)) : std::move(solution);
    };
    const search_context inner(*this, &lift, change.offset);
    // The ledger keeps what is open of a problem that stands for all, and otherwise the record.
    detail::bookmark<Value>& mark = monitor_->mark();
    std::size_t* count = &mark.suspended;
    if constexpr (requires { changed.fingerprint(); }) {
      if (change.elsewhere == no_solution<Value> && mark.durable()) {
        std::ignore =
            mark.divide(detail::hasher().add(changed.fingerprint(), change.offset).value());
        count = &mark.depth;
      }
    }
    const detail::scoped_count deeper(*count);
    const typename detail::open_bound<Value>::part part(
        monitor_->open(), detail::monitor_bound(*this, change.elsewhere));
    if (const auto root = changed.root(); changed.feasible(root)) {
      inner.offer(changed.value(root), {});
    }
    search.run(changed, inner);
    const Value left = monitor_->open().of_part();
    return left <= monitor_->threshold() ? no_solution<Value>
                                         : detail::shifted(left, Value{} - offset_);
  }

private:
  using lifter = std::function<std::vector<item>(std::vector<item>)>;

  search_context(const search_context& outer, const lifter* lift, Value offset)
      : monitor_(outer.monitor_), outer_(&outer), lift_(lift), offset_(outer.offset_ + offset) {}

  friend detail::monitor<Value>& detail::monitor_of<>(const search_context& context);
  friend Value detail::monitor_bound<>(const search_context& context, Value bound);
  friend search_context detail::with_own_threshold<>(search_context context, Value& threshold);
  friend search_context detail::with_monitor<>(search_context context, detail::monitor<Value>& own);
  friend item detail::lasting_name<>(const search_context& context, item own);

  detail::monitor<Value>* monitor_;
  const search_context* outer_ = nullptr;
  std::span<const item> labels_;
  const translator* translate_ = nullptr;
  const lifter* lift_ = nullptr;
  Value* own_threshold_ = nullptr;
  Value offset_{}; // from this problem's values to the monitor's
};

namespace detail {

template <concepts::weight Value>
monitor<Value>& monitor_of(const search_context<Value>& context) {
  return *context.monitor_;
}

/// A bound in the values of the monitor. Rounding does not undo a proof.
template <concepts::weight Value>
Value monitor_bound(const search_context<Value>& context, Value bound) {
  const Value offset = context.offset_;
  const bool proof =
      offset != 0 && bound <= shifted(context.monitor_->threshold(), Value{} - offset);
  return proof ? no_solution<Value> : shifted(bound, offset);
}

/// The number of an item in the outermost problem that has the same items.
template <concepts::weight Value>
item lasting_name(const search_context<Value>& context, item own) {
  for (const search_context<Value>* at = &context;
       at->outer_ != nullptr && at->translate_ == nullptr && at->lift_ == nullptr;
       at = at->outer_) {
    own = at->labels_[own];
  }
  return own;
}

/// The context of one thread that searches against a record of its own. Offers raise `threshold`,
/// and go on to the solve.
template <concepts::weight Value>
search_context<Value> with_own_threshold(search_context<Value> context, Value& threshold) {
  context.own_threshold_ = &threshold;
  return context;
}

/// The context of a member of a portfolio.
template <concepts::weight Value>
search_context<Value> with_monitor(search_context<Value> context, monitor<Value>& own) {
  context.monitor_ = &own;
  return context;
}

/// Where the solve stands in its ledger.
template <concepts::weight Value>
bookmark<Value>& bookmark_of(const search_context<Value>& context) {
  return monitor_of(context).mark();
}

} // namespace detail

/// One thread's allowance of nodes. It claims them in batches: many while nodes are fast, so that
/// the limits cost nothing, and one at a time while they are slow, so that the limits are prompt.
template <concepts::weight Value>
class node_allowance {
public:
  explicit node_allowance(const search_context<Value>& context)
      : monitor_(detail::monitor_of(context)) {}
  node_allowance(const node_allowance&) = delete;
  node_allowance& operator=(const node_allowance&) = delete;
  ~node_allowance() { end_batch(); }

  /// The nodes that may be visited before the next `renew`. The search counts it down.
  [[nodiscard]] std::uint64_t& left() { return left_; }

  /// Makes the next node wait for a `renew`, as after a solution that may have reached the target.
  void end_batch() { monitor_.refund(std::exchange(left_, 0)); }

  /// Returns what is left and claims a new batch. False when the search must end.
  [[nodiscard]] bool renew() {
    const auto now = monitor_.until().elapsed();
    batch_ = now - renewed_ < slow_batch ? std::min(2 * batch_, largest_batch) : 1;
    renewed_ = now;
    end_batch();
    left_ = monitor_.claim(batch_);
    return left_ != 0;
  }

  /// Takes one node. False when the search must end.
  [[nodiscard]] bool take() {
    if (left_ == 0 && !renew()) {
      return false;
    }
    --left_;
    return true;
  }

private:
  static constexpr std::uint64_t largest_batch = 64;
  static constexpr std::chrono::milliseconds slow_batch{2};

  detail::monitor<Value>& monitor_;
  std::uint64_t left_ = 0;
  std::uint64_t batch_ = 1;
  std::chrono::duration<double> renewed_{};
};

/// Runs `work` between the nodes of every search, for as long as it lives. `work` is called on the
/// thread of `run` with the nodes so far, and returns the count at which it wants its next turn.
template <concepts::weight Value>
class companion_scope {
public:
  companion_scope(const search_context<Value>& context,
                  std::function<std::uint64_t(std::uint64_t)> work)
      : member_(detail::monitor_of(context).beside(), std::move(work)) {}

private:
  detail::companions::member member_;
};

namespace detail {

using cliquary::companion_scope;
using cliquary::node_allowance;

} // namespace detail
} // namespace cliquary
