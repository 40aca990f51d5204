// A small edge-weighted clique problem, laid out for word and vector instructions.
#pragma once

#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/lanes.hpp>
#include <cliquary/graph/word_set.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <limits>
#include <optional>
#include <type_traits>
#include <vector>

namespace cliquary::detail {

/// The weights of the edges from one vertex to so many others.
inline constexpr std::size_t block_size = 32;
using weight_block = float_row<block_size>;

/// What a packed problem shares with its subproblems. Bounds are summed in floats, with an
/// `inflation` that outweighs all rounding.
template <concepts::weight Weight>
struct edge_clique_terms {
  static constexpr float no_edge = -std::numeric_limits<float>::infinity();
  static constexpr float underflow = 1e-30F; ///< More than a sum can lose that way.

  size_range sizes;
  Weight magnitude{}; ///< No solution is worth more.
  double scale = 1;   ///< A power of two that brings real weights into the range of a float.
  float inflation = 0;

  edge_clique_terms() = default;

  edge_clique_terms(const binary_quadratic<Weight>& problem, std::size_t vertices)
      : sizes(problem.sizes()), magnitude(problem.magnitude()),
        inflation(static_cast<float>(vertices + 8) * std::numeric_limits<float>::epsilon()) {
    if (std::floating_point<Weight> && magnitude > 0) {
      scale = std::ldexp(1.0, std::min(100 - std::ilogb(magnitude), 1000));
    }
  }

  [[nodiscard]] float rough(Weight weight) const {
    if constexpr (std::floating_point<Weight>) {
      return static_cast<float>(scale * weight);
    } else {
      return static_cast<float>(weight);
    }
  }

  /// What an edge counts for. Its inflation covers the rounding of a negative gain that it cancels.
  [[nodiscard]] float cost(Weight weight) const {
    return weight > 0 ? rough(weight) * (1 + inflation) : 0;
  }

  /// A rough sum up to this stands for one that is at most `exact`.
  [[nodiscard]] float room(Weight exact) const {
    return rough(exact + (std::integral<Weight> ? 1 : 0)) * (1 - inflation) - underflow;
  }
};

/// On sets of `Words` words, or of any number if that is `std::dynamic_extent`. It is a graph too.
template <concepts::weight Weight, std::size_t Words>
struct packed_edge_clique : edge_clique_terms<Weight> {
  static constexpr bool dynamic = Words == std::dynamic_extent;
  static constexpr std::size_t capacity = dynamic ? 0 : Words * word_bits;

  using value_type = Weight;
  using weight_type = Weight;
  using set_type = word_set<Words>;

  struct node {
    set_type candidates;
    Weight value{};
    std::size_t count = 0;
    std::conditional_t<dynamic, std::vector<Weight>, std::array<Weight, capacity>> gain{};
  };

  /// Has no edges yet. A fixed width needs `vertices` to be its capacity.
  explicit packed_edge_clique(std::size_t vertices = capacity)
      : rows(vertices, set_type(vertices)), pairs(vertices * stride()),
        costs(vertices * blocks(), weight_block{}.plus(this->no_edge)), start{set_type(vertices)} {
    if constexpr (dynamic) {
      start.gain.resize(stride());
    }
  }

  [[nodiscard]] std::size_t size() const { return dynamic ? rows.size() : capacity; }
  [[nodiscard]] std::size_t blocks() const { return (size() + block_size - 1) / block_size; }
  [[nodiscard]] std::size_t stride() const { return blocks() * block_size; }

  [[nodiscard]] Weight weight(vertex v) const { return start.gain[v]; }
  [[nodiscard]] const set_type& neighbors(vertex v) const { return rows[v]; }
  [[nodiscard]] const Weight* pairs_of(vertex v) const { return &pairs[v * stride()]; }
  [[nodiscard]] const weight_block* costs_of(vertex v) const { return &costs[v * blocks()]; }

  void add_vertex(vertex v, Weight own) {
    start.candidates.insert(v);
    start.gain[v] = own;
  }

  void add_edge(vertex u, vertex v, Weight own) {
    rows[u].insert(v);
    rows[v].insert(u);
    pairs[u * stride() + v] = pairs[v * stride() + u] = own;
    set_entry(&costs[u * blocks()], v, this->cost(own));
    set_entry(&costs[v * blocks()], u, this->cost(own));
  }

  [[nodiscard]] node root() const { return start; }
  static const set_type& candidates(const node& at) { return at.candidates; }
  static Weight value(const node& at) { return at.value; }
  [[nodiscard]] bool feasible(const node& at) const { return at.count >= this->sizes.least; }
  static void exclude(node& at, item i) { at.candidates.erase(i); }

  void choose(node& at, item i) const {
    at.value += at.gain[i];
    at.candidates &= rows[i];
    if (++at.count == this->sizes.most) {
      at.candidates.clear();
    }
    add_row(at.gain.data(), pairs_of(i), stride());
  }

  light_vector<set_type> rows;
  std::vector<Weight> pairs;        ///< `stride()` for each vertex.
  light_vector<weight_block> costs; ///< `blocks()` for each vertex.
  node start;

  /// If set, only the cliques that have this vertex are searched.
  std::optional<vertex> anchor;

private:
  static void add_row(Weight* __restrict to, const Weight* __restrict from, std::size_t size) {
    for (std::size_t first = 0; first < size; first += block_size) {
#pragma GCC unroll 32
      for (std::size_t i = 0; i < block_size; ++i) {
        to[first + i] += from[first + i];
      }
    }
  }
};

} // namespace cliquary::detail
