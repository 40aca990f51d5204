// One run of a portfolio. Each member has a thread, whose stack keeps its place between turns.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/hasher.hpp>
#include <cliquary/core/detail/joining_thread.hpp>
#include <cliquary/core/detail/ledger.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/detail/monitor.hpp>
#include <cliquary/core/detail/work_meter.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/search/detail/portfolio_shares.hpp>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <memory>
#include <mutex>
#include <optional>
#include <utility>

namespace cliquary::detail {

/// The members of a portfolio and their problem, without their types.
template <concepts::weight Value>
struct portfolio_members {
  std::size_t count;
  double head_start;
  const void* searches;
  const void* problem;
  void (*run)(const void* searches, std::size_t which, const void* problem,
              const search_context<Value>&);
};

/// The first member runs on the caller's thread and in the caller's place in the ledger, so that a
/// solve which it finishes in its first turn starts no thread.
template <concepts::weight Value>
class portfolio_run {
public:
  portfolio_run(const portfolio_members<Value>& members, const search_context<Value>& context)
      : members_(members), context_(context), whole_(monitor_of(context)), mark_(whole_.mark()),
        outer_(deadline_access::meter(context.until())), outlooks_(members.count),
        seats_(members.count),
        lanes_(mark_.book != nullptr || (outer_ != nullptr && !outer_->has_all_threads())
                   ? 1
                   : static_cast<std::size_t>(context.settings().threads)) {}

  void run() {
    seats_[0] = std::make_unique<seat>(*this, 0);
    seats_[0]->on = true;
    seats_[0]->turn_left = members_.head_start;
    play(*seats_[0]);
    {
      std::unique_lock lock(mutex_);
      wait(lock, [&] { return algo::none_of(outlooks_, &outlook::running); });
    }
    for (const auto& each : seats_) {
      if (each) {
        each->thread.reset();
        each->close_page();
      }
    }
    if (failure_) {
      std::rethrow_exception(failure_);
    }
    if (!whole_.proven() && whole_.poll() && short_of_memory_) {
      whole_.stop(status::out_of_memory);
    }
  }

private:
  struct seat final : work_meter {
    seat(portfolio_run& of, std::size_t index) : all(of), number(index), watch(of.whole_, *this) {
      watch.mark() = of.mark_;
      if (number != 0) {
        open_page();
      }
    }

    /// Small amounts are saved up, so that an easy solve never takes the lock.
    void spend(std::size_t work) override {
      constexpr std::size_t worth_telling = std::size_t{1} << 15U;
      if (!watch.on_callers_thread()) {
        return spend_within(work, false);
      }
      saved_up += work;
      if (saved_up >= worth_telling) {
        spend_within(std::exchange(saved_up, 0), true);
      }
    }

    void spend_within(std::size_t work, bool first_thread) override {
      if (all.outer_ != nullptr) {
        all.outer_->spend_within(work, first_thread);
      }
      all.spend(*this, static_cast<double>(work), first_thread);
    }
    void expect(double work) override { all.expect(*this, work); }
    [[nodiscard]] bool has_all_threads() const override {
      return all.lanes_ == 1 && (all.outer_ == nullptr || all.outer_->has_all_threads());
    }

    /// Ranks share only the first member's trees, and the others then write nothing down.
    void open_page() {
      bookmark<Value>& mark = watch.mark();
      if (!mark.durable() || mark.book->link != nullptr) {
        ++mark.suspended;
        return;
      }
      hasher name(hashed::portfolio);
      name.add(mark.piece->fingerprint, number, all.members_.count);
      for (std::size_t level = 0; level < mark.depth; ++level) {
        name.add(mark.piece->path[level].shape, mark.piece->path[level].position);
      }
      mark = {mark.book, page = &mark.book->piece(name.value())};
    }

    void close_page() {
      if (page != nullptr && (all.whole_.proven() || (page->path.empty() && !page->open))) {
        watch.mark().book->erase(page);
      }
    }

    portfolio_run& all;
    std::size_t number;
    monitor<Value> watch;
    piece_state<Value>* page = nullptr;
    bool on = false;
    std::size_t saved_up = 0;
    double turn_left = 0;
    double used = 0; // its work, each piece over the share that it had then
    std::optional<joining_thread> thread;
  };

  /// A change of turns costs some microseconds, and what a member had in the caches.
  static constexpr double shortest_turn = 0x1p19;
  static constexpr double longest_turn = 0x1p24;
  static constexpr double turns_per_doubling = 8;

  /// Members that run side by side have one thread each, so that must end even without a leader.
  static constexpr double longest_side_by_side = 0x1p28;

  static constexpr std::chrono::milliseconds between_reports{10};

  void play(seat& own) {
    std::exception_ptr failure;
    try {
      own.watch.while_memory_lasts([&] {
        members_.run(members_.searches, own.number, members_.problem,
                     with_monitor(context_, own.watch));
      });
    } catch (...) {
      failure = std::current_exception();
    }
    whole_.open().tighten(own.watch.open().of_whole());
    const std::scoped_lock lock(mutex_);
    failure_ = failure_ ? failure_ : failure;
    if (const status why = own.watch.reason(); why == status::out_of_memory) {
      short_of_memory_ = true; // The others may need less.
    } else if (why != status::feasible && !own.ended() && !own.watch.refused()) {
      whole_.stop(why);
    }
    outlooks_[own.number].running = false;
    own.on = false;
    over() || helps_another_rank() || own.watch.refused() ? end_all() : deal();
  }

