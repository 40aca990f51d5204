#include "clique_searches.hpp"

#include <cliquary/solve/clique_methods.hpp>

#include <cstdint>

namespace cliquary::cli {

template <concepts::weight Weight>
clique_search<Weight> tuned_clique() {
  return erased<clique_problem<Weight>>(methods::tuned_clique);
}

template <concepts::weight Weight>
menu<clique_search<Weight>> clique_heuristics() {
  return {{"auto", erased<clique_problem<Weight>>(methods::clique_heuristic)},
          {"tabu", erased<clique_problem<Weight>>(tabu_search{})}};
}

template clique_search<std::int64_t> tuned_clique();
template clique_search<double> tuned_clique();
template menu<clique_search<std::int64_t>> clique_heuristics();
template menu<clique_search<double>> clique_heuristics();

} // namespace cliquary::cli
