#include "commands.hpp"

#include <cliquary/core/error.hpp>
#include <cliquary/core/random_source.hpp>
#include <cliquary/graph/random_family.hpp>
#include <cliquary/graph/random_graph.hpp>
#include <cliquary/io/biq_mac.hpp>
#include <cliquary/io/dimacs.hpp>
#include <cliquary/io/edge_dimacs.hpp>
#include <cliquary/io/mdplib.hpp>
#include <cliquary/io/number_text.hpp>
#include <cliquary/io/rudy.hpp>
#include <cliquary/io/set_files.hpp>

#include <algorithm>
#include <cmath>
#include <iostream>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

namespace cliquary::cli {

namespace {

constexpr std::size_t most_sparse_items = 200'000'000;

void plant_clique(dense_graph<>& graph, std::size_t size, std::uint64_t seed) {
  random_source random(~seed);
  std::vector<vertex> shuffled(graph.size());
  std::iota(shuffled.begin(), shuffled.end(), vertex{0});
  for (std::size_t i = 0; i < size; ++i) {
    std::swap(shuffled[i], shuffled[i + random.below(graph.size() - i)]);
    for (std::size_t j = 0; j < i; ++j) {
      graph.add_edge(shuffled[i], shuffled[j]);
    }
  }
}

void write_vertex_weighted(const generate_arguments& given, double density) {
  const bool planted = given.kind == "planted";
  const std::size_t clique_size = given.clique_size.value_or(planted ? given.vertices / 5 : 0);
  if (clique_size > given.vertices) {
    throw argument_error("--clique-size is more than --vertices");
  }
  dense_graph<> graph = random_graph(given.vertices, density, given.seed, given.max_weight);
  plant_clique(graph, clique_size, given.seed);

  std::cout << "c cliquary generate " << given.kind << " --vertices " << given.vertices
            << " --density " << format_number(density) << " --max-weight " << given.max_weight
            << (planted ? " --clique-size " + std::to_string(clique_size) : "") << " --seed "
            << given.seed << '\n';
  write_dimacs(std::cout, graph);
}

void write_edge_weighted(const generate_arguments& given, double density) {
  const dense_graph<> edges = random_graph(given.vertices, density, given.seed, given.max_weight);
  const bool is_qubo = given.kind == "qubo";
  random_source random(~given.seed);
  const auto draw = [&] {
    const auto weight =
        given.power
            ? static_cast<std::int64_t>(std::max(
                  std::ceil(given.max_weight * std::pow(1 - random.fraction(), *given.power)), 1.0))
            : static_cast<std::int64_t>(1 + random.below(static_cast<unsigned>(given.max_weight)));
    return (given.mixed_signs || is_qubo) && random.below(2) == 0 ? -weight : weight;
  };
  edge_weighted_graph<> graph(given.vertices);
  for (vertex v = 0; v < graph.size(); ++v) {
    graph.set_weight(v, is_qubo ? draw() : 0);
    for (const vertex u : edges.neighbors(v)) {
      if (v < u) {
        graph.add_edge(v, u, draw());
      }
    }
  }
  if (given.kind == "diverse") {
    write_mdplib(std::cout, graph, given.size.value_or((given.vertices + 9) / 10));
  } else if (given.kind == "cut") {
    write_rudy(std::cout, graph);
  } else if (is_qubo) {
    write_biq_mac(std::cout, graph);
  } else {
    write_edge_dimacs(std::cout, graph);
  }
}

void write_power_law(const generate_arguments& given) {
  if (given.density || given.elements || given.size || given.clique_size || given.mixed_signs) {
    throw argument_error(
        "the kind power-law takes only --vertices, --edges, --max-weight and --seed");
  }
  if (given.vertices > most_sparse_items || given.max_weight < 1) {
    throw argument_error("--vertices is past the limit of " + std::to_string(most_sparse_items) +
                         ", or --max-weight is 0");
  }
  sparse_graph<> graph(
      given.vertices,
      power_law_edges(given.vertices, given.edges.value_or(10 * given.vertices), given.seed));
  random_source random(~given.seed);
  for (vertex v = 0; v < graph.size(); ++v) {
    graph.set_weight(
        v, 1 + static_cast<std::int64_t>(random.below(static_cast<unsigned>(given.max_weight))));
  }
  write_dimacs(std::cout, graph);
}

void write_family(const generate_arguments& given) {
  const std::size_t sets = given.vertices;
  const std::size_t elements = given.elements.value_or(sets);
  const bool baskets = given.kind == "baskets";
  if (given.clique_size || given.mixed_signs ||
      (baskets ? given.density.has_value() : given.edges.has_value())) {
    throw argument_error("--density goes with the kind intersect and --edges with baskets; a set "
                         "family has no --clique-size or --mixed-signs");
  }
  if (std::max(sets, elements) > most_sparse_items) {
    throw argument_error("--sets or --elements is past the limit of " +
                         std::to_string(most_sparse_items));
  }
  write_set_family(
      std::cout,
      baskets ? power_law_family(sets, elements, given.edges.value_or(10 * sets), given.seed)
              : random_family(sets, elements, given.density.value_or(0.5), given.seed),
      given.size.value_or((sets + 9) / 10));
}

} // namespace

void run_generate(const generate_arguments& given) {
  if (given.power && given.kind != "edge-clique" && given.kind != "diverse" &&
      given.kind != "cut" && given.kind != "qubo") {
    throw argument_error("--power goes only with edge weights");
  }
  if (given.kind == "intersect" || given.kind == "baskets") {
    return write_family(given);
  }
  if (given.kind == "power-law") {
    return write_power_law(given);
  }
  if (given.elements || given.edges) {
    throw argument_error("--elements and --edges do not go with the kind " + given.kind);
  }
  const bool vertex_weighted = given.kind == "random" || given.kind == "planted";
  if ((given.clique_size && given.kind != "planted") || (given.size && given.kind != "diverse") ||
      (given.mixed_signs && vertex_weighted)) {
    throw argument_error("--clique-size goes only with the kind planted, --size with diverse, and "
                         "--mixed-signs with edge weights");
  }
  if (constexpr std::size_t limit = 100'000; given.vertices > limit) {
    throw argument_error("--vertices is past the limit of " + std::to_string(limit));
  }
  const double density = given.density.value_or(given.kind == "diverse" ? 1 : 0.5);
  (vertex_weighted ? write_vertex_weighted : write_edge_weighted)(given, density);
}

} // namespace cliquary::cli
