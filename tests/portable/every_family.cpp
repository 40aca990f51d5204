// Solves one problem of each family, reads a file, stops a solve and resumes it from a checkpoint.
// .ci/portability builds it for other systems, and runs it with another standard library.
#include <cliquary/cliques.hpp>
#include <cliquary/intersections.hpp>
#include <cliquary/io.hpp>
#include <cliquary/quadratic.hpp>

#include <cstdint>
#include <cstdio>
#include <iostream>
#include <sstream>
#include <string>
#include <variant>

namespace {

using namespace cliquary;

bool resumes_a_clique(const std::string& checkpoint) {
  const auto graph = random_graph(130, 0.85, 1, 200);
  stop_source stop;
  stop.request_stop();
  const auto stopped =
      max_weight_clique(graph, {.stop_token = stop.get_token(), .checkpoint = checkpoint});
  const auto resumed = max_weight_clique(graph, {.threads = 2, .checkpoint = checkpoint});
  return stopped.status == status::interrupted && resumed.value == 3321 &&
         resumed.status == status::optimal && std::remove(checkpoint.c_str()) == 0;
}

bool cuts_a_file() {
  std::istringstream text("a,b,1.5\nb,c,2.25\na,c,1e-1\n");
  const auto graph =
      std::get<edge_weighted_graph<double>>(read_weights(text, "text", content::cut).graph);
  const branch_and_bound search{t_linear<>{}, most_fractional{}};
  return max_cut(graph).value == 3.75 && solve(diversity(graph, 2), search).value == 2.25;
}

bool intersects_sets() {
  std::istringstream text("a b c\na b d\nc d e\n");
  return max_intersection(read_set_family(text, "text").family, 2).value == 2;
}

} // namespace

/// The argument is a name for a checkpoint.
int main(int argc, char** argv) {
  const bool right = argc == 2 && resumes_a_clique(argv[1]) && cuts_a_file() && intersects_sets();
  std::cout << (right ? "right\n" : "wrong\n");
  return right ? 0 : 1;
}
