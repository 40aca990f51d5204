// The local search of the quadratic heuristics (Soares 2018, Algorithms 3 and 5).
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/heuristic/detail/quadratic/quadratic_run.hpp>
#include <cliquary/heuristic/detail/quadratic/quadratic_state.hpp>
#include <cliquary/heuristic/detail/tournament.hpp>

#include <cstddef>

namespace cliquary::detail {

/// Adds or drops each item in turn if that gains. Whether any did.
template <concepts::weight Weight>
bool flip_pass(quadratic_state<Weight>& state, quadratic_run<Weight>& run) {
  bool gained = false;
  for (item i = 0; i < state.problem().size() && run.spend(1); ++i) {
    if (state.flip_gain(i) > state.noise() &&
        (state.contains(i) ? state.count() > state.problem().sizes().least : state.can_add(i))) {
      run.spend(state.flip(i));
      gained = true;
    }
  }
  return gained;
}

/// The item that gains most in place of `out`, or `no_item` if none gains. Without constraints only
/// the pairs of `out` are tried: any other swap is two flips, one of which would gain alone.
template <concepts::weight Weight>
item best_substitute(const quadratic_state<Weight>& state, item out, quadratic_run<Weight>& run) {
  const auto& problem = state.problem();
  item best = no_item;
  Weight best_gain = state.noise();
  const auto consider = [&](item in, Weight pair) {
    const Weight gain = state.gain(in) - state.gain(out) - pair;
    if (gain > best_gain && !state.contains(in)) {
      best = in;
      best_gain = gain;
    }
  };
  if (problem.unconstrained()) {
    for (const auto& [in, weight] : problem.pairs(out)) {
      consider(in, weight);
    }
    run.spend(1 + problem.pairs(out).size());
    return best;
  }
  for (item in = 0; in < problem.size(); ++in) {
    if (state.conflicts(in) == 0 || (state.conflicts(in) == 1 && state.rival(in) == out)) {
      consider(in, problem.pair(out, in));
    }
  }
  run.spend(4 * problem.size());
  return best;
}

/// Whether an item has far fewer pairs than there are items, on average.
template <concepts::weight Weight>
bool has_short_rows(const binary_quadratic<Weight>& problem) {
  constexpr std::size_t cost_of_an_update = 16;
  std::size_t ends = 0;
  for (item i = 0; i < problem.size(); ++i) {
    ends += 1 + problem.pairs(i).size();
  }
  return cost_of_an_update * ends <= problem.size() * problem.size();
}

/// `swap_pass` for a size limit without conflicts. Of the items that have no pair with `out`, only
/// the one with the greatest gain matters, so an item takes time in proportion to its pairs.
template <concepts::weight Weight>
bool sparse_swap_pass(quadratic_state<Weight>& state, quadratic_run<Weight>& run) {
  const auto& problem = state.problem();
  tournament<Weight> outside(problem.size());
  const auto enter = [&](item i, Weight loss) {
    state.contains(i) ? outside.erase(i) : outside.set(i, state.gain(i) - loss);
  };
  const auto enter_around = [&](item i, Weight share) {
    enter(i, 0);
    for (const auto& [other, weight] : problem.pairs(i)) {
      enter(other, share * weight);
    }
    run.spend(16 * (1 + problem.pairs(i).size()));
  };
  for (item i = 0; i < problem.size() && run.spend(8); ++i) {
    enter(i, 0);
  }
  bool gained = false;
  for (item out = 0; out < problem.size() && !outside.empty() && run.spend(1); ++out) {
    if (!state.contains(out)) {
      continue;
    }
    enter_around(out, 1);
    if (const item in = outside.winner(); state.swap_gain(out, in) > state.noise()) {
      state.flip(out);
      state.flip(in);
      enter_around(in, 0);
      gained = true;
    }
    enter_around(out, 0);
  }
  return gained;
}

/// Replaces each chosen item in turn if that gains. Whether any did.
template <concepts::weight Weight>
bool swap_pass(quadratic_state<Weight>& state, quadratic_run<Weight>& run) {
  if (const auto& problem = state.problem();
      !problem.unconstrained() && !problem.has_conflicts() && has_short_rows(problem)) {
    return sparse_swap_pass(state, run);
  }
  bool gained = false;
  for (item out = 0; out < state.problem().size() && run.spend(1); ++out) {
    const item in = state.contains(out) ? best_substitute(state, out, run) : no_item;
    if (in != no_item) {
      run.spend(state.flip(out));
      run.spend(state.flip(in));
      gained = true;
    }
  }
  return gained;
}

/// Goes on until no swap, add or drop gains, or the solve ends. A feasible set stays feasible.
template <concepts::weight Weight>
void climb(quadratic_state<Weight>& state, quadratic_run<Weight>& run) {
  for (bool gained = true; gained;) {
    gained = swap_pass(state, run);
    gained = flip_pass(state, run) || gained;
  }
}

} // namespace cliquary::detail
