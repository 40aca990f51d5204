// Decisions on items, and how a search makes many of them on a node.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/ledger.hpp>
#include <cliquary/core/item.hpp>

#include <cstddef>
#include <ranges>

namespace cliquary::detail {

/// Decisions on some items: those in `chosen` are chosen, and the others in `decided` excluded.
template <concepts::vertex_set Set>
struct decisions {
  explicit decisions(std::size_t size) : decided(size), chosen(size) {}

  void decide(item which, bool choose) {
    decided.insert(which);
    if (choose) {
      chosen.insert(which);
    }
  }

  void undo(item which) {
    decided.erase(which);
    chosen.erase(which);
  }

  Set decided;
  Set chosen;
};

/// Excludes those of `items` that are still candidates when their turn comes.
template <concepts::problem Problem, std::ranges::input_range Items>
void exclude_all(const Problem& problem, typename Problem::node& at, const Items& items) {
  for (const item excluded : items) {
    if (problem.candidates(at).contains(excluded)) {
      problem.exclude(at, excluded);
    }
  }
}

/// Takes the root to a subproblem. False if the chosen items cannot stand together, or if the
/// deadline expires first.
template <concepts::problem Problem>
bool replay(const Problem& problem, const subproblem<typename Problem::value_type>& part,
            typename Problem::node& at, deadline until) {
  for (const item chosen : part.chosen) {
    if (!problem.candidates(at).contains(chosen) || until.expired_after(problem.size())) {
      return false;
    }
    problem.choose(at, chosen);
  }
  typename Problem::set_type excluded = problem.candidates(at);
  for (const item candidate : part.candidates) {
    excluded.erase(candidate);
  }
  exclude_all(problem, at, excluded);
  return true;
}

} // namespace cliquary::detail
