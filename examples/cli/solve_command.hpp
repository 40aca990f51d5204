// What all solving commands share: the options, the progress and the clock.
#pragma once

#include "arguments.hpp"
#include "cluster.hpp"
#include "file_values.hpp"
#include "process.hpp"
#include "report.hpp"

#include <cliquary/core/error.hpp>
#include <cliquary/core/goal.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/io/number_text.hpp>
#include <cliquary/solve/any_solve.hpp>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <concepts>
#include <optional>
#include <string>

namespace cliquary::cli {

using start_time = std::chrono::steady_clock::time_point;

using seconds = std::chrono::duration<double>;

inline seconds seconds_since(start_time started) {
  return std::chrono::steady_clock::now() - started;
}

inline std::optional<seconds> time_left(const solve_arguments& given, start_time started) {
  if (!given.time_limit) {
    return std::nullopt;
  }
  return std::max(seconds(0), seconds(*given.time_limit) - seconds_since(started));
}

/// A target or a cutoff as a `Value`. For integer weights, `round` makes a real number whole.
template <concepts::weight Value, std::invocable<double> Round>
std::optional<Value> parse_level(const std::optional<std::string>& text, const std::string& option,
                                 Round round) {
  if (!text) {
    return std::nullopt;
  }
  if (const auto exact = parse_number<Value>(*text); exact && std::isfinite(*exact)) {
    return exact;
  }
  if (const auto real = parse_number<double>(*text);
      real && std::abs(*real) < static_cast<double>(unbounded<Value>)) {
    return static_cast<Value>(round(*real));
  }
  throw argument_error(option + " " + *text + " is not a number in the range of the weights");
}

/// The target, the cutoff and the progress have `offset` added to the values of the job.
template <concepts::weight Value>
result<Value> solve_as_told(const any_solve<Value>& job, goal stated, const solve_arguments& given,
                            start_time started, Value offset = 0) {
  const auto up = [](double x) { return std::ceil(x); };
  const auto down = [](double x) { return std::floor(x); };
  const bool minimizes = stated == goal::minimize;
  double (*const toward_better)(double) = minimizes ? +down : +up;
  double (*const toward_worse)(double) = minimizes ? +up : +down;
  const seconds reading = seconds_since(started);
  options<Value> settings{.time_limit = time_left(given, started),
                          .node_limit = given.node_limit,
                          .stop_token = stop_on_interrupt(),
                          .target = parse_level<Value>(given.target, "--target", toward_better),
                          .cutoff = parse_level<Value>(given.cutoff, "--cutoff", toward_worse),
                          .threads = given.threads.value_or(cluster::usual_threads()),
                          .seed = given.seed,
                          .checkpoint = given.checkpoint,
                          .checkpoint_every = seconds(given.checkpoint_every)};
  for (std::optional<Value>* const level : {&settings.target, &settings.cutoff}) {
    *level = *level ? std::optional(offset_by(**level, -offset)) : std::nullopt;
  }
  progress_display display;
  if (given.progress || person_is_watching()) {
    settings.progress = [&](progress<Value> state) {
      state.value = offset_by(state.value, offset);
      state.bound = offset_by(state.bound, offset);
      display.show(state);
    };
  }
  auto found = cluster::solve(job, settings, given.rank_log);
  found.seconds += reading.count();
  return found;
}

/// The time limit and the reported time count from `started`, so they include the reading.
template <concepts::problem Problem, concepts::search<Problem> Search>
result<typename Problem::value_type> solve_as_told(const Problem& problem, const Search& search,
                                                   const solve_arguments& given,
                                                   start_time started) {
  return solve_as_told(any_solve(problem, search), goal_of(problem), given, started);
}

/// Returns the bound `relax(deadline)`, and makes the result of a heuristic that of the relaxation.
template <concepts::weight Value, std::invocable<const deadline&> Relax>
double relax_as_told(result<Value>& found, const solve_arguments& given, start_time started,
                     Relax relax) {
  const deadline until(time_left(given, started), stop_on_interrupt());
  const double bound = relax(until);
  found.status = std::isinf(bound) ? status::infeasible : status::relaxed;
  if (until.expired()) {
    found.status = until.stop_requested() ? status::interrupted : status::time_limit;
  }
  found.nodes = 1;
  found.seconds = seconds_since(started).count();
  return bound;
}

} // namespace cliquary::cli
