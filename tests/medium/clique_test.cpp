#include "support/long_runs.hpp"
#include "support/medium_graphs.hpp"
#include "support/search_laws.hpp"

#include <cliquary/cliques.hpp>
#include <cliquary/solve/list_cliques.hpp>

#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <set>
#include <span>
#include <string_view>
#include <vector>

using namespace cliquary;

namespace {

template <concepts::weight Weight>
using solve_with_options = std::function<result<Weight>(const options<Weight>&)>;

/// Finds the optimum with no room to spare, finds nothing above it, and is sound when stopped.
template <concepts::weight Weight>
void check_medium(std::string_view name, const test::solved_graph<Weight>& known, bool independent,
                  const solve_with_options<Weight>& run) {
  CAPTURE(name);
  const auto whole = run({});
  const auto pressed = run({.cutoff = test::just_under(known.optimum)});
  for (const auto& found : {whole, pressed}) {
    REQUIRE(found.status == status::optimal);
    test::check_sound(known, independent, found);
  }
  CHECK(run({.cutoff = detail::with_tolerance(known.optimum)}).status == status::infeasible);
  test::check_sound(known, independent, run({.node_limit = whole.nodes / 2}));
  test::check_sound(known, independent, run({.time_limit = std::chrono::seconds(0)}));
}

/// Seeds in a row go through shapes that reach every width of `fewest_words`.
template <concepts::weight Weight>
test::solved_graph<Weight> medium_matrix(std::uint64_t seed) {
  const test::graph_draft<Weight> draft(seed);
  switch (seed % 6) {
  case 0: return test::clique_of_parts(draft, 1, 20 + seed % 50, 0.5, true);
  case 1: return test::clique_of_parts(draft, 3, 15, 0.7, true);
  case 2: return test::clique_of_parts(draft, 1, 130, 0.3, true);
  case 3: return test::planted_clique(draft, 11, 6, 0.8);
  case 4: return test::planted_clique(draft, 7, 30, 0.35);
  default: return test::planted_clique(draft, 5, seed % 12 == 5 ? 60 : 110, 0.1);
  }
}

} // namespace

TEST_CASE_TEMPLATE("medium cliques, by the default and by its tree alone", Weight, std::int64_t,
                   double) {
  for (std::uint64_t seed = 0; seed < test::scaled_seeds(21); ++seed) {
    CAPTURE(seed);
    const auto known = medium_matrix<Weight>(seed);
    const auto graph = to_dense(known.graph);
    check_medium<Weight>("default", known, false,
                         [&](const auto& given) { return max_weight_clique(graph, given); });
    check_medium<Weight>("tree", known, false, [&](const auto& given) {
      return solve(weighted_clique(graph), methods::clique_tree, given);
    });
  }
}

TEST_CASE("medium cliques, by each oracle of the default alone and by the dolls") {
  using problem = weighted_clique<dense_graph<>>;
  const auto oracles = {cli::erased_oracle_for<problem>(capped_coloring{}),
                        cli::erased_oracle_for<problem>(slot_coloring{}),
                        cli::erased_oracle_for<problem>(propagated_coloring{})};
  for (std::uint64_t seed = 0; seed < test::scaled_seeds(28); ++seed) {
    CAPTURE(seed);
    const auto known = test::clique_of_parts(test::graph_draft<std::int64_t>(seed), 2 + seed % 2,
                                             14 - 2 * (seed % 2), 0.6, true);
    const auto graph = to_dense(known.graph);
    for (const auto& oracle : oracles) {
      check_medium<std::int64_t>("tree", known, false, [&](const auto& given) {
        return solve(problem(graph), branch_and_bound{oracle, bound_order{}}, given);
      });
    }
    check_medium<std::int64_t>("dolls", known, false, [&](const auto& given) {
      return solve(problem(graph), russian_dolls{*oracles.begin(), bound_order{}}, given);
    });
  }
}

TEST_CASE_TEMPLATE("medium cliques in sparse graphs, and their lists", Weight, std::int64_t,
                   double) {
  for (std::uint64_t seed = 0; seed < test::scaled_seeds(7); ++seed) {
    CAPTURE(seed);
    const auto known = test::clique_of_parts(test::graph_draft<Weight>(seed),
                                             seed % 4 == 3 ? 150 : 20, 20, 0.5, false);
    check_medium<Weight>("default", known, false,
                         [&](const auto& given) { return max_weight_clique(known.graph, given); });
    const auto count_heavy = [&](std::optional<Weight> least) {
      std::uint64_t heavy = 0;
      const auto count = [&](std::span<const vertex> /*clique*/, Weight weight) {
        heavy += weight > detail::just_below<Weight>(known.optimum) ? 1U : 0U;
      };
      CHECK(list_maximal_cliques(known.graph, count, {.min_weight = least}).status ==
            status::optimal);
      return heavy;
    };
    CHECK(count_heavy(known.optimum) == count_heavy(std::nullopt));
  }
}

TEST_CASE_TEMPLATE("medium independent sets in a band, by the default and by each method alone",
                   Weight, std::int64_t, double) {
  for (std::uint64_t seed = 0; seed < test::scaled_seeds(14); ++seed) {
    CAPTURE(seed);
    const std::size_t size = seed % 20 == 2 ? 3000 : 40 + 40 * (seed % 5);
    const auto known = test::independent_band(test::graph_draft<Weight>(seed), size, 40,
                                              seed % 3 == 0 ? 4 : 9, 0.45);
    const sparse_independent_set problem(known.graph);
    const auto check = [&](std::string_view name, const auto& search) {
      check_medium<Weight>(name, known, true,
                           [&](const auto& given) { return solve(problem, search, given); });
    };
    check("default", methods::tuned_sparse_independent_set);
    check("elimination", elimination{});
    check("branch and reduce", branch_and_reduce{});
    if (size < 100) {
      check("cover", on_matrix{branch_and_bound{cover_bound{}, most_fractional{}}});
    }
  }
}

