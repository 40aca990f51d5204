// The degeneracy order by the weight of non-neighbors, eight vertices at a time.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/graph/word_set.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace cliquary::detail {

/// Fills an order from the back with the vertex whose remaining non-neighbors, itself included,
/// weigh most, that figure scaled by a power of its own weight. An order needs no exactness, so
/// this works in single precision. It keeps its workspace.
class away_order {
public:
  /// `order` lists the vertices, all below `end`. The power is 1 / 2 ^ `roots`.
  template <concepts::graph Graph>
  void arrange(const Graph& graph, std::size_t end, std::span<vertex> order, int roots,
               deadline& until) {
    groups_.clear();
    groups_.resize(words_for(end) * (word_bits / lanes));
    shares_.resize(end);
    const std::size_t used = (end + lanes - 1) / lanes;
    double heaviest = 0;
    for (const vertex v : order) {
      heaviest = std::max(heaviest, static_cast<double>(graph.weight(v)));
    }
    for (const vertex v : order) {
      constexpr float least = 1e-12F;
      shares_[v] =
          std::max(least, static_cast<float>(static_cast<double>(graph.weight(v)) / heaviest));
      float bias = shares_[v];
      for (int i = 0; i < roots; ++i) {
        bias = std::sqrt(bias);
      }
      groups_[v / lanes].bias[v % lanes] = bias;
    }
    for (const vertex v : order) {
      if (until.expired_after(used)) {
        return;
      }
      add_to_non_neighbors(row_of(graph, v), used, shares_[v]);
    }
    remaining_.assign(order.begin(), order.end());
    std::size_t left = order.size();
    for (; left != 0 && !until.expired_after(used); --left) {
      const vertex next = best(used);
      order[left - 1] = next;
      groups_[next / lanes].bias[next % lanes] = 0;
      add_to_non_neighbors(row_of(graph, next), used, -shares_[next]);
    }
    algo::copy_if(remaining_, order.begin(),
                  [&](vertex v) { return groups_[v / lanes].bias[v % lanes] != 0; });
  }

private:
  static constexpr std::size_t lanes = 8;
  using floats [[gnu::vector_size(4 * lanes)]] = float;
  using integers [[gnu::vector_size(4 * lanes)]] = std::int32_t;

  struct alignas(32) group {
    floats away;
    floats bias; // 0 once the vertex is placed
  };

  template <concepts::graph Graph>
  const word* row_of(const Graph& graph, vertex v) {
    if constexpr (made_of_words<typename Graph::set_type>) {
      return graph.neighbors(v).words().data();
    } else {
      row_.assign(words_for(graph.size()), 0);
      for (const vertex u : graph.neighbors(v)) {
        row_[u / word_bits] |= bit_of(u);
      }
      return row_.data();
    }
  }

  void add_to_non_neighbors(const word* row, std::size_t used, float share) {
    const integers lane_bits{1, 2, 4, 8, 16, 32, 64, 128};
    const floats shares = floats{} + share;
    group* const groups = groups_.data();
    for (std::size_t i = 0; i < used; i += 4) {
      const integers bits = integers{} + static_cast<std::int32_t>(row[i / 8] >> (i % 8 * lanes));
      groups[i].away += (bits & lane_bits) == 0 ? shares : floats{};
      groups[i + 1].away += (bits & lane_bits << 8) == 0 ? shares : floats{};
      groups[i + 2].away += (bits & lane_bits << 16) == 0 ? shares : floats{};
      groups[i + 3].away += ((bits >> 24) & lane_bits) == 0 ? shares : floats{};
    }
  }

  /// Rounding may have left a sum below 0, so placed vertices are told by their bias.
  [[nodiscard]] vertex best(std::size_t used) const {
    const floats placed = floats{} - HUGE_VALF;
    floats keys = placed;
    integers places{};
    integers here{0, 1, 2, 3, 4, 5, 6, 7};
    for (const group& each : std::span(groups_).first(used)) {
      const floats key = each.bias == 0 ? placed : each.away * each.bias;
      places = key > keys ? here : places;
      keys = key > keys ? key : keys;
      here += static_cast<std::int32_t>(lanes);
    }
    std::int32_t place = places[0];
    float key = keys[0];
    for (std::size_t lane = 1; lane < lanes; ++lane) {
      place ^= (place ^ places[lane]) & -static_cast<std::int32_t>(keys[lane] > key);
      key = std::max(key, keys[lane]);
    }
    return static_cast<vertex>(place);
  }

  light_vector<group> groups_;
  std::vector<float> shares_;
  std::vector<vertex> remaining_;
  std::vector<word> row_;
};

/// The eighth root, as `biased_degeneracy` has it.
inline constexpr int biased_roots = 3;

} // namespace cliquary::detail
