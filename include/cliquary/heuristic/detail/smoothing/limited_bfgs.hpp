// Minimizes a smooth function in memory proportional to its variables.
#pragma once

#include <cliquary/core/detail/secant_history.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <numeric>
#include <optional>
#include <vector>

namespace cliquary::detail {

/// Limited-memory BFGS (Nocedal 1980) with a backtracking line search.
class limited_bfgs {
public:
  using point = std::vector<double>;

  /// Moves `x` downhill and returns its value. `evaluate(x, gradient)` gives the value and fills
  /// the gradient, or gives nothing to end the descent.
  template <std::invocable<const point&, point&> Function>
  std::optional<double> minimize(point& x, std::size_t iterations, Function evaluate) {
    history_.clear();
    gradient_.resize(x.size());
    trial_gradient_.resize(x.size());
    std::optional<double> value = evaluate(x, gradient_);
    for (std::size_t iteration = 0; value && iteration < iterations; ++iteration) {
      find_direction();
      const double before = *value;
      value = line_search(x, before, evaluate);
      if (value && before - *value <= least_progress * std::abs(before)) {
        break;
      }
    }
    return value;
  }

private:
  static constexpr std::size_t memory = 5;
  static constexpr int most_backtracks = 25;
  static constexpr double sufficient_decrease = 1e-4;
  static constexpr double least_progress = 1e-7;

  struct space {
    using point = limited_bfgs::point;
    using number = double;

    static double dot(const point& a, const point& b) {
      return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
    }

    static void add(point& to, double factor, const point& added) {
      for (std::size_t i = 0; i < to.size(); ++i) {
        to[i] += factor * added[i];
      }
    }
  };

  /// With no history the direction is downhill, and at most 1 long.
  void find_direction() {
    const auto& last = history_.newest();
    const double scale = history_.empty()
                             ? 1 / std::max(1.0, std::sqrt(space::dot(gradient_, gradient_)))
                             : last.curvature / space::dot(last.change, last.change);
    direction_.assign(gradient_.size(), 0);
    space::add(direction_, -1, gradient_);
    history_.apply(direction_, [&] {
      for (double& component : direction_) {
        component *= scale;
      }
    });
  }

  /// Leaves `x` and its value as they are if no step decreases it enough.
  template <class Function>
  std::optional<double> line_search(point& x, double value, Function& evaluate) {
    const double slope = space::dot(gradient_, direction_);
    double length = 1;
    for (int tries = 0; slope < 0 && tries < most_backtracks; ++tries, length *= 0.3) {
      trial_ = x;
      space::add(trial_, length, direction_);
      const std::optional<double> reached = evaluate(trial_, trial_gradient_);
      if (!reached) {
        return std::nullopt;
      }
      if (*reached <= value + sufficient_decrease * length * slope) {
        remember(x);
        x.swap(trial_);
        gradient_.swap(trial_gradient_);
        return reached;
      }
    }
    return value;
  }

  /// A step along which the function is not convex would spoil the estimate, and is left out.
  void remember(const point& x) {
    auto& made = history_.spare();
    made.step = trial_;
    made.change = trial_gradient_;
    space::add(made.step, -1, x);
    space::add(made.change, -1, gradient_);
    made.curvature = space::dot(made.step, made.change);
    if (made.curvature > 1e-10 * space::dot(made.change, made.change)) {
      history_.keep();
    }
  }

  secant_history<space, memory> history_;
  point gradient_;
  point direction_;
  point trial_;
  point trial_gradient_;
};

} // namespace cliquary::detail
