// Adds to any model of a quadratic problem the cuts that only its optima satisfy.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/model/detail/flip_cuts.hpp>
#include <cliquary/model/detail/quadratic_base.hpp>
#include <cliquary/model/detail/swap_cuts.hpp>
#include <cliquary/model/formulation.hpp>
#include <cliquary/model/rules.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <concepts>
#include <utility>

namespace cliquary {

template <std::copy_constructible Model>
class with_cuts {
public:
  constexpr with_cuts(Model model, optimality_cuts cuts) : model_(std::move(model)), cuts_(cuts) {}

  /// Throws `argument_error` if a cut does not suit the problem or the model.
  template <concepts::quadratic_problem Problem>
    requires concepts::model<Model, Problem>
  [[nodiscard]] formulation formulate(const Problem& problem, const deadline& until = {}) const {
    if ((cuts_.flips || cuts_.edge_flips || cuts_.logical) && !problem.unconstrained()) {
      throw argument_error("flip inequalities and logical cuts need a problem without constraints");
    }
    if (cuts_.edge_flips && !requires { Model::has_all_differences; }) {
      throw argument_error("the edge form of the flip inequalities needs the triangle model");
    }
    formulation made = model_.formulate(problem, until);
    if (cuts_.flips || cuts_.edge_flips || cuts_.logical || cuts_.dominance || cuts_.swaps) {
      add_cuts(detail::as_real(problem), until, made);
    }
    return made;
  }

private:
  void add_cuts(const detail::real_quadratic& problem, const deadline& until,
                formulation& to) const {
    auto ranges = detail::gain_ranges(problem);
    if (cuts_.tightened && (cuts_.flips || cuts_.edge_flips)) {
      detail::tighten(problem, ranges, until);
    }
    if (cuts_.flips) {
      to.separators.push_back(detail::flip_separator(problem, ranges));
    }
    if (cuts_.edge_flips) {
      to.separators.push_back({cut_scope::optima, detail::edge_flip_separator(problem, ranges)});
    }
    if (cuts_.logical) {
      to.separators.push_back(detail::logical_separator(problem));
    }
    if (cuts_.dominance || cuts_.swaps) {
      const auto pairs = detail::exchanges(problem, until);
      if (cuts_.dominance) {
        to.separators.push_back(detail::dominance_separator(pairs));
      }
      if (cuts_.swaps) {
        to.separators.push_back(detail::swap_separator(problem, pairs));
      }
    }
  }

  Model model_;
  optimality_cuts cuts_;
};

} // namespace cliquary
