// A heuristic for max-cut and QUBO that descends a smooth relaxation (Soares 2018, Algorithm 1).
#pragma once

#include <cliquary/core/error.hpp>
#include <cliquary/core/random_source.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/heuristic/detail/quadratic/cut_view.hpp>
#include <cliquary/heuristic/detail/quadratic/quadratic_climb.hpp>
#include <cliquary/heuristic/detail/quadratic/quadratic_run.hpp>
#include <cliquary/heuristic/detail/quadratic/quadratic_state.hpp>
#include <cliquary/heuristic/detail/smoothing/limited_bfgs.hpp>
#include <cliquary/heuristic/detail/smoothing/smoothed_cut.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

namespace cliquary {

/// Minimizes a smoothed cut with a penalty for leaving the unit box, rounds at the best threshold,
/// and repeats with less smoothing. Each later start perturbs the best point so far. Weights count
/// in units of the largest absolute one, so their scale does not matter.
/// Throws `argument_error` on a problem with constraints, or a setting out of its range.
struct hyperbolic_smoothing {
  /// Penalize the triangle inequalities too.
  bool triangles = false;

  /// Improve each rounded cut by swaps and flips.
  bool local_search = true;

  std::size_t starts = 25;
  std::size_t rounds = 6;          ///< Of one start.
  double cut_smoothing = 0.99;     ///< The source's gamma.
  double penalty_smoothing = 0.09; ///< The source's tau.
  double shrink = 1.5;             ///< Both are divided by this after each round.

  /// The source's lambda. It is raised where the function would otherwise have no minimum.
  double penalty = 40;

  /// Of BFGS in one round.
  std::size_t iterations = 100;

  /// The share of the coordinates that a later start draws anew.
  double perturbation = 0.15;

  /// With more triples of vertices than this, each start draws so many at random.
  std::size_t most_triangles = 2000;

  template <concepts::quadratic_problem Problem>
  void run(const Problem& problem, const context_for<Problem>& context) const {
    descend(problem, context);
  }

private:
  /// A start ends when its smoothed and its rounded cut are this near.
  static constexpr double converged = 0.001;

  void validate() const {
    for (const double setting : {cut_smoothing, penalty_smoothing, penalty}) {
      if (!(setting > 0 && std::isfinite(setting))) {
        throw argument_error("the smoothings and the penalty must be positive numbers");
      }
    }
    if (!(shrink >= 1 && perturbation >= 0 && perturbation <= 1)) {
      throw argument_error("the shrink factor must be 1 or more, and the perturbation 0 to 1");
    }
  }

  template <concepts::weight Weight>
  void descend(const binary_quadratic<Weight>& problem,
               const search_context<Weight>& context) const {
    using point = std::vector<double>;
    detail::require_unconstrained(problem, "hyperbolic smoothing");
    validate();
    detail::quadratic_run report(problem, context);
    if (!report.open()) {
      return;
    }
    const detail::cut_view graph(problem);
    detail::smoothed_cut function(graph, report);
    detail::quadratic_state state(problem);
    random_source random(context.settings().seed);
    detail::limited_bfgs minimizer;
    point best_point(graph.size());
    Weight best = no_solution<Weight>;

    for (std::size_t start = 0; start < starts && report.going(); ++start) {
      point x = perturbed(best_point, start == 0 ? 1 : perturbation, random);
      function.choose_triangles(triangles ? most_triangles : 0, random);
      detail::smoothing_parameters now{cut_smoothing, penalty_smoothing,
                                       std::max(penalty, function.least_penalty())};
      for (std::size_t round = 0; round < rounds; ++round) {
        const std::optional<double> smooth =
            minimizer.minimize(x, iterations, [&](const point& at, point& gradient) {
              return function.evaluate(at, gradient, now);
            });
        if (!smooth) {
          return;
        }
        graph.load(function.round(x), state, report);
        const double cut = static_cast<double>(state.value()) / function.unit();
        if (local_search) {
          detail::climb(state, report);
        }
        if (state.value() > best) {
          best = state.value();
          best_point = x;
          report.offer(state.chosen());
        }
        if (std::abs(cut + *smooth) < converged * std::abs(cut)) {
          break;
        }
        now.cut_smoothing /= shrink;
        now.penalty_smoothing /= shrink;
      }
    }
  }

  static std::vector<double> perturbed(std::vector<double> x, double share, random_source& random) {
    for (double& coordinate : x) {
      coordinate = random.fraction() < share ? random.fraction() : coordinate;
    }
    return x;
  }
};

} // namespace cliquary
