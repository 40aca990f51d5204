// The sparse form of the triangle model.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/lp/linear_model.hpp>
#include <cliquary/model/detail/cut_space.hpp>
#include <cliquary/model/detail/odd_cycle_separator.hpp>
#include <cliquary/model/detail/quadratic_base.hpp>
#include <cliquary/model/formulation.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <vector>

namespace cliquary {

namespace detail {

inline formulation odd_cycles(const real_quadratic& problem) {
  check_model_size(pair_count(problem), "pair columns");
  formulation made = item_formulation(problem);
  odd_cycle_separator cycles(problem.size() + 1);
  for (item i = 0; i < problem.size(); ++i) {
    cycles.add_edge(i, problem.size(), i);
    for (const auto& [j, weight] : problem.pairs(i)) {
      if (i < j) {
        cycles.add_edge(i, j, add_difference(made.model, i, j, weight));
      }
    }
  }
  made.separators.push_back(
      {cut_scope::global, [cycles](const relaxed_point& point, std::vector<lp::row>& cuts) mutable {
         for (vertex start = 0; start < cycles.size() && !point.until.expired(); ++start) {
           cycles.search_from(start, point.values, {integrality, 1e-7}, cuts);
         }
       }});
  return made;
}

} // namespace detail

/// The bound of `triangle_model`, with a column only for each pair that has a weight (Barahona and
/// Mahjoub 1986).
struct odd_cycle_model {
  template <concepts::quadratic_problem Problem>
  static formulation formulate(const Problem& problem, const deadline& /*until*/ = {}) {
    return detail::odd_cycles(detail::as_real(problem));
  }
};

} // namespace cliquary
