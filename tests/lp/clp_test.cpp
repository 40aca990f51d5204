#include "solver_laws.hpp"

#include <cliquary/lp/clp.hpp>

#include <doctest/doctest.h>

namespace cliquary::test {

TEST_CASE_TEMPLATE_INVOKE(solver_laws, lp::clp);

} // namespace cliquary::test
