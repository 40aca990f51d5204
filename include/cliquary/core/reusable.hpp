// How an oracle or a policy lets its workspace serve many subproblems.
#pragma once

namespace cliquary {

/// Specialize this as true for an oracle or a policy that may be prepared once, on a blank graph
/// that is then refilled with one subproblem after another. Such a part takes only the size from
/// the problem that it is prepared on. At each call it reads only the node and its candidates, and
/// it needs neither `report_to` nor `begin_from`.
///
/// Any other part only ever sees the problem that it was prepared on. This is not a member, so that
/// a class derived from a reusable part does not inherit the promise.
template <class Part>
inline constexpr bool reusable = false;

} // namespace cliquary
