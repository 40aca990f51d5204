#include "support/search_laws.hpp"

#include <cliquary/bound/block_tables.hpp>
#include <cliquary/bound/propagated_coloring.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/reduce/fewest_words.hpp>

using namespace cliquary;

TEST_CASE_TEMPLATE_DEFINE("every search with every oracle on dense_graph", Oracle,
                          dense_graph_laws) {
  test::check_every_search_indirectly<dense_graph<std::int64_t>>(Oracle{}, bound_order{},
                                                                 first_eligible{});
}
TEST_CASE_TEMPLATE_APPLY(dense_graph_laws, test::clique_oracles);

TEST_CASE("the oracles of the tuned path, and block tables, under the other searches") {
  test::check_every_search_indirectly<dense_graph<>>(propagated_coloring{}, bound_order{},
                                                     first_eligible{});
  test::check_search<dense_graph<>>("tables", russian_dolls{block_tables{}, static_order{}});
  static_assert(!concepts::search<branch_and_bound<block_tables, bound_order, fewest_words>,
                                  weighted_clique<dense_graph<>>>);
}
