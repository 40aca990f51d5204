#include "support/long_runs.hpp"
#include "support/quadratic.hpp"
#include "support/quadratic_families.hpp"

#include <cliquary/quadratic.hpp>

namespace cliquary::test {

namespace {

void check_resuming_of(const binary_quadratic<std::int64_t>& problem, bool mixed) {
  check_resuming(test::deferred(problem, methods::tuned_quadratic), 4, mixed);
}

} // namespace

TEST_CASE("the quadratic default resumes to the optimum from any point") {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    for (const kind which : all_kinds) {
      check_resuming_of(random_quadratic<std::int64_t>(which, seed, 14).problem(), false);
    }
  }
  for (const bool mixed : {false, true}) {
    check_resuming_of(edge_weighted_clique(random_edges<std::int64_t>(70, 0.7, 1, 1, 200)), mixed);
    check_resuming_of(edge_weighted_clique(random_edges<std::int64_t>(900, 0.02, 1, 1, 200)),
                      mixed);
    check_resuming_of(diversity(random_edges<std::int64_t>(30, 1, 2, 0, 9), 5), mixed);
    check_resuming_of(weighted_cut(chain_of_blocks<std::int64_t>(20, 3)), mixed);
  }
}

} // namespace cliquary::test
