// The course of every solve, from its options to its result. It is compiled once for each type of
// value.
#pragma once

#include <cliquary/checkpoint/detail/checkpoint_file.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/hasher.hpp>
#include <cliquary/core/detail/ledger.hpp>
#include <cliquary/core/detail/monitor.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/goal.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/solve/detail/problem_steps.hpp>

#include <concepts>
#include <cstdint>
#include <new>
#include <optional>
#include <string>
#include <utility>

namespace cliquary::detail {

template <concepts::weight Value>
struct solve_parts {
  problem_steps<Value> problem;
  const void* search;
  void (*run)(const void* search, const void* problem, const search_context<Value>&);
};

/// A piece that has nothing but its name says under which version the proofs of a ledger were made.
/// Without it, only the solution is kept.
template <concepts::weight Value>
void drop_doubtful_proofs(const problem_steps<Value>& problem, ledger<Value>& book) {
  piece_state<Value>& whole = book.pieces.front();
  const std::uint64_t seal = hasher().add(whole.fingerprint, problem.proof_version).value();
  if (problem.proof_version == 0 ||
      algo::count(book.pieces, seal, &piece_state<Value>::fingerprint) != 0) {
    return;
  }
  whole = {whole.fingerprint, std::move(whole.best)};
  if (whole.best && algo::all_of(whole.best->solution, [&](item i) { return i < problem.size; })) {
    whole.best->value =
        problem.value_of(problem.own, whole.best->solution).value_or(whole.best->value);
  }
  book.pieces.resize(1);
  book.piece(seal);
}

/// Ties the monitor to the ledger, and the ledger to the checkpoint file if there is to be one.
template <concepts::weight Value>
void open_ledger(ledger<Value>& book, const problem_steps<Value>& problem, monitor<Value>& watch,
                 std::optional<checkpoint_file<Value>>& file) {
  const std::uint64_t fingerprint = problem.fingerprint(problem.own);
  if (book.piece(fingerprint).fingerprint != book.pieces.front().fingerprint) {
    throw argument_error("the ranks were given different problems");
  }
  if (!watch.settings().checkpoint.empty()) {
    file.emplace(book, watch.settings());
    drop_doubtful_proofs(problem, book);
  }
  watch.write_in(book, fingerprint, problem.size);
}

/// Gives a solution to a solve that was stopped before it had one with an item in it.
template <concepts::weight Value>
void make_up_for_stop(const problem_steps<Value>& problem, monitor<Value>& watch) {
  const status why = watch.reason();
  const auto& known = watch.records().last();
  if ((why == status::time_limit || why == status::interrupted || why == status::out_of_memory) &&
      !watch.proven() && (!known || known->solution.empty())) {
    problem.dive(problem.own, search_context(watch));
  }
}

/// Sums the value of the record again from the problem's own data, since the search may have had it
/// from a changed problem or from a long chain of updates. It refuses what is no solution.
template <concepts::weight Value>
void settle_value(const problem_steps<Value>& problem, record<Value>& best) {
  algo::sort(best.solution);
  if (!best.solution.empty() && best.solution.back() >= problem.size) {
    throw argument_error("the search offered a solution with an item that the problem lacks");
  }
  const std::optional<Value> own = problem.value_of(problem.own, best.solution);
  if (std::integral<Value> && own && *own < best.value) {
    throw argument_error("the search offered a solution for more than it is worth");
  }
  best.value = own.value_or(best.value);
}

/// Returns why the file could not be written, if so. The one before is then kept.
template <concepts::weight Value>
std::string save_at_end(checkpoint_file<Value>& file) {
  try {
    file.save();
    return file.failure();
  } catch (const std::bad_alloc&) {
    return "out of memory";
  }
}

/// A solution that cannot be presented for want of memory is dropped, as its items mean nothing.
template <concepts::weight Value>
void present(const problem_steps<Value>& problem, result<Value>& found) {
  try {
    problem.present(problem.own, found);
  } catch (const std::bad_alloc&) {
    found.status = status::out_of_memory;
    found.has_solution = false;
    found.value = Value{};
    found.solution.clear();
  }
}

/// With a ledger that has the piece already, it goes on from there.
template <concepts::weight Value>
result<Value> solve_with(const solve_parts<Value>& parts, const options<Value>& given,
                         ledger<Value>* book) {
  const problem_steps<Value>& problem = parts.problem;
  validate(given);
  const auto turned =
      problem.stated == goal::minimize ? std::optional(negated(given)) : std::nullopt;
  monitor watch(turned ? *turned : given);
  ledger<Value> own;
  book = book == nullptr && !given.checkpoint.empty() ? &own : book;
  std::optional<checkpoint_file<Value>> file;
  bool searched = false;
  watch.while_memory_lasts([&] {
    const search_context context(watch);
    problem.offer_start(problem.own, given.start, context);
    if (book != nullptr) {
      open_ledger(*book, problem, watch, file);
    }
    if (book == nullptr || !watch.proven()) {
      searched = true;
      parts.run(parts.search, problem.own, context);
    }
  });
  watch.while_memory_lasts([&] { make_up_for_stop(problem, watch); });
  if (auto& best = watch.records().last()) {
    watch.while_memory_lasts([&] { settle_value(problem, *best); });
  }
  result<Value> found = watch.finish();
  if (file && searched) {
    found.checkpoint_failure = save_at_end(*file);
  }
  if (turned) {
    negate(found);
  }
  detail::present(problem, found);
  return found;
}

struct solve_access {
  /// Runs an `any_solve` that writes in `book`.
  template <concepts::weight Value>
  static result<Value> run(const auto& any, const options<Value>& given, ledger<Value>* book) {
    return solve_with(any.parts_, given, book);
  }
};

} // namespace cliquary::detail
