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
      : options_(given), until_(given.time_limit, given.stop_token), record_(given.cutoff),
        budget_(given.node_limit.value_or(no_node_limit)) {}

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
  void count(std::uint64_t nodes) { budget_.count(nodes); }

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
    if (record_.offer(value, std::move(solution))) {
      reports_.note_improvement();
      if (options_.target && value >= *options_.target && beats_cutoff(value)) {
        stop(status::target_reached);
      }
    }
  }

  /// Whether it is known that the current part has nothing above the threshold.
  [[nodiscard]] bool proven() const { return open_.of_part() <= threshold(); }

  /// Ends the solve. The first reason stands.
  void stop(status reason) {
    status none = running;
    reason_.compare_exchange_strong(none, reason);
  }

  [[nodiscard]] status reason() const { return reason_; }

  /// Runs `work()`, and ends the solve if memory runs out in it.
  template <std::invocable Work>
  void while_memory_lasts(Work work) {
    try {
      work();
    } catch (const std::bad_alloc&) {
      stop(status::out_of_memory);
    }
  }

  /// Reports progress if that is due, and tells whether work may go on.
  [[nodiscard]] bool poll() {
    if (options_.progress && on_callers_thread() && reports_.take_due(until_)) {
      options_.progress(snapshot());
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
    if (on_callers_thread() && !companions_.empty()) {
      const scoped_count unwritten(mark_.suspended); // A companion's tree is not the solve's.
      wanted = companions_.take_turns(budget_, wanted);
    }
    if (!poll()) {
      return 0;
    }
    const auto [granted, exhausted] = budget_.take(wanted);
    if (exhausted) {
      stop(status::node_limit);
    }
    return granted;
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

  record_keeper<Value> record_;
  open_bound<Value> open_;
  node_budget budget_;
  companions companions_;
  progress_schedule reports_;
  bookmark<Value> mark_;
};

} // namespace cliquary::detail
