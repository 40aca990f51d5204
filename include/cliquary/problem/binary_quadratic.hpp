// The one form in which all quadratic problems are solved.
#pragma once

#include <cliquary/core/detail/hasher.hpp>
#include <cliquary/core/goal.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/neighbor_sets.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>
#include <cliquary/graph/word_set.hpp>
#include <cliquary/problem/detail/weight_sums.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace cliquary {

/// How many items a solution has.
struct size_range {
  std::size_t least = 0;
  std::size_t most = std::numeric_limits<std::size_t>::max();
};

constexpr size_range exactly(std::size_t size) { return {size, size}; }
constexpr size_range at_most(std::size_t size) { return {0, size}; }

/// Maximizes the weight of the chosen vertices and of the edges between them, over the sets whose
/// size is in a range. It holds its own data, which its copies share.
template <concepts::weight Weight>
class binary_quadratic {
public:
  using value_type = Weight;
  using set_type = dynamic_set;

  struct node {
    set_type candidates;
    set_type chosen;
    std::vector<Weight> gain; ///< What choosing each item would add now.
    Weight value{};
    std::size_t count = 0; ///< Of the chosen items.
  };

  /// With `cliques_only`, two vertices without an edge cannot both be chosen; without it, such a
  /// pair weighs 0. Throws `overflow_error` if the weights are too large for their type.
  /// `goal::minimize` says that the weights are the negated ones of a problem to minimize.
  explicit binary_quadratic(const edge_weighted_graph<Weight>& weights, size_range sizes = {},
                            bool cliques_only = false, goal stated = goal::maximize)
      : data_(std::make_shared<const data>(weights, sizes, cliques_only)), stated_(stated) {}

  [[nodiscard]] goal stated_goal() const { return stated_; }

  [[nodiscard]] std::size_t size() const { return data_->linear.size(); }

  /// `most` is at most `size()`, and is below `least` if the size cannot be reached.
  [[nodiscard]] size_range sizes() const { return data_->sizes; }

  [[nodiscard]] Weight linear(item i) const { return data_->linear[i]; }

  /// The pairs of an item whose weight is not 0, heaviest first.
  [[nodiscard]] std::span<const arc<Weight>> pairs(item i) const {
    return data_->heaviest_first[i];
  }

  /// Takes constant time in a dense problem of up to 2,048 items, and otherwise logarithmic time.
  [[nodiscard]] Weight pair(item i, item j) const {
    return data_->table.empty() ? data_->graph.edge(i, j).value_or(Weight{})
                                : data_->table[i * size() + j];
  }

  [[nodiscard]] bool has_conflicts() const { return data_->compatible.has_value(); }

  /// The items that can be chosen with `i`. Only for a problem that has conflicts.
  [[nodiscard]] const set_type& compatible(item i) const { return data_->compatible->row(i); }

  /// The same as a list, in ascending order, with the weights of the pairs.
  [[nodiscard]] std::span<const arc<Weight>> edges(item i) const { return data_->graph.arcs(i); }

  /// Whether any item can be added to any set that has room, and never loses.
  [[nodiscard]] bool monotone() const { return data_->monotone; }

  /// Whether every set is a solution.
  [[nodiscard]] bool unconstrained() const {
    return !has_conflicts() && sizes().least == 0 && sizes().most == size();
  }

  /// Whether every set is a solution and is worth as much as its complement, as in max-cut.
  [[nodiscard]] bool symmetric() const { return data_->balanced && unconstrained(); }

  /// The sum of the absolute values of all weights.
  [[nodiscard]] Weight magnitude() const { return data_->magnitude; }

  /// Every value is a multiple of this, and every sum is exact. It is 0 if no such number is known.
  [[nodiscard]] Weight granularity() const { return data_->granularity; }

  [[nodiscard]] std::uint64_t fingerprint() const {
    detail::hasher hash(detail::hashed::quadratic);
    hash.add(std::integral<Weight>, size(), sizes().least, sizes().most, has_conflicts(),
             stated_ == goal::minimize);
    for (item i = 0; i < size(); ++i) {
      hash.add(linear(i));
      for (const auto& [other, weight] : has_conflicts() ? edges(i) : pairs(i)) {
        hash.add(other, weight);
      }
      hash.add(size());
    }
    return hash.value();
  }

  /// How many more items the completions of a node choose.
  [[nodiscard]] size_range remaining(const node& at) const {
    return {sizes().least - std::min(sizes().least, at.count), sizes().most - at.count};
  }

