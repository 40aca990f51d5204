// Minimizes a smooth function in memory proportional to its variables.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <numeric>
#include <optional>
#include <utility>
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

  struct secant {
    point step;
    point change; // of the gradient
    double curvature = 0;
    double share = 0;
  };

  static double dot(const point& a, const point& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
  }

  static void add_multiple(point& to, double factor, const point& added) {
    for (std::size_t i = 0; i < to.size(); ++i) {
      to[i] += factor * added[i];
    }
  }

  /// The two-loop recursion. With no history the direction is downhill, and at most 1 long.
  void find_direction() {
    direction_ = gradient_;
    for (std::size_t k = history_.size(); k-- > 0;) {
      history_[k].share = dot(history_[k].step, direction_) / history_[k].curvature;
      add_multiple(direction_, -history_[k].share, history_[k].change);
    }
    const double scale = history_.empty() ? 1 / std::max(1.0, std::sqrt(dot(gradient_, gradient_)))
                                          : history_.back().curvature /
                                                dot(history_.back().change, history_.back().change);
    for (double& component : direction_) {
      component *= -scale;
    }
    for (const secant& each : history_) {
      add_multiple(direction_, -each.share - dot(each.change, direction_) / each.curvature,
                   each.step);
    }
  }

  /// Leaves `x` and its value as they are if no step decreases it enough.
  template <class Function>
  std::optional<double> line_search(point& x, double value, Function& evaluate) {
    const double slope = dot(gradient_, direction_);
    double length = 1;
    for (int tries = 0; slope < 0 && tries < most_backtracks; ++tries, length *= 0.3) {
      trial_ = x;
      add_multiple(trial_, length, direction_);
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
    spare_.step = trial_;
    spare_.change = trial_gradient_;
    add_multiple(spare_.step, -1, x);
    add_multiple(spare_.change, -1, gradient_);
    spare_.curvature = dot(spare_.step, spare_.change);
    if (spare_.curvature <= 1e-10 * dot(spare_.change, spare_.change)) {
      return;
    }
    if (history_.size() < memory) {
      history_.push_back(spare_);
    } else {
      std::ranges::rotate(history_, history_.begin() + 1);
      std::swap(history_.back(), spare_);
    }
  }

  std::vector<secant> history_; // oldest first
  secant spare_;
  point gradient_;
  point direction_;
  point trial_;
  point trial_gradient_;
};

} // namespace cliquary::detail
