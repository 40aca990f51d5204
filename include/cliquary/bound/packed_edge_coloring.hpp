// The coloring bound for edge weights on word and vector instructions.
#pragma once

#include <cliquary/bound/detail/top_sum.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/reusable.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/problem/detail/quadratic/packed_edge_clique.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

namespace cliquary {

namespace detail {

/// A vertex is charged its gain and its heaviest edge into each earlier class, and a class its
/// greatest charge (Shimizu, Yamaguchi and Masuda 2020). The heaviest edges of all vertices into a
/// class are the maximum of its members' rows, which takes a few instructions for each member.
template <concepts::weight Weight, std::size_t Words>
class packed_edge_colorer {
public:
  using problem_type = packed_edge_clique<Weight, Words>;
  using node = typename problem_type::node;
  using set_type = typename problem_type::set_type;

  packed_edge_colorer(const problem_type& problem, deadline until)
      : until_(std::move(until)), left_(problem.size()), open_(problem.size()),
        members_(problem.size()), ends_(problem.size() + 1), charges_(problem.size()) {
    if constexpr (problem_type::dynamic) {
      owed_.resize(problem.blocks());
      heaviest_.resize(problem.blocks());
    }
  }

  void rank(const problem_type& problem, const node& at, Weight threshold, ranking<Weight>& out) {
    if (at.count == 0 && problem.anchor) {
      out.reset(no_solution<Weight>);
      if (at.candidates.contains(*problem.anchor)) {
        out.push(*problem.anchor, problem.magnitude);
      }
    } else if (threshold < at.value || threshold > problem.magnitude ||
               !rank_roughly(problem, at, threshold, out)) {
      rank_exactly(problem, at, out);
    }
  }

private:
  using row = std::conditional_t<problem_type::dynamic, light_vector<weight_block>,
                                 std::array<weight_block, problem_type::capacity / block_size>>;

  static float entry(const row& weights, vertex v) { return entry_of(weights.data(), v); }

  [[gnu::always_inline]] static void clear(row& weights) {
#pragma GCC unroll 4
    for (weight_block& block : weights) {
      block.clear();
    }
  }

  [[nodiscard]] std::span<const std::uint16_t> members_of_class(std::size_t index) const {
    return {members_.data() + ends_[index], members_.data() + ends_[index + 1]};
  }

  /// Fills classes while the record leaves room, and lists the vertices that are left. False if
  /// the exact ranking may be much better: at a tie, near a size limit, and at the root.
  bool rank_roughly(const problem_type& problem, const node& at, Weight threshold,
                    ranking<Weight>& out) {
    const float room = problem.room(threshold - at.value);
    auto&& left = working_copy(at.candidates, left_);
    clear(owed_);
    float total = 0;
    float dearest = 0;
    std::size_t classes = 0;
    for (; !left.empty(); ++classes, total += dearest) {
      dearest = add_class(problem, at, left, classes);
      if (!(total + dearest <= room) ||
          (problem_type::dynamic && until_.expired_after(problem.size()))) {
        algo::for_each(members_of_class(classes), [&](vertex v) { left.insert(v); });
        break;
      }
    }
    out.reset(threshold);
    if (left.empty()) {
      return true;
    }
    if (total + dearest <= room * (1 + 4 * problem.inflation) + 2 * problem.underflow ||
        at.count == 0 || at.count + classes >= problem.sizes.most ||
        at.count + classes + 1 < problem.sizes.least) {
      return false;
    }
    reach_through(problem, classes);
    auto&& open = working_copy(left, open_);
    for (const vertex v : left) {
      erase_if(open, v, !(problem.rough(at.gain[v]) + entry(owed_, v) <= room));
    }
    visit_independent_set(problem, open, [&](vertex v) { left.erase(v); });
    for (const vertex v : left) {
      out.push(v, problem.magnitude);
    }
    return true;
  }

  /// Takes a new class from `left`, and returns its greatest charge.
  [[gnu::always_inline]] float add_class(const problem_type& problem, const node& at,
                                         set_type& left, std::size_t index) {
    auto&& open = working_copy(left, open_);
    auto&& heaviest = cleared_row();
    const std::size_t blocks = owed_.size();
    // Through these copies the compiler need not read the members again after each store.
    float* const charges = charges_.data();
    std::uint16_t* const members = members_.data();
    const weight_block* const all_costs = problem.costs.data();
    std::size_t end = ends_[index];
    float dearest = 0;
    visit_independent_set(problem, open, [&](vertex v) __attribute__((always_inline)) {
      const float charge = problem.rough(at.gain[v]) + entry(owed_, v);
      dearest = std::max(dearest, charge);
      erase_if(left, v, true);
      charges[end] = charge;
      members[end++] = static_cast<std::uint16_t>(v);
      const weight_block* const costs = all_costs + v * blocks;
#pragma GCC unroll 4
      for (std::size_t b = 0; b < blocks; ++b) {
        heaviest[b].raise_to(costs[b]);
      }
    });
    ends_[index + 1] = static_cast<std::uint16_t>(end);
    add_to_owed(heaviest);
    return dearest;
  }

