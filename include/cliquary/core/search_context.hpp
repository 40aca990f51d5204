// What a search is, and the handle through which it reports.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/monitor.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace cliquary {

namespace detail {

/// The monitor of a solve, as seen from a problem whose items may be numbered in their own way.
template <concepts::weight Value>
class search_context {
public:
  explicit search_context(monitor<Value>& shared) : monitor_(&shared) {}

  /// The context of a problem whose item i is item `labels[i]` of the problem of `outer`.
  search_context(const search_context& outer, std::span<const item> labels)
      : monitor_(outer.monitor_), outer_(&outer), labels_(labels) {}

  /// Turns a solution of one problem into one of another, and offers it there.
  using translator = std::function<void(std::vector<item>)>;

  /// The context of a problem that has the values of that of `outer`, but other items.
  search_context(const search_context& outer, const translator* translate)
      : monitor_(outer.monitor_), outer_(&outer), translate_(translate) {}

  monitor<Value>* operator->() const { return monitor_; }
  monitor<Value>& operator*() const { return *monitor_; }

  /// Offers a solution, given in this problem's items.
  void offer(Value value, std::vector<item> solution) const {
    for (const search_context* at = this; at->outer_ != nullptr; at = at->outer_) {
      if (at->translate_ != nullptr) {
        return (*at->translate_)(std::move(solution));
      }
      for (item& chosen : solution) {
        chosen = at->labels_[chosen];
      }
    }
    monitor_->offer(value, std::move(solution));
  }

  /// The number of an item in the outermost problem that has the same items.
  [[nodiscard]] item lasting_name(item own) const {
    for (const search_context* at = this; at->outer_ != nullptr && at->translate_ == nullptr;
         at = at->outer_) {
      own = at->labels_[own];
    }
    return own;
  }

  /// The best solution so far, unless the items here are numbered in another way.
  [[nodiscard]] std::optional<std::vector<item>> incumbent() const {
    return outer_ == nullptr ? monitor_->incumbent() : std::nullopt;
  }

private:
  monitor<Value>* monitor_;
  const search_context* outer_ = nullptr;
  std::span<const item> labels_;
  const translator* translate_ = nullptr;
};

/// One thread's allowance of nodes. It claims them in batches: many while nodes are fast, so that
/// the limits cost nothing, and one at a time while they are slow, so that the limits are prompt.
template <concepts::weight Value>
class node_allowance {
public:
  explicit node_allowance(const search_context<Value>& context) : context_(context) {}
  node_allowance(const node_allowance&) = delete;
  node_allowance& operator=(const node_allowance&) = delete;
  ~node_allowance() { end_batch(); }

  /// The nodes that may be visited before the next `renew`. The search counts it down.
  [[nodiscard]] std::uint64_t& left() { return left_; }

  /// Makes the next node wait for a `renew`, as after a solution that may have reached the target.
  void end_batch() { context_->refund(std::exchange(left_, 0)); }

  /// Returns what is left and claims a new batch. False when the search must end.
  [[nodiscard]] bool renew() {
    const auto now = context_->until().elapsed();
    batch_ = now - renewed_ < slow_batch ? std::min(2 * batch_, largest_batch) : 1;
    renewed_ = now;
    end_batch();
    left_ = context_->claim(batch_);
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

  search_context<Value> context_;
  std::uint64_t left_ = 0;
  std::uint64_t batch_ = 1;
  std::chrono::duration<double> renewed_{};
};

template <concepts::problem Problem>
using context_for = search_context<typename Problem::value_type>;

} // namespace detail

namespace concepts {

/// One of the library's searches or heuristics, composed of parts that suit problem `P`.
template <class S, class P>
concept search = problem<P> &&
                 requires(const S& s, const P& p, const detail::context_for<P>& c) { s.run(p, c); };

} // namespace concepts
} // namespace cliquary
