#include "clique_searches.hpp"
#include "commands.hpp"
#include "input.hpp"
#include "output_files.hpp"
#include "report.hpp"
#include "solve_command.hpp"

#include <cliquary/graph/sparse_graph.hpp>
#include <cliquary/problem/weighted_independent_set.hpp>
#include <cliquary/reduce/on_complement.hpp>
#include <cliquary/reduce/on_matrix.hpp>

#include <chrono>
#include <cmath>
#include <cstdint>
#include <span>
#include <string>
#include <utility>
#include <variant>

namespace cliquary::cli {

namespace {

bool wants_default(const solve_arguments& given) {
  return given.heuristic.empty() && given.method.empty() && given.search == "auto" &&
         given.bound == "auto";
}

template <concepts::weight Weight>
clique_search<Weight> search_for(const solve_arguments& given) {
  const list_search<Weight> on_lists = search_on_lists<Weight>(given);
  if (!given.heuristic.empty()) {
    return {pick(clique_heuristics<Weight>(), "--heuristic", given.heuristic)};
  }
  if (on_lists.run) {
    return erased<clique_problem<Weight>>(on_conflicts(on_lists));
  }
  if (!given.method.empty()) {
    return {pick(clique_methods<Weight>(), "--method", given.method)};
  }
  return wants_default(given)
             ? clique_search<Weight>{run_constant<methods::tuned_clique, clique_problem<Weight>>}
             : composed_clique_search<Weight>(given.search, given.bound);
}

void check_matrix_fits(std::size_t vertices) {
  constexpr std::size_t most_vertices = 100'000; // which take 1.25 GB
  if (vertices > most_vertices) {
    throw argument_error(std::to_string(vertices) + " vertices are past the limit of " +
                         std::to_string(most_vertices) + " for a matrix, which this search needs");
  }
}

template <concepts::weight Weight>
result<Weight> solve_graph(const dense_graph<Weight>& graph, bool independent,
                           const solve_arguments& given, start_time started) {
  const clique_search<Weight> search = search_for<Weight>(given);
  return independent
             ? solve_as_told(weighted_independent_set(graph), on_complement(search), given, started)
             : solve_as_told(weighted_clique(graph), search, given, started);
}

template <concepts::weight Weight>
result<Weight> solve_graph(const sparse_graph<Weight>& graph, bool independent,
                           const solve_arguments& given, start_time started) {
  if (const auto search = search_on_lists<Weight>(given); search.run && independent) {
    return solve_as_told(sparse_independent_set(graph), search, given, started);
  }
  if (!wants_default(given)) {
    check_matrix_fits(graph.size());
    const on_matrix search(search_for<Weight>(given));
    return independent ? solve_as_told(sparse_independent_set(graph), search, given, started)
                       : solve_as_told(sparse_clique(graph), search, given, started);
  }
  return independent
             ? solve_as_told(sparse_independent_set(graph), methods::tuned_sparse_independent_set,
                             given, started)
             : solve_as_told(sparse_clique(graph), methods::tuned_sparse_clique, given, started);
}

template <concepts::matrix_or_lists Graph>
void draw(const Graph& graph, const labels& names, std::span<const item> chosen,
          const std::string& path) {
  if (path.empty()) {
    return;
  }
  picture drawn;
  drawn.add_vertices(graph.size(), names, chosen);
  for (vertex u = 0; u < graph.size(); ++u) {
    for (const vertex v : graph.neighbors(u)) {
      if (u < v) {
        drawn.add_edge(u, v);
      }
    }
  }
  drawn.write(path);
}

template <concepts::matrix_or_lists Graph, concepts::weight Weight = typename Graph::weight_type>
void find_best(const Graph& graph, const labels& names, bool independent,
               const clique_arguments& given, start_time started) {
  result<Weight> found = solve_graph(graph, independent, given.solving, started);
  if (!given.all) {
    report_result(found, given.solving, names);
  } else if (cluster::leads()) {
    solution_list list(given.solving, names, graph.size());
    listings<Graph>::list_ties(graph, independent, found, list, given.solving);
    report_result(found, given.solving, names, {.listed = &list});
  }
  draw(graph, names, found.solution, given.solving.picture);
}

void solve_file(const clique_arguments& given, bool independent) {
  const start_time started = std::chrono::steady_clock::now();
  search_for<std::int64_t>(given.solving); // A wrong name is refused before a long read.
  check_outputs(given.solving, given.weights_file());
  const labeled_graph read = read_graph_file(given);
  std::visit([&](const auto& graph) { find_best(graph, read.names, independent, given, started); },
             read.graph);
}

template <concepts::matrix_or_lists Graph, concepts::weight Weight = typename Graph::weight_type>
void list_all(const Graph& graph, const labels& names, const clique_arguments& given,
              start_time started) {
  const listing_options<Weight> settings{
      parse_level<Weight>(given.min_weight, "--min-weight", [](double x) { return std::ceil(x); }),
      time_left(given.solving, started), given.solving.node_limit, stop_on_interrupt()};
  const auto method = pick(listings<Graph>::methods(), "--method",
                           given.solving.method.empty() ? "auto" : given.solving.method);
  solution_list list(given.solving, names, graph.size());
  result<Weight> best{.bound = unbounded<Weight>};
  const listing_result listed =
      method(graph, settings, [&](std::span<const vertex> clique, Weight weight) {
        if (!std::exchange(best.has_solution, true) || weight > best.value) {
          best.value = weight;
          best.solution.assign(clique.begin(), clique.end());
        }
        return list.add(clique);
      });
  best.status = listed.status;
  best.bound = listed.status == status::optimal && best.has_solution ? best.value : best.bound;
  best.nodes = listed.nodes;
  best.seconds = seconds_since(started).count();
  report_result(best, given.solving, names, {.listed = &list});
  draw(graph, names, best.solution, given.solving.picture);
}

} // namespace

void run_clique(const clique_arguments& given) { solve_file(given, false); }
void run_independent_set(const clique_arguments& given) { solve_file(given, true); }

void run_cliques(const clique_arguments& given) {
  const start_time started = std::chrono::steady_clock::now();
  check_outputs(given.solving, given.weights_file());
  const labeled_graph read = read_graph_file(given);
  if (cluster::leads()) {
    std::visit([&](const auto& graph) { list_all(graph, read.names, given, started); }, read.graph);
  }
}

} // namespace cliquary::cli
