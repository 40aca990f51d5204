#include "support/search_laws.hpp"

#include <cliquary/solve/list_cliques.hpp>

#include <cstdint>
#include <map>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

using namespace cliquary;

namespace {

template <concepts::weight Weight>
using clique_list = std::map<std::vector<vertex>, Weight>;

/// Every clique that no vertex of `among` extends, by listing all cliques.
template <concepts::graph Graph, concepts::weight Weight>
void add_maximal(const Graph& graph, std::vector<vertex> clique, Weight weight,
                 const std::vector<vertex>& among, clique_list<Weight>& found) {
  if (among.empty() && !clique.empty()) {
    found[clique] = weight;
  }
  for (const vertex v : among) {
    if (clique.empty() || v > clique.back()) {
      auto common = among;
      std::erase_if(common, [&](vertex u) { return !graph.adjacent(u, v); });
      clique.push_back(v);
      add_maximal(graph, clique, weight + graph.weight(v), common, found);
      clique.pop_back();
    }
  }
}

template <concepts::weight Weight>
auto collector(clique_list<Weight>& list) {
  return [&](std::span<const vertex> clique, Weight weight) {
    CHECK(list.emplace(std::vector(clique.begin(), clique.end()), weight).second);
  };
}

template <concepts::weight Weight>
bool same_cliques(const clique_list<Weight>& a, const clique_list<Weight>& b) {
  return std::ranges::equal(a, b, [](const auto& x, const auto& y) { return x.first == y.first; });
}

} // namespace

TEST_CASE_TEMPLATE("listing agrees with enumeration", Weight, std::int64_t, double) {
  for (std::uint64_t seed = 0; seed < 140; ++seed) {
    CAPTURE(seed);
    const auto graph = test::random_case<dense_graph<Weight>>(seed, seed % 7 < 3 ? 40 : 12);
    clique_list<Weight> all;
    add_maximal(graph, {}, Weight{},
                detail::members_of(detail::full_set<dynamic_set>(graph.size())), all);
    clique_list<Weight> listed;
    const listing_result whole = list_maximal_cliques(graph, collector(listed));
    CHECK(same_cliques(listed, all));
    CHECK(std::pair(whole.status, whole.count) == std::pair(status::optimal, all.size()));

    const Weight optimum = test::heaviest_clique(graph);
    const Weight least = seed % 2 == 0 ? optimum : optimum - optimum / 3;
    std::erase_if(all, [&](const auto& each) { return !test::at_least(each.second, least); });
    const auto heavy = [&](const auto&... method) {
      listed.clear();
      list_maximal_cliques(graph, collector(listed), {.min_weight = least}, method...);
      return same_cliques(listed, all);
    };
    CHECK(heavy());
    if constexpr (std::integral<Weight>) {
      CHECK(heavy(methods::bitbka));
      CHECK(heavy(methods::bitbkc));
    }

    clique_list<Weight> best;
    add_maximal(graph, {}, Weight{}, detail::members_of(weighted_clique(graph).root().candidates),
                best);
    std::erase_if(best, [&](const auto& each) { return !test::at_least(each.second, optimum); });
    if (best.empty()) {
      best[{}] = 0;
    }
    listed.clear();
    test::check_optimal(graph, list_optimal_cliques(graph, collector(listed)), optimum);
    CHECK(same_cliques(listed, best));
  }
}

TEST_CASE("wide neighborhoods are listed too, and a callback or a limit ends a listing") {
  for (const std::size_t size : {100U, 230U}) {
    // Without the edges of five disjoint triangles, a clique has one vertex of each.
    auto graph = random_graph(size, 1.0, 0);
    for (vertex v = 0; v < 15; ++v) {
      graph.remove_edge(6 * v, 6 * (v % 3 == 2 ? v - 2 : v + 1));
    }
    const auto check_size = [&](std::span<const vertex> clique, std::int64_t) {
      CHECK(clique.size() == size - 10);
    };
    CHECK(list_maximal_cliques(graph, check_size).count == 243);
    CHECK(list_maximal_cliques(graph, check_size, {.node_limit = 50}).status == status::node_limit);

    int wanted = 5;
    const auto ended = list_maximal_cliques(graph, [&](auto, auto) { return --wanted != 0; });
    CHECK(ended.status == status::interrupted);
    CHECK(ended.count == 5);
  }
}

TEST_CASE("real weights that cancel lose no clique and no small weight") {
  const auto listed_from = [](const std::vector<double>& weights, double least) {
    // Vertices 0 to 2 are a triangle, and so are 0, 1 and 3.
    const sparse_graph<double> graph(sparse_graph<>(4, {{0, 1}, {0, 2}, {1, 2}, {0, 3}, {1, 3}}),
                                     weights);
    clique_list<double> listed;
    list_maximal_cliques(graph, collector(listed), {.min_weight = least});
    return listed;
  };
  std::vector<double> weights{-1e30, 3, 1e30};
  do {
    const auto listed = listed_from({weights[0], weights[1], weights[2], weights[2]}, 3);
    CHECK(listed == clique_list<double>{{{0, 1, 2}, 3}, {{0, 1, 3}, 3}});
    const auto at_zero = [](double weight) { return weight < 0 ? -2.0 : 1.0; };
    CHECK(
        listed_from(
            {at_zero(weights[0]), at_zero(weights[1]), at_zero(weights[2]), at_zero(weights[2])}, 0)
            .size() == 2);
  } while (std::ranges::next_permutation(weights).found);
}

TEST_CASE("the independent sets of a long path are listed without its complement") {
  const auto path = [](std::size_t size) {
    std::vector<std::pair<vertex, vertex>> edges;
    for (vertex v = 1; v < size; ++v) {
      edges.emplace_back(v - 1, v);
    }
    return sparse_graph<>(size, edges);
  };
  clique_list<std::int64_t> listed;
  const auto odd = list_optimal_independent_sets(path(30'001), collector(listed));
  CHECK(std::tuple(odd.status, odd.value, listed.size()) ==
        std::tuple(status::optimal, 15'001, 1U));

  listed.clear();
  const auto even =
      list_optimal_independent_sets(path(30'000), collector(listed), {.node_limit = 4});
  CHECK(std::tie(even.status, even.value) == std::tuple(status::node_limit, 15'000));
  CHECK(listed.size() == 5);

  listed.clear();
  CHECK(list_optimal_independent_sets(path(40), collector(listed)).status == status::optimal);
  CHECK(listed.size() == 21);
}
