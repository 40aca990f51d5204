// Clique cuts for a 0-1 program. Two variables conflict if some row cannot hold both, and at most
// one variable of a clique of conflicts is 1.
#include <cliquary/cliques.hpp>

#include <algorithm>
#include <cmath>
#include <iostream>
#include <vector>

int main() {
  using namespace cliquary;
  // Maximize the profit, with each row of loads within 10. The best choice is items 2 and 4.
  const std::vector<double> profits{5, 6, 7, 4, 3};
  const std::vector<std::vector<double>> loads{
      {6, 6, 5, 0, 0}, {0, 6, 5, 6, 0}, {6, 0, 0, 5, 0}, {0, 0, 0, 6, 5}, {0, 4, 0, 0, 4}};
  constexpr double capacity = 10;

  std::vector<lp::column> columns(profits.size());
  std::ranges::transform(profits, columns.begin(), [](double p) { return lp::column{p}; });
  lp::safe_solver<lp::embedded> relaxation(columns);
  for (const auto& load : loads) {
    lp::row row{.upper = capacity};
    for (vertex j = 0; j < load.size(); ++j) {
      row.terms.push_back({j, load[j]});
    }
    relaxation.add_rows({&row, 1});
  }
  clique_solver separator(from_predicate(profits, [&](vertex i, vertex j) {
    return std::ranges::any_of(loads,
                               [&](const auto& load) { return load[i] + load[j] > capacity; });
  }));

  const double before = relaxation.solve({});
  double after = before;
  for (;; after = relaxation.solve({})) {
    const auto violated = separator.solve(relaxation.primal(), {.cutoff = 1 + 1e-6});
    if (!violated.has_solution) {
      break;
    }
    lp::row cut{.upper = 1};
    for (const vertex j : violated.solution) {
      cut.terms.push_back({j, 1});
    }
    relaxation.add_rows({&cut, 1});
  }

  std::cout << "The cuts lower the bound from " << before << " to " << after << '\n';
  return before > 11 && std::abs(after - 10) < 1e-6 ? 0 : 1;
}
