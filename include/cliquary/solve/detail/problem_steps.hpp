// What a solve does with its problem before and after the search.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/goal.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// A problem without its type. Each function takes `own` first.
template <concepts::weight Value>
struct problem_steps {
  const void* own;
  std::size_t size;
  goal stated;
  std::uint64_t proof_version;

  std::uint64_t (*fingerprint)(const void*);
  void (*offer_start)(const void*, const std::vector<item>&, const search_context<Value>&);
  void (*dive)(const void*, const search_context<Value>&);
  std::optional<Value> (*value_of)(const void*, const std::vector<item>&);
  void (*present)(const void*, result<Value>&);
};

[[noreturn]] inline void refuse_item(const char* before, item which, const std::string& after) {
  throw argument_error(before + std::to_string(which) + after);
}

template <concepts::problem Problem, concepts::weight Value = typename Problem::value_type>
struct steps_for {
  static const Problem& typed(const void* own) { return *static_cast<const Problem*>(own); }

  static std::uint64_t fingerprint(const void* own) { return fingerprint_of(typed(own)); }

  /// Offers the empty solution and the caller's own. An item that the root has no use for, such as
  /// a vertex of weight 0, is left out of it.
  static void offer_start(const void* own, const std::vector<item>& start,
                          const search_context<Value>& context) {
    constexpr const char* start_has = "the starting solution has item ";
    const Problem& problem = typed(own);
    const auto root = problem.root();
    auto at = root;
    std::vector<item> kept;
    for (const item chosen : start) {
      if (chosen >= problem.size()) {
        refuse_item(start_has, chosen,
                    ", but the problem has " + std::to_string(problem.size()) + " items");
      }
      if (problem.candidates(at).contains(chosen)) {
        problem.choose(at, chosen);
        kept.push_back(chosen);
      } else if (problem.candidates(root).contains(chosen)) {
        refuse_item(start_has, chosen, ", which repeats an item before it or conflicts with one");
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

  /// Chooses candidates in their order, without bounds, and offers the best solution on the way.
  static void dive(const void* own, const search_context<Value>& context) {
    constexpr std::chrono::milliseconds grace{50}; // by which it may pass the limit
    const Problem& problem = typed(own);
    deadline until(grace, {});
    auto at = problem.root();
    const typename Problem::set_type order = problem.candidates(at);
    std::vector<item> chosen;
    Value best = no_solution<Value>;
    std::size_t length = 0;
    for (const item next : order) {
      if (!problem.candidates(at).contains(next)) {
        continue;
      }
      if (until.expired_after(problem.size())) {
        break;
      }
      problem.choose(at, next);
      chosen.push_back(next);
      if (problem.feasible(at) && problem.value(at) > best) {
        best = problem.value(at);
        length = chosen.size();
      }
    }
    if (length != 0) {
      chosen.resize(length);
      context.offer(best, std::move(chosen));
    }
  }

  /// What the problem itself makes of a solution in ascending order. Nothing if that has an item
  /// that the root has no use for, or if the problem gives its results their value as it presents
  /// them.
  static std::optional<Value> value_of([[maybe_unused]] const void* own,
                                       [[maybe_unused]] const std::vector<item>& solution) {
    if constexpr (requires(const Problem& problem) { problem.value_of(solution); }) {
      return typed(own).value_of(solution);
    } else if constexpr (presents) {
      return std::nullopt;
    } else {
      return replayed_value(typed(own), solution);
    }
  }

  static void present([[maybe_unused]] const void* own, [[maybe_unused]] result<Value>& found) {
    if constexpr (presents) {
      typed(own).present(found);
    }
  }

private:
  static constexpr bool presents =
      requires(const Problem& problem, result<Value>& found) { problem.present(found); };

  static std::optional<Value> replayed_value(const Problem& problem,
                                             const std::vector<item>& solution) {
    auto at = problem.root();
    if (!algo::all_of(solution, [&](item i) { return problem.candidates(at).contains(i); })) {
      return std::nullopt;
    }
    for (const item chosen : solution) {
      if (!problem.candidates(at).contains(chosen)) {
        refuse_item("the search offered a solution whose item ", chosen,
                    " repeats another or conflicts with one");
      }
      problem.choose(at, chosen);
    }
    if (!problem.feasible(at)) {
      throw argument_error("the search offered a solution that is not feasible");
    }
    return problem.value(at);
  }
};

template <concepts::problem Problem>
problem_steps<typename Problem::value_type> steps_of(const Problem& problem) {
  using steps = steps_for<Problem>;
  std::uint64_t proof_version = 0;
  if constexpr (requires { problem.proof_version(); }) {
    proof_version = problem.proof_version();
  }
  return {&problem,           problem.size(), goal_of(problem), proof_version, steps::fingerprint,
          steps::offer_start, steps::dive,    steps::value_of,  steps::present};
}

} // namespace cliquary::detail
