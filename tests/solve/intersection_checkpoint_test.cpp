#include "support/long_runs.hpp"

#include <cliquary/graph/random_family.hpp>
#include <cliquary/intersections.hpp>

namespace cliquary::test {

TEST_CASE("the defaults for set families resume to the optimum from any point") {
  const auto search = methods::reduced_with_tabu(methods::sharing_tree);
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    const set_family family = random_family(30, 36, seed % 2 == 0 ? 0.5 : 0.7, seed);
    check_resuming(test::deferred(subset_intersection(family, 3 + seed), search), 4, seed < 3);
    if (seed < 4) {
      check_resuming(test::deferred(edge_biclique(family), methods::tuned_biclique), 4, seed < 2);
    }
  }
}

} // namespace cliquary::test
