// The loop over the neighborhoods of a graph, whether its weights are on vertices or on edges.
#pragma once

#include <cliquary/core/detail/division.hpp>
#include <cliquary/core/detail/hasher.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/inner_neighbors.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace cliquary::detail {

/// Goes outward from the core, where the heaviest cliques mostly come first. `bounds[rank]` bounds
/// the cliques whose outermost vertex has that rank. Where that is above the threshold it calls
/// `visit(rank, ranks, search_part)` with the ranks of that neighborhood, the vertex itself last.
/// That may call `search_part(search)`, and returns false to end the loop.
template <concepts::weight Weight, class Visit>
void search_from_the_core(const inner_neighbors& parts, const std::vector<Weight>& bounds,
                          hashed kind, const search_context<Weight>& context, Visit visit) {
  std::vector<Weight> later(parts.size() + 1, no_solution<Weight>);
  for (std::size_t own = parts.size(); own-- > 0;) {
    later[own] = std::max(later[own + 1], bounds[own]);
  }
  division whole(context, [&] { return hasher(kind).add_all(parts.vertices()).value(); });
  std::vector<std::uint32_t> ranks;
  std::size_t own = std::min<std::size_t>(whole.first(), parts.size());
  const auto search_part = [&](auto search) {
    whole.tighten(later[own]);
    whole.search_part(own, later[own + 1], search);
  };
  for (; later[own] > context.threshold(); ++own) {
    if (bounds[own] > context.threshold()) {
      whole.reach(own);
      ranks.assign(parts.inner(own).begin(), parts.inner(own).end());
      ranks.push_back(static_cast<std::uint32_t>(own));
      if (!visit(own, ranks, search_part)) {
        break;
      }
    }
  }
  whole.tighten(later[own]);
}

} // namespace cliquary::detail
