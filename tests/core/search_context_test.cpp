// Searches and reductions that are written with public names alone.
#include "support/long_runs.hpp"
#include "support/packing.hpp"

#include <cliquary/bound/weight_sum.hpp>
#include <cliquary/branch/static_order.hpp>
#include <cliquary/graph/random_graph.hpp>
#include <cliquary/reduce/ordered.hpp>
#include <cliquary/search/branch_and_bound.hpp>
#include <cliquary/solve/solve.hpp>

#include <doctest/doctest.h>

using namespace cliquary;

namespace {

/// Visits every subset, and speaks to its context through the arrow.
struct every_subset {
  template <concepts::problem Problem>
  static void run(const Problem& problem, const context_for<Problem>& context) {
    std::vector<std::pair<typename Problem::node, std::vector<item>>> open{{problem.root(), {}}};
    while (!open.empty()) {
      if (!context->visit()) {
        return;
      }
      auto [at, chosen] = std::move(open.back());
      open.pop_back();
      if (problem.feasible(at) && problem.value(at) > context->threshold()) {
        context->offer(problem.value(at), chosen);
      }
      if (!problem.candidates(at).empty()) {
        const item next = problem.candidates(at).first();
        problem.exclude(open.emplace_back(at, chosen).first, next);
        problem.choose(at, next);
        chosen.push_back(next);
        open.emplace_back(std::move(at), std::move(chosen));
      }
    }
    context->tighten(no_solution<typename Problem::value_type>);
  }
};

/// Solves the problem without its first item, and then with it.
template <class Search>
struct on_both_halves {
  Search search;

  template <concepts::weight Value>
  void run(const test::packing<Value>& problem, const search_context<Value>& context) const {
    Value open = no_solution<Value>;
    for (const bool with : {false, true}) {
      const test::packing<Value> rest{{problem.profits.begin() + 1, problem.profits.end()},
                                      {problem.sizes.begin() + 1, problem.sizes.end()},
                                      problem.capacity - (with ? problem.sizes[0] : 0)};
      const auto lift = [with](std::vector<item> items) {
        std::ranges::for_each(items, [](item& i) { ++i; });
        items.insert(items.end(), with ? 1 : 0, 0);
        return items;
      };
      const Value offset = with ? problem.profits[0] : 0;
      open = std::max(open, context.run_changed(rest, search, {.lift = lift, .offset = offset}));
    }
    context.tighten(open);
  }
};

/// Fixes a last item that takes no room, which keeps the optimum.
template <class Search>
struct with_free_item {
  Search search;

  void run(const test::packing<int>& problem, const search_context<int>& context) const {
    test::packing<int> rest = problem;
    rest.profits.pop_back();
    rest.sizes.pop_back();
    const auto lift = [&](std::vector<item> items) {
      items.push_back(rest.size());
      return items;
    };
    context.run_changed(rest, search, {lift, problem.profits.back(), no_solution<int>});
  }
};

constexpr branch_and_bound packing_tree{test::all_that_fit{}, static_order{}};

} // namespace

TEST_CASE("a search of one's own is offered through a relabeling") {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    const auto graph = random_graph<int>(14, 0.5, seed, 50);
    const weighted_clique problem(graph);
    const auto found = solve(problem, ordered{weighted_degeneracy{}, every_subset{}});
    CHECK(found.status == status::optimal);
    CHECK(found.value == solve(problem, branch_and_bound{weight_sum{}, static_order{}}).value);
    CHECK(solve(problem, every_subset{}, {.node_limit = 0, .start = found.solution}).value ==
          found.value);
  }
}

TEST_CASE("a search of one's own ends at the node limit") {
  const auto found = solve(test::random_packing(12, 1), every_subset{}, {.node_limit = 17});
  CHECK(found.status == status::node_limit);
  CHECK(found.nodes == 17);
}

TEST_CASE_TEMPLATE("inner searches on changed problems give the optimum", Value, int, double) {
  const on_both_halves<on_both_halves<decltype(packing_tree)>> quarters{{packing_tree}};
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    const auto problem = test::random_packing<Value>(12, seed);
    const auto found = solve(problem, quarters);
    CHECK(found.status == status::optimal);
    CHECK(found.value == problem.optimum());
    CHECK(problem.worth(found.solution) == found.value);

    const auto stopped = solve(problem, quarters, {.node_limit = found.nodes * seed / 40});
    CHECK(stopped.status == status::node_limit);
    CHECK(stopped.bound >= problem.optimum());
    CHECK(solve(problem, quarters, {.cutoff = problem.optimum()}).status == status::infeasible);
  }
}

TEST_CASE("a reduction that keeps an optimum resumes from its checkpoint") {
  auto problem = test::random_packing(16, 3);
  problem.sizes.back() = 0;
  const with_free_item<decltype(packing_tree)> search{packing_tree};
  const std::uint64_t whole = solve(problem, search).nodes;
  const test::scratch_file file;
  result<int> found;
  for (int run = 0; run < 10 && found.status != status::optimal; ++run) {
    found = solve(problem, search, {.node_limit = whole / 5, .checkpoint = file.path});
    CHECK(found.bound >= problem.optimum());
  }
  CHECK(found.status == status::optimal);
  CHECK(found.value == problem.optimum());
  CHECK(problem.worth(found.solution) == found.value);
}
