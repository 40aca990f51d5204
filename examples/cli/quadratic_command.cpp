#include "commands.hpp"
#include "input.hpp"
#include "output_files.hpp"
#include "quadratic_choice.hpp"
#include "report.hpp"
#include "solve_command.hpp"

#include <cliquary/graph/euclidean_distances.hpp>
#include <cliquary/io/detail/to_text.hpp>
#include <cliquary/problem/quadratic_problems.hpp>

#include <chrono>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace cliquary::cli {

namespace {

labeled_weights read_distances_of_points(const solve_arguments& given) {
  constexpr std::size_t most_points = 5000; // Their distances take about 1 GB.
  labeled_points read = read_points_file(given);
  if (read.points.size() > most_points) {
    throw input_error(given.file + ": " + std::to_string(read.points.size()) +
                      " points are past the limit of " + std::to_string(most_points));
  }
  return {euclidean_distances(read.points), std::move(read.names)};
}

/// Returns the solution.
template <concepts::weight Weight>
std::vector<item> solve_problem(const binary_quadratic<Weight>& problem,
                                const quadratic_arguments& given, const labels& names,
                                start_time started) {
  const quadratic_choice choice(given, problem);
  const quadratic_search<Weight> search = choice.search();
  if (!given.model_file.empty()) {
    lp::linear_model program = choice.model().program(problem);
    for (item i = 0; i < problem.size(); ++i) {
      program.columns[i].name = "x" + names[i];
    }
    write_model(given.model_file, program, problem.stated_goal());
  }
  auto found = solve_as_told(problem, search, given.solving, started);
  extras more;
  if (given.relax) {
    more.relaxed = relax_as_told(found, given.solving, started, [&](const deadline& until) {
      return choice.lp().relax(problem, choice.model(), until);
    });
  }
  report_result(found, given.solving, names, more);
  return std::move(found.solution);
}

template <concepts::weight Weight>
void draw(const edge_weighted_graph<Weight>& graph, const labels& names,
          const std::vector<item>& chosen, bool cut, const std::string& path) {
  picture drawn;
  drawn.add_vertices(graph.size(), names, chosen);
  for (vertex u = 0; u < graph.size(); ++u) {
    for (const auto& [v, weight] : graph.arcs(u)) {
      if (u < v) {
        drawn.add_edge(u, v, detail::to_text(weight), cut);
      }
    }
  }
  drawn.write(path);
}

/// `state(graph, size in the file)` makes the problem.
void run(const quadratic_arguments& given, content meant, auto state) {
  const start_time started = std::chrono::steady_clock::now();
  check_outputs(given.solving, {}, given.model_file);
  const labeled_weights read = given.points ? read_distances_of_points(given.solving)
                                            : read_weights_file(given.solving, meant);
  std::visit(
      [&](const auto& graph) {
        const auto chosen = solve_problem(state(graph, read.size), given, read.names, started);
        if (!given.solving.picture.empty()) {
          draw(graph, read.names, chosen, meant == content::cut, given.solving.picture);
        }
      },
      read.graph);
}

} // namespace

void run_edge_clique(const quadratic_arguments& given) {
  size_range sizes = given.size ? exactly(*given.size) : size_range{};
  sizes.most = given.max_size.value_or(sizes.most);
  run(given, content::graph,
      [&](const auto& graph, auto /*size*/) { return edge_weighted_clique(graph, sizes); });
}

void run_diverse(const quadratic_arguments& given) {
  run(given, content::distances, [&](const auto& graph, std::optional<std::size_t> size) {
    size = given.size ? given.size : size;
    if (!size) {
      throw argument_error(given.solving.file +
                           ": the file does not say how many items to choose; give --size");
    }
    return diversity(graph, *size);
  });
}

void run_cut(const quadratic_arguments& given) {
  run(given, content::cut, [](const auto& graph, auto /*size*/) { return weighted_cut(graph); });
}

void run_qubo(const quadratic_arguments& given) {
  const goal direction = given.maximize ? goal::maximize : goal::minimize;
  run(given, content::qubo,
      [&]<concepts::weight Weight>(const edge_weighted_graph<Weight>& terms, auto /*size*/) {
        return qubo<Weight>::from_coefficients(terms, direction);
      });
}

} // namespace cliquary::cli
