#include "commands.hpp"
#include "model_file.hpp"
#include "quadratic_choice.hpp"
#include "report.hpp"
#include "solve_command.hpp"

#include <cliquary/graph/euclidean_distances.hpp>
#include <cliquary/io/biq_mac.hpp>
#include <cliquary/io/edge_dimacs.hpp>
#include <cliquary/io/mdplib.hpp>
#include <cliquary/io/points.hpp>
#include <cliquary/io/rudy.hpp>
#include <cliquary/problem/quadratic_problems.hpp>

#include <chrono>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace cliquary::cli {

namespace {

struct instance {
  any_edge_graph graph;
  std::optional<std::size_t> size{};
  item first_id = 1;
};

edge_weighted_graph<double> distances_between(const std::vector<std::vector<double>>& points,
                                              const std::string& name) {
  constexpr std::size_t most_points = 5000; // Their distances take about 1 GB.
  if (points.size() > most_points) {
    throw input_error(name + ": " + std::to_string(points.size()) +
                      " points are past the limit of " + std::to_string(most_points));
  }
  return euclidean_distances(points);
}

instance read_instance(const solve_arguments& given, const std::string& usual_format,
                       held_warnings& warnings) {
  const std::string& format = given.format == "auto" ? usual_format : given.format;
  const read_options reading = warnings.collecting(given.reading);
  return read_input(given.file, [&](std::istream& in, std::string name) -> instance {
    if (format == "points") {
      return {distances_between(read_points(in, name, reading), name)};
    }
    if (format == "mdplib") {
      diversity_instance read = read_mdplib(in, std::move(name), reading);
      return {std::move(read.distances), read.size, 0};
    }
    if (format == "rudy") {
      return {read_rudy(in, std::move(name), reading)};
    }
    return {(format == "biq-mac" ? read_biq_mac : read_edge_dimacs)(in, std::move(name), reading)};
  });
}

template <concepts::weight Weight>
void solve_problem(const binary_quadratic<Weight>& problem, const quadratic_arguments& given,
                   item first_id, start_time started) {
  const quadratic_choice choice(given, problem);
  const quadratic_search<Weight> search = choice.search();
  if (!given.model_file.empty()) {
    lp::linear_model program = choice.model().program(problem);
    for (item i = 0; i < problem.size(); ++i) {
      program.columns[i].name = "x" + std::to_string(i + first_id);
    }
    write_model(given.model_file, program, problem.stated_goal());
  }
  auto found = solve_as_told(problem, search, given.solving, started);
  for (item& chosen : found.solution) {
    chosen += first_id;
  }
  if (!given.relax) {
    print_result(found, given.solving.json);
    return;
  }
  const double bound = relax_as_told(found, given.solving, started, [&](const deadline& until) {
    return choice.lp().relax(problem, choice.model(), until);
  });
  print_result(found, given.solving.json, bound);
}

/// `state(graph, size in the file)` makes the problem.
void run(const quadratic_arguments& given, const std::string& usual_format, auto state) {
  const start_time started = std::chrono::steady_clock::now();
  held_warnings warnings;
  const instance read = read_instance(given.solving, usual_format, warnings);
  std::visit(
      [&](const auto& graph) {
        const auto problem = state(graph, read.size);
        warnings.print();
        solve_problem(problem, given, read.first_id, started);
      },
      read.graph);
}

} // namespace

void run_edge_clique(const quadratic_arguments& given) {
  size_range sizes = given.size ? exactly(*given.size) : size_range{};
  sizes.most = given.max_size.value_or(sizes.most);
  run(given, "dimacs",
      [&](const auto& graph, auto /*size*/) { return edge_weighted_clique(graph, sizes); });
}

void run_diverse(const quadratic_arguments& given) {
  run(given, given.points ? "points" : "mdplib",
      [&](const auto& graph, std::optional<std::size_t> size) {
        size = given.size ? given.size : size;
        if (!size) {
          throw argument_error(given.solving.file +
                               ": the file does not say how many items to choose; give --size");
        }
        return diversity(graph, *size);
      });
}

void run_cut(const quadratic_arguments& given) {
  run(given, "rudy", [](const auto& graph, auto /*size*/) { return weighted_cut(graph); });
}

void run_qubo(const quadratic_arguments& given) {
  const goal direction = given.maximize ? goal::maximize : goal::minimize;
  run(given, "biq-mac", [&](const auto& graph, auto /*size*/) { return qubo(graph, direction); });
}

} // namespace cliquary::cli
