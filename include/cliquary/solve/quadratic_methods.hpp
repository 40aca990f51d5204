// Named compositions for the quadratic problems.
#pragma once

#include <cliquary/bound/edge_charged.hpp>
#include <cliquary/bound/lp_bound.hpp>
#include <cliquary/bound/partition_coloring.hpp>
#include <cliquary/bound/split_coloring.hpp>
#include <cliquary/branch/most_fractional.hpp>
#include <cliquary/model/odd_cycle_model.hpp>
#include <cliquary/search/with_heuristic.hpp>
#include <cliquary/solve/detail/quadratic/quadratic_default.hpp>

namespace cliquary::methods {

/// What the one-call functions run: branch and bound beside tabu search, with an oracle that is
/// chosen from the problem and from the bounds at its root. Its parts may change in any release.
inline constexpr detail::quadratic_default tuned_quadratic;

} // namespace cliquary::methods
