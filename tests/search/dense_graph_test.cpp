#include "support/search_laws.hpp"

#include <cliquary/graph/basic_graph.hpp>

using namespace cliquary;

TEST_CASE_TEMPLATE_DEFINE("every search with every oracle on dense_graph", Oracle,
                          dense_graph_laws) {
  test::check_every_search<dense_graph<std::int64_t>>(Oracle{}, bound_order{}, first_eligible{});
}
TEST_CASE_TEMPLATE_APPLY(dense_graph_laws, test::clique_oracles);
