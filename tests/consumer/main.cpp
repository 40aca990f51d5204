#include "other.hpp"

#include <cliquary/bound/weight_sum.hpp>
#include <cliquary/branch/static_order.hpp>
#include <cliquary/problem/weighted_clique.hpp>
#include <cliquary/search/branch_and_bound.hpp>
#include <cliquary/solve/solve.hpp>

int main() {
  const auto graph = read_path();
  const cliquary::branch_and_bound search{cliquary::weight_sum{}, cliquary::static_order{}};
  const auto found = solve(cliquary::weighted_clique{graph}, search);
  return found.status == cliquary::status::optimal && found.value == 4 ? 0 : 1;
}
