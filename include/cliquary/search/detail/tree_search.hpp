// One run of branch and bound: walks, the threads that drive them, and the pool between them.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/joining_thread.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/search/detail/durable_tree.hpp>
#include <cliquary/search/detail/level_stack.hpp>
#include <cliquary/search/detail/walk.hpp>
#include <cliquary/search/detail/work_pool.hpp>

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <mutex>
#include <optional>
#include <system_error>
#include <utility>
#include <vector>

namespace cliquary::detail {

template <concepts::weight Value>
class tree_search {
public:
  /// `path` is the workspace of the caller's thread.
  tree_search(level_stack<Value>& path, const search_context<Value>& context)
      : first_path_(path), context_(context),
        workers_(static_cast<std::size_t>(context.settings().threads)), pool_(workers_),
        durable_(monitor_of(context).on_callers_thread() && bookmark_of(context).durable()) {}

  void run() {
    {
      std::optional<durable_tree<Value>> in_ledger;
      if (durable_) {
        in_ledger.emplace(pool_, context_, first_path_.load_root());
      } else {
        pool_.give(first_path_.load_root());
      }
      work_guarded(0);
      helpers_.clear();
    }
    context_.tighten(pool_.open_bound());
    if (failure_) {
      std::rethrow_exception(failure_);
    }
  }

private:
  /// A thread costs about as much as a few hundred fast nodes, so short searches start none.
  static constexpr std::uint64_t batches_before_threads = 16;
  static constexpr std::uint64_t batches_between_bounds = 16;
  static constexpr std::chrono::milliseconds between_covers{20};
  static constexpr double time_per_cover = 20; // so that long covers take a twentieth of the time

  void work_guarded(std::size_t worker) {
    try {
      if (worker == 0) {
        work(worker, first_path_);
      } else {
        const auto path = first_path_.twin(context_.until());
        path->load_root();
        work(worker, *path);
      }
    } catch (...) {
      const std::scoped_lock lock(failure_mutex_);
      failure_ = failure_ ? failure_ : std::current_exception();
    }
    pool_.close();
  }

  void work(std::size_t worker, level_stack<Value>& path) {
    path.begin(context_);
    while (!pool_.closed()) {
      if (const auto part = pool_.take(worker)) {
        if (!search(worker, path, *part)) {
          break;
        }
        pool_.finish(worker);
      } else if (!context_.poll()) {
        break;
      }
    }
    if (worker == 0 && pool_.open_bound() == unbounded<Value>) {
      path.bound_the_root(context_);
    }
  }

  /// False if the search was stopped before it had finished `part`.
  bool search(std::size_t worker, level_stack<Value>& path, const subproblem<Value>& part) {
    if (!path.start(part, context_)) {
      return context_.poll();
    }
    node_allowance allowance(context_);
    auto next_cover = context_.until().elapsed() + between_covers;
    for (std::uint64_t batches = 0;;) {
      const walk_event event = path.advance(context_.threshold(), allowance.left());
      if (event == walk_event::finished) {
        return true;
      }
      if (event == walk_event::improved) {
        context_.offer(path.value(), joined(part.chosen, path.chosen()));
        allowance.end_batch();
        continue;
      }
      share(worker, path, part, batches++);
      if (durable_ && context_.until().elapsed() >= next_cover) {
        const auto before = context_.until().elapsed();
        publish_cover(worker, path, part);
        next_cover =
            before + between_covers + time_per_cover * (context_.until().elapsed() - before);
      }
      if (pool_.closed() || !allowance.renew()) {
        durable_ ? publish_cover(worker, path, part) : pool_.publish(worker, path.open_bound());
        return false;
      }
    }
  }

  void publish_cover(std::size_t worker, const level_stack<Value>& path,
                     const subproblem<Value>& part) {
    subproblems<Value> open = path.open(context_.threshold());
    for (subproblem<Value>& each : open) {
      each.chosen = joined(part.chosen, each.chosen);
    }
    pool_.publish(worker, std::move(open));
  }

  /// What a worker does for the others between two batches of nodes.
  void share(std::size_t worker, level_stack<Value>& path, const subproblem<Value>& part,
             std::uint64_t batch) {
    if (batch % batches_between_bounds == 1) {
      pool_.publish(worker, path.open_bound());
      context_.tighten(pool_.open_bound());
    }
    if (worker == 0 && first_batches_ <= batches_before_threads && has_all_threads() &&
        first_batches_++ == batches_before_threads) {
      start_helpers();
    }
    while (pool_.hungry()) {
      auto branch = path.split(context_.threshold());
      if (!branch) {
        break;
      }
      branch->chosen = joined(part.chosen, branch->chosen);
      pool_.give(std::move(*branch));
      if (durable_) {
        publish_cover(worker, path, part);
      }
    }
  }

  [[nodiscard]] bool has_all_threads() const {
    const work_meter* const meter = monitor_of(context_).meter();
    return meter == nullptr || meter->has_all_threads();
  }

  void start_helpers() {
    for (std::size_t helper = 1; helper < workers_; ++helper) {
      try {
        helpers_.emplace_back([this, helper] { work_guarded(helper); });
      } catch (const std::system_error&) {
        return; // The system has no more threads to give; those that run do all the work.
      }
    }
  }

  static std::vector<item> joined(std::vector<item> first, const std::vector<item>& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
  }

  level_stack<Value>& first_path_;
  const search_context<Value>& context_;

  std::size_t workers_;
  work_pool<Value> pool_;
  bool durable_;
  std::uint64_t first_batches_ = 0; // of worker 0
  std::mutex failure_mutex_;
  std::exception_ptr failure_;
  std::vector<joining_thread> helpers_;
};

/// It is not inline, so that the compiled targets can hold it.
template <concepts::weight Value>
void search_tree(level_stack<Value>& path, const search_context<Value>& context) {
  tree_search<Value>(path, context).run();
}

} // namespace cliquary::detail
