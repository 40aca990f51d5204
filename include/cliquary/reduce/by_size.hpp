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
#include <functional>
#include <utility>
#include <vector>

namespace cliquary {

namespace detail {

/// Entry k bounds the bicliques of k sets or more, by the sizes of the sets and of the elements.
inline std::vector<std::int64_t> biclique_bounds(const edge_biclique& problem) {
  const incidence& graph = problem.graph();
  by_side<std::vector<std::size_t>> degrees;
  for (item v = 0; v < graph.size(); ++v) {
    degrees[graph.side_of(v)].push_back(graph.neighbors(v).size());
  }
  std::ranges::sort(degrees[set_side], std::greater{});
  std::ranges::sort(degrees[element_side], std::greater{});
  std::vector<std::int64_t> bounds(graph.count(set_side) + 2, no_solution<std::int64_t>);
  std::size_t held_by_k = 0;
  for (std::size_t k = graph.count(set_side); k >= problem.least().sets; --k) {
    while (held_by_k < graph.count(element_side) && degrees[element_side][held_by_k] >= k) {
      ++held_by_k;
    }
    const std::size_t common = std::min(held_by_k, degrees[set_side][k - 1]);
    bounds[k] = common < problem.least().elements
                    ? bounds[k + 1]
                    : std::max(bounds[k + 1], static_cast<std::int64_t>(k * common));
  }
  return bounds;
}

} // namespace detail

/// All the intersections share one record. Once k sets cannot have the common elements that would
/// beat it, more sets need a search only where fewer elements would do.
template <std::copy_constructible Search>
class by_size {
public:
  constexpr explicit by_size(Search search) : search_(std::move(search)) {}

  void run(const edge_biclique& problem, const context_for<edge_biclique>& context) const
    requires concepts::search<Search, subset_intersection>
  {
    const std::vector<std::int64_t> bounds = detail::biclique_bounds(problem);
    detail::division parts(context, [] { return detail::hasher(detail::hashed::sizes).value(); });
    std::size_t refuted = SIZE_MAX; // No k sets so far have this many elements in common.
    for (std::size_t k = std::min(std::max(problem.least().sets, parts.first()), bounds.size() - 1);
         ; ++k) {
      parts.tighten(bounds[k]);
      if (bounds[k] <= context.threshold() || !context.poll()) {
        return;
      }
      const subset_intersection part(problem.shared_graph(),
                                     {k, problem.least().elements, static_cast<std::int64_t>(k)});
      if (part.needs(context.threshold())[1] >= refuted) {
        continue;
      }
      const std::int64_t before = context.threshold();
      parts.search_part(k, bounds[k + 1], [&] { search_.run(part, context); });
      refuted = part.needs(context.threshold())[1];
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
