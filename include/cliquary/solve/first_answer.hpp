// What can be said of a quadratic problem when there is no time or memory to set it up.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/goal.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/heuristic/detail/first_pass.hpp>
#include <cliquary/problem/quadratic_terms.hpp>

namespace cliquary {

/// The start of `settings`, or else a greedy solution, with a plain bound. It takes about one pass
/// over the terms, and is for when `binary_quadratic::set_up` has given up: the status says whether
/// `until` has expired, or else that memory ran short.
template <concepts::stated_quadratic Terms, concepts::weight Weight = typename Terms::value_type>
[[nodiscard]] result<Weight> first_answer(const Terms& terms, const options<Weight>& settings,
                                          const deadline& until) {
  const status reason = until.stop_requested() ? status::interrupted
                        : until.out_of_time()  ? status::time_limit
                                               : status::out_of_memory;
  result<Weight> found = detail::first_pass(terms, settings.start);
  found.status = reason;
  found.seconds = until.elapsed().count();
  if (settings.progress) {
    settings.progress({found.has_solution, found.value, found.bound, 0, found.seconds});
  }
  return found;
}

} // namespace cliquary
