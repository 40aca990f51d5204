// Joins the state that all parts of one solve share, and decides when and why the solve ends.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/companions.hpp>
#include <cliquary/core/detail/ledger.hpp>
#include <cliquary/core/detail/node_budget.hpp>
#include <cliquary/core/detail/open_bound.hpp>
#include <cliquary/core/detail/progress_schedule.hpp>
#include <cliquary/core/detail/record_keeper.hpp>
#include <cliquary/core/detail/work_meter.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/core/weight.hpp>

#include <algorithm>
#include <atomic>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <new>
#include <optional>
#include <thread>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Safe to call from every thread of a search. Nothing here is called within a node's work.
template <concepts::weight Value>
class monitor {
public:
  explicit monitor(const options<Value>& given)
      : options_(given), until_(given.time_limit, given.stop_token), own_record_(given.cutoff),
        budget_(given.node_limit.value_or(no_node_limit)) {}

  /// For a member of a portfolio. It has the record and the limits of `whole`, and its own bound,
  /// count of nodes, attempts, companions and place in the ledger.
  monitor(monitor& whole, work_meter& meter)
      : options_(whole.options_), until_(deadline_access::metered(whole.until_, &meter)),
        whole_(&whole), own_record_(std::nullopt), record_(whole.record_), budget_(no_node_limit) {}

  /// The work of this solve then counts for the member that `outer` belongs to.
  void share_meter_of(const monitor& outer) {
    until_ = deadline_access::metered(until_, outer.meter());
  }

  [[nodiscard]] work_meter* meter() const { return deadline_access::meter(until_); }

  /// Makes this thread the caller's.
  void adopt_thread() { caller_ = std::this_thread::get_id(); }

  [[nodiscard]] const options<Value>& settings() const { return options_; }
  [[nodiscard]] const deadline& until() const { return until_; }
  [[nodiscard]] bool on_callers_thread() const { return std::this_thread::get_id() == caller_; }

  [[nodiscard]] record_keeper<Value>& records() { return record_; }
  [[nodiscard]] open_bound<Value>& open() { return open_; }
  [[nodiscard]] node_budget& budget() { return budget_; }
  [[nodiscard]] companions& beside() { return companions_; }
  [[nodiscard]] bookmark<Value>& mark() { return mark_; }

  [[nodiscard]] Value threshold() const { return record_.threshold(); }
  [[nodiscard]] std::optional<record<Value>> best() const { return record_.best(); }
  [[nodiscard]] std::uint64_t nodes() const { return budget_.used(); }

  /// With those of the other members of a portfolio.
  [[nodiscard]] std::uint64_t all_nodes() const {
    return whole_ != nullptr ? whole_->all_nodes() : nodes();
  }

  void count(std::uint64_t nodes) {
    for (monitor* each = this; each != nullptr; each = each->whole_) {
      each->budget_.count(nodes);
    }
  }

  /// Takes back nodes that were granted and not visited.
  void refund(std::uint64_t nodes) {
    for (monitor* each = this; each != nullptr; each = each->whole_) {
      each->budget_.refund(nodes);
    }
  }

  [[nodiscard]] std::optional<std::vector<item>> incumbent() const {
    auto own = best();
    return own ? std::optional(std::move(own->solution)) : std::nullopt;
  }

  /// Takes up a piece of a ledger, of a problem of `size` items, and writes into it from now on.
  void write_in(ledger<Value>& book, std::uint64_t fingerprint, std::size_t size) {
    piece_state<Value>& piece = book.piece(fingerprint);
    if (piece.best) {
      if (algo::any_of(piece.best->solution, [&](item i) { return i >= size; })) {
        throw input_error("the checkpoint has a solution with an item that the problem lacks");
      }
      offer(piece.best->value, piece.best->solution);
    }
    open_.tighten(piece.bound);
    record_.copy_to(book, piece);
    mark_ = {&book, &piece};
  }

  void offer(Value value, std::vector<item> solution) {
    if (whole_ != nullptr) {
      whole_->offer(value, std::move(solution));
    } else if (record_.offer(value, std::move(solution))) {
      reports_.note_improvement();
      if (options_.target && value >= *options_.target && beats_cutoff(value)) {
        stop(status::target_reached);
      }
    }
  }

  /// Whether it is known that the current part has nothing above the threshold.
  [[nodiscard]] bool proven() const {
    return open_.of_part() <= threshold() || (whole_ != nullptr && whole_->proven());
  }

  /// Ends the solve. The first reason stands.
  void stop(status reason) {
    status none = running;
    reason_.compare_exchange_strong(none, reason);
  }

  [[nodiscard]] status reason() const { return reason_; }

  [[nodiscard]] bool stopped() const {
    return reason_ != running || (whole_ != nullptr && whole_->stopped());
  }

  /// Whether the solve around a member has had no more nodes for it.
  [[nodiscard]] bool refused() const { return refused_; }

  /// Runs `work()`, and ends the solve if memory runs out in it.
  template <std::invocable Work>
  void while_memory_lasts(Work work) {
    try {
      work();
    } catch (const std::bad_alloc&) {
      stop(status::out_of_memory);
    }
  }

