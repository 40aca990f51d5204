// The maximum edge biclique problem.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/graph/incidence.hpp>
#include <cliquary/graph/set_family.hpp>
#include <cliquary/problem/detail/biclique_nodes.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <tuple>
#include <utility>
#include <vector>

namespace cliquary {

/// How many sets and how many elements a biclique has at least. Each side has one in any case.
struct least_sides {
  std::size_t sets = 1;
  std::size_t elements = 1;
};

/// Chooses sets so that their number times that of their common elements is greatest. It holds its
/// own data. The result of a solve lists the sets alone.
class edge_biclique : public detail::biclique_nodes {
public:
  explicit edge_biclique(const set_family& family, least_sides least = {})
      : edge_biclique(std::make_shared<const incidence>(family), least) {}

  edge_biclique(std::shared_ptr<const incidence> graph, least_sides least)
      : biclique_nodes(std::move(graph)),
        least_{std::max<std::size_t>(least.sets, 1), std::max<std::size_t>(least.elements, 1)} {}

  [[nodiscard]] least_sides least() const { return least_; }

  [[nodiscard]] std::uint64_t fingerprint() const {
    return graph_hash(detail::hashed::biclique).add(least_.sets, least_.elements).value();
  }

  /// The chosen sets, with the elements that are chosen or still may be.
  static value_type value(const node& at) {
    return static_cast<value_type>(at.taken[0] * (at.taken[1] + at.open[1]));
  }

  [[nodiscard]] bool feasible(const node& at) const {
    return at.taken[0] >= least_.sets && at.taken[1] + at.open[1] >= least_.elements;
  }

  /// The value and the sets of a maximal biclique that is as good as a solution.
  [[nodiscard]] std::pair<value_type, std::vector<item>> maximal(std::vector<item> items) const {
    if (!detail::algo::is_sorted(items)) {
      detail::algo::sort(items);
    }
    const auto split = detail::algo::lower_bound(items, graph().begin(element_side));
    std::pair<value_type, std::vector<item>> best;
    for (const std::vector<item>& some :
         {std::vector(items.begin(), split),
          graph().common_neighbors(set_side, {split, items.end()})}) {
      if (some.empty()) {
        continue;
      }
      const auto elements = graph().common_neighbors(element_side, some);
      auto sets = graph().common_neighbors(set_side, elements);
      const auto edges = static_cast<value_type>(sets.size() * elements.size());
      if (sets.size() >= least_.sets && elements.size() >= least_.elements && edges > best.first) {
        best = {edges, std::move(sets)};
      }
    }
    return best;
  }

  void present(result<value_type>& found) const {
    if (found.has_solution) {
      std::tie(found.value, found.solution) = maximal(std::move(found.solution));
    }
  }

private:
  least_sides least_;
};

} // namespace cliquary
