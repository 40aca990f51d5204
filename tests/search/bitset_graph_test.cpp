#include "support/search_laws.hpp"

#include <cliquary/graph/bitset_graph.hpp>

using namespace cliquary;

TEST_CASE_TEMPLATE_DEFINE("every search with every oracle on bitset_graph", Oracle,
                          bitset_graph_laws) {
  test::check_every_search_indirectly<bitset_graph<int>>(Oracle{}, static_order{}, last_eligible{});
}
TEST_CASE_TEMPLATE_APPLY(bitset_graph_laws, test::clique_oracles);
