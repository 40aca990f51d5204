#include "clique_searches.hpp"
#include "commands.hpp"
#include "report.hpp"
#include "solve_command.hpp"

#include <cliquary/io/dimacs.hpp>
#include <cliquary/io/vertex_weights.hpp>
#include <cliquary/problem/weighted_independent_set.hpp>
#include <cliquary/reduce/on_complement.hpp>
#include <cliquary/solve/clique_methods.hpp>

#include <chrono>
#include <cstdint>
#include <string>
#include <utility>
#include <variant>

namespace cliquary::cli {

namespace {

template <concepts::weight Weight>
clique_search<Weight> search_for(const solve_arguments& given) {
  if (!given.heuristic.empty()) {
    return pick(clique_heuristics<Weight>(), "--heuristic", given.heuristic);
  }
  if (!given.method.empty()) {
    return pick(clique_methods<Weight>(), "--method", given.method);
  }
  if (given.search == "auto" && given.bound == "auto") {
    return tuned_clique<Weight>();
  }
  const auto searches = pick(clique_compositions<Weight>(), "--bound", given.bound);
  return erased<clique_problem<Weight>>(
      interleaved{methods::clique_heuristic,
                  ordered{weighted_degeneracy{}, pick(searches, "--search", given.search)}});
}

any_graph read_graph(const clique_arguments& given) {
  if (given.solving.file == "-" && given.weights == "-") {
    throw argument_error("the graph and its weights cannot both come from standard input");
  }
  held_warnings warnings;
  read_options reading = warnings.collecting(given.solving.reading);
  reading.ignore_weights = !given.weights.empty();
  any_graph graph = read_input(given.solving.file, [&](std::istream& in, std::string name) {
    return read_any_dimacs(in, std::move(name), reading);
  });

  if (given.weights == "mod200") {
    auto& unweighted = std::get<dense_graph<>>(graph);
    for (vertex v = 0; v < unweighted.size(); ++v) {
      unweighted.set_weight(v, static_cast<std::int64_t>((v + 1) % 200 + 1));
    }
  } else if (reading.ignore_weights && given.weights != "unit") {
    graph = read_input(given.weights, [&](std::istream& in, std::string name) {
      return read_vertex_weights(std::get<dense_graph<>>(std::move(graph)), in, std::move(name));
    });
  }
  warnings.print();
  return graph;
}

template <concepts::weight Weight>
void solve_graph(const dense_graph<Weight>& graph, bool independent, const solve_arguments& given,
                 start_time started) {
  const clique_search<Weight> search = search_for<Weight>(given);
  auto found = independent ? solve_as_told(weighted_independent_set(graph), on_complement(search),
                                           given, started)
                           : solve_as_told(weighted_clique(graph), search, given, started);
  for (vertex& v : found.solution) {
    ++v;
  }
  print_result(found, given.json);
}

void run(const clique_arguments& given, bool independent) {
  const start_time started = std::chrono::steady_clock::now();
  search_for<std::int64_t>(given.solving); // A wrong name is refused before a long read.
  std::visit([&](const auto& graph) { solve_graph(graph, independent, given.solving, started); },
             read_graph(given));
}

} // namespace

void run_clique(const clique_arguments& given) { run(given, false); }
void run_independent_set(const clique_arguments& given) { run(given, true); }

} // namespace cliquary::cli
