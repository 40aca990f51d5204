#include "support/search_laws.hpp"

#include <cliquary/solve/clique_methods.hpp>

#include <chrono>
#include <stop_token>

using namespace cliquary;

namespace {

using graph_type = dense_graph<>;
using any_method = test::solver_of_graphs<graph_type>;

any_method solver_of(const auto& method) {
  return [&](const graph_type& graph, const options<std::int64_t>& settings) {
    return solve(weighted_clique{graph}, method, settings);
  };
}

std::vector<std::pair<std::string_view, any_method>> all_methods() {
  return {{"tuned_clique", solver_of(methods::tuned_clique)},
          {"carraghan_pardalos", solver_of(methods::carraghan_pardalos)},
          {"yamaguchi_masuda", solver_of(methods::yamaguchi_masuda)},
          {"held_cook_sewell", solver_of(methods::held_cook_sewell)},
          {"bpbbcp", solver_of(methods::bpbbcp)},
          {"bitclique1", solver_of(methods::bitclique1)},
          {"bitclique2", solver_of(methods::bitclique2)},
          {"ostergard", solver_of(methods::ostergard)},
          {"bitrds1", solver_of(methods::bitrds1)},
          {"bitrds2", solver_of(methods::bitrds2)},
          {"resolution", solver_of(methods::resolution)},
          {"bitbr1", solver_of(methods::bitbr1)},
          {"bitbr2", solver_of(methods::bitbr2)}};
}

} // namespace

TEST_CASE("every named method obeys the laws of a search") {
  for (const auto& [name, method] : all_methods()) {
    test::check_solver<graph_type>(name, method);
    CHECK(method(test::worked_example(), {}).solution == std::vector<vertex>{0, 1});
  }
}

TEST_CASE("every named method agrees with enumeration on graphs of several words") {
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    const auto graph = random_graph(70 + 25 * seed, 0.55 - 0.05 * static_cast<double>(seed), seed,
                                    seed == 1 ? 1 : 200);
    const auto optimum = test::heaviest_clique(graph);
    for (const auto& method : all_methods()) {
      CAPTURE(method.first);
      test::check_optimal(graph, method.second(graph, {}), optimum);
    }
  }
}

TEST_CASE("every named method ends at each kind of limit, with a clique and a true bound") {
  // No method can finish this graph. Its optimum is the planted clique, of weight 150 * 200.
  auto graph = random_graph(900, 0.9, 1, 200);
  for (vertex v = 0; v < graph.size(); v += 6) {
    graph.set_weight(v, 200);
    for (vertex u = 0; u < v; u += 6) {
      graph.add_edge(u, v);
    }
  }
  std::stop_source stopped;
  stopped.request_stop();
  using settings_and_status = std::pair<options<std::int64_t>, status>;
  const std::vector<settings_and_status> limits{
      {{.time_limit = std::chrono::seconds(0)}, status::time_limit},
      {{.time_limit = std::chrono::milliseconds(30)}, status::time_limit},
      {{.stop_token = stopped.get_token()}, status::interrupted},
      {{.target = 100}, status::target_reached}};
  for (const auto& method : all_methods()) {
    CAPTURE(method.first);
    for (const auto& [settings, expected] : limits) {
      const auto found = method.second(graph, settings);
      CHECK((found.status == expected || found.status == status::optimal));
      CHECK(found.value >= settings.target.value_or(0));
      test::check_sound(graph, found, std::int64_t{150} * 200);
    }
  }
}
