#include "quadratic_parts.hpp"

#include <cliquary/bound/edge_charged.hpp>
#include <cliquary/bound/longest_path.hpp>
#include <cliquary/bound/partition_coloring.hpp>
#include <cliquary/bound/split_coloring.hpp>
#include <cliquary/solve/detail/quadratic_default.hpp>

#include <cstdint>

namespace cliquary::cli {

template <concepts::weight Weight>
quadratic_search<Weight> tuned_quadratic() {
  return erased<binary_quadratic<Weight>>(detail::quadratic_default{});
}

template <concepts::weight Weight>
menu<any_oracle<Weight>> quadratic_oracles() {
  return {{"row-sum", erased_oracle<Weight>(row_sum{})},
          {"concave", erased_oracle<Weight>(concave{})},
          {"semidefinite", erased_oracle<Weight>(semidefinite{})},
          {"partition-coloring", erased_oracle<Weight>(edge_charged{partition_coloring{}})},
          {"split-coloring", erased_oracle<Weight>(edge_charged{split_coloring{}})},
          {"longest-path", erased_oracle<Weight>(edge_charged{longest_path{}})}};
}

template quadratic_search<std::int64_t> tuned_quadratic();
template quadratic_search<double> tuned_quadratic();
template menu<any_oracle<std::int64_t>> quadratic_oracles();
template menu<any_oracle<double>> quadratic_oracles();

} // namespace cliquary::cli
