#include "support/search_laws.hpp"

#include <cliquary/solve/list_cliques.hpp>

#include <cstdint>
#include <map>
#include <span>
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
