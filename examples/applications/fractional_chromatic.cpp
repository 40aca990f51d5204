// The fractional chromatic number by column generation (Mehrotra and Trick 1996). The LP is the
// dual one, which gives each vertex a price, so a new color class enters it as a row.
#include <cliquary/cliquary.hpp>

#include <cmath>
#include <iostream>
#include <vector>

int main() {
  using namespace cliquary;
  // The Petersen graph. Its color classes are the cliques of the pairs that are not adjacent.
  const auto adjacent = [](vertex u, vertex v) {
    return v == u + 5 || (v < 5 ? (v - u) % 3 == 1 : u >= 5 && (v - u) / 2 == 1);
  };
  const std::vector<double> ones(10, 1);
  clique_solver pricing(from_predicate(ones, [&](vertex u, vertex v) { return !adjacent(u, v); }));
  lp::safe_solver<lp::embedded> master(std::vector<lp::column>(ones.size(), {.objective = 1}));

  double colors = master.solve({});
  for (constexpr double too_dear = 1 + 1e-7;; colors = master.solve({})) {
    // Any class that costs more than 1 will do, so the search may stop at the first.
    const auto dear = pricing.solve(master.primal(), {.target = too_dear, .cutoff = too_dear});
    if (dear.status == status::infeasible) {
      break;
    }
    lp::row color_class{.upper = 1};
    for (const vertex v : dear.solution) {
      color_class.terms.push_back({v, 1});
    }
    master.add_rows({&color_class, 1});
  }

  std::cout << colors << " colors, from " << master.rows().size() << " classes\n";
  return std::abs(colors - 2.5) < 1e-6 ? 0 : 1;
}
