// What every exact clique search must do, as one test.
#pragma once

#include "../../examples/cli/any_oracle.hpp"
#include "graphs.hpp"

#include <cliquary/bound/longest_path.hpp>
#include <cliquary/bound/partition_coloring.hpp>
#include <cliquary/bound/residual_coloring.hpp>
#include <cliquary/bound/split_coloring.hpp>
#include <cliquary/bound/weight_sum.hpp>
#include <cliquary/branch/bound_order.hpp>
#include <cliquary/branch/static_order.hpp>
#include <cliquary/problem/weighted_clique.hpp>
#include <cliquary/search/branch_and_bound.hpp>
#include <cliquary/search/dolls_then_resolution.hpp>
#include <cliquary/search/resolution_search.hpp>
#include <cliquary/search/russian_dolls.hpp>
#include <cliquary/solve/solve.hpp>

#include <doctest/doctest.h>

#include <cstdint>
#include <functional>
#include <string_view>
#include <tuple>

namespace cliquary::test {

using clique_oracles = std::tuple<weight_sum, partition_coloring, split_coloring, capped_coloring,
                                  residual_coloring, longest_path, fixed_order_path>;

template <concepts::graph Graph, concepts::weight Weight = typename Graph::weight_type>
using solver_of_graphs = std::function<result<Weight>(const Graph&, const options<Weight>&)>;

/// Agrees with enumeration; is sound when stopped at any point; respects a cutoff; is reproducible.
template <concepts::graph Graph>
void check_solver(std::string_view name, const solver_of_graphs<Graph>& solver) {
  CAPTURE(name);
  for (std::uint64_t seed = 0; seed < 70 * effort; ++seed) {
    CAPTURE(seed);
    const auto graph = random_case<Graph>(seed, 14);
    const auto optimum = heaviest_clique(graph);
    const auto found = solver(graph, {});
    check_optimal(graph, found, optimum);

    const auto again = solver(graph, {.node_limit = found.nodes});
    CHECK(std::tie(again.status, again.solution, again.nodes) ==
          std::tie(found.status, found.solution, found.nodes));

    const std::uint64_t limit = seed * seed % (found.nodes + 1);
    const auto stopped = solver(graph, {.node_limit = limit});
    check_sound(graph, stopped, optimum);
    CHECK(stopped.nodes <= limit);
    CHECK((stopped.status == status::node_limit || stopped.status == status::optimal));

    check_optimal(graph, solver(graph, {.cutoff = optimum - optimum / 8 - 1}), optimum);
    const auto cut_off = solver(graph, {.cutoff = detail::with_tolerance(optimum)});
    CHECK(cut_off.status == status::infeasible);
    CHECK(at_least(cut_off.bound, optimum));
  }
}

template <concepts::graph Graph, concepts::search<weighted_clique<Graph>> Search>
void check_search(std::string_view name, const Search& search) {
  check_solver<Graph>(name, [&](const Graph& graph, const auto& settings) {
    return solve(weighted_clique{graph}, search, settings);
  });
}

/// Every search, and every obstacle, with one oracle and one policy.
template <concepts::graph Graph, concepts::bound_oracle<weighted_clique<Graph>> Oracle,
          concepts::branching_policy<weighted_clique<Graph>, Oracle> Policy,
          concepts::restart_policy<weighted_clique<Graph>> Restart>
void check_every_search(Oracle oracle, Policy policy, Restart restart) {
  check_search<Graph>("branch and bound", branch_and_bound{oracle, policy});
  check_search<Graph>("Russian dolls", russian_dolls{oracle, policy});
  check_search<Graph>("dive", resolution_search{oracle, policy, dive{}, restart});
  check_search<Graph>("dive with waning",
                      resolution_search{oracle, policy, dive_with_waning{}, restart});
  check_search<Graph>("one call", resolution_search{oracle, policy, one_call{}, restart});
  check_search<Graph>("one call with waning",
                      resolution_search{oracle, policy, one_call_with_waning{}, restart});
  check_search<Graph>("dolls then resolution", dolls_then_resolution{oracle, policy, restart, 0.7});
}

/// The same behind an indirect call, so that each search is compiled once for all the oracles.
template <concepts::graph Graph, class Oracle, class Policy, class Restart>
void check_every_search_indirectly(Oracle oracle, Policy policy, Restart restart) {
  using problem = weighted_clique<Graph>;
  static_assert(concepts::search<branch_and_bound<Oracle, Policy>, problem> &&
                concepts::search<russian_dolls<Oracle, Policy>, problem> &&
                concepts::search<resolution_search<Oracle, Policy>, problem>);
  check_every_search<Graph>(cli::erased_oracle_for<problem>(oracle), policy, restart);
}

} // namespace cliquary::test
