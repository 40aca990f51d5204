#include "any_oracle.hpp"
#include "clique_searches.hpp"

#include <cliquary/bound/block_tables.hpp>
#include <cliquary/bound/partition_coloring.hpp>
#include <cliquary/heuristic/greedy_clique.hpp>
#include <cliquary/solve/clique_methods.hpp>

#include <cstdint>

namespace cliquary::cli {

namespace {

template <concepts::weight Weight>
menu<clique_search<Weight>> searches_around(const any_oracle_for<clique_problem<Weight>>& oracle) {
  using problem = clique_problem<Weight>;
  const auto tree = erased<problem>(branch_and_bound{oracle, bound_order{}});
  return {{"auto", tree},
          {"branch-and-bound", tree},
          {"russian-dolls", erased<problem>(russian_dolls{oracle, static_order{}})},
          {"resolution", erased<problem>(resolution_search{oracle, bound_order{}})}};
}

template <concepts::weight Weight, concepts::ranking_oracle<clique_problem<Weight>> Oracle>
menu<clique_search<Weight>> searches_with(Oracle oracle) {
  return searches_around<Weight>(erased_oracle_for<clique_problem<Weight>>(oracle));
}

} // namespace

template <concepts::weight Weight>
menu<menu<clique_search<Weight>>> clique_compositions() {
  return {{"auto", searches_with<Weight>(capped_coloring{})},
          {"weight-sum", searches_with<Weight>(weight_sum{})},
          {"partition-coloring", searches_with<Weight>(partition_coloring{})},
          {"split-coloring", searches_with<Weight>(split_coloring{})},
          {"residual-coloring", searches_with<Weight>(residual_coloring{})},
          {"longest-path", searches_with<Weight>(longest_path{})},
          {"slot-coloring", searches_with<Weight>(slot_coloring{})},
          {"propagated-coloring", searches_with<Weight>(propagated_coloring{})},
          {"block-tables", searches_with<Weight>(block_tables{})}};
}

template <concepts::weight Weight>
clique_search<Weight> composed_clique_search(const std::string& search, const std::string& bound) {
  const auto chosen =
      pick(pick(clique_compositions<Weight>(), "--bound", bound), "--search", search);
  const auto in_order =
      bound == "block-tables"
          ? erased<clique_problem<Weight>>(ordered{color_classes{}, chosen})
          : erased<clique_problem<Weight>>(ordered{weighted_degeneracy{}, chosen});
  return erased<clique_problem<Weight>>(interleaved{methods::clique_heuristic, in_order});
}

template <concepts::weight Weight>
menu<clique_search<Weight>> clique_heuristics() {
  return {{"auto", erased<clique_problem<Weight>>(methods::clique_heuristic)},
          {"tabu", erased<clique_problem<Weight>>(tabu_search{})},
          {"greedy", erased<clique_problem<Weight>>(greedy_clique{})}};
}

template menu<menu<clique_search<std::int64_t>>> clique_compositions();
template menu<menu<clique_search<double>>> clique_compositions();

template clique_search<std::int64_t> composed_clique_search(const std::string&, const std::string&);
template clique_search<double> composed_clique_search(const std::string&, const std::string&);
template menu<clique_search<std::int64_t>> clique_heuristics();
template menu<clique_search<double>> clique_heuristics();

} // namespace cliquary::cli
