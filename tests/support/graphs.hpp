// Seeded small graphs, and their optima by plain enumeration.
#pragma once

#include "effort.hpp"

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/graph/random_graph.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::test {

/// The graph of Tavares (2016) with its vertices numbered from 0. Its optimum is {0, 1}, weight 6.
template <concepts::graph Graph = dense_graph<>>
Graph worked_example(std::array<vertex, 6> order = {1, 2, 3, 4, 5, 6}) {
  const auto place = [&](vertex name) {
    return static_cast<vertex>(std::ranges::find(order, name) - order.begin());
  };
  Graph graph(order.size());
  vertex name = 1;
  for (const int weight : {3, 3, 2, 2, 2, 1}) {
    graph.set_weight(place(name++), weight);
  }
  for (const vertex edge : {12U, 15U, 23U, 34U, 36U, 45U, 46U, 56U}) {
    graph.add_edge(place(edge / 10), place(edge % 10));
  }
  return graph;
}

/// Seeds in a row go through all densities, and through weights that are equal, often tied, spread
/// out, of mixed sign with zeros, and of mixed scale. Real weights have no exact binary form.
template <concepts::graph Graph>
Graph random_case(std::uint64_t seed, std::size_t most_vertices = 16) {
  using weight = typename Graph::weight_type;
  random_source random(seed);
  const std::size_t size = seed < 3 ? seed : most_vertices - random.below(most_vertices / 2);
  constexpr std::array densities{0.0, 0.2, 0.4, 0.6, 0.75, 0.9, 1.0};
  Graph graph(random_graph<weight>(size, densities.at(seed % densities.size()), seed));
  const weight huge = unbounded<weight> / static_cast<weight>(2 * most_vertices);
  for (vertex v = 0; v < size; ++v) {
    const auto draw = [&](int least, int most) {
      const auto span = static_cast<unsigned>(most - least + 1);
      const auto whole = static_cast<weight>(least) + static_cast<weight>(random.below(span));
      return std::floating_point<weight> ? whole / 10 : whole;
    };
    const std::array<weight, 5> kinds{draw(1, 1), draw(1, 3), draw(1, 200), draw(-4, 6),
                                      random.below(2) == 0 ? huge - draw(0, 3) : draw(1, 3)};
    graph.set_weight(v, kinds.at(seed % kinds.size()));
  }
  return graph;
}

/// The heaviest clique among `open`, found by listing every clique.
template <concepts::graph Graph>
typename Graph::weight_type heaviest_clique(const Graph& graph, std::span<const vertex> open) {
  typename Graph::weight_type best{};
  for (std::size_t i = 0; i < open.size(); ++i) {
    std::vector<vertex> common;
    std::ranges::copy_if(open.first(i), std::back_inserter(common),
                         [&](vertex u) { return graph.adjacent(u, open[i]); });
    best = std::max(best, graph.weight(open[i]) + heaviest_clique(graph, common));
  }
  return best;
}

template <concepts::graph Graph>
typename Graph::weight_type heaviest_clique(const Graph& graph) {
  std::vector<vertex> all(graph.size());
  std::iota(all.begin(), all.end(), vertex{0});
  return heaviest_clique(graph, all);
}

template <concepts::graph Graph>
Graph complement_of(const Graph& graph) {
  Graph complement(graph.size());
  for (vertex v = 0; v < graph.size(); ++v) {
    complement.set_weight(v, graph.weight(v));
    for (vertex u = 0; u < v; ++u) {
      if (!graph.adjacent(u, v)) {
        complement.add_edge(u, v);
      }
    }
  }
  return complement;
}

/// `a >= b`: exactly for integers, and to the library's tolerance for reals.
template <concepts::weight Weight>
bool at_least(Weight a, Weight b) {
  return detail::with_tolerance(a) >= b;
}

template <concepts::weight Weight>
bool same(Weight a, Weight b) {
  return at_least(a, b) && at_least(b, a);
}

/// What holds for every result that has a solution, finished or not.
template <concepts::graph Graph, concepts::weight Weight>
void check_sound(const Graph& graph, const result<Weight>& found, Weight optimum) {
  REQUIRE(found.has_solution);
  CHECK(std::ranges::adjacent_find(found.solution, std::greater_equal{}) == found.solution.end());
  Weight total{};
  bool clique = true;
  for (const vertex v : found.solution) {
    total += graph.weight(v);
    clique = clique && std::ranges::all_of(found.solution, [&](vertex u) {
               return u == v || graph.adjacent(u, v);
             });
  }
  CHECK(clique);
  CHECK(same(total, found.value));
  CHECK(at_least(optimum, found.value));
  CHECK(at_least(found.bound, optimum));
  CHECK((found.bound == found.value) == (found.status == status::optimal));
}

template <concepts::graph Graph, concepts::weight Weight>
void check_optimal(const Graph& graph, const result<Weight>& found, Weight optimum) {
  CHECK(found.status == status::optimal);
  CHECK(same(found.value, optimum));
  check_sound(graph, found, optimum);
}

} // namespace cliquary::test
