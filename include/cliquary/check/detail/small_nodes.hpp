// Nodes that are small enough to enumerate, written as their items.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/random_source.hpp>
#include <cliquary/search/detail/decisions.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace cliquary::detail::checking {

struct small_node {
  std::vector<item> chosen;
  std::vector<item> candidates;

  [[nodiscard]] bool smaller_than(const small_node& other) const {
    return std::pair(candidates.size(), chosen.size()) <
           std::pair(other.candidates.size(), other.chosen.size());
  }
};

/// Nothing if the problem has no such node, or if it has no candidate.
template <concepts::problem Problem>
std::optional<typename Problem::node> built(const Problem& problem, const small_node& given) {
  auto at = problem.root();
  for (const item chosen : given.chosen) {
    if (!problem.candidates(at).contains(chosen)) {
      return std::nullopt;
    }
    problem.choose(at, chosen);
  }
  typename Problem::set_type others = problem.candidates(at);
  for (const item candidate : given.candidates) {
    others.erase(candidate);
  }
  exclude_all(problem, at, others);
  if (given.candidates.empty() || problem.candidates(at).count() != given.candidates.size()) {
    return std::nullopt;
  }
  return at;
}

template <concepts::vertex_set Set>
std::vector<item> listed(const Set& items) {
  std::vector<item> list;
  for (const item each : items) {
    list.push_back(each);
  }
  return list;
}

/// Every way to choose some of `items` and to leave some others open.
inline std::vector<small_node> every_node(const std::vector<item>& items) {
  std::vector<small_node> nodes(1);
  for (const item next : items) {
    for (std::size_t i = 0, end = nodes.size(); i < end; ++i) {
      nodes.push_back(nodes[i]);
      nodes.back().chosen.push_back(next);
      nodes.push_back(nodes[i]);
      nodes.back().candidates.push_back(next);
    }
  }
  return nodes;
}

inline void shuffle(std::vector<item>& items, random_source& random) {
  for (std::size_t left = items.size(); left > 1; --left) {
    std::swap(items[left - 1], items[static_cast<std::size_t>(random.below(left))]);
  }
}

/// A node on the way to a random solution. Every other one keeps the rest of that solution among
/// its candidates, since with an exact size few random nodes have a completion.
template <concepts::problem Problem>
small_node random_small_node(const Problem& problem, std::size_t most, random_source& random) {
  const auto up_to = [&](std::size_t limit) {
    return static_cast<std::size_t>(random.below(limit + 1));
  };
  auto at = problem.root();
  std::vector<item> order = listed(problem.candidates(at));
  shuffle(order, random);
  std::vector<item> path;
  std::size_t length = 0;
  for (const item next : order) {
    if (problem.candidates(at).contains(next)) {
      problem.choose(at, next);
      path.push_back(next);
      length = problem.feasible(at) ? path.size() : length;
    }
  }
  path.resize(length == 0 ? path.size() : length);
  const std::size_t reach = std::min(path.size(), random.below(2) == 0 ? most : path.size());
  const std::size_t depth = path.size() - std::min(path.size(), 1 + up_to(reach));

  small_node made;
  at = problem.root();
  for (std::size_t i = 0; i < std::min(path.size(), depth + most); ++i) {
    (i < depth ? made.chosen : made.candidates).push_back(path[i]);
    if (i < depth) {
      problem.choose(at, path[i]);
    }
  }
  made.candidates.resize(path.size() - depth > most ? 0 : made.candidates.size());
  shuffle(order, random);
  for (const item other : order) {
    if (made.candidates.size() < most && problem.candidates(at).contains(other) &&
        algo::find(made.candidates, other) == made.candidates.end()) {
      made.candidates.push_back(other);
    }
  }
  algo::sort(made.chosen);
  algo::sort(made.candidates);
  return made;
}

} // namespace cliquary::detail::checking
