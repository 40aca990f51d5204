#include "other.hpp"

#include <cliquary/cliquary.hpp>

int main() {
  const auto graph = read_path();
  const auto found = cliquary::max_weight_clique(graph, {.time_limit = std::chrono::minutes(1)});
  return found.status == cliquary::status::optimal && found.value == 4 ? 0 : 1;
}
