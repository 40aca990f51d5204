// Seeded graphs of 20 to 3,000 vertices whose optimum is known without a search of the library.
#pragma once

#include "graphs.hpp"

#include <cliquary/core/random_source.hpp>
#include <cliquary/graph/sparse_graph.hpp>

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <map>
#include <numeric>
#include <utility>
#include <vector>

namespace cliquary::test {

template <concepts::weight Weight>
struct solved_graph {
  sparse_graph<Weight> graph;
  Weight optimum{};
  double optima = 0; ///< How many solutions reach it, where that is counted.
};

/// Collects a graph, and at the end gives its vertices random numbers.
template <concepts::weight Weight>
class graph_draft {
public:
  static constexpr std::uint64_t weight_kinds = 7;

  explicit graph_draft(std::uint64_t seed) : random(seed), kind_(seed % weight_kinds) {}

  /// Seeds in a row give weights that are equal, often tied, spread out, of mixed sign, forbidding,
  /// of mixed scale, and nearly equal. Real ones have no exact binary form.
  Weight draw_weight() {
    constexpr bool real = std::floating_point<Weight>;
    const auto draw = [&](int least, int most) {
      const auto span = static_cast<unsigned>(most - least + 1);
      const auto whole = static_cast<Weight>(least) + static_cast<Weight>(random.below(span));
      return real ? whole / 10 : whole;
    };
    const auto huge = static_cast<Weight>(real ? 1e30 : 1e15);
    const auto tolerated = static_cast<Weight>(real ? 3e7 : 1e15);
    const std::array<Weight, weight_kinds> kinds{draw(1, 1),
                                                 draw(1, 3),
                                                 draw(1, 200),
                                                 draw(-4, 12),
                                                 random.below(8) == 0 ? -huge : draw(1, 30),
                                                 random.below(8) == 0 ? huge : draw(1, 30),
                                                 tolerated + draw(0, 3)};
    return kinds.at(kind_);
  }

  vertex add_vertex(Weight weight) {
    weights.push_back(weight);
    return weights.size() - 1;
  }

  solved_graph<Weight> finish(Weight optimum, double optima = 0) {
    std::vector<vertex> number(weights.size());
    for (vertex v = 0; v < number.size(); ++v) {
      number[v] = v;
      std::swap(number[v], number[random.below(v + 1)]);
    }
    for (auto& [u, v] : edges) {
      u = number[u];
      v = number[v];
    }
    sparse_graph<Weight> graph(weights.size(), edges);
    for (vertex v = 0; v < number.size(); ++v) {
      graph.set_weight(number[v], weights[v]);
    }
    return {graph, optimum, optima};
  }

  random_source random;
  std::vector<Weight> weights;
  std::vector<std::pair<vertex, vertex>> edges;

private:
  std::uint64_t kind_;
};

/// Edges join only vertices up to `width` apart, and none leaves a part of `part` vertices. The
/// heaviest independent sets come from a table by the choice among the last `width` vertices.
template <concepts::weight Weight>
solved_graph<Weight> independent_band(graph_draft<Weight> draft, std::size_t size, std::size_t part,
                                      std::size_t width, double density) {
  using best_and_count = std::pair<Weight, double>;
  const auto merge = [](best_and_count& into, best_and_count more) {
    if (more.first >= into.first) {
      into = {more.first, more.second + (more.first == into.first ? into.second : 0)};
    }
  };
  const std::size_t all = (std::size_t{1} << width) - 1;
  std::map<std::size_t, best_and_count> table{{0, {0, 1}}};
  for (vertex v = 0; v < size; ++v) {
    const Weight weight = draft.draw_weight();
    draft.add_vertex(weight);
    std::size_t near = 0;
    for (std::size_t back = 1; back <= std::min(width, v % part); ++back) {
      if (draft.random.fraction() < density) {
        draft.edges.emplace_back(v - back, v);
        near |= std::size_t{1} << (back - 1);
      }
    }
    for (const auto& [last, best] : std::exchange(table, {})) {
      merge(table[2 * last & all], best);
      if (weight > 0 && (last & near) == 0) {
        merge(table[(2 * last + 1) & all], {best.first + weight, best.second});
      }
    }
  }
  best_and_count best;
  for (const auto& each : table) {
    merge(best, each.second);
  }
  return draft.finish(best.first, best.second);
}

/// Random parts that are small enough to enumerate. If `joined`, they have all edges between them,
/// and their optima add up. Otherwise they have none.
template <concepts::weight Weight>
solved_graph<Weight> clique_of_parts(graph_draft<Weight> draft, std::size_t parts, std::size_t size,
                                     double density, bool joined) {
  Weight optimum{};
  for (std::size_t first = 0; first < parts * size; first += size) {
    auto part = random_graph<Weight>(size, density, draft.random.next());
    for (vertex v = 0; v < size; ++v) {
      part.set_weight(v, draft.draw_weight());
      draft.add_vertex(part.weight(v));
      for (vertex u = joined ? 0 : first; u < first + v; ++u) {
        if (u < first || part.adjacent(u - first, v)) {
          draft.edges.emplace_back(u, first + v);
        }
      }
    }
    optimum = joined ? optimum + heaviest_clique(part) : std::max(optimum, heaviest_clique(part));
  }
  return draft.finish(optimum);
}

/// A random graph on independent classes, whose heaviest vertices are made a clique.
template <concepts::weight Weight>
solved_graph<Weight> planted_clique(graph_draft<Weight> draft, std::size_t classes,
                                    std::size_t size, double density) {
  Weight optimum{};
  for (std::size_t first = 0; first < classes * size; first += size) {
    for (vertex v = first; v < first + size; ++v) {
      draft.add_vertex(draft.draw_weight());
      std::swap(draft.weights[draft.weights[v] > draft.weights[first] ? first : v],
                draft.weights[v]);
      for (vertex u = 0; u < first; ++u) {
        if ((v == first && u % size == 0) || draft.random.fraction() < density) {
          draft.edges.emplace_back(u, v);
        }
      }
    }
    optimum += std::max(draft.weights[first], Weight{});
  }
  return draft.finish(optimum);
}

/// The greatest cutoff that leaves the optimum to be found.
template <concepts::weight Weight>
Weight just_under(Weight optimum) {
  return std::integral<Weight> ? optimum - 1
                               : optimum - 2 * (detail::with_tolerance(optimum) - optimum);
}

/// As `check_sound`, on lists, for a clique or for an independent set.
template <concepts::weight Weight>
void check_sound(const solved_graph<Weight>& known, bool independent, const result<Weight>& found) {
  REQUIRE(found.has_solution);
  CHECK(std::ranges::adjacent_find(found.solution, std::greater_equal{}) == found.solution.end());
  Weight total{};
  std::size_t ends = 0;
  for (const vertex v : found.solution) {
    total += known.graph.weight(v);
    for (const vertex u : known.graph.neighbors(v)) {
      ends += std::ranges::binary_search(found.solution, u) ? 1U : 0U;
    }
  }
  CHECK(ends == (independent ? 0 : found.solution.size() * (found.solution.size() - 1)));
  CHECK(same(total, found.value));
  CHECK(at_least(known.optimum, found.value));
  CHECK(at_least(found.bound, known.optimum));
  CHECK((found.status != status::optimal || same(found.value, known.optimum)));
}

} // namespace cliquary::test
