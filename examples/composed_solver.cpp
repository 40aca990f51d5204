// Solvers put together from the library's parts, on a graph of fixed width.
#include <cliquary/cliques.hpp>

#include <chrono>
#include <iostream>

int main() {
  using namespace cliquary;
  const fixed_graph<int, 128> graph(random_graph<int>(100, 0.7, /*seed=*/1, /*max_weight=*/200));
  const weighted_clique problem{graph};

  const auto dolls = solve(problem, russian_dolls{longest_path{}, static_order{}});

  const resolution_search search{split_coloring{}, bound_order{}, dive{}, last_eligible{}};
  const auto resolved = solve(problem, warm_start{tabu_search{}, ordered{lightest_first{}, search}},
                              {.time_limit = std::chrono::minutes(1)});

  std::cout << "Russian dolls: " << dolls.value << " in " << dolls.nodes << " nodes\n"
            << "resolution search: " << resolved.value << " in " << resolved.nodes << " nodes\n";
  return dolls.value == resolved.value ? 0 : 1;
}
