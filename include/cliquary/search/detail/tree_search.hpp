// One run of branch and bound: walks, the threads that drive them, and the pool between them.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/joining_thread.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/search/detail/decisions.hpp>
#include <cliquary/search/detail/durable_tree.hpp>
#include <cliquary/search/detail/planner.hpp>
#include <cliquary/search/detail/relabeled_walk.hpp>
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

/// `Walker` is a `relabeled_walk`.
template <class Walker, concepts::problem Problem = typename Walker::problem_type>
class tree_search {
public:
  using value_type = typename Problem::value_type;

  /// `path` is the workspace of the caller's thread.
  tree_search(Walker& path, const context_for<Problem>& context)
      : problem_(path.problem()), first_path_(path), context_(context), root_(problem_.root()),
        workers_(static_cast<std::size_t>(context.settings().threads)), pool_(workers_),
        durable_(monitor_of(context).on_callers_thread() && bookmark_of(context).durable()) {}

  void run() {
    {
      std::optional<durable_tree<value_type>> in_ledger;
      if (durable_) {
        in_ledger.emplace(pool_, context_, whole());
      } else {
        pool_.give(whole());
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

  [[nodiscard]] subproblem<value_type> whole() const {
    subproblem<value_type> all{{}, {}, unbounded<value_type>};
    for (const item candidate : problem_.candidates(root_)) {
      all.candidates.push_back(candidate);
    }
    return all;
  }

  /// Nothing if the chosen items cannot stand together, as in a subproblem of an earlier run, or if
  /// the deadline expires first.
  [[nodiscard]] std::optional<typename Problem::node>
  replay(const subproblem<value_type>& part) const {
    typename Problem::node at = root_;
    deadline until = context_.until();
    for (const item chosen : part.chosen) {
      if (!problem_.candidates(at).contains(chosen) || until.expired_after(problem_.size())) {
        return std::nullopt;
      }
      problem_.choose(at, chosen);
    }
    typename Problem::set_type excluded = problem_.candidates(at);
    for (const item candidate : part.candidates) {
      excluded.erase(candidate);
    }
    exclude_all(problem_, at, excluded);
    return at;
  }

  void work_guarded(std::size_t worker) {
    try {
      if (worker == 0) {
        work(worker, first_path_);
      } else {
        Walker path = first_path_.twin(context_.until());
        work(worker, path);
      }
    } catch (...) {
      const std::scoped_lock lock(failure_mutex_);
      failure_ = failure_ ? failure_ : std::current_exception();
    }
    pool_.close();
  }

  void work(std::size_t worker, Walker& path) {
    path.planner().begin(context_);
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
    if (worker == 0 && pool_.open_bound() == unbounded<value_type>) {
      bound_root(problem_, root_, path.planner(), context_);
    }
  }

  /// False if the search was stopped before it had finished `part`.
  bool search(std::size_t worker, Walker& path, const subproblem<value_type>& part) {
    const auto root = replay(part);
    if (!root) {
      return context_.poll();
    }
    if (problem_.feasible(*root)) {
      context_.offer(problem_.value(*root), part.chosen);
    }
    path.start(*root, part.bound);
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

  void publish_cover(std::size_t worker, const Walker& path, const subproblem<value_type>& part) {
    subproblems<value_type> open = path.open(context_.threshold());
    for (subproblem<value_type>& each : open) {
      each.chosen = joined(part.chosen, each.chosen);
    }
    pool_.publish(worker, std::move(open));
  }

  /// What a worker does for the others between two batches of nodes.
  void share(std::size_t worker, Walker& path, const subproblem<value_type>& part,
             std::uint64_t batch) {
    if (batch % batches_between_bounds == 1) {
      pool_.publish(worker, path.open_bound());
      context_.tighten(pool_.open_bound());
    }
    if (worker == 0 && first_batches_++ == batches_before_threads) {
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

  const Problem& problem_;
  Walker& first_path_;
  const context_for<Problem>& context_;
  typename Problem::node root_;
  std::size_t workers_;
  work_pool<value_type> pool_;
  bool durable_;
  std::uint64_t first_batches_ = 0; // of worker 0
  std::mutex failure_mutex_;
  std::exception_ptr failure_;
  std::vector<joining_thread> helpers_;
};

} // namespace cliquary::detail
