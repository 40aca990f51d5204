#include "solver_laws.hpp"

#include <cliquary/lp/highs.hpp>

#include <doctest/doctest.h>

namespace cliquary::test {

TEST_CASE_TEMPLATE_INVOKE(solver_laws, lp::highs);

} // namespace cliquary::test
