#include "clique_searches.hpp"
#include "process.hpp"

#include <cliquary/solve/list_cliques.hpp>

#include <cstdint>

namespace cliquary::cli {

namespace {

template <concepts::weight Weight, class Oracle>
listing_result list_with(const sparse_graph<Weight>& graph, const listing_options<Weight>& settings,
                         const clique_receiver<Weight>& found) {
  return detail::list_cliques(graph, false, found, settings, bron_kerbosch{Oracle{}});
}

} // namespace

template <concepts::weight Weight>
menu<listing_method<Weight>> listing_methods() {
  return {{"auto", list_with<Weight, slot_coloring>},
          {"bitbka", list_with<Weight, weight_sum>},
          {"bitbkc", list_with<Weight, capped_coloring>}};
}

template <concepts::weight Weight>
void list_equally_good(const sparse_graph<Weight>& graph, result<Weight>& best, solution_list& list,
                       const solve_arguments& given) {
  const clique_receiver<Weight> found = [&](std::span<const vertex> clique, Weight /*weight*/) {
    return list.add(clique);
  };
  options<Weight> limits{.node_limit = given.node_limit, .stop_token = stop_on_interrupt()};
  if (given.time_limit) {
    limits.time_limit.emplace(*given.time_limit);
  }
  detail::list_equals(graph, best, found, limits);
}

template menu<listing_method<std::int64_t>> listing_methods();
template menu<listing_method<double>> listing_methods();
template void list_equally_good(const sparse_graph<std::int64_t>&, result<std::int64_t>&,
                                solution_list&, const solve_arguments&);
template void list_equally_good(const sparse_graph<double>&, result<double>&, solution_list&,
                                const solve_arguments&);

} // namespace cliquary::cli
