#include "commands.hpp"
#include "file_values.hpp"
#include "input.hpp"
#include "output_files.hpp"
#include "quadratic_choice.hpp"
#include "report.hpp"
#include "solve_command.hpp"

#include <cliquary/graph/euclidean_distances.hpp>
#include <cliquary/io/number_text.hpp>
#include <cliquary/problem/binary_quadratic.hpp>
#include <cliquary/problem/quadratic_terms.hpp>
#include <cliquary/solve/first_answer.hpp>

#include <chrono>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace cliquary::cli {

namespace {

/// Returns the solution.
template <concepts::weight Weight>
std::vector<item> solve_problem(const binary_quadratic<Weight>& problem,
                                const quadratic_arguments& given, const labels& names,
                                const file_values<Weight>& stated, start_time started) {
  const quadratic_choice choice(given, problem);
  const quadratic_search<Weight> search = choice.search();
  if (!given.model_file.empty()) {
    lp::linear_model program = choice.model().program(problem);
    for (item i = 0; i < problem.size(); ++i) {
      program.columns[i].name = "x" + names[i];
    }
    if (const auto constant = static_cast<double>(stated.offset); constant != 0) {
      program.columns.push_back(
          {problem.stated_goal() == goal::minimize ? -constant : constant, 1, 1, false, "offset"});
    }
    write_model(given.model_file, program, problem.stated_goal());
  }
  auto found = solve_as_told(any_solve(problem, search), goal_of(problem), given.solving, started,
                             stated.offset);
  stated.restate(found);
  extras more;
  if (given.relax) {
    more.relaxed = relax_as_told(found, given.solving, started, [&](const deadline& until) {
      return choice.lp().relax(problem, choice.model(), until) + static_cast<double>(stated.offset);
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
        drawn.add_edge(u, v, format_number(weight), cut);
      }
    }
  }
  drawn.write(path);
}

/// Returns the solution. A limit can end the setting up, unless a model file or other processes
/// need the problem.
template <concepts::stated_quadratic Terms, concepts::weight Weight = typename Terms::value_type>
std::vector<item> solve_terms(const Terms& terms, const quadratic_arguments& given,
                              const labels& names, start_time started,
                              const file_values<Weight>& stated = {}) {
  if (!given.model_file.empty() || !cluster::alone()) {
    return solve_problem(binary_quadratic<Weight>(terms), given, names, stated, started);
  }
  const deadline until(time_left(given.solving, started), stop_on_interrupt());
  if (const auto problem = binary_quadratic<Weight>::set_up(terms, until)) {
    return solve_problem(*problem, given, names, stated, started);
  }
  result<Weight> found = first_answer(terms, options<Weight>{}, until);
  stated.restate(found);
  found.seconds = seconds_since(started).count();
  report_result(found, given.solving, names, extras{});
  return std::move(found.solution);
}

/// How the problem takes the weights of a file.
struct meaning {
  content meant = content::graph;
  size_range sizes{};
  goal direction = goal::maximize;
};

std::size_t size_to_choose(const quadratic_arguments& given, std::optional<std::size_t> in_file) {
  if (!given.size && !in_file) {
    throw argument_error(given.solving.file +
                         ": the file does not say how many items to choose; give --size");
  }
  return given.size ? *given.size : *in_file;
}

void run(const quadratic_arguments& given, meaning asked) {
  const start_time started = std::chrono::steady_clock::now();
  check_outputs(given.solving, {}, given.model_file);
  const labeled_weights read = read_weights_file(given.solving, asked.meant);
  if (asked.meant == content::distances) {
    asked.sizes = exactly(size_to_choose(given, read.size));
  }
  if (read.direction == goal::minimize && given.maximize) {
    print_warning(given.solving.file +
                  ": the file says to minimize, and --maximize overrides that");
  } else if (read.direction) {
    asked.direction = *read.direction;
  }
  const bool cut = asked.meant == content::cut;
  std::visit(
      [&]<concepts::weight Weight>(const edge_weighted_graph<Weight>& graph) {
        const quadratic_terms<Weight> terms{graph, cut ? edge_role::cut : edge_role::joined,
                                            asked.sizes, asked.meant == content::graph,
                                            asked.direction};
        const auto chosen =
            solve_terms(terms, given, read.names, started,
                        {std::get<Weight>(read.offset), read.spins ? &*read.spins : nullptr});
        if (!given.solving.picture.empty()) {
          draw(graph, read.names, chosen, cut, given.solving.picture);
        }
      },
      read.graph);
}

void run_points(const quadratic_arguments& given) {
  constexpr std::size_t most_points = 5000; // Their distances take about 1 GB.
  const start_time started = std::chrono::steady_clock::now();
  check_outputs(given.solving, {}, given.model_file);
  const labeled_points read = read_points_file(given.solving);
  if (read.points.size() > most_points) {
    throw input_error(given.solving.file + ": " + std::to_string(read.points.size()) +
                      " points are past the limit of " + std::to_string(most_points));
  }
  const distance_terms terms{read.points, size_to_choose(given, std::nullopt)};
  const auto chosen = solve_terms(terms, given, read.names, started);
  if (!given.solving.picture.empty()) {
    draw(euclidean_distances(read.points), read.names, chosen, false, given.solving.picture);
  }
}

} // namespace

void run_edge_clique(const quadratic_arguments& given) {
  size_range sizes = given.size ? exactly(*given.size) : size_range{};
  sizes.most = given.max_size.value_or(sizes.most);
  run(given, {content::graph, sizes});
}

void run_diverse(const quadratic_arguments& given) {
  given.points ? run_points(given) : run(given, {content::distances});
}

void run_cut(const quadratic_arguments& given) { run(given, {content::cut}); }

void run_qubo(const quadratic_arguments& given) {
  run(given,
      {.meant = content::qubo, .direction = given.maximize ? goal::maximize : goal::minimize});
}

} // namespace cliquary::cli
