// A source file that instantiates an oracle that uses Eigen. check.cmake compiles it.
#include <cliquary/bound/concave.hpp>
#include <cliquary/bound/semidefinite.hpp>
#include <cliquary/problem/quadratic_problems.hpp>

#include <cstdint>
#include <tuple>

#ifdef NATIVE_UNIT
void prepare_semidefinite() {
  const cliquary::diversity problem(cliquary::edge_weighted_graph<double>(3), 2);
  std::ignore = cliquary::semidefinite::prepare(problem, {});
}
#else
void prepare_concave() {
  const cliquary::diversity problem(cliquary::edge_weighted_graph<std::int64_t>(3), 2);
  std::ignore = cliquary::concave::prepare(problem, {});
}
#endif
