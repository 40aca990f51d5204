// The winners of a combinatorial auction: the bids that pay most and share no lot.
#include <cliquary/cliques.hpp>

#include <cstdint>
#include <iostream>
#include <string>
#include <vector>

int main() {
  using cliquary::vertex;
  const std::vector<std::string> lots{"AB", "BC", "C", "ABCD", "D", "AD", "A"}; // of each bid
  const std::vector<std::int64_t> offers{50, 62, 20, 100, 26, 45, 21};

  const auto compatible = [&](vertex u, vertex v) {
    return lots[u].find_first_of(lots[v]) == std::string::npos;
  };
  const auto winners = cliquary::max_weight_clique(cliquary::from_predicate(offers, compatible));

  for (const vertex bid : winners.solution) {
    std::cout << lots[bid] << " for " << offers[bid] << '\n';
  }
  return winners.value == 109 && winners.solution == std::vector<vertex>{1, 4, 6} ? 0 : 1;
}
