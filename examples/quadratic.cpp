// Quadratic problems from an Eigen matrix: in one call, and composed around an LP bound.
#include <cliquary/quadratic.hpp>

#include <Eigen/Core>

#include <cmath>
#include <iostream>
#include <numbers>

int main() {
  using namespace cliquary;
  // Twelve points on a circle. The three that are farthest apart form an equilateral triangle.
  const Eigen::MatrixXd distances = Eigen::MatrixXd::NullaryExpr(12, 12, [](auto i, auto j) {
    return 2 * std::abs(std::sin(std::numbers::pi * static_cast<double>(i - j) / 12));
  });

  const auto best = max_diversity(distances, 3);
  const auto composed =
      solve(diversity{distances, 3}, resolution_search{t_linear<>{}, most_fractional{}});

  std::cout << "one call: " << best.value << ", composed: " << composed.value << '\n';
  const double expected = 3 * std::numbers::sqrt3;
  return std::abs(best.value - expected) + std::abs(composed.value - expected) < 1e-8 ? 0 : 1;
}
