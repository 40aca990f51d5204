// Finds the true matches between two scans of an object. A rigid motion keeps distances, so two
// true matches agree on theirs, and all of them form a clique.
#include <cliquary/cliques.hpp>

#include <Eigen/Geometry>

#include <algorithm>
#include <cmath>
#include <iostream>
#include <random>
#include <vector>

int main() {
  using cliquary::vertex;
  constexpr double noise = 0.005; // in each coordinate
  std::mt19937 random(1);
  const auto anywhere = [&] {
    std::uniform_real_distribution<double> coordinate(-1, 1);
    return Eigen::Vector3d{coordinate(random), coordinate(random), coordinate(random)};
  };
  const Eigen::Matrix3d rotation = Eigen::AngleAxisd(1, Eigen::Vector3d::UnitZ()).matrix();

  // Only every twentieth match is true.
  std::vector<Eigen::Vector3d> first(1000);
  std::vector<Eigen::Vector3d> second(first.size());
  for (vertex i = 0; i < first.size(); ++i) {
    first[i] = anywhere();
    second[i] = rotation * (i % 20 == 0 ? first[i] : anywhere()) + noise * anywhere();
  }

  const auto agree = [&](vertex i, vertex j) {
    return std::abs((first[i] - first[j]).norm() - (second[i] - second[j]).norm()) < 4 * noise;
  };
  const auto kept = cliquary::max_weight_clique(cliquary::from_predicate(first.size(), agree));

  const auto right = std::ranges::count_if(kept.solution, [](vertex i) { return i % 20 == 0; });
  std::cout << kept.value << " matches kept, " << right << " of them true\n";
  return kept.value == 50 && right == 50 ? 0 : 1;
}