TEST_CASE_TEMPLATE("medium cliques that no rule reduces, by each method alone", Weight,
                   std::int64_t, double) {
  std::uint64_t searched = 0;
  for (std::uint64_t seed = 0; seed < test::scaled_seeds(7); ++seed) {
    CAPTURE(seed);
    const auto known = test::clique_of_parts(test::graph_draft<Weight>(seed), 2, 22, 0.55, true);
    const auto graph = to_dense(known.graph);
    const auto check = [&](std::string_view name, const auto& search) {
      check_medium<Weight>(name, known, false, [&](const auto& given) {
        auto found = solve(weighted_clique(graph), search, given);
        searched += found.nodes;
        return found;
      });
    };
    check("elimination", elimination{.memory = 1U << 17U});
    check("branch and reduce", branch_and_reduce{});
    check("cover", branch_and_bound{cover_bound{}, most_fractional{}});
    check("classes", ordered{largest_classes{}, methods::clique_tree});
  }
  CHECK(searched > 100);
}

TEST_CASE("the largest classes of a shuffled constraint problem are its variables") {
  const auto known = test::planted_clique(test::graph_draft<std::int64_t>(0), 20, 12, 0.85);
  const auto graph = to_dense(known.graph);
  const auto found = solve(weighted_clique(graph), ordered{largest_classes{}, methods::clique_tree},
                           {.node_limit = 0});
  CHECK(found.bound == known.optimum);
}

TEST_CASE("the bound of a stopped run is never worse than a first-fit coloring") {
  for (const double density : {0.02, 0.5, 0.9, 0.98}) {
    CAPTURE(density);
    const auto graph = random_graph(1100, density, 1);
    std::vector<std::vector<vertex>> classes;
    for (vertex v = 0; v < graph.size(); ++v) {
      const auto fit = std::ranges::find_if(classes, [&](const auto& members) {
        return std::ranges::none_of(members, [&](vertex u) { return graph.adjacent(u, v); });
      });
      (fit == classes.end() ? classes.emplace_back() : *fit).push_back(v);
    }
    const auto colors = std::ssize(classes);
    CHECK(detail::first_fit_bound(weighted_clique(graph), {}) == colors);
    CHECK(max_weight_clique(graph, {.node_limit = 5}).bound <= colors);
    const sparse_graph lists(density < 0.6 ? graph : test::complement_of(graph));
    CHECK((density < 0.6 ? detail::first_fit_bound(sparse_clique(lists), {})
                         : detail::first_fit_bound(sparse_independent_set(lists), {})) == colors);
  }
}

TEST_CASE("every heaviest independent set of a large band is listed once") {
  std::uint64_t listed_in_all = 0;
  for (std::uint64_t seed = 0; seed < test::scaled_seeds(3); ++seed) {
    CAPTURE(seed);
    const auto known = test::independent_band(test::graph_draft<std::int64_t>(7 * seed + 2), 1100,
                                              20 + 10 * (seed % 3), 3 + 2 * (seed % 3), 0.5);
    sparse_graph<double> tenths(known.graph, std::vector<double>(known.graph.size()));
    for (vertex v = 0; v < tenths.size(); ++v) {
      tenths.set_weight(v, static_cast<double>(known.graph.weight(v)) / 10);
    }
    constexpr std::size_t most = 40;
    std::set<std::vector<vertex>> listed;
    const auto collect = [&](std::span<const vertex> set, auto /*weight*/) {
      const std::vector<vertex> own(set.begin(), set.end());
      test::check_sound(known, true, {status::optimal, true, known.optimum, known.optimum, own});
      CHECK(listed.insert(own).second);
      return listed.size() < most;
    };
    const auto check_list = [&](status ended) {
      CHECK(ended == (known.optima < most ? status::optimal : status::interrupted));
      CHECK(static_cast<double>(listed.size()) == std::min<double>(known.optima, most));
      listed_in_all += std::exchange(listed, {}).size();
    };
    check_list(list_optimal_independent_sets(known.graph, collect).status);
    check_list(list_optimal_independent_sets(tenths, collect).status);
  }
  CHECK(listed_in_all > 2 * test::scaled_seeds(3));
}

TEST_CASE("medium cliques and independent sets are resumed to their optimum") {
  for (std::uint64_t seed = 0; seed < test::scaled_seeds(4); ++seed) {
    CAPTURE(seed);
    const test::graph_draft<std::int64_t> draft(seed);
    const auto check = [](const test::integer_solve& run, std::int64_t optimum) {
      CHECK(run({}, nullptr).value == optimum);
      test::check_resuming(run, 3);
    };
    const auto joined = test::clique_of_parts(draft, 3, 24, 0.5, true);
    const auto matrix = to_dense(joined.graph);
    check(test::deferred(weighted_clique(matrix), methods::tuned_clique), joined.optimum);
    const auto apart = test::clique_of_parts(draft, 10, 30, 0.5, false);
    check(test::deferred(sparse_clique(apart.graph), methods::tuned_sparse_clique), apart.optimum);
    const auto band = test::independent_band(draft, 150, 50, 9, 0.45);
    check(test::deferred(sparse_independent_set(band.graph), methods::tuned_sparse_independent_set),
          band.optimum);
  }
}
