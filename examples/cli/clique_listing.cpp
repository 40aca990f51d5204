#include "clique_searches.hpp"
#include "names.hpp"
#include "process.hpp"

#include <cliquary/solve/list_cliques.hpp>

#include <cstdint>
#include <span>
#include <utility>

namespace cliquary::cli {

namespace {

template <class Oracle, class Graph, concepts::weight Weight = typename Graph::weight_type>
listing_result list_with(const Graph& graph, const listing_options<Weight>& settings,
                         const clique_receiver<Weight>& found) {
  return list_maximal_cliques(graph, found, settings, bron_kerbosch{Oracle{}});
}

} // namespace

template <concepts::matrix_or_lists Graph>
menu<typename listings<Graph>::method> listings<Graph>::methods() {
  return {{"auto", list_with<slot_coloring, Graph>},
          {"bitbka", list_with<weight_sum, Graph>},
          {"bitbkc", list_with<capped_coloring, Graph>}};
}

template <concepts::matrix_or_lists Graph>
void listings<Graph>::list_ties(const Graph& graph, bool independent, result<weight>& best,
                                solution_list& list, const solve_arguments& given) {
  const clique_receiver<weight> found = [&](std::span<const vertex> set, weight /*value*/) {
    return list.add(set);
  };
  options<weight> limits{.node_limit = given.node_limit, .stop_token = stop_on_interrupt()};
  if (given.time_limit) {
    limits.time_limit.emplace(*given.time_limit);
  }
  best = independent ? list_tied_independent_sets(graph, std::move(best),
                                                  cliquary::methods::tuned_sparse_independent_set,
                                                  found, limits)
                     : list_tied_cliques(graph, std::move(best), found, limits);
}

std::string listing_names() { return names_of(listings<sparse_graph<std::int64_t>>::methods()); }

template struct listings<dense_graph<std::int64_t>>;
template struct listings<dense_graph<double>>;
template struct listings<sparse_graph<std::int64_t>>;
template struct listings<sparse_graph<double>>;

} // namespace cliquary::cli
