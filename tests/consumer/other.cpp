#include "other.hpp"

#include <sstream>

cliquary::dense_graph<> read_path() {
  std::istringstream text("p edge 3 2\nn 1 3\ne 1 2\ne 2 3\n");
  return cliquary::read_dimacs(text, "path");
}
