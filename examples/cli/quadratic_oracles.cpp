#include "quadratic_parts.hpp"

#include <cliquary/quadratic.hpp>

#include <cstdint>

namespace cliquary::cli {

template <concepts::weight Weight>
quadratic_search<Weight> tuned_quadratic() {
  return erased<binary_quadratic<Weight>>(methods::tuned_quadratic);
}

template <concepts::weight Weight>
quadratic_search<Weight> packed_coloring_search() {
  return erased<binary_quadratic<Weight>>(by_edge_neighborhoods{
      branch_and_bound{packed_edge_coloring{}, bound_order{}, fewest_edge_words{}}});
}

template <concepts::weight Weight>
menu<any_oracle<Weight>> quadratic_oracles() {
  return {{"row-sum", erased_oracle<Weight>(row_sum{})},
          {"balanced-rows", erased_oracle<Weight>(balanced_rows{})},
          {"sparse-cycles", erased_oracle<Weight>(sparse_cycles{})},
          {"concave", erased_oracle<Weight>(concave{})},
          {"semidefinite", erased_oracle<Weight>(semidefinite{})},
          {"partition-coloring", erased_oracle<Weight>(edge_charged{partition_coloring{}})},
          {"split-coloring", erased_oracle<Weight>(edge_charged{split_coloring{}})},
          {"longest-path", erased_oracle<Weight>(edge_charged{longest_path{}})}};
}

template quadratic_search<std::int64_t> tuned_quadratic();
template quadratic_search<double> tuned_quadratic();
template quadratic_search<std::int64_t> packed_coloring_search();
template quadratic_search<double> packed_coloring_search();
template menu<any_oracle<std::int64_t>> quadratic_oracles();
template menu<any_oracle<double>> quadratic_oracles();

} // namespace cliquary::cli
