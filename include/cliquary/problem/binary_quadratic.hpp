// The one form in which all quadratic problems are solved.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/exact_sum.hpp>
#include <cliquary/core/detail/hasher.hpp>
#include <cliquary/core/detail/patience.hpp>
#include <cliquary/core/goal.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>
#include <cliquary/graph/word_set.hpp>
#include <cliquary/problem/detail/quadratic/quadratic_data.hpp>
#include <cliquary/problem/detail/quadratic/weight_rows.hpp>
#include <cliquary/problem/quadratic_terms.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace cliquary {

namespace detail {

struct quadratic_access;

/// What the chosen items of a node weigh, to the last bit. Integers need none of it.
template <concepts::weight Weight>
struct node_sums {};

template <>
struct node_sums<double> {
  exact_sum<double> stated;
  exact_sum<double> softened;
};

} // namespace detail

/// Maximizes the weight of the chosen vertices and of the edges between them, over the sets whose
/// size is in a range. It holds its own data, which its copies share.
///
/// Real weights that are far apart and not all positive are *guarded*. Huge negative ones are
/// softened, which keeps the optima, and a node's `value` and `gain` are raised by a margin for
/// rounding. An oracle can sum those as they come. `value(node)` is what the user's weights give.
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
    [[no_unique_address]] detail::node_sums<Weight> sums{};
  };

  /// With `cliques_only`, two vertices without an edge cannot both be chosen; without it, such a
  /// pair weighs 0. Throws `overflow_error` if the weights are too large for their type.
  /// `goal::minimize` says that the weights are the negated ones of a problem to minimize.
  explicit binary_quadratic(const edge_weighted_graph<Weight>& weights, size_range sizes = {},
                            bool cliques_only = false, goal stated = goal::maximize)
      : binary_quadratic(quadratic_terms<Weight>{
            .graph = weights, .sizes = sizes, .cliques_only = cliques_only}) {
    stated_ = stated;
  }

  /// Throws `overflow_error` if the weights are too large for their type.
  template <concepts::stated_quadratic Terms>
    requires std::same_as<typename Terms::value_type, Weight>
  explicit binary_quadratic(const Terms& terms) : binary_quadratic(terms, detail::patience()) {}

  /// The same, but nothing if `until` expires or memory runs short first. Setting up takes about a
  /// second for five million edges.
  template <concepts::stated_quadratic Terms>
    requires std::same_as<typename Terms::value_type, Weight>
  static std::optional<binary_quadratic> set_up(const Terms& terms, const deadline& until) {
    try {
      return binary_quadratic(terms, detail::patience(until));
    } catch (const detail::patience::exhausted&) {
      return std::nullopt;
    } catch (const std::bad_alloc&) {
      return std::nullopt;
    }
  }

  [[nodiscard]] goal stated_goal() const { return stated_; }

  [[nodiscard]] std::size_t size() const { return data_->working.size(); }

  /// `most` is at most `size()`, and is below `least` if the size cannot be reached.
  [[nodiscard]] size_range sizes() const { return data_->sizes; }

  [[nodiscard]] Weight linear(item i) const { return data_->working.linear[i]; }

  /// The pairs of an item whose weight is not 0, heaviest first.
  [[nodiscard]] std::span<const arc<Weight>> pairs(item i) const { return data_->working.pairs[i]; }

  /// Takes constant time in a complete problem and in a dense one of up to 2,048 items, and
  /// otherwise logarithmic time.
  [[nodiscard]] Weight pair(item i, item j) const {
    if (!data_->table.empty()) {
      return data_->table[i * size() + j];
    }
    const auto row = edges(i);
    if (row.size() + 1 == size()) {
      return i == j ? Weight{} : row[j < i ? j : j - 1].weight;
    }
    const auto found = detail::algo::lower_bound(row, j, {}, &arc<Weight>::to);
    return found != row.end() && found->to == j ? found->weight : Weight{};
  }

  [[nodiscard]] bool has_conflicts() const { return data_->compatible.has_value(); }

  /// The items that can be chosen with `i`. Only for a problem that has conflicts.
  [[nodiscard]] const set_type& compatible(item i) const { return data_->compatible->row(i); }

  /// The same as a list, in ascending order, with the weights of the pairs.
  [[nodiscard]] std::span<const arc<Weight>> edges(item i) const { return data_->ascending[i]; }

  /// Whether any item can be added to any set that has room, and never loses.
  [[nodiscard]] bool monotone() const { return data_->monotone; }

  /// Whether every set is a solution.
  [[nodiscard]] bool unconstrained() const {
    return !has_conflicts() && sizes().least == 0 && sizes().most == size();
  }

  /// Whether every set is a solution and is worth as much as its complement, as in max-cut.
  [[nodiscard]] bool symmetric() const { return data_->balanced && unconstrained(); }

  /// The sum of the absolute values of all weights.
  [[nodiscard]] Weight magnitude() const { return data_->survey.magnitude; }

  /// The sum of the positive weights, which for a cut are those of its edges. No solution is worth
  /// more.
  [[nodiscard]] Weight ceiling() const { return data_->survey.ceiling; }

  /// Every value is a multiple of this, and every sum is exact. It is 0 if no such number is known.
  [[nodiscard]] Weight granularity() const { return data_->survey.granularity; }

  [[nodiscard]] bool guarded() const { return !data_->margins.empty(); }

  /// By how much the `gain` of an item in a node is above the true one, give or take half of it.
  [[nodiscard]] Weight gain_margin(item i) const {
    return guarded() ? data_->margins[i] : Weight{};
  }

  /// Empty, or for each item the least one that penalties tie it to: every optimum has both or
  /// neither.
  [[nodiscard]] std::span<const item> leaders() const { return data_->leaders; }

  /// What a set of items is worth, summed from the user's own weights to the last bit.
  [[nodiscard]] Weight value_of(std::span<const item> items) const {
    return data_->stated().value_of(items, granularity() != 0 && !guarded());
  }

  [[nodiscard]] std::uint64_t fingerprint() const {
    detail::hasher hash(detail::hashed::quadratic);
    hash.add(std::integral<Weight>, size(), sizes().least, sizes().most, has_conflicts(),
             stated_ == goal::minimize);
    const detail::weight_rows<Weight>& own = data_->stated();
    const auto& rows = has_conflicts() && !data_->unsoftened ? data_->ascending : own.pairs;
    for (item i = 0; i < size(); ++i) {
      hash.add(own.linear[i]);
      for (const auto& [other, weight] : rows[i]) {
        hash.add(other, weight);
      }
      hash.add(size());
    }
    return hash.value();
  }

  /// Keeps a solve from trusting the proofs in a checkpoint that was written without the guards.
  [[nodiscard]] std::uint64_t proof_version() const { return data_->proofs_need_guards ? 1 : 0; }

  /// How many more items the completions of a node choose.
  [[nodiscard]] size_range remaining(const node& at) const {
    return {sizes().least - std::min(sizes().least, at.count), sizes().most - at.count};
  }

  [[nodiscard]] node root() const {
    const bool open = sizes().most >= std::max<std::size_t>(sizes().least, 1);
    node at{open ? detail::full_set<set_type>(size()) : set_type(size()), set_type(size()),
            data_->working.linear};
    for (item i = 0; i < data_->margins.size(); ++i) {
      at.gain[i] += data_->margins[i];
    }
    return at;
  }

  static const set_type& candidates(const node& at) { return at.candidates; }
  static const set_type& chosen(const node& at) { return at.chosen; }
  static Weight value(const node& at) {
    if constexpr (std::floating_point<Weight>) {
      return at.sums.stated.empty() ? at.value : at.sums.stated.value();
    } else {
      return at.value;
    }
  }
  [[nodiscard]] bool feasible(const node& at) const { return at.count >= sizes().least; }
  static void exclude(node& at, item i) { at.candidates.erase(i); }

  void choose(node& at, item i) const {
    at.value += at.gain[i];
    if constexpr (std::floating_point<Weight>) {
      if (guarded()) {
        add_exactly(at, i);
      }
    }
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
  friend detail::quadratic_access;

  explicit binary_quadratic(std::shared_ptr<const detail::quadratic_data<Weight>> data)
      : data_(std::move(data)) {}

  binary_quadratic(const quadratic_terms<Weight>& terms, detail::patience time)
      : data_(std::make_shared<const detail::quadratic_data<Weight>>(
            detail::rows_of(terms, time), terms.sizes, terms.cliques_only, time)),
        stated_(terms.direction) {}

  binary_quadratic(const distance_terms& terms, detail::patience time)
      : data_(std::make_shared<const detail::quadratic_data<Weight>>(
            detail::rows_of(terms, time), exactly(terms.size), false, time)) {}

  void add_exactly(node& at, item i) const {
    data_->stated().add_gain(i, at.chosen, at.sums.stated);
    if (data_->unsoftened) {
      data_->working.add_gain(i, at.chosen, at.sums.softened);
    }
    const Weight sum = (data_->unsoftened ? at.sums.softened : at.sums.stated).value();
    at.value = sum + detail::rounding_share(size()) * std::max(sum, Weight{});
  }

  std::shared_ptr<const detail::quadratic_data<Weight>> data_;
  goal stated_ = goal::maximize;
};

struct detail::quadratic_access {
  /// A problem of rows that the library has made itself. The arguments are those of
  /// `quadratic_data`.
  template <concepts::weight Weight>
  static binary_quadratic<Weight> of_rows(weight_rows<Weight> rows, size_range sizes,
                                          bool cliques_only, patience& time,
                                          bool as_given = false) {
    return binary_quadratic<Weight>(std::make_shared<const quadratic_data<Weight>>(
        std::move(rows), sizes, cliques_only, time, as_given));
  }
};

namespace concepts {

/// `binary_quadratic`, or one of the problems that are built on it.
template <class P>
concept quadratic_problem = std::derived_from<P, binary_quadratic<typename P::value_type>>;

} // namespace concepts
} // namespace cliquary
