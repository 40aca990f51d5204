#include "other.hpp"

#include <cliquary/cliquary.hpp>

int main() {
  const auto graph = read_path();
  const auto found = solve(cliquary::weighted_clique{graph}, cliquary::methods::carraghan_pardalos);
  return found.status == cliquary::status::optimal && found.value == 4 ? 0 : 1;
}
