// Runs any search on any problem.
#pragma once

#include <cliquary/checkpoint/detail/checkpoint_file.hpp>
#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/hasher.hpp>
#include <cliquary/core/detail/ledger.hpp>
#include <cliquary/core/detail/mistakes.hpp>
#include <cliquary/core/detail/monitor.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/goal.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/solve/detail/last_steps.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <new>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace cliquary {

namespace detail {

/// Offers the empty solution and the caller's own. An item that the root has no use for, such as a
/// vertex of weight 0, is left out of it.
template <concepts::problem Problem>
void offer_start(const Problem& problem, const std::vector<item>& start,
                 const context_for<Problem>& context) {
  const auto root = problem.root();
  auto at = root;
  std::vector<item> kept;
  for (const item chosen : start) {
    const auto refuse = [&](const std::string& cause) {
      return argument_error("the starting solution has item " + std::to_string(chosen) + cause);
    };
    if (chosen >= problem.size()) {
      throw refuse(", but the problem has " + std::to_string(problem.size()) + " items");
    }
    if (problem.candidates(at).contains(chosen)) {
      problem.choose(at, chosen);
      kept.push_back(chosen);
    } else if (problem.candidates(root).contains(chosen)) {
      throw refuse(", which repeats an item before it or conflicts with one");
    }
  }
  if (problem.feasible(at)) {
    context.offer(problem.value(at), std::move(kept));
  } else if (!start.empty()) {
    throw argument_error("the starting solution is not feasible");
  }
  if (problem.feasible(root)) {
    context.offer(problem.value(root), {});
  }
}

/// A piece that has nothing but its name says under which version the proofs of a ledger were made.
/// Without it, only the solution is kept.
template <concepts::problem Problem, concepts::weight Value>
void drop_doubtful_proofs([[maybe_unused]] const Problem& problem,
                          [[maybe_unused]] ledger<Value>& book) {
  if constexpr (requires { problem.proof_version(); }) {
    piece_state<Value>& whole = book.pieces.front();
    const std::uint64_t seal = hasher().add(whole.fingerprint, problem.proof_version()).value();
    if (problem.proof_version() == 0 ||
        std::ranges::count(book.pieces, seal, &piece_state<Value>::fingerprint) != 0) {
      return;
    }
    whole = {whole.fingerprint, std::move(whole.best)};
    if (whole.best &&
        std::ranges::all_of(whole.best->solution, [&](item i) { return i < problem.size(); })) {
      whole.best->value = problem.value_of(whole.best->solution);
    }
    book.pieces.resize(1);
    book.piece(seal);
  }
}

/// Ties the monitor to the ledger, and the ledger to the checkpoint file if there is to be one.
template <concepts::problem Problem, concepts::weight Value>
void open_ledger(ledger<Value>& book, const Problem& problem, monitor<Value>& watch,
                 std::optional<checkpoint_file<Value>>& file) {
  const std::uint64_t fingerprint = fingerprint_of(problem);
  if (book.piece(fingerprint).fingerprint != book.pieces.front().fingerprint) {
    throw argument_error("the ranks were given different problems");
  }
  if (!watch.settings().checkpoint.empty()) {
    file.emplace(book, watch.settings());
    drop_doubtful_proofs(problem, book);
  }
  watch.write_in(book, fingerprint, problem.size());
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
template <concepts::problem Problem, concepts::weight Value = typename Problem::value_type>
void present([[maybe_unused]] const Problem& problem, [[maybe_unused]] result<Value>& found) {
  if constexpr (requires { problem.present(found); }) {
    try {
      problem.present(found);
    } catch (const std::bad_alloc&) {
      found.status = status::out_of_memory;
      found.has_solution = false;
      found.value = Value{};
      found.solution.clear();
    }
  }
}

/// With a ledger that has the piece already, it goes on from there.
template <concepts::problem Problem, concepts::search<Problem> Search,
          concepts::weight Value = typename Problem::value_type>
result<Value> solve_with(const Problem& problem, const Search& search, const options<Value>& given,
                         ledger<Value>* book = nullptr) {
  validate(given);
  const auto turned = minimizes(problem) ? std::optional(negated(given)) : std::nullopt;
  monitor watch(turned ? *turned : given);
  ledger<Value> own;
  book = book == nullptr && !given.checkpoint.empty() ? &own : book;
  std::optional<checkpoint_file<Value>> file;
  bool searched = false;
  watch.while_memory_lasts([&] {
    const search_context context(watch);
    offer_start(problem, given.start, context);
    if (book != nullptr) {
      open_ledger(*book, problem, watch, file);
    }
    if (book == nullptr || !watch.proven()) {
      searched = true;
      search.run(problem, context);
    }
  });
  watch.while_memory_lasts([&] { dive_for_solution(problem, watch); });
  watch.while_memory_lasts([&] { settle_value(problem, watch); });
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

/// A solve that is still to get its options and its ledger.
template <concepts::weight Value>
using solve_in_ledger = std::function<result<Value>(const options<Value>&, ledger<Value>*)>;

template <concepts::problem Problem, concepts::search<Problem> Search>
solve_in_ledger<typename Problem::value_type> deferred(const Problem& problem,
                                                       const Search& search) {
  return
      [&](const auto& settings, auto* book) { return solve_with(problem, search, settings, book); };
}

} // namespace detail

/// Two solves share nothing, and may run on two threads at once, on one problem too.
template <concepts::problem Problem, concepts::search<Problem> Search>
[[nodiscard]] result<typename Problem::value_type>
solve(const Problem& problem, const Search& search,
      const options<typename Problem::value_type>& settings = {}) {
  return detail::solve_with(problem, search, settings);
}

/// Says in one sentence why a search cannot run on a problem. To ask without an error, use
/// `concepts::search<Search, Problem>`.
template <std::destructible Problem, std::destructible Search,
          concepts::weight Value = typename detail::value_or_double<Problem>::type>
  requires(!concepts::search<Search, Problem>)
result<Value> solve(const Problem& /*problem*/, const Search& /*search*/,
                    const options<std::type_identity_t<Value>>& /*settings*/ = {}) {
  detail::explain_search<Problem, Search>();
  return {};
}

} // namespace cliquary
