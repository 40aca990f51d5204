#include "support/search_laws.hpp"

#include <cliquary/graph/basic_graph.hpp>

using namespace cliquary;

TEST_CASE_TEMPLATE_DEFINE("every search with every oracle on fixed_graph", Oracle,
                          fixed_graph_laws) {
  test::check_every_search_indirectly<fixed_graph<double, 64>>(Oracle{}, bound_order{},
                                                               last_eligible{});
}
TEST_CASE_TEMPLATE_APPLY(fixed_graph_laws, test::clique_oracles);
