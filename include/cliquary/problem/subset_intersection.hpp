// The maximum k-subset intersection problem.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/checks.hpp>
#include <cliquary/graph/incidence.hpp>
#include <cliquary/graph/set_family.hpp>
#include <cliquary/problem/detail/biclique_nodes.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

namespace cliquary {

/// The items of an intersection that a search branches on.
enum class branch_on : std::uint8_t { both, sets, elements };

/// What a part of a larger search asks of an intersection.
struct intersection_terms {
  std::size_t sets = 1;
  std::size_t least_common = 0; ///< Fewer common elements are no solution.
  std::int64_t worth = 1;       ///< Of each common element.
};

namespace detail {

inline std::size_t checked_choice(std::size_t sets) {
  if (static_cast<std::ptrdiff_t>(sets) < 1) {
    throw argument_error("the number of sets to choose must be 1 or more, not " + as_signed(sets));
  }
  return sets;
}

} // namespace detail

/// Chooses exactly k sets with the most common elements. It holds its own data.
///
/// Sets and elements are both items, so that a search can branch on either. A node is a solution
/// once one side is settled, since it can then take all that is left of the other. The result of a
/// solve lists the k sets alone.
class subset_intersection : public detail::biclique_nodes {
public:
  /// With more sets asked for than there are, the problem is infeasible.
  subset_intersection(const set_family& family, std::size_t k)
      : subset_intersection(std::make_shared<const incidence>(family), {.sets = k}) {}

  subset_intersection(std::shared_ptr<const incidence> graph, intersection_terms terms)
      : biclique_nodes(std::move(graph)), terms_(terms) {
    detail::checked_choice(terms.sets);
  }

  [[nodiscard]] const intersection_terms& terms() const { return terms_; }

  /// The same problem, where fewer than `common` common elements are no solution.
  [[nodiscard]] subset_intersection asking_for(std::size_t common) const {
    return {shared_graph(), {terms_.sets, common, terms_.worth}};
  }

  [[nodiscard]] std::uint64_t fingerprint() const {
    return graph_hash(detail::hashed::intersection)
        .add(terms_.sets, terms_.least_common, terms_.worth)
        .value();
  }

  /// What so many common elements are worth.
  [[nodiscard]] value_type worth(std::size_t elements) const {
    return terms_.worth * static_cast<value_type>(elements);
  }

  /// How many sets and how many common elements a solution above `threshold` has at least.
  [[nodiscard]] by_side<std::size_t> needs(value_type threshold) const {
    const auto above = threshold < 0 ? 0 : static_cast<std::size_t>(threshold / terms_.worth) + 1;
    return {terms_.sets, std::max(terms_.least_common, above)};
  }

  /// The k-th largest set bounds every intersection.
  [[nodiscard]] value_type size_bound() const {
    std::vector<std::uint32_t> sizes(graph().count(set_side));
    for (item set = 0; set < graph().count(set_side); ++set) {
      sizes[set] = static_cast<std::uint32_t>(graph().neighbors(set).size());
    }
    if (sizes.size() < terms_.sets) {
      return no_solution<value_type>;
    }
    const auto kth = sizes.end() - static_cast<std::ptrdiff_t>(terms_.sets);
    detail::algo::nth_element(sizes, kth);
    return *kth < terms_.least_common ? no_solution<value_type> : worth(*kth);
  }

  /// Counts the elements that are chosen or still may be.
  [[nodiscard]] value_type value(const node& at) const { return worth(at.taken[1] + at.open[1]); }

  [[nodiscard]] bool feasible(const node& at) const {
    return at.taken[0] + (at.open[1] == 0 ? at.open[0] : 0) >= terms_.sets &&
           at.taken[1] + at.open[1] >= terms_.least_common;
  }

  void choose(node& at, item v) const {
    biclique_nodes::choose(at, v);
    if (at.taken[0] == terms_.sets && at.open[0] != 0) {
      close_side(at, set_side);
    }
  }

  /// The sets come first, so a doll that has an element has them all. What a completion adds is a
  /// solution of the doll, or has too few elements to be one.
  [[nodiscard]] value_type doll_bound(const node& at, value_type best) const {
    const value_type too_few = worth(std::max<std::size_t>(terms_.least_common, 1) - 1);
    return detail::saturating_add(worth(at.taken[1]), std::max(best, too_few));
  }

  /// Turns the chosen items into k sets, and counts all that those have in common.
  void present(result<value_type>& found) const {
    if (!found.has_solution) {
      return;
    }
    auto& items = found.solution;
    const auto elements = detail::algo::lower_bound(items, graph().begin(element_side));
    if (static_cast<std::size_t>(elements - items.begin()) < terms_.sets) {
      items = graph().common_neighbors(set_side, {elements, items.end()});
    }
    items.resize(terms_.sets);
    found.value = worth(graph().common_neighbors(element_side, items).size());
  }

private:
  intersection_terms terms_;
};

} // namespace cliquary
