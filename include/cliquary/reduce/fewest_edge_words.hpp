// Moves each edge-weighted clique subproblem into as few words as its candidates need.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/lanes.hpp>
#include <cliquary/graph/word_set.hpp>
#include <cliquary/problem/detail/quadratic/packed_edge_clique.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <tuple>

namespace cliquary {

namespace detail {

/// Room for one subproblem.
template <concepts::weight Weight, std::size_t Words>
class edge_clique_stage {
public:
  using problem_type = packed_edge_clique<Weight, Words>;

  [[nodiscard]] const problem_type& problem() const { return problem_; }
  [[nodiscard]] item label(item own) const { return labels_[own]; }

  /// A copy takes quadratic time, which a node with few candidates would not earn back.
  template <std::size_t Wider>
  static bool takes(const packed_edge_clique<Weight, Wider>& /*parent*/,
                    const typename packed_edge_clique<Weight, Wider>::node& at) {
    if constexpr (Wider <= Words) {
      return false;
    } else {
      const std::size_t open = at.candidates.count();
      return open <= capacity && 3 * open >= capacity;
    }
  }

  template <std::size_t Wider>
  typename problem_type::node load(const packed_edge_clique<Weight, Wider>& parent,
                                   const typename packed_edge_clique<Weight, Wider>::node& at) {
    typename problem_type::node root{{}, at.value, at.count};
    if constexpr (Wider > Words) {
      const std::size_t size = choose_order(parent, at.candidates);
      static_cast<edge_clique_terms<Weight>&>(problem_) = parent;
      for (vertex v = 0; v < size; ++v) {
        root.candidates.insert(v);
        root.gain[v] = at.gain[labels_[v]];
      }
      for (vertex v = 0; v < size; ++v) {
        copy_row(parent.pairs_of(labels_[v]), parent.costs_of(labels_[v]), v, size);
      }
    }
    return root;
  }

private:
  static constexpr std::size_t capacity = problem_type::capacity;

  /// The fewer neighbors a vertex has here, the later it is colored and the sooner branched on.
  template <std::size_t Wider>
  std::size_t choose_order(const packed_edge_clique<Weight, Wider>& parent,
                           const word_set<Wider>& vertices) {
    std::array<std::uint16_t, capacity> missing{};
    std::array<std::uint16_t, capacity + 2> place{};
    std::size_t size = 0;
    for (const vertex v : vertices) {
      std::size_t others = 0;
      for (std::size_t i = 0; i < vertices.words().size(); ++i) {
        others += bit_count(vertices.words()[i] & ~parent.rows[v].words()[i]);
      }
      missing[size++] = static_cast<std::uint16_t>(others);
      ++place[others + 1];
    }
    std::partial_sum(place.begin(), place.end(), place.begin());
    for (std::size_t i = 0; const vertex v : vertices) {
      labels_[place[missing[i++]]++] = static_cast<std::uint32_t>(v);
    }
    return size;
  }

  /// No weight of an earlier subproblem may be left, since it could overflow a gain.
  void copy_row(const Weight* pairs, const weight_block* costs, vertex v, std::size_t size) {
    Weight* const own_pairs = &problem_.pairs[v * capacity];
    weight_block* const own_costs = &problem_.costs[v * problem_.blocks()];
#pragma GCC unroll 4
    for (vertex u = 0; u < size; ++u) {
      const vertex old = labels_[u];
      own_pairs[u] = pairs[old];
      set_entry(own_costs, u, entry_of(costs, old));
    }
    std::fill(own_pairs + size, own_pairs + capacity, Weight{});
    const auto row = problem_.rows[v].words();
    for (std::size_t i = 0; i < Words; ++i) {
      row[i] = ~(own_costs[2 * i].signs() | own_costs[2 * i + 1].signs() << block_size);
    }
  }

  problem_type problem_;
  std::array<std::uint32_t, capacity> labels_{};
};

} // namespace detail

/// The relabeling policy for `packed_edge_coloring`.
struct fewest_edge_words {
  /// The root keeps the order that it was given.
  static bool holds_back(const auto& at) { return at.count == 0; }
  static void adjust(const auto& /*stage*/, const auto& /*root*/, std::size_t /*size*/) {}

  template <concepts::problem Problem, concepts::weight Weight = typename Problem::value_type>
  using stages =
      std::tuple<detail::edge_clique_stage<Weight, 1>, detail::edge_clique_stage<Weight, 2>>;
};

} // namespace cliquary
