#include "commands.hpp"

#include <cliquary/core/detail/random_source.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/graph/random_graph.hpp>
#include <cliquary/io/dimacs.hpp>

#include <iostream>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

namespace cliquary::cli {

namespace {

void plant_clique(dense_graph<>& graph, std::size_t size, std::uint64_t seed) {
  detail::random_source random(~seed);
  std::vector<vertex> shuffled(graph.size());
  std::iota(shuffled.begin(), shuffled.end(), vertex{0});
  for (std::size_t i = 0; i < size; ++i) {
    std::swap(shuffled[i], shuffled[i + random.below(graph.size() - i)]);
    for (std::size_t j = 0; j < i; ++j) {
      graph.add_edge(shuffled[i], shuffled[j]);
    }
  }
}

} // namespace

void run_generate(const generate_arguments& given) {
  const bool planted = given.kind == "planted";
  const std::size_t clique_size = given.clique_size.value_or(planted ? given.vertices / 5 : 0);
  if (given.clique_size && !planted) {
    throw argument_error("--clique-size goes with the kind planted");
  }
  if (clique_size > given.vertices) {
    throw argument_error("--clique-size is more than --vertices");
  }
  if (const std::size_t limit = read_options{}.max_vertices; given.vertices > limit) {
    throw argument_error("--vertices is past the limit of " + std::to_string(limit));
  }
  dense_graph<> graph = random_graph(given.vertices, given.density, given.seed, given.max_weight);
  plant_clique(graph, clique_size, given.seed);

  std::cout << "c cliquary generate " << given.kind << " --vertices " << given.vertices
            << " --density " << detail::to_text(given.density) << " --max-weight "
            << given.max_weight << (planted ? " --clique-size " + std::to_string(clique_size) : "")
            << " --seed " << given.seed << '\n';
  write_dimacs(std::cout, graph);
}

} // namespace cliquary::cli
