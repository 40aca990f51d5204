#include "clique_searches.hpp"

#include <cliquary/bound/longest_path.hpp>
#include <cliquary/bound/partition_coloring.hpp>
#include <cliquary/bound/residual_coloring.hpp>
#include <cliquary/bound/split_coloring.hpp>
#include <cliquary/bound/weight_sum.hpp>
#include <cliquary/branch/bound_order.hpp>
#include <cliquary/branch/static_order.hpp>
#include <cliquary/search/branch_and_bound.hpp>
#include <cliquary/search/resolution_search.hpp>
#include <cliquary/search/russian_dolls.hpp>

#include <cstdint>

namespace cliquary::cli {

namespace {

template <concepts::weight Weight, concepts::bound_oracle<clique_problem<Weight>> Oracle>
menu<clique_search<Weight>> searches_with(Oracle oracle) {
  using problem = clique_problem<Weight>;
  const auto tree = erased<problem>(branch_and_bound{oracle, bound_order{}});
  return {{"auto", tree},
          {"branch-and-bound", tree},
          {"russian-dolls", erased<problem>(russian_dolls{oracle, static_order{}})},
          {"resolution", erased<problem>(resolution_search{oracle, bound_order{}})}};
}

} // namespace

template <concepts::weight Weight>
menu<menu<clique_search<Weight>>> clique_compositions() {
  return {{"auto", searches_with<Weight>(capped_coloring{})},
          {"weight-sum", searches_with<Weight>(weight_sum{})},
          {"partition-coloring", searches_with<Weight>(partition_coloring{})},
          {"split-coloring", searches_with<Weight>(split_coloring{})},
          {"residual-coloring", searches_with<Weight>(residual_coloring{})},
          {"longest-path", searches_with<Weight>(longest_path{})}};
}

template menu<menu<clique_search<std::int64_t>>> clique_compositions();
template menu<menu<clique_search<double>>> clique_compositions();

} // namespace cliquary::cli
