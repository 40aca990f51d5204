// The rows of a table that differ most from each other.
#include <cliquary/quadratic.hpp>

#include <iostream>
#include <sstream>
#include <string>

int main() {
  std::istringstream table("site,height,rain\n" // or a std::ifstream
                           "marsh,0,9\n"
                           "meadow,3,5\n"
                           "steppe,1,0\n"
                           "forest,5,6\n"
                           "plateau,9,1\n"
                           "heath,4,4\n"
                           "glacier,10,8\n");
  const auto [points, names] = cliquary::read_points(table, "sites");

  const auto sample = cliquary::max_diversity(cliquary::euclidean_distances(points), 4);

  std::string chosen;
  for (const auto row : sample.solution) {
    chosen += names[row] + '\n';
  }
  std::cout << chosen;
  return chosen == "marsh\nsteppe\nplateau\nglacier\n" ? 0 : 1; // the four corners
}
