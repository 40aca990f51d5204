// All linear models under one type, so that a test is compiled once for all of them.
#pragma once

#include <cliquary/model/compact_models.hpp>
#include <cliquary/model/odd_cycle_model.hpp>
#include <cliquary/model/t_model.hpp>
#include <cliquary/model/triangle_model.hpp>
#include <cliquary/model/with_cuts.hpp>

#include <functional>
#include <string_view>
#include <vector>

namespace cliquary::test {

template <concepts::weight Weight>
struct named_model {
  std::string_view name;
  std::function<formulation(const binary_quadratic<Weight>&, const deadline&)> formulate;
};

template <concepts::weight Weight, concepts::model<binary_quadratic<Weight>> Model>
named_model<Weight> named(std::string_view name, Model model, optimality_cuts cuts = {}) {
  return {name, [=](const binary_quadratic<Weight>& problem, const deadline& until) {
            return with_cuts{model, cuts}.formulate(problem, until);
          }};
}

template <concepts::weight Weight>
std::vector<named_model<Weight>> all_models() {
  return {named<Weight>("classical", classical_model{}),
          named<Weight>("glover", glover_model{}),
          named<Weight>("star", star_model{}),
          named<Weight>("t-plain", t_model{.lifted = false}),
          named<Weight>("t-lifted", t_model{}),
          named<Weight>("t-plain, global cuts", t_model{.lifted = false, .subtree_cuts = false}),
          named<Weight>("t-lifted, global cuts", t_model{.subtree_cuts = false}),
          named<Weight>("triangle", triangle_model{}),
          named<Weight>("odd cycle", odd_cycle_model{})};
}

} // namespace cliquary::test
