#include "quadratic_parts.hpp"

#include <cliquary/model/compact_models.hpp>
#include <cliquary/model/odd_cycle_model.hpp>
#include <cliquary/model/t_model.hpp>
#include <cliquary/model/triangle_model.hpp>
#include <cliquary/model/with_cuts.hpp>

#include <cstdint>

namespace cliquary::cli {

namespace {

template <concepts::weight Weight, concepts::model<binary_quadratic<Weight>> Model>
any_model<Weight> erased_model(Model model, optimality_cuts cuts) {
  using problem_type = binary_quadratic<Weight>;
  any_model<Weight> made;
  made.formulate = [all = with_cuts{model, cuts}](const problem_type& problem,
                                                  const deadline& until) {
    return all.formulate(problem, until);
  };
  if constexpr (requires(const problem_type& problem) { Model::program(problem); }) {
    made.program = Model::template program<problem_type>;
  }
  return made;
}

} // namespace

template <concepts::weight Weight>
menu<any_model<Weight>> quadratic_models(bool subtree_cuts, optimality_cuts cuts) {
  return {{"classical", erased_model<Weight>(classical_model{}, cuts)},
          {"glover", erased_model<Weight>(glover_model{}, cuts)},
          {"star", erased_model<Weight>(star_model{}, cuts)},
          {"t-plain",
           erased_model<Weight>(t_model{.lifted = false, .subtree_cuts = subtree_cuts}, cuts)},
          {"t-lifted",
           erased_model<Weight>(t_model{.lifted = true, .subtree_cuts = subtree_cuts}, cuts)},
          {"triangle", erased_model<Weight>(triangle_model{}, cuts)},
          {"odd-cycle", erased_model<Weight>(odd_cycle_model{}, cuts)}};
}

template menu<any_model<std::int64_t>> quadratic_models(bool, optimality_cuts);
template menu<any_model<double>> quadratic_models(bool, optimality_cuts);

} // namespace cliquary::cli