  /// What a clique can have in the classes if it has one vertex outside them: in each class the
  /// best of that vertex's neighbors, with its charge. It needs no class that has no neighbor.
  void reach_through(const problem_type& problem, std::size_t classes) {
    const std::size_t blocks = owed_.size();
    clear(owed_);
    for (std::size_t index = 0; index < classes; ++index) {
      auto&& heaviest = cleared_row();
      for (std::size_t i = ends_[index]; i < ends_[index + 1]; ++i) {
        const weight_block* const costs = problem.costs_of(members_[i]);
        const float charge = std::max(charges_[i], 0.0F);
#pragma GCC unroll 4
        for (std::size_t b = 0; b < blocks; ++b) {
          heaviest[b].raise_to(costs[b].plus(charge));
        }
      }
      add_to_owed(heaviest);
    }
  }

  /// By value where that can live in registers.
  [[gnu::always_inline]] decltype(auto) cleared_row() {
    if constexpr (problem_type::dynamic) {
      clear(heaviest_);
      return (heaviest_);
    } else {
      return row{};
    }
  }

  [[gnu::always_inline]] void add_to_owed(const row& heaviest) {
    const std::size_t blocks = owed_.size();
#pragma GCC unroll 4
    for (std::size_t b = 0; b < blocks; ++b) {
      owed_[b].add(1, heaviest[b]);
    }
  }

  /// Lists every candidate, class by class, and heeds the size limits.
  [[gnu::noinline]] void rank_exactly(const problem_type& problem, const node& at,
                                      ranking<Weight>& out) {
    const std::size_t most = problem.sizes.most - at.count;
    Weight bound = problem.feasible(at) ? at.value : no_solution<Weight>;
    out.reset(bound);
    class_charges_.reset(most);
    left_ = at.candidates;
    for (std::size_t index = 0; !left_.empty(); ++index) {
      if (until_.expired_after(8 * ends_[index] + problem.size())) {
        out.reset(problem.magnitude);
        return;
      }
      std::size_t end = ends_[index];
      open_ = left_;
      visit_independent_set(problem, open_, [&](vertex v) {
        left_.erase(v);
        members_[end++] = static_cast<std::uint16_t>(v);
      });
      ends_[index + 1] = static_cast<std::uint16_t>(end);
      const auto members = members_of_class(index);
      Weight dearest{};
      for (const vertex v : members) {
        dearest = std::max(dearest, at.gain[v] + earlier_edges(problem, v, index, most - 1));
      }
      class_charges_.add(dearest);
      if (at.count + index + 1 >= problem.sizes.least) {
        bound = std::max(bound, at.value + class_charges_.sum());
      }
      for (const vertex v : members) {
        out.push(v, bound);
      }
    }
  }

  Weight earlier_edges(const problem_type& problem, vertex v, std::size_t classes,
                       std::size_t partners) {
    const Weight* const pairs = problem.pairs_of(v);
    Weight sum{};
    edges_.reset(partners);
    for (std::size_t index = 0; index < classes; ++index) {
      Weight heaviest{};
      for (std::size_t i = ends_[index]; i < ends_[index + 1]; ++i) {
        heaviest = std::max(heaviest, pairs[members_[i]]);
      }
      partners < classes ? edges_.add(heaviest) : void(sum += heaviest);
    }
    return sum + edges_.sum();
  }

  row owed_{}; // by each vertex, for its edges into the classes so far
  row heaviest_{};
  deadline until_;
  set_type left_;
  set_type open_;
  light_vector<std::uint16_t> members_;
  light_vector<std::uint16_t> ends_; // class i is the members from entry i up to entry i + 1
  std::vector<float> charges_;       // of the members
  top_sum<Weight> class_charges_;
  top_sum<Weight> edges_;
};

} // namespace detail

/// The fastest oracle for edge-weighted cliques. Its search runs under `by_edge_neighborhoods`,
/// with `bound_order` and `fewest_edge_words`.
struct packed_edge_coloring {
  template <concepts::weight Weight, std::size_t Words>
  static auto prepare(const detail::packed_edge_clique<Weight, Words>& problem,
                      const deadline& until) {
    return detail::packed_edge_colorer<Weight, Words>(problem, until);
  }
};

} // namespace cliquary

template <>
inline constexpr bool cliquary::reusable<cliquary::packed_edge_coloring> = true;
