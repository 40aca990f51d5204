// Decisions on items, and how a search makes many of them on a node.
#pragma once

#include <cliquary/core/concepts.hpp>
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

} // namespace cliquary::detail
