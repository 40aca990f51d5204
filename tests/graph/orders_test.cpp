#include "support/graphs.hpp"

#include <cliquary/graph/orders.hpp>

#include <chrono>
#include <tuple>

using namespace cliquary;

namespace {

std::int64_t weight_around(const dense_graph<>& graph, vertex v, std::span<const vertex> among) {
  std::int64_t total = 0;
  for (const vertex u : among) {
    total += graph.adjacent(u, v) ? graph.weight(u) : 0;
  }
  return total;
}

std::vector<vertex> order_of(const dense_graph<>& graph, auto order, const deadline& until = {}) {
  return order(graph, detail::full_set<dynamic_set>(graph.size()), until);
}

} // namespace

TEST_CASE("both published orders follow their rules at every step") {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    const auto graph = random_graph(70 + seed, 0.15 * static_cast<double>(seed + 1), seed, 4);
    const auto lightest = order_of(graph, lightest_first{});
    const auto degenerate = order_of(graph, weighted_degeneracy{});
    for (std::size_t i = 0; i < graph.size(); ++i) {
      const auto later = std::span(lightest).subspan(i);
      const auto light = [&](vertex v) {
        return std::pair(graph.weight(v), -weight_around(graph, v, later));
      };
      CHECK(light(lightest[i]) == light(std::ranges::min(later, {}, light)));

      const auto earlier = std::span(degenerate).first(i + 1);
      const auto loose = [&](vertex v) {
        return std::pair(weight_around(graph, v, earlier), -graph.weight(v));
      };
      CHECK(loose(degenerate[i]) == loose(std::ranges::min(earlier, {}, loose)));
    }
  }
}

TEST_CASE_TEMPLATE("an order lists each vertex once, in or out of time", Order, lightest_first,
                   weighted_degeneracy, biased_degeneracy, color_classes) {
  for (const std::size_t size : {0U, 1U, 64U, 300U, 700U}) {
    const auto graph = random_graph(size, 0.3, size, 9);
    for (const deadline& until : {deadline(), deadline(std::chrono::seconds(0), {})}) {
      auto order = order_of(graph, Order{}, until);
      std::ranges::sort(order);
      CHECK(std::ranges::equal(order, detail::full_set<dynamic_set>(size)));
    }
  }
}

TEST_CASE("color_classes keeps the parts of a complete multipartite graph together") {
  dense_graph<> graph(12);
  for (vertex v = 0; v < 12; ++v) {
    for (vertex u = 0; u < v; ++u) {
      if (u % 3 != v % 3) {
        graph.add_edge(u, v);
      }
    }
  }
  const auto order = order_of(graph, color_classes{});
  for (std::size_t i = 0; i < order.size(); ++i) {
    CHECK(order[i] % 3 == order[i - i % 4] % 3);
  }
}
