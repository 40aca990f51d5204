// The switches for the fixing rules and the optimality cuts of the quadratic problems.
#pragma once

namespace cliquary {

/// Each rule keeps a best completion of the node, so they hold under every search (Soares 2018).
struct fixing_rules {
  /// Chooses an item that never loses and excludes one that never gains, where the constraints
  /// allow it. Puts one vertex of a cut on the side that is not chosen.
  bool signs = true;

  /// Excludes an item if more items are always better than fit beside it, and chooses one that is
  /// always better than more items than can be spared. A node takes cubic time.
  bool dominance = false;
};

/// From Soares (2018). Russian dolls need the optima of parts of the problem, and so leave them
/// out.
struct optimality_cuts {
  bool flips = false;      ///< No flip of one item improves. Only without constraints.
  bool edge_flips = false; ///< The same in the differences of `triangle_model`.
  bool tightened = false;  ///< The constants of those two come from 2 n LPs.
  bool logical = false;    ///< Points that do not beat the record. Only without constraints.
  bool dominance = false;  ///< An item comes only with those that are always better.
  bool swaps = false;      ///< No exchange of two items improves.

  bool operator==(const optimality_cuts&) const = default;
};

} // namespace cliquary
