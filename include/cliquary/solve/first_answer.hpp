// What can be said of a quadratic problem when there is no time or memory to set it up.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/patience.hpp>
#include <cliquary/core/goal.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/heuristic/detail/quadratic/first_pass.hpp>
#include <cliquary/problem/quadratic_terms.hpp>

namespace cliquary {

/// The start of `settings`, or else a greedy solution, with a plain bound. It takes about one pass
/// over the terms, and is for when `binary_quadratic::set_up` has given up: the status says whether
/// `until` has expired, or else that memory ran short.
template <concepts::stated_quadratic Terms, concepts::weight Weight = typename Terms::value_type>
[[nodiscard]] result<Weight> first_answer(const Terms& terms, const options<Weight>& settings,
                                          const deadline& until) {
  const status reason = detail::why_given_up(until);
  result<Weight> found = detail::first_pass(terms, settings.start);
  found.status = reason;
  found.seconds = until.elapsed().count();
  if (settings.progress) {
    settings.progress({found.has_solution, found.value, found.bound, 0, found.seconds});
  }
  return found;
}

} // namespace cliquary
