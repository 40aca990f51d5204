#include "support/long_runs.hpp"
#include "support/medium_graphs.hpp"
#include "support/search_laws.hpp"

#include <cliquary/cliques.hpp>

#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

using namespace cliquary;

namespace {
namespace kernels {

template <concepts::weight Weight>
std::vector<std::uint32_t> living(const detail::independent_kernel<Weight>& kernel) {
  std::vector<std::uint32_t> vertices;
  for (std::uint32_t v = 0; v < kernel.graph().size(); ++v) {
    if (kernel.graph().alive(v)) {
      vertices.push_back(v);
    }
  }
  return vertices;
}

/// What is left has the optimum less the offset, its best set lifts to one, and the cover bounds
/// it.
template <concepts::weight Weight>
void check_kernel(const test::solved_graph<Weight>& known,
                  const detail::independent_kernel<Weight>& kernel) {
  const auto vertices = living(kernel);
  detail::vertex_marks places;
  const auto rest =
      test::complement_of(to_dense(detail::copy_of_part(kernel.graph(), vertices, places)));
  const auto best =
      solve(weighted_clique(rest), branch_and_bound{capped_coloring{}, bound_order{}});
  std::vector<std::uint8_t> in(kernel.graph().size());
  for (const vertex own : best.solution) {
    in[vertices[own]] = 1;
  }
  const Weight value = best.value + kernel.offset();
  test::check_sound(known, true,
                    {status::optimal, true, value, value, detail::marked_items(kernel.lift(in))});
  CHECK(test::at_least(detail::clique_cover<Weight>().closer_bound(kernel.graph(), vertices),
                       best.value));
}

template <concepts::weight Weight>
test::solved_graph<Weight> random_sparse(std::uint64_t seed, std::size_t size, double degree) {
  test::graph_draft<Weight> draft(seed);
  auto graph = random_graph<Weight>(size, degree / static_cast<double>(size), seed);
  for (vertex v = 0; v < size; ++v) {
    graph.set_weight(v, draft.draw_weight());
  }
  const auto gaps = test::complement_of(graph);
  return {sparse_graph(graph),
          solve(weighted_clique(gaps), branch_and_bound{capped_coloring{}, bound_order{}}).value};
}

TEST_CASE_TEMPLATE("each stage of the reductions keeps an optimum", Weight, std::int64_t, double) {
  std::size_t grown = 0;
  for (std::uint64_t seed = 0; seed < test::scaled_seeds(210); ++seed) {
    CAPTURE(seed);
    const auto known =
        random_sparse<Weight>(seed, 20 + seed % 17, 2 + static_cast<double>(seed % 11));
    detail::independent_kernel<Weight> kernel(known.graph, {});
    if (seed % 2 == 0) {
      kernel.relax();
      check_kernel(known, kernel);
    }
    for (const auto how :
         {detail::daring::bipartite, detail::daring::careful, detail::daring::bold}) {
      kernel.wake_all();
      kernel.reduce(how);
      check_kernel(known, kernel);
    }
    const std::size_t before = kernel.graph().living();
    detail::reduce_by_growing(kernel);
    check_kernel(known, kernel);
    grown += kernel.graph().living() < before ? 1U : 0U;
  }
  CHECK(grown > 0);
}

TEST_CASE("undoing restores every list in its order") {
  const auto known = random_sparse<std::int64_t>(2, 40, 7);
  detail::independent_kernel<std::int64_t> kernel(known.graph, {});
  const auto state = [&] {
    std::vector<std::int64_t> all{kernel.offset()};
    for (const std::uint32_t v : living(kernel)) {
      all.push_back(-kernel.graph().weight(v));
      std::ranges::for_each(kernel.graph()[v],
                            [&](auto end) { all.insert(all.end(), {end.to, end.back}); });
    }
    return all;
  };
  const auto before = state();
  const auto mark = kernel.mark();
  kernel.take(3);
  kernel.reduce(detail::daring::bold);
  CHECK(kernel.graph().size() > 40);
  kernel.undo_to(mark);
  CHECK(state() == before);
}

TEST_CASE("a struction never takes the weights past their type") {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    auto graph = random_graph<int>(24, 0.2, seed);
    for (vertex v = 0; v < graph.size(); ++v) {
      graph.set_weight(v, unbounded<int> / 24 - static_cast<int>(v * seed % 7));
    }
    const sparse_graph lists(graph);
    detail::independent_kernel<int> kernel(lists, {});
    detail::reduce_by_growing(kernel);
    check_kernel({lists, test::heaviest_clique(test::complement_of(graph))}, kernel);
  }
}

TEST_CASE("the relaxation settles a regular bipartite graph, in which all is tied") {
  constexpr vertex side = 3000;
  std::vector<std::pair<vertex, vertex>> edges;
  for (vertex v = 0; v < side; ++v) {
    for (const vertex factor : {1U, 7U, 101U, 1013U}) {
      edges.emplace_back(v, side + (factor * v + factor) % side);
    }
  }
  const auto found = max_weight_independent_set(sparse_graph<>(2 * side, edges));
  CHECK(std::tie(found.status, found.value, found.nodes) == std::tuple(status::optimal, side, 0));
}

TEST_CASE("a component of any size is searched") {
  const auto known =
      test::independent_band(test::graph_draft<std::int64_t>(2), 22'000, 22'000, 5, 0.8);
  const auto found = max_weight_independent_set(known.graph);
  CHECK(found.status == status::optimal);
  test::check_sound(known, true, found);
}

TEST_CASE_TEMPLATE("branch and reduce agrees with enumeration", Weight, std::int64_t, double) {
  test::check_search<dense_graph<Weight>>("branch and reduce", branch_and_reduce{});
}

TEST_CASE_TEMPLATE("the tree of branch and reduce finds the optimum, and is sound when stopped",
                   Weight, std::int64_t, double) {
  std::uint64_t nodes = 0;
  for (std::uint64_t seed = 0; seed < test::scaled_seeds(21); ++seed) {
    CAPTURE(seed);
    const auto known = random_sparse<Weight>(seed, 64, 7 + static_cast<double>(seed % 5));
    const sparse_independent_set problem(known.graph);
    const auto found = solve(problem, branch_and_reduce{});
    const auto pressed = solve(problem, branch_and_reduce{},
                               {.cutoff = test::just_under(known.optimum), .threads = 2});
    CHECK((found.status == status::optimal && pressed.status == status::optimal));
    for (const auto& each :
         {found, pressed, solve(problem, branch_and_reduce{}, {.node_limit = found.nodes / 2})}) {
      test::check_sound(known, true, each);
    }
    nodes += found.nodes;
  }
  CHECK(nodes > 500);
}

TEST_CASE("branch and reduce splits components below the root") {
  // Without that, the sizes of the parts' trees would be multiplied.
  constexpr std::size_t parts = 6;
  constexpr std::size_t size = 36;
  std::vector<std::pair<vertex, vertex>> edges;
  std::int64_t optimum = 0;
  for (std::size_t part = 0; part < parts; ++part) {
    const auto known = random_sparse<std::int64_t>(7 * part, size, 11);
    optimum += known.optimum;
    for (vertex v = 0; v < size; ++v) {
      std::ranges::for_each(known.graph.neighbors(v), [&](vertex u) {
        edges.emplace_back(part * size + u, part * size + v);
      });
      edges.emplace_back(parts * size, part * size + v);
    }
  }
  sparse_graph<> graph(parts * size + 1, edges);
  graph.set_weight(parts * size, optimum - 1);
  const auto found = solve(sparse_independent_set(graph), branch_and_reduce{});
  CHECK(std::tie(found.status, found.value) == std::tuple(status::optimal, optimum));
  CHECK(found.nodes < 200);
}

TEST_CASE("branch and reduce is resumed, with other threads and ranks") {
  const auto known = random_sparse<std::int64_t>(0, 90, 10);
  const sparse_independent_set problem(known.graph);
  const branch_and_reduce search;
  CHECK(solve(problem, search).nodes > 300);
  CHECK(test::check_resuming(test::deferred(problem, search), 4) < 1.5);
  test::check_resuming(test::deferred(problem, search), 5, true);
}

TEST_CASE("a kernel's components go to a search of cliques too") {
  const auto known = random_sparse<std::int64_t>(2, 60, 9);
  const auto found = solve(sparse_independent_set(known.graph),
                           on_kernel{branch_and_bound{capped_coloring{}, bound_order{}}});
  CHECK((found.status == status::optimal && found.nodes > 0));
  test::check_sound(known, true, found);
}

} // namespace kernels
} // namespace