  [[nodiscard]] bool helps_another_rank() const {
    return mark_.durable() && mark_.book->link != nullptr && mark_.book->link->helps() &&
           mark_.book->link->concerns(mark_.piece->fingerprint);
  }

  [[nodiscard]] bool over() const {
    return ending_ || failure_ || whole_.proven() || whole_.stopped() || whole_.until().expired();
  }

  /// Only the work of a member's first thread counts as its time.
  void spend(seat& own, double work, bool first_thread) {
    const Value bound = first_thread ? own.watch.open().of_whole() : unbounded<Value>;
    whole_.open().tighten(bound);
    std::unique_lock lock(mutex_);
    outlook& view = outlooks_[own.number];
    view.add(work);
    if (over()) {
      end_all();
    } else if (first_thread) {
      view.note(bound == unbounded<Value> ? endless_work : static_cast<double>(bound),
                static_cast<double>(whole_.threshold()));
      own.used += dealt_ ? work / view.share : 0;
      own.turn_left -= work;
      if (own.turn_left <= 0 && own.on && !helps_another_rank()) {
        own.on = false;
        deal();
      }
    }
    wait(lock, [&] { return own.on; });
  }

  void expect(const seat& own, double work) {
    const std::scoped_lock lock(mutex_);
    outlooks_[own.number].expect(work);
    if (outer_ != nullptr && !dealt_) {
      outer_->expect(work);
    }
  }

  /// Gives the free lanes to the members that have had the least of their share.
  void deal() {
    const portfolio_shares shares(outlooks_);
    dealt_ = true;
    const double total = shares.total_work();
    std::size_t busy = 0;
    for (const auto& each : seats_) {
      busy += each && each->on ? 1U : 0U;
    }
    if (outer_ != nullptr) {
      outer_->expect(shares.work_left());
    }
    if (shares.has_leader() || total > longest_side_by_side ||
        algo::count(outlooks_, true, &outlook::running) == 1) {
      lanes_ = 1;
    }
    for (std::size_t next = 0; busy < lanes_ && (next = most_due()) != seats_.size();) {
      if (begin_turn(next, std::clamp(total / turns_per_doubling, shortest_turn, longest_turn))) {
        ++busy;
      }
    }
    changed_.notify_all();
  }

  [[nodiscard]] std::size_t most_due() const {
    std::size_t due = seats_.size();
    double least = endless_work;
    for (std::size_t i = 0; i < seats_.size(); ++i) {
      const double used = seats_[i] ? seats_[i]->used : -1;
      if (outlooks_[i].running && !(seats_[i] && seats_[i]->on) && used < least) {
        least = used;
        due = i;
      }
    }
    return due;
  }

  /// A member for which the system has no thread or memory drops out.
  bool begin_turn(std::size_t number, double round) {
    try {
      if (!seats_[number]) {
        seats_[number] = std::make_unique<seat>(*this, number);
        seats_[number]->thread.emplace([this, &own = *seats_[number]] {
          own.watch.adopt_thread();
          mutex_.lock();
          mutex_.unlock(); // The one who dealt has then done so.
          play(own);
        });
      }
    } catch (const std::exception&) {
      outlooks_[number].running = false;
      short_of_memory_ = true;
      return false;
    }
    seats_[number]->on = true;
    seats_[number]->turn_left = round * outlooks_[number].share;
    return true;
  }

  /// With a ledger, the members end one after another, since each writes in it as it does.
  void end_all() {
    bool one_is_on = false;
    for (std::size_t i = 0; i < seats_.size(); ++i) {
      outlooks_[i].running = outlooks_[i].running && seats_[i];
      one_is_on = one_is_on || (seats_[i] && seats_[i]->on);
    }
    for (std::size_t i = 0; i < seats_.size(); ++i) {
      if (outlooks_[i].running && (seats_[i]->on || !one_is_on)) {
        seats_[i]->on = one_is_on = true;
        seats_[i]->end();
      }
    }
    ending_ = true;
    changed_.notify_all();
  }

  /// The caller's thread reports progress while it waits.
  template <class Ready>
  void wait(std::unique_lock<std::mutex>& lock, Ready ready) {
    while (!ready() && !changed_.wait_for(lock, between_reports, ready)) {
      if (whole_.on_callers_thread()) {
        lock.unlock();
        const std::exception_ptr failure = look_on();
        lock.lock();
        failure_ = failure_ ? failure_ : failure;
      }
    }
  }

  std::exception_ptr look_on() {
    std::exception_ptr failure;
    const auto count = [&](int change) {
      if (mark_.book != nullptr) {
        mark_.book->onlookers += change;
      }
    };
    count(1);
    try {
      whole_.report();
    } catch (...) {
      failure = std::current_exception();
    }
    count(-1);
    return failure;
  }

  const portfolio_members<Value>& members_;
  const search_context<Value>& context_;
  monitor<Value>& whole_;
  bookmark<Value> mark_;
  work_meter* outer_; // of a portfolio around this one

  std::mutex mutex_;
  std::condition_variable changed_;
  light_vector<outlook> outlooks_;
  light_vector<std::unique_ptr<seat>> seats_; // each is made at its first turn
  std::atomic<std::size_t> lanes_;            // how many members run at a time
  bool dealt_ = false;
  bool ending_ = false;
  bool short_of_memory_ = false;
  std::exception_ptr failure_;
};

/// It is not inline, so that the compiled targets can hold it.
template <concepts::weight Value>
void run_portfolio(const portfolio_members<Value>& members, const search_context<Value>& context) {
  portfolio_run<Value>(members, context).run();
}

} // namespace cliquary::detail
