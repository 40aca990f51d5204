// The search that lists maximal cliques (Bron and Kerbosch 1973; Tavares 2016).
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/monitor.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/graph/detail/neighborhoods.hpp>
#include <cliquary/graph/sparse_graph.hpp>
#include <cliquary/list/detail/pivot_walk.hpp>
#include <cliquary/list/detail/weight_floor.hpp>
#include <cliquary/problem/weighted_clique.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace cliquary {

/// Takes the vertices in the order of their cores, and branches around a pivot. The oracle prunes
/// what cannot reach the least weight, and its branching set is taken where it is the smaller.
template <std::copy_constructible Oracle>
class bron_kerbosch {
public:
  constexpr explicit bron_kerbosch(Oracle oracle) : oracle_(std::move(oracle)) {}

  /// Reports the maximal cliques above `threshold` of the subgraph on the vertices marked in
  /// `kept`, until `report` returns false. Tells whether it got through.
  template <concepts::weight Weight>
    requires concepts::ranking_oracle<Oracle, weighted_clique<dense_graph<Weight>>> &&
             (!requires { Oracle::reads_graph_once; })
  bool list(const sparse_graph<Weight>& graph, const std::vector<std::uint8_t>& kept,
            Weight threshold, detail::monitor<Weight>& limits,
            const std::function<bool(std::span<const vertex>, Weight)>& report) const {
    detail::neighborhoods parts(graph, kept, limits.until());
    const search_context whole(limits);
    const typename search_context<Weight>::translator ignore =
        [](const std::vector<item>& /*solution*/) {};
    const search_context deaf(whole, &ignore);
    node_allowance allowance(whole);
    const detail::listing<Weight> all{graph, parts, threshold, allowance, deaf, report};
    std::optional<detail::pivot_walk<fixed_graph<Weight, 64>, Oracle>> narrow;
    std::optional<detail::pivot_walk<fixed_graph<Weight, 192>, Oracle>> middle;
    std::optional<detail::pivot_walk<dense_graph<Weight>, Oracle>> wide;
    const auto walk_in = [&](auto& walk, std::size_t size, std::size_t own) {
      return (walk ? *walk : walk.emplace(size, oracle_)).run(all, own);
    };
    bool going = limits.poll();
    for (std::size_t own = 0; own < parts.size() && going; ++own) {
      const std::size_t size = parts.inner(own).size();
      if (parts.inner_weight(own) >
          detail::running_weight<Weight>{}.with(parts.weight(own)).room_under(threshold)) {
        going = size <= 64    ? walk_in(narrow, 64, own)
                : size <= 192 ? walk_in(middle, 192, own)
                              : walk_in(wide, parts.widest(), own);
      }
    }
    return going;
  }

private:
  Oracle oracle_;
};

} // namespace cliquary
