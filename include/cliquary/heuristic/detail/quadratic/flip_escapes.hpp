// Changes to many items of an unconstrained problem at once. On a sparse graph the best solutions
// differ in whole regions, which a tabu search seldom flips one item at a time.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/random_source.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/word_set.hpp>
#include <cliquary/heuristic/detail/quadratic/quadratic_run.hpp>
#include <cliquary/heuristic/detail/quadratic/quadratic_state.hpp>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace cliquary::detail {

/// Flips each connected component of `open` as a whole, unless that loses. No pair joins two of
/// them, so where `open` is the difference to another set, the result is as good as both.
template <concepts::weight Weight>
void flip_components(quadratic_state<Weight>& state, dynamic_set open, quadratic_run<Weight>& run) {
  std::vector<item> component;
  for (item first = 0; first < state.problem().size() && run.spend(1); ++first) {
    if (!open.contains(first)) {
      continue;
    }
    const Weight before = state.value();
    open.erase(first);
    component.assign(1, first);
    for (std::size_t next = 0; next < component.size() && run.going(); ++next) {
      run.spend(2 * state.flip(component[next]));
      for (const auto& pair : state.problem().pairs(component[next])) {
        if (open.contains(pair.to)) {
          open.erase(pair.to);
          component.push_back(pair.to);
        }
      }
    }
    if (state.value() < before) {
      for (std::size_t next = 0; next < component.size() && run.going(); ++next) {
        run.spend(state.flip(component[next]));
      }
    }
  }
}

/// Metropolis sweeps from a local optimum. The temperature starts at `heat` times the mean loss of
/// a flip, and falls evenly to 0.
template <concepts::weight Weight>
void anneal(quadratic_state<Weight>& state, double heat, std::uint64_t sweeps,
            quadratic_run<Weight>& run, random_source& random) {
  constexpr double hopeless = 8;
  const std::size_t size = state.problem().size();
  double mean_loss = 0;
  for (item i = 0; i < size; ++i) {
    mean_loss += std::abs(static_cast<double>(state.gain(i))) / static_cast<double>(size);
  }
  for (std::uint64_t left = sweeps; left != 0 && run.going(); --left) {
    const double temperature =
        heat * mean_loss * (static_cast<double>(left) / static_cast<double>(sweeps));
    for (item i = 0; i < size && run.spend(4); ++i) {
      const auto loss = -static_cast<double>(state.flip_gain(i));
      if (loss <= 0 ||
          (loss < hopeless * temperature && random.fraction() < std::exp(-loss / temperature))) {
        run.spend(state.flip(i));
      }
    }
  }
}

} // namespace cliquary::detail
