// The names that the options of each problem take, as lists for the help.
#pragma once

#include <string>

namespace cliquary::cli {

struct solver_names {
  std::string searches{};
  std::string bounds{};
  std::string methods{};
  std::string heuristics{};
  std::string models{};
  std::string lp_solvers{};
  std::string rules{};
};

solver_names clique_names();
solver_names quadratic_names();
solver_names family_names();
std::string listing_names();

} // namespace cliquary::cli
