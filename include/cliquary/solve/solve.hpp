// Runs any search on any problem.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/monitor.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/goal.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/core/search_context.hpp>

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace cliquary {

namespace detail {

/// Offers the empty solution and the caller's own. An item that the root has no use for, such as a
/// vertex of weight 0, is left out of it.
template <concepts::problem Problem>
void offer_start(const Problem& problem, const std::vector<item>& start,
                 const context_for<Problem>& context) {
  const auto root = problem.root();
  auto at = root;
  std::vector<item> kept;
  for (const item chosen : start) {
    const auto refuse = [&](const std::string& cause) {
      return argument_error("the starting solution has item " + std::to_string(chosen) + cause);
    };
    if (chosen >= problem.size()) {
      throw refuse(", but the problem has " + std::to_string(problem.size()) + " items");
    }
    if (problem.candidates(at).contains(chosen)) {
      problem.choose(at, chosen);
      kept.push_back(chosen);
    } else if (problem.candidates(root).contains(chosen)) {
      throw refuse(", which repeats an item before it or conflicts with one");
    }
  }
  if (problem.feasible(at)) {
    context.offer(problem.value(at), std::move(kept));
  } else if (!start.empty()) {
    throw argument_error("the starting solution is not feasible");
  }
  if (problem.feasible(root)) {
    context.offer(problem.value(root), {});
  }
}

} // namespace detail

/// Two solves share nothing, and may run on two threads at once, on one problem too.
template <concepts::problem Problem, concepts::search<Problem> Search>
[[nodiscard]] result<typename Problem::value_type>
solve(const Problem& problem, const Search& search,
      const options<typename Problem::value_type>& settings = {}) {
  detail::validate(settings);
  const bool minimizes = detail::minimizes(problem);
  const auto turned = minimizes ? std::optional(detail::negated(settings)) : std::nullopt;
  detail::monitor monitor(turned ? *turned : settings);
  const detail::search_context context(monitor);
  detail::offer_start(problem, settings.start, context);
  search.run(problem, context);
  auto found = monitor.finish();
  if (minimizes) {
    detail::negate(found);
  }
  if constexpr (requires { problem.present(found); }) {
    problem.present(found);
  }
  return found;
}

} // namespace cliquary