  /// Reports progress if that is due.
  void report() {
    if (whole_ != nullptr) {
      whole_->report();
    } else if (options_.progress && on_callers_thread() && reports_.take_due(until_)) {
      options_.progress(snapshot());
    }
  }

  /// Reports progress and saves the ledger if those are due, and tells whether work may go on.
  [[nodiscard]] bool poll() {
    report();
    if (mark_.book != nullptr && mark_.book->tend && on_callers_thread() &&
        mark_.book->onlookers == 0) {
      mark_.book->tend();
    }
    if (until_.stop_requested()) {
      stop(status::interrupted);
    } else if (until_.out_of_time()) {
      stop(status::time_limit);
    }
    return !stopped();
  }

  /// Counts up to `wanted` nodes as visited, and returns how many: 0 when the search must end.
  [[nodiscard]] std::uint64_t claim(std::uint64_t wanted) {
    wanted = let_companions_work(wanted);
    if (meter() != nullptr) {
      wanted = std::min(wanted, pay_for_nodes());
    }
    return poll() ? take(wanted) : 0;
  }

  /// The result, once all threads have ended.
  [[nodiscard]] result<Value> finish() {
    progress<Value> last = snapshot();
    status why = reason_;
    if (proven()) {
      last.has_solution = last.has_solution && beats_cutoff(last.value);
      why = last.has_solution ? status::optimal : status::infeasible;
    }
    if (mark_.book != nullptr) {
      mark_.piece->bound = proven() ? no_solution<Value> : open_.of_part();
    }
    last.value = last.has_solution ? last.value : Value{};
    if (options_.progress) {
      options_.progress(last);
    }
    result<Value> found{why, last.has_solution, last.value,  last.bound,
                        {},  last.nodes,        last.seconds};
    if (auto& own = record_.last(); own && last.has_solution) {
      found.solution = std::move(own->solution);
      algo::sort(found.solution);
    }
    return found;
  }

private:
  /// The reason of a solve that nothing has stopped, and so the status of a finished heuristic.
  static constexpr status running = status::feasible;

  /// What a node costs a member of a portfolio, beside the work that its oracle reports.
  static constexpr std::size_t work_per_node = 64;
  static constexpr std::uint64_t nodes_per_payment = 64;

  /// Pays at fixed counts, which do not depend on the batches. Returns the nodes until the next.
  std::uint64_t pay_for_nodes() {
    const std::uint64_t now = nodes();
    if (now >= paid_until_) {
      paid_until_ = now + nodes_per_payment;
      meter()->spend(nodes_per_payment * work_per_node);
    }
    return std::max(paid_until_.load(), now + 1) - now;
  }

  /// A member may pause with nodes in hand, and how many depends on the clock. Where the count of
  /// the whole decides something, it therefore gets one at a time.
  [[nodiscard]] bool counts_decide() const {
    return budget_.limited() || companions_.exist() ||
           (whole_ != nullptr && whole_->counts_decide());
  }

  std::uint64_t take(std::uint64_t wanted) {
    const auto [granted, exhausted] =
        budget_.take(whole_ != nullptr && whole_->counts_decide() ? 1 : wanted);
    if (exhausted) {
      stop(status::node_limit);
    }
    if (whole_ == nullptr || granted == 0) {
      return granted;
    }
    const std::uint64_t allowed = whole_->take(whole_->let_companions_work(granted));
    budget_.refund(granted - allowed);
    if (allowed == 0) {
      refused_ = true;
      stop(status::interrupted);
    }
    return allowed;
  }

  /// Returns how many of `wanted` nodes can pass before one is due again.
  std::uint64_t let_companions_work(std::uint64_t wanted) {
    if (!on_callers_thread() || companions_.empty()) {
      return wanted;
    }
    const scoped_count unwritten(mark_.suspended); // A companion's tree is not the solve's.
    return companions_.take_turns(budget_, wanted);
  }

  [[nodiscard]] bool beats_cutoff(Value value) const {
    return !options_.cutoff || value > *options_.cutoff;
  }

  /// The bound is read before the record, on which it may rest.
  [[nodiscard]] progress<Value> snapshot() const {
    const Value open = open_.of_whole();
    const bool closed = open <= threshold();
    const std::optional<Value> value = record_.value();
    Value bound = closed ? options_.cutoff.value_or(no_solution<Value>) : with_tolerance(open);
    bound = std::max(bound, value.value_or(no_solution<Value>));
    return {value.has_value(), value.value_or(Value{}), bound, nodes(), until_.elapsed().count()};
  }

  const options<Value>& options_;
  deadline until_;
  std::thread::id caller_ = std::this_thread::get_id();
  std::atomic<status> reason_ = running;

  monitor* whole_ = nullptr;
  std::atomic<std::uint64_t> paid_until_ = 0;
  std::atomic<bool> refused_ = false;

  record_keeper<Value> own_record_;
  record_keeper<Value>& record_ = own_record_;
  open_bound<Value> open_;
  node_budget budget_;
  companions companions_;
  progress_schedule reports_;
  bookmark<Value> mark_;
};

} // namespace cliquary::detail
