// A problem that the library does not know, with an optimum from a dynamic program.
#pragma once

#include <cliquary/core/detail/hasher.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/random_source.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/word_set.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace cliquary::test {

/// An item that no longer fits stays a candidate, so many nodes are not solutions.
template <concepts::weight Value>
struct packing {
  using value_type = Value;
  using set_type = dynamic_set;

  struct node {
    set_type candidates;
    Value profit{};
    int room = 0;
  };

  std::vector<Value> profits;
  std::vector<int> sizes;
  int capacity = 0;

  [[nodiscard]] std::size_t size() const { return profits.size(); }
  static const set_type& candidates(const node& at) { return at.candidates; }
  static Value value(const node& at) { return at.profit; }
  static bool feasible(const node& at) { return at.room >= 0; }
  static void exclude(node& at, item i) { at.candidates.erase(i); }
  static Value doll_bound(const node& at, Value best) { return at.profit + best; }

  [[nodiscard]] node root() const {
    node empty{set_type(size()), 0, capacity};
    for (item i = 0; i < size(); ++i) {
      empty.candidates.insert(i);
    }
    return empty;
  }

  void choose(node& at, item i) const {
    at.candidates.erase(i);
    at.profit += profits[i];
    at.room -= sizes[i];
  }

  [[nodiscard]] std::uint64_t fingerprint() const {
    return detail::hasher().add(capacity).add_all(profits).add_all(sizes).value();
  }

  /// `no_solution` if the items do not fit.
  [[nodiscard]] Value worth(std::span<const item> items) const {
    node at = root();
    for (const item i : items) {
      choose(at, i);
    }
    return feasible(at) ? at.profit : no_solution<Value>;
  }

  [[nodiscard]] Value optimum() const {
    std::vector<Value> best(static_cast<std::size_t>(capacity) + 1);
    for (item i = 0; i < size(); ++i) {
      const auto own = static_cast<std::size_t>(sizes[i]);
      for (std::size_t room = best.size(); room-- > own;) {
        best[room] = std::max(best[room], best[room - own] + profits[i]);
      }
    }
    return best.back();
  }
};

template <concepts::weight Value = int>
packing<Value> random_packing(std::size_t items, std::uint64_t seed) {
  random_source random(seed);
  packing<Value> problem{{}, {}, static_cast<int>(3 * items)};
  for (item i = 0; i < items; ++i) {
    problem.profits.push_back(static_cast<Value>(1 + random.below(50)));
    problem.sizes.push_back(static_cast<int>(1 + random.below(20)));
  }
  return problem;
}

/// Takes every candidate that gains and that fits by itself.
struct all_that_fit {
  template <concepts::weight Value>
  static Value bound(const packing<Value>& problem, const typename packing<Value>::node& at) {
    Value total = at.profit;
    for (const item i : at.candidates) {
      total += problem.sizes[i] <= at.room ? std::max(problem.profits[i], Value{}) : Value{};
    }
    return at.room < 0 ? no_solution<Value> : total;
  }
};

} // namespace cliquary::test
