// A problem of your own on the library's searches: the 0-1 knapsack.
#include <cliquary/searches.hpp>

#include <algorithm>
#include <cstddef>
#include <iostream>
#include <vector>

using cliquary::item;

struct knapsack {
  using value_type = int;
  using set_type = cliquary::dynamic_set;

  struct node {
    set_type candidates;
    int profit;
    int room;
  };

  std::vector<int> profits;
  std::vector<int> sizes;
  int capacity;

  [[nodiscard]] std::size_t size() const { return profits.size(); }
  static const set_type& candidates(const node& at) { return at.candidates; }
  static int value(const node& at) { return at.profit; }
  static bool feasible(const node& at) { return at.room >= 0; }
  static void exclude(node& at, item i) { at.candidates.erase(i); }

  [[nodiscard]] node root() const {
    node empty{set_type(size()), 0, capacity};
    for (item i = 0; i < size(); ++i) {
      empty.candidates.insert(i);
    }
    return empty;
  }

  void choose(node& at, item i) const {
    at.candidates.erase(i);
    at.profit += profits[i];
    at.room -= sizes[i];
  }

  /// Only Russian dolls need this: what is added to a node fits an empty knapsack too.
  static int doll_bound(const node& at, int best) { return at.profit + best; }
};

/// Fills the room at the best rate of profit that any candidate has.
struct best_rate {
  static int bound(const knapsack& problem, const knapsack::node& at) {
    if (at.room < 0) {
      return cliquary::no_solution<int>;
    }
    int most = 0;
    for (const item i : at.candidates) {
      most = std::max(most, at.room * problem.profits[i] / problem.sizes[i]);
    }
    return at.profit + most;
  }
};

int main() {
  using namespace cliquary;
  const knapsack problem{.profits = {92, 57, 49, 68, 60, 43, 67, 84, 87, 72},
                         .sizes = {23, 31, 29, 44, 53, 38, 63, 85, 89, 82},
                         .capacity = 165};

  const int tree = solve(problem, branch_and_bound{best_rate{}, static_order{}}).value;
  const int dolls = solve(problem, russian_dolls{best_rate{}, static_order{}}).value;
  const int resolved = solve(problem, resolution_search{best_rate{}, static_order{}}).value;

  std::cout << "branch and bound " << tree << ", dolls " << dolls << ", resolution " << resolved
            << '\n';
  return tree == 309 && dolls == 309 && resolved == 309 ? 0 : 1;
}
