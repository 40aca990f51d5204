#include "quadratic_parts.hpp"

#include <cliquary/quadratic.hpp>

#include <cstdint>

namespace cliquary::cli {

namespace {

template <concepts::problem Problem, class Coloring>
typename any_oracle_for<Problem>::prepared prepare_charged(const Problem& problem,
                                                           const deadline& until) {
  return prepare_erased(edge_charged{Coloring{}}, problem, until);
}

} // namespace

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
menu<plain_oracle<binary_quadratic<Weight>>> quadratic_oracles() {
  using problem = binary_quadratic<Weight>;
  return {{"row-sum", prepare_plain<problem, row_sum>},
          {"balanced-rows", prepare_plain<problem, balanced_rows>},
          {"sparse-cycles", prepare_plain<problem, sparse_cycles>},
          {"concave", prepare_plain<problem, concave>},
          {"semidefinite", prepare_plain<problem, semidefinite>},
          {"partition-coloring", prepare_charged<problem, partition_coloring>},
          {"split-coloring", prepare_charged<problem, split_coloring>},
          {"longest-path", prepare_charged<problem, longest_path>}};
}

template quadratic_search<std::int64_t> tuned_quadratic();
template quadratic_search<double> tuned_quadratic();
template quadratic_search<std::int64_t> packed_coloring_search();
template quadratic_search<double> packed_coloring_search();
template menu<plain_oracle<binary_quadratic<std::int64_t>>> quadratic_oracles();
template menu<plain_oracle<binary_quadratic<double>>> quadratic_oracles();

} // namespace cliquary::cli
