// Solves a maximum edge biclique problem as one intersection for each number of sets.
#pragma once

#include <cliquary/core/detail/division.hpp>
#include <cliquary/core/detail/hasher.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/problem/edge_biclique.hpp>
#include <cliquary/problem/subset_intersection.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace cliquary {

namespace detail {

/// Bounds on the bicliques of each number of sets, by the sizes of the sets and of the elements.
class biclique_bounds {
public:
  explicit biclique_bounds(const edge_biclique& problem)
      : exactly_(problem.graph().count(set_side) + 2, no_solution<std::int64_t>), from_(exactly_) {
    const incidence& graph = problem.graph();
    const std::vector<std::uint32_t> sets_of_size = degree_counts(graph, set_side);
    const std::vector<std::uint32_t> elements_of_size = degree_counts(graph, element_side);
    std::size_t held_by_k = 0;
    std::size_t kth_size = 0;
    std::size_t larger = graph.count(set_side) - sets_of_size[0]; // than the k-th largest set
    for (std::size_t k = graph.count(set_side); k >= problem.least().sets; --k) {
      held_by_k += elements_of_size[k];
      while (larger >= k) {
        larger -= sets_of_size[++kth_size];
      }
      if (const std::size_t common = std::min(held_by_k, kth_size);
          common >= problem.least().elements) {
        exactly_[k] = static_cast<std::int64_t>(k * common);
      }
      from_[k] = std::max(from_[k + 1], exactly_[k]);
    }
  }

  /// Each takes a k up to one more than there are sets.
  [[nodiscard]] std::int64_t exactly(std::size_t k) const { return exactly_[k]; }
  [[nodiscard]] std::int64_t from(std::size_t k) const { return from_[k]; }

private:
  static std::vector<std::uint32_t> degree_counts(const incidence& graph, std::size_t side) {
    std::vector<std::uint32_t> counts(graph.count(1 - side) + 1);
    for (item v = graph.begin(side); v < graph.end(side); ++v) {
      ++counts[graph.neighbors(v).size()];
    }
    return counts;
  }

  std::vector<std::int64_t> exactly_;
  std::vector<std::int64_t> from_;
};

} // namespace detail

/// All the intersections share one record. Once k sets cannot have the common elements that would
/// beat it, more sets need a search only where fewer elements would do. A heuristic skips the
/// same sizes, and they stay in the bound.
template <std::copy_constructible Search>
class by_size {
public:
  constexpr explicit by_size(Search search) : search_(std::move(search)) {}

  void run(const edge_biclique& problem, const context_for<edge_biclique>& context) const
    requires concepts::search<Search, subset_intersection>
  {
    const detail::biclique_bounds bounds(problem);
    detail::division parts(context, [] { return detail::hasher(detail::hashed::sizes).value(); });
    std::size_t missed = SIZE_MAX; // No k sets were found to have this many elements in common.
    bool refuted = true;           // There are none.
    for (std::size_t k =
             std::min<std::uint64_t>(std::max<std::uint64_t>(problem.least().sets, parts.first()),
                                     problem.graph().count(set_side) + 1);
         ; ++k) {
      const std::int64_t before = context.threshold();
      if (bounds.from(k) > before && bounds.exactly(k) <= before) {
        continue;
      }
      parts.tighten(bounds.from(k));
      if (bounds.from(k) <= before || !context.poll()) {
        return;
      }
      const subset_intersection part(problem.shared_graph(),
                                     {k, problem.least().elements, static_cast<std::int64_t>(k)});
      if (part.needs(before)[1] >= missed) {
        if (!refuted) {
          parts.search_part(k, bounds.from(k + 1), [&] { context.tighten(bounds.exactly(k)); });
        }
        continue;
      }
      parts.search_part(k, bounds.from(k + 1), [&] {
        context.tighten(bounds.exactly(k));
        search_.run(part, context);
        refuted = context.proven();
      });
      missed = part.needs(context.threshold())[1];
      if (const auto found = context.incumbent(); found && context.threshold() > before) {
        auto [value, sets] = problem.maximal(*found);
        context.offer(value, std::move(sets));
      }
    }
  }

private:
  Search search_;
};

} // namespace cliquary
