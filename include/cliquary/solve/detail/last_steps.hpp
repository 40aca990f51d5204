// What a solve does for its record once the search has ended.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/monitor.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/core/weight.hpp>

#include <algorithm>
#include <chrono>
#include <concepts>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// For a solve that was stopped before it had a solution with an item in it: chooses candidates in
/// their order, without bounds, and offers the best solution on the way.
template <concepts::problem Problem, concepts::weight Value = typename Problem::value_type>
void dive_for_solution(const Problem& problem, monitor<Value>& watch) {
  const status why = watch.reason();
  const auto& known = watch.records().last();
  if ((why != status::time_limit && why != status::interrupted && why != status::out_of_memory) ||
      watch.proven() || (known && !known->solution.empty())) {
    return;
  }
  constexpr std::chrono::milliseconds grace{50}; // by which it may pass the limit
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
    watch.offer(best, std::move(chosen));
  }
}

/// What the problem itself makes of a solution in ascending order. Nothing if that has an item that
/// the root has no use for, such as a vertex of weight 0.
template <concepts::problem Problem, concepts::weight Value = typename Problem::value_type>
std::optional<Value> replayed_value(const Problem& problem, std::span<const item> solution) {
  auto at = problem.root();
  if (!std::ranges::all_of(solution, [&](item i) { return problem.candidates(at).contains(i); })) {
    return std::nullopt;
  }
  for (const item chosen : solution) {
    if (!problem.candidates(at).contains(chosen)) {
      throw argument_error("the search offered a solution whose item " + std::to_string(chosen) +
                           " repeats another or conflicts with one");
    }
    problem.choose(at, chosen);
  }
  if (!problem.feasible(at)) {
    throw argument_error("the search offered a solution that is not feasible");
  }
  return problem.value(at);
}

/// Sums the value of the record again from the problem's own data, since the search may have had it
/// from a changed problem or from a long chain of updates. It refuses what is no solution. A
/// problem that presents its results gives them their value there.
template <concepts::problem Problem, concepts::weight Value = typename Problem::value_type>
void settle_value(const Problem& problem, monitor<Value>& watch) {
  auto& best = watch.records().last();
  if (!best) {
    return;
  }
  std::ranges::sort(best->solution);
  if (!best->solution.empty() && best->solution.back() >= problem.size()) {
    throw argument_error("the search offered a solution with an item that the problem lacks");
  }
  std::optional<Value> own;
  if constexpr (requires { problem.value_of(best->solution); }) {
    own = problem.value_of(std::as_const(best->solution));
  } else if constexpr (!requires(result<Value>& found) { problem.present(found); }) {
    own = replayed_value(problem, best->solution);
  }
  if (std::integral<Value> && own && *own < best->value) {
    throw argument_error("the search offered a solution for more than it is worth");
  }
  best->value = own.value_or(best->value);
}

} // namespace cliquary::detail
