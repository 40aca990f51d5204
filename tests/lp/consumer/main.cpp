#include <cliquary/lp/safe_solver.hpp>

#if defined(CLIQUARY_HAS_CLP)
#include <cliquary/lp/clp.hpp>
using adapter = cliquary::lp::clp;
#elif defined(CLIQUARY_HAS_HIGHS)
#include <cliquary/lp/highs.hpp>
using adapter = cliquary::lp::highs;
#else
#include <cliquary/lp/embedded.hpp>
using adapter = cliquary::lp::embedded;
#endif

#include <cmath>

int main() {
  namespace lp = cliquary::lp;
  lp::safe_solver<adapter> solver({{.objective = 2}, {.objective = 3}});
  const lp::row budget{.terms = {{0, 1}, {1, 1}}, .upper = 1.5};
  solver.add_rows({&budget, 1});
  return std::abs(solver.solve({}) - 4) < 1e-9 ? 0 : 1;
}
