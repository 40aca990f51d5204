// The parts that the program offers for the quadratic problems, for integer and for real weights.
// Chosen at run time, they are compiled once each and not once for each combination.
#pragma once

#include "any_oracle.hpp"
#include "any_search.hpp"

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/lp/linear_model.hpp>
#include <cliquary/model/formulation.hpp>
#include <cliquary/model/rules.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <functional>

namespace cliquary::cli {

template <concepts::weight Weight>
using quadratic_search = any_search<binary_quadratic<Weight>>;

template <concepts::weight Weight>
struct any_model {
  std::function<formulation(const binary_quadratic<Weight>&, const deadline&)> formulate;

  /// Empty for a model whose rows cannot all be written down.
  std::function<lp::linear_model(const binary_quadratic<Weight>&)> program;
};

template <concepts::weight Weight>
using any_oracle = any_oracle_for<binary_quadratic<Weight>>;

template <concepts::weight Weight, concepts::ranking_oracle<binary_quadratic<Weight>> Oracle>
any_oracle<Weight> erased_oracle(const Oracle& oracle) {
  return erased_oracle_for<binary_quadratic<Weight>>(oracle);
}

/// What an LP solver can do with a model.
template <concepts::weight Weight>
struct lp_choice {
  any_oracle<Weight> (*oracle)(const any_model<Weight>&) = nullptr; // null if it is not built in
  double (*relax)(const binary_quadratic<Weight>&, const any_model<Weight>&,
                  const deadline&) = nullptr;
};

/// The last argument says to branch on the most fractional item, and not in the oracle's order.
template <concepts::weight Weight>
using search_maker = quadratic_search<Weight> (*)(const any_oracle<Weight>&, fixing_rules, bool);

template <concepts::weight Weight>
quadratic_search<Weight> tuned_quadratic();

/// That oracle has a form of the problem to itself, and so a search too.
template <concepts::weight Weight>
quadratic_search<Weight> packed_coloring_search();

template <concepts::weight Weight>
menu<lp_choice<Weight>> lp_solvers();

/// Those that need no LP.
template <concepts::weight Weight>
menu<plain_oracle<binary_quadratic<Weight>>> quadratic_oracles();

template <concepts::weight Weight>
menu<any_model<Weight>> quadratic_models(bool subtree_cuts, optimality_cuts cuts);

template <concepts::weight Weight>
menu<search_maker<Weight>> quadratic_searches();

template <concepts::weight Weight>
menu<plain_search<binary_quadratic<Weight>>> quadratic_heuristics();

} // namespace cliquary::cli
