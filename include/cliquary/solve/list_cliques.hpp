// Lists maximal cliques, and all the heaviest ones, to a callback.
#pragma once

#include <cliquary/bound/slot_coloring.hpp>
#include <cliquary/bound/split_coloring.hpp>
#include <cliquary/bound/weight_sum.hpp>
#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/monitor.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/graph/sparse_graph.hpp>
#include <cliquary/list/bron_kerbosch.hpp>
#include <cliquary/list/detail/weight_floor.hpp>
#include <cliquary/list/listing.hpp>
#include <cliquary/solve/max_weight_clique.hpp>

#include <algorithm>
#include <chrono>
#include <concepts>
#include <cstdint>
#include <optional>
#include <span>
#include <type_traits>
#include <vector>

namespace cliquary {

namespace methods {

/// Tavares (2016).
inline constexpr bron_kerbosch bitbka{weight_sum{}};
inline constexpr bron_kerbosch bitbkc{capped_coloring{}};

} // namespace methods

namespace concepts {

/// Gets the vertices of a clique in ascending order, valid during the call, and its weight. If it
/// returns false, the listing ends.
template <class F, class Weight>
concept clique_callback = std::invocable<F&, std::span<const vertex>, Weight>;

} // namespace concepts

namespace detail {

template <concepts::weight Weight>
void check_negative_weight(const sparse_graph<Weight>& graph) {
  Weight total{};
  for (vertex v = 0; v < graph.size(); ++v) {
    if (std::min(graph.weight(v), Weight{}) <= no_solution<Weight> / 2 - total) {
      throw overflow_error("the weights could overflow: the sum of the negative ones is too large");
    }
    total += std::min(graph.weight(v), Weight{});
  }
}

template <concepts::weight Weight, class Oracle, class Callback>
listing_result list_cliques(const sparse_graph<Weight>& graph, bool positive_only, Callback& found,
                            const listing_options<Weight>& settings,
                            const bron_kerbosch<Oracle>& method) {
  const options<Weight> limits{settings.time_limit, settings.node_limit, settings.stop_token,
                               settings.min_weight};
  validate(limits);
  positive_weight(graph);
  if (!positive_only) {
    check_negative_weight(graph);
  }
  std::vector<std::uint8_t> kept(graph.size());
  for (vertex v = 0; v < graph.size(); ++v) {
    kept[v] = !positive_only || graph.weight(v) > 0 ? 1 : 0;
  }
  monitor watch(limits);
  std::uint64_t count = 0;
  std::vector<vertex> sorted;
  const auto report = [&](std::span<const vertex> clique, Weight weight) {
    ++count;
    sorted.assign(clique.begin(), clique.end());
    std::ranges::sort(sorted);
    if constexpr (std::is_void_v<
                      std::invoke_result_t<Callback&, std::span<const vertex>, Weight>>) {
      found(std::span<const vertex>(sorted), weight);
      return true;
    } else {
      return static_cast<bool>(found(std::span<const vertex>(sorted), weight));
    }
  };
  const bool complete =
      method.template list<Weight>(graph, kept, just_below(settings.min_weight), watch, report);
  watch.stop(complete ? status::optimal : status::interrupted);
  const auto ended = watch.finish();
  return {ended.status, count, ended.nodes, ended.seconds};
}

/// Lists the cliques that weigh as much as an optimal one, within what is left of the limits.
template <concepts::weight Weight, class Callback>
void list_equals(const sparse_graph<Weight>& graph, result<Weight>& best, Callback& found,
                 const options<Weight>& given) {
  if (best.status != status::optimal) {
    return;
  }
  if (best.solution.empty()) {
    found(std::span<const vertex>(), best.value);
    return;
  }
  listing_options<Weight> left{best.value, given.time_limit, given.node_limit, given.stop_token};
  if (left.time_limit) {
    *left.time_limit -= std::min(*left.time_limit, std::chrono::duration<double>(best.seconds));
  }
  if (left.node_limit) {
    *left.node_limit -= best.nodes;
  }
  const listing_result listed =
      list_cliques(graph, true, found, left, bron_kerbosch{slot_coloring{}});
  best.status = listed.status;
  best.nodes += listed.nodes;
  best.seconds += listed.seconds;
}

} // namespace detail

/// Calls `found(vertices, weight)` for each maximal clique. Memory does not grow with their number.
template <concepts::matrix_or_lists Graph, concepts::weight Weight = typename Graph::weight_type,
          concepts::clique_callback<Weight> Callback,
          std::copy_constructible Oracle = slot_coloring>
listing_result
list_maximal_cliques(const Graph& graph, Callback found,
                     const listing_options<std::type_identity_t<Weight>>& settings = {},
                     const bron_kerbosch<Oracle>& method = bron_kerbosch{Oracle{}}) {
  return detail::list_cliques(sparse_graph<Weight>(graph), false, found, settings, method);
}

/// Solves as `max_weight_clique` does, and then calls `found(vertices, weight)` for each clique of
/// that weight. As there, a vertex of weight zero or less is in none. The status is `optimal` only
/// if the list is complete.
template <concepts::matrix_or_lists Graph, concepts::weight Weight = typename Graph::weight_type,
          concepts::clique_callback<Weight> Callback>
result<Weight> list_optimal_cliques(const Graph& graph, Callback found,
                                    const options<std::type_identity_t<Weight>>& settings = {}) {
  result<Weight> best = cliquary::max_weight_clique(graph, settings);
  detail::list_equals(sparse_graph<Weight>(graph), best, found, settings);
  return best;
}

} // namespace cliquary
