// The quadratic oracles side by side, on the same nodes of seeded instances.
#include <cliquary/bench.hpp>
#include <cliquary/bound/balanced_rows.hpp>
#include <cliquary/bound/concave.hpp>
#include <cliquary/bound/edge_charged.hpp>
#include <cliquary/bound/packed_edge_coloring.hpp>
#include <cliquary/bound/row_sum.hpp>
#include <cliquary/bound/semidefinite.hpp>
#include <cliquary/bound/sparse_cycles.hpp>
#include <cliquary/bound/split_coloring.hpp>
#include <cliquary/core/random_source.hpp>
#include <cliquary/graph/euclidean_distances.hpp>
#include <cliquary/heuristic/quadratic_tabu.hpp>
#include <cliquary/problem/quadratic_problems.hpp>
#include <cliquary/solve/solve.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <vector>

namespace {

using namespace cliquary;
using instance = binary_quadratic<double>;

edge_weighted_graph<double> random_edges(std::size_t size, double density, double least) {
  random_source random(size);
  edge_weighted_graph<double> graph(size);
  for (vertex v = 0; v < size; ++v) {
    for (vertex u = 0; u < v; ++u) {
      if (random.fraction() < density) {
        graph.add_edge(u, v, least + (1 - least) * random.fraction());
      }
    }
  }
  return graph;
}

instance dense_cut(std::size_t size) { return weighted_cut{random_edges(size, 1, -1)}; }
instance random_tenth(std::size_t size) { return diversity{random_edges(size, 1, 0), size / 10}; }
instance clique(std::size_t size) { return edge_weighted_clique{random_edges(size, 0.7, 0)}; }

instance sparse_cut(std::size_t size) {
  return weighted_cut{random_edges(size, 4 / static_cast<double>(size), -1)};
}

instance euclidean_tenth(std::size_t size) {
  random_source random(size);
  std::vector<std::array<double, 10>> points(size);
  for (auto& point : points) {
    std::ranges::generate(point, [&] { return random.fraction(); });
  }
  return diversity{euclidean_distances(points), size / 10};
}

/// The first nodes of a search from the record of tabu search. The search is that of the first
/// oracle, which is the quickest.
template <class First, class... Others>
void add_instance(const std::string& name, const instance& problem,
                  const std::array<std::string, 1 + sizeof...(Others)>& oracles, const First& first,
                  const Others&... others) {
  constexpr std::size_t width = 16;
  const options<double> from_record{.node_limit = 2000,
                                    .start = solve(problem, quadratic_tabu{}).solution};
  const bench::node_sample sample(problem, first, bound_order{}, from_record, width);
  options<double> limits = bench::usual_limits<double>();
  limits.start = from_record.start;
  std::size_t next = 0;
  const auto add = [&](const auto& oracle) {
    bench::add_oracle(oracles.at(next++) + "/" + name, oracle, sample, limits);
  };
  add(first);
  (add(others), ...);
}

/// The coloring of the default, which works on a packed copy of the graph.
void add_packed(const std::string& name, const instance& problem) {
  detail::packed_edge_clique<double, 1> packed;
  static_cast<detail::edge_clique_terms<double>&>(packed) = {problem, problem.size()};
  for (vertex v = 0; v < problem.size(); ++v) {
    packed.add_vertex(v, 0);
    for (const auto& [u, weight] : problem.edges(v)) {
      packed.add_edge(u, v, weight);
    }
  }
  bench::add_oracle("packed_edge_coloring/" + name, packed_edge_coloring{}, packed,
                    {.start = solve(problem, quadratic_tabu{}).solution});
}

} // namespace

int main(int argc, char** argv) {
  constexpr std::size_t items = 64;
  add_instance("dense_cut", dense_cut(items), {"row_sum", "semidefinite"}, row_sum{},
               semidefinite{});
  add_instance("sparse_cut", sparse_cut(items), {"row_sum", "sparse_cycles", "semidefinite"},
               row_sum{}, sparse_cycles{}, semidefinite{});
  add_instance("random_tenth", random_tenth(items),
               {"row_sum", "balanced_rows", "concave", "semidefinite"}, row_sum{}, balanced_rows{},
               concave{}, semidefinite{});
  add_instance("euclidean_tenth", euclidean_tenth(items), {"row_sum", "concave"}, row_sum{},
               concave{});
  add_instance("clique", clique(items), {"edge_charged"}, edge_charged{split_coloring{}});
  add_packed("clique", clique(items));
  return bench::run(argc, argv);
}
