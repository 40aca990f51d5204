// The ways in which resolution search finds a nogood (Chvátal 1997; Tavares 2016).
#pragma once

#include <concepts>

namespace cliquary {

/// Chooses the items that the policy names until the bound falls to the record.
struct dive {
  static constexpr bool dives = true;
  static constexpr bool wanes = false;
};

/// Chvátal's obstacle: dives, then undoes every decision that the oracle shows to be needless.
struct dive_with_waning {
  static constexpr bool dives = true;
  static constexpr bool wanes = true;
};

/// Excludes the branching set of one oracle call.
struct one_call {
  static constexpr bool dives = false;
  static constexpr bool wanes = false;
};

/// As `one_call`, but spares each item whose own branch cannot beat the record. That takes an
/// oracle call for each item, unless the problem is additive and the oracle vouches for its bounds
/// below the threshold.
struct one_call_with_waning {
  static constexpr bool dives = false;
  static constexpr bool wanes = true;
};

namespace concepts {

template <class O>
concept obstacle = std::same_as<O, dive> || std::same_as<O, dive_with_waning> ||
                   std::same_as<O, one_call> || std::same_as<O, one_call_with_waning>;

} // namespace concepts
} // namespace cliquary
