#include "quadratic_parts.hpp"

#include <cliquary/bound/lp_bound.hpp>

#ifdef CLIQUARY_HAS_CLP
#include <cliquary/lp/clp.hpp>
#endif
#ifdef CLIQUARY_HAS_HIGHS
#include <cliquary/lp/highs.hpp>
#endif

#include <cstdint>

namespace cliquary::cli {

namespace {

template <concepts::weight Weight, concepts::lp_solver Solver>
lp_choice<Weight> on_solver() {
  return {[](const any_model<Weight>& model) {
            return erased_oracle<Weight>(lp_bound<any_model<Weight>, Solver>(model));
          },
          relaxation_bound<Solver, binary_quadratic<Weight>, any_model<Weight>>};
}

} // namespace

template <concepts::weight Weight>
menu<lp_choice<Weight>> lp_solvers() {
  lp_choice<Weight> clp;
  lp_choice<Weight> highs;
#ifdef CLIQUARY_HAS_CLP
  clp = on_solver<Weight, lp::clp>();
#endif
#ifdef CLIQUARY_HAS_HIGHS
  highs = on_solver<Weight, lp::highs>();
#endif
  return {{"embedded", on_solver<Weight, lp::embedded>()}, {"clp", clp}, {"highs", highs}};
}

template menu<lp_choice<std::int64_t>> lp_solvers();
template menu<lp_choice<double>> lp_solvers();

} // namespace cliquary::cli
