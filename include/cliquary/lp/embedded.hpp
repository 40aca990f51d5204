// The default LP solver, which needs nothing to be linked.
#pragma once

#include <cliquary/lp/detail/dual_simplex.hpp>
#include <cliquary/lp/detail/scaled.hpp>

namespace cliquary::lp {

/// A bounded dual simplex method, made for the small dense LPs of branch and cut.
///
/// With k tight rows a pivot takes O(k^2) time plus a pass over the coefficients, and rows that are
/// not tight come and go for free. An LP that needs more than 4000 tight rows gives `failed`.
class embedded : public detail::scaled<detail::dual_simplex> {
public:
  using scaled::scaled;
};

} // namespace cliquary::lp
