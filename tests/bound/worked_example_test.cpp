// The values that Tavares (2016) works out by hand. Vertices have their names from there, 1 to 6.
#include "support/search_laws.hpp"

using namespace cliquary;

namespace {

using order = std::array<vertex, 6>;
using values = std::vector<std::int64_t>;

constexpr order rising{1, 2, 3, 4, 5, 6};
constexpr order falling{6, 5, 4, 3, 2, 1};

struct listing {
  std::vector<vertex> names;
  values bounds;
};

listing ranked(auto oracle, order names, std::int64_t threshold = 0) {
  const auto graph = test::worked_example(names);
  const weighted_clique problem{graph};
  ranking<std::int64_t> out;
  prepare(oracle, problem).rank(problem, problem.root(), threshold, out);
  listing listed;
  for (const auto& step : out.steps()) {
    listed.names.push_back(names.at(step.item));
    listed.bounds.push_back(step.bound);
  }
  return listed;
}

} // namespace

TEST_CASE("worked example: colorings") {
  const listing split = ranked(split_coloring{}, falling);
  CHECK(split.names == std::vector<vertex>{6, 5, 3, 4, 2, 1});
  CHECK(split.bounds == values{1, 3, 3, 5, 5, 8});
  CHECK(ranked(split_coloring{}, rising).bounds.back() == 7);
  CHECK(ranked(residual_coloring{}, falling).bounds == values{1, 3, 3, 5, 5, 8});
  CHECK(ranked(partition_coloring{}, falling).bounds.back() == 8);
  CHECK(ranked(weight_sum{}, rising).bounds.back() == 13);
}

TEST_CASE("worked example: the capped coloring leaves the branching set") {
  CHECK(ranked(capped_coloring{}, falling, 4).names == std::vector<vertex>{4, 2, 1});
  CHECK(ranked(capped_coloring{}, falling, 6).names == std::vector<vertex>{1});
  CHECK(ranked(capped_coloring{}, falling, 8).names.empty());
}

TEST_CASE("worked example: a search that is stopped at once has the bound of the whole coloring") {
  const auto graph = test::worked_example(falling);
  const russian_dolls search{capped_coloring{}, static_order{}};
  CHECK(solve(weighted_clique{graph}, search, {.node_limit = 0}).bound == 8);
}

TEST_CASE("worked example: paths") {
  CHECK(ranked(fixed_order_path{}, rising).bounds.back() == 13);
  CHECK(ranked(fixed_order_path{}, {6, 2, 5, 3, 4, 1}).bounds.back() == 7);
  const listing path = ranked(longest_path{}, {6, 5, 2, 3, 1, 4});
  CHECK(path.names == std::vector<vertex>{6, 5, 2, 3, 1, 4});
  CHECK(path.bounds.back() == 7);
}