  [[nodiscard]] node root() const {
    const bool open = sizes().most >= std::max<std::size_t>(sizes().least, 1);
    return {open ? detail::full_set<set_type>(size()) : set_type(size()), set_type(size()),
            data_->linear};
  }

  static const set_type& candidates(const node& at) { return at.candidates; }
  static const set_type& chosen(const node& at) { return at.chosen; }
  static Weight value(const node& at) { return at.value; }
  [[nodiscard]] bool feasible(const node& at) const { return at.count >= sizes().least; }
  static void exclude(node& at, item i) { at.candidates.erase(i); }

  void choose(node& at, item i) const {
    at.value += at.gain[i];
    at.chosen.insert(i);
    at.candidates.erase(i);
    if (++at.count == sizes().most) {
      at.candidates.clear();
    } else if (has_conflicts()) {
      at.candidates &= compatible(i);
    }
    for (const auto& [other, weight] : pairs(i)) {
      at.gain[other] += weight;
    }
  }

  /// What is added to a node is worth at most the doll, plus its pairs with the chosen items. With
  /// a least size the added items alone are no solution, and the doll bounds them only if adding
  /// more can always be done and never loses.
  [[nodiscard]] Weight doll_bound(const node& at, Weight best) const {
    if (at.count == 0) {
      return best;
    }
    if (sizes().least != 0 && (!data_->monotone || best == no_solution<Weight>)) {
      return unbounded<Weight>;
    }
    Weight joining{};
    Weight largest{};
    for (const item i : at.candidates) {
      const Weight with_chosen = std::max(at.gain[i] - linear(i), Weight{});
      joining += with_chosen;
      largest = std::max(largest, with_chosen);
    }
    const auto room = static_cast<Weight>(remaining(at).most);
    if (largest > 0 && room <= joining / largest) {
      joining = room * largest;
    }
    return detail::saturating_add(at.value + joining, best);
  }

private:
  struct data {
    data(const edge_weighted_graph<Weight>& weights, size_range wanted, bool cliques_only)
        : sizes{wanted.least, std::min(wanted.most, weights.size())},
          heaviest_first(weights.size()) {
      constexpr std::size_t small_table = 256;
      constexpr std::size_t largest_table = 2048;
      const std::size_t n = weights.size();
      detail::magnitude_sum<Weight> sum(detail::quadratic_headroom);
      sum.add(weights);
      magnitude = sum.total();
      granularity = detail::common_divisor(weights, magnitude);
      const bool conflicts = cliques_only && 2 * weights.edge_count() + n < n * n;
      if (n <= largest_table && (n <= small_table || n * n <= 64 * weights.edge_count())) {
        table.resize(n * n);
      }
      if (conflicts || table.empty()) {
        graph = weights;
      }
      if (conflicts) {
        compatible.emplace(graph);
        monotone = false;
      }
      for (item i = 0; i < n; ++i) {
        add_item(weights, i);
      }
    }

    void add_item(const edge_weighted_graph<Weight>& weights, item i) {
      linear.push_back(weights.weight(i));
      monotone = monotone && weights.weight(i) >= 0;
      Weight around{};
      for (const auto& [other, weight] : weights.arcs(i)) {
        around += weight;
        monotone = monotone && weight >= 0;
        if (!table.empty()) {
          table[i * weights.size() + other] = weight;
        }
        if (weight != 0) {
          heaviest_first[i].push_back({other, weight});
        }
      }
      balanced = balanced && around == -2 * weights.weight(i);
      std::ranges::sort(heaviest_first[i], [](const arc<Weight>& a, const arc<Weight>& b) {
        return a.weight != b.weight ? a.weight > b.weight : a.to < b.to;
      });
    }

    size_range sizes;
    std::vector<Weight> linear;
    std::vector<std::vector<arc<Weight>>> heaviest_first;
    std::vector<Weight> table;
    edge_weighted_graph<Weight> graph; // empty if there is a table and no conflict
    std::optional<detail::neighbor_sets<Weight>> compatible;
    Weight magnitude{};
    Weight granularity{};
    bool monotone = true;
    bool balanced = true;
  };

  std::shared_ptr<const data> data_;
  goal stated_;
};

namespace concepts {

/// `binary_quadratic`, or one of the problems that are built on it.
template <class P>
concept quadratic_problem = std::derived_from<P, binary_quadratic<typename P::value_type>>;

} // namespace concepts
} // namespace cliquary
