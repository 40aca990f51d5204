// What all listings share: their checks, their limits and their callback.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/monitor.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/graph/detail/conversions.hpp>
#include <cliquary/graph/sparse_graph.hpp>
#include <cliquary/list/bron_kerbosch.hpp>
#include <cliquary/list/detail/weight_floor.hpp>
#include <cliquary/list/listing.hpp>
#include <cliquary/solve/detail/listing/tied_sets.hpp>

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <type_traits>
#include <vector>

namespace cliquary::detail {

template <concepts::matrix_or_lists Graph, concepts::weight Weight = typename Graph::weight_type>
void check_negative_weight(const Graph& graph) {
  Weight total{};
  for (vertex v = 0; v < graph.size(); ++v) {
    if (std::min(graph.weight(v), Weight{}) <= no_solution<Weight> / 2 - total) {
      throw overflow_error("the weights could overflow: the sum of the negative ones is too large");
    }
    total += std::min(graph.weight(v), Weight{});
  }
}

/// The limits, the count and the callback of one listing.
template <concepts::weight Weight>
class listing_run {
public:
  template <concepts::clique_callback<Weight> Callback>
  listing_run(const listing_options<Weight>& settings, Callback& found)
      : limits_{settings.time_limit, settings.node_limit, settings.stop_token, settings.min_weight},
        threshold_(just_below(settings.min_weight)), watch_(limits_),
        report_([this, &found](std::span<const vertex> set, Weight weight) {
          ++count_;
          sorted_.assign(set.begin(), set.end());
          if (!algo::is_sorted(sorted_)) {
            algo::sort(sorted_);
          }
          if constexpr (std::is_void_v<
                            std::invoke_result_t<Callback&, std::span<const vertex>, Weight>>) {
            found(std::span<const vertex>(sorted_), weight);
            return true;
          } else {
            return static_cast<bool>(found(std::span<const vertex>(sorted_), weight));
          }
        }) {
    validate(limits_);
  }
  listing_run(const listing_run&) = delete;
  listing_run& operator=(const listing_run&) = delete;
  ~listing_run() = default;

  /// Lists the maximal cliques of the graph or of its complement.
  template <concepts::matrix_or_lists Graph, class Oracle>
  listing_result cliques(const Graph& graph, copied which, bool positive_only,
                         const bron_kerbosch<Oracle>& method) {
    std::vector<std::uint8_t> kept(graph.size());
    for (vertex v = 0; v < graph.size(); ++v) {
      kept[v] = !positive_only || graph.weight(v) > 0 ? 1 : 0;
    }
    const auto lists = as_lists(graph, which, watch_.until());
    return finish(watch_.poll() && lists &&
                  method.template list<Weight>(*lists, kept, threshold_, watch_, report_));
  }

  /// Lists the independent sets that are tied with `heaviest`.
  template <concepts::matrix_or_lists Graph, class Search>
  listing_result tied_with(const Graph& graph, std::span<const vertex> heaviest,
                           const Search& search) {
    const auto lists = as_lists(graph, copied::edges, watch_.until());
    if (!watch_.poll() || !lists) {
      return finish(false);
    }
    const search_context context(watch_);
    tied_sets<Weight, Search> sets(*lists, threshold_, search, context);
    listing_result listed = finish(sets.list(heaviest, report_));
    listed.status = sets.unproven() ? status::feasible : listed.status;
    return listed;
  }

private:
  listing_result finish(bool complete) {
    watch_.stop(complete ? status::optimal : status::interrupted);
    const auto ended = watch_.finish();
    return {ended.status, count_, ended.nodes, ended.seconds};
  }

  options<Weight> limits_;
  Weight threshold_;
  monitor<Weight> watch_;
  std::uint64_t count_ = 0;
  std::vector<vertex> sorted_;
  std::function<bool(std::span<const vertex>, Weight)> report_;
};

/// If `best` is optimal, calls `list(run)` for a listing of the solutions that weigh as much,
/// within what is left of the limits, and adds that work to `best`.
template <concepts::weight Weight, class Callback, class List>
void list_ties(result<Weight>& best, Callback& found, const options<Weight>& given, List list) {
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
    *left.node_limit -= std::min(*left.node_limit, best.nodes);
  }
  listing_run<Weight> run(left, found);
  const listing_result listed = list(run);
  best.status = listed.status;
  best.nodes += listed.nodes;
  best.seconds += listed.seconds;
}

/// Whether the lists of the complement are small, or not much larger than those of the graph.
template <concepts::matrix_or_lists Graph>
bool complement_is_affordable(const Graph& graph) {
  constexpr std::size_t small = 1000;
  constexpr std::size_t cells_per_edge = 16; // a density of 1 / 8
  std::size_t ends = 0;
  for (vertex v = 0; v < graph.size(); ++v) {
    if constexpr (concepts::graph<Graph>) {
      ends += graph.neighbors(v).count();
    } else {
      ends += graph.neighbors(v).size();
    }
  }
  return graph.size() <= small || graph.size() * graph.size() <= cells_per_edge * (ends / 2);
}

} // namespace cliquary::detail
