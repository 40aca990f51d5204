// The components of a reduced graph, each with an independent set and a bound.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/detail/sort_in_time.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/random_source.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/graph/sparse_graph.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::detail {

template <concepts::weight Weight>
class kernel_components {
public:
  struct component {
    std::vector<std::uint32_t> vertices;
    Weight value{};
    Weight bound{};
    bool solved = false; ///< Whether a search has shown its set to be a best one.
  };

  /// Without `improve`, each set is only a greedy one.
  kernel_components(const adjacency_lists& lists, const std::vector<Weight>& weights,
                    deadline until, bool improve = true)
      : lists_(lists), weights_(weights), until_(std::move(until)), chosen_(lists.size()),
        against_(lists.size()), place_(lists.size(), unplaced) {
    std::vector<Weight> residual = weights;
    for (std::uint32_t v = 0; v < lists.size() && !until_.expired_after(1); ++v) {
      if (place_[v] == unplaced) {
        component& found = components_.emplace_back(grow(v));
        found.bound = cover_by_cliques(found.vertices, residual);
        found.value = local_search(found.vertices, improve ? steps_per_vertex : 0);
      }
    }
    for (const Weight left : residual) {
      uncovered_ += left;
    }
    sort_in_time(
        components_,
        [](const component& each) {
          return std::pair(each.vertices.size(), each.vertices.front());
        },
        until_);
  }

  /// The weight that is in the bound of no component. There is some only if the deadline has
  /// expired, and then the components are of no use but for their bounds and for `chosen`.
  [[nodiscard]] Weight uncovered() const { return uncovered_; }

  /// The smallest first.
  [[nodiscard]] light_vector<component>& components() { return components_; }
  [[nodiscard]] const std::vector<std::uint8_t>& chosen() const { return chosen_; }

  /// The complement of a component, and after it a vertex of weight `extra` that is adjacent to
  /// all.
  [[nodiscard]] dense_graph<Weight> complement(const component& part, Weight extra) const {
    const std::size_t size = part.vertices.size();
    const auto all = full_set<dynamic_set>(size + 1);
    dense_graph<Weight> matrix;
    for (vertex own = 0; own <= size; ++own) {
      graph_access::append(matrix, all, own < size ? weights_[part.vertices[own]] : extra);
      graph_access::row(matrix, own).erase(own);
    }
    for (vertex own = 0; own < size; ++own) {
      for (const vertex u : lists_[part.vertices[own]]) {
        graph_access::row(matrix, own).erase(place_[u]);
      }
    }
    return matrix;
  }

  /// Takes a clique of the complement as the set of a component.
  void assign(component& part, std::span<const vertex> clique) {
    algo::for_each(part.vertices, [&](vertex v) { chosen_[v] = 0; });
    part.value = Weight{};
    for (const vertex own : clique) {
      if (own < part.vertices.size()) {
        chosen_[part.vertices[own]] = 1;
        part.value += weights_[part.vertices[own]];
      }
    }
  }

private:
  static constexpr std::uint32_t unplaced = UINT32_MAX;

  component grow(std::uint32_t start) {
    component found{{start}};
    place_[start] = 0;
    for (std::size_t i = 0;
         i < found.vertices.size() && !until_.expired_after(8 * lists_[found.vertices[i]].size());
         ++i) {
      for (const std::uint32_t u : lists_[found.vertices[i]]) {
        if (place_[u] == unplaced) {
          place_[u] = static_cast<std::uint32_t>(found.vertices.size());
          found.vertices.push_back(u);
        }
      }
    }
    return found;
  }

  /// A split coloring of the complement.
  Weight cover_by_cliques(std::span<const std::uint32_t> vertices, std::vector<Weight>& residual) {
    Weight total{};
    std::vector<vertex> clique;
    for (const vertex v : vertices) {
      for (auto near = lists_[v]; residual[v] > 0;) {
        while (!near.empty() && residual[near.front()] <= 0) {
          near = near.subspan(1);
        }
        const auto tried = near.first(std::min(near.size(), most_tried));
        if (until_.expired_after(8 * (tried.size() + 1))) {
          return total;
        }
        clique.assign(1, v);
        Weight share = residual[v];
        for (const vertex u : tried) {
          if (residual[u] > 0 && std::all_of(clique.begin() + 1, clique.end(), [&](vertex member) {
                return algo::binary_search(lists_[u], member);
              })) {
            clique.push_back(u);
            share = std::min(share, residual[u]);
          }
        }
        algo::for_each(clique, [&](vertex member) { residual[member] -= share; });
        total += share;
      }
    }
    return total;
  }

  void flip(vertex v) {
    chosen_[v] ^= 1U;
    value_ += chosen_[v] != 0 ? weights_[v] : -weights_[v];
    for (const vertex u : lists_[v]) {
      against_[u] += chosen_[v] != 0 ? weights_[v] : -weights_[v];
    }
    work_ += lists_[v].size() + 1;
  }

  /// Puts `v` in and its neighbors out, and goes on with each other vertex that then gains.
  void force(vertex v) {
    flips_.clear();
    open_.assign(1, v);
    for (std::size_t i = 0; i < open_.size() && flips_.size() < most_flips; ++i) {
      const vertex in = open_[i];
      if (i != 0 && (chosen_[in] != 0 || weights_[in] <= against_[in] ||
                     algo::binary_search(lists_[in], v))) {
        continue;
      }
      for (const vertex out : lists_[in]) {
        if (chosen_[out] != 0) {
          flip(flips_.emplace_back(out));
          open_.insert(open_.end(), lists_[out].begin(), lists_[out].end());
        }
      }
      flip(flips_.emplace_back(in));
    }
  }

  /// A greedy set, and then an iterated local search that takes back each step that loses.
  Weight local_search(const std::vector<std::uint32_t>& component_vertices, std::size_t rounds) {
    light_vector<std::pair<double, std::uint32_t>> by_cost;
    by_cost.reserve(component_vertices.size());
    std::size_t work_left = 0;
    for (const std::uint32_t v : component_vertices) {
      if (until_.expired_after(8)) {
        return Weight{};
      }
      const std::size_t blocked = lists_[v].size() + 1;
      by_cost.emplace_back(static_cast<double>(blocked) / static_cast<double>(weights_[v]), v);
      work_left += most_passes * blocked;
    }
    sort_in_time(by_cost, std::identity{}, until_);
    value_ = Weight{};
    for (const auto& [cost, v] : by_cost) {
      if (against_[v] == 0 && !until_.expired_after(8 * lists_[v].size())) {
        flip(v);
      }
    }
    work_ = 1;
    random_source random(by_cost.front().second);
    for (std::size_t step = 0;
         step < rounds * by_cost.size() && work_ < work_left && !until_.expired_after(8 * work_);
         ++step) {
      work_left -= std::exchange(work_, 1);
      if (const vertex v = by_cost[random.below(by_cost.size())].second; chosen_[v] == 0) {
        const Weight before = value_;
        force(v);
        if (value_ < before) {
          std::for_each(flips_.rbegin(), flips_.rend(), [&](vertex u) { flip(u); });
        }
      }
    }
    Weight exact{};
    algo::for_each(component_vertices,
                   [&](vertex v) { exact += chosen_[v] != 0 ? weights_[v] : Weight{}; });
    return exact;
  }

  static constexpr std::size_t steps_per_vertex = 30;
  static constexpr std::size_t most_flips = 1000;

  /// Each step may flip a hub, so the work is limited too: to this many looks at each edge.
  static constexpr std::size_t most_passes = 1000;

  /// The neighbors from which one clique of the cover is made. A hub needs many cliques.
  static constexpr std::size_t most_tried = 256;

  const adjacency_lists& lists_;
  const std::vector<Weight>& weights_;
  deadline until_;
  light_vector<component> components_;
  std::vector<std::uint8_t> chosen_;
  std::vector<Weight> against_; // the weight of the chosen neighbors
  std::vector<std::uint32_t> place_;
  std::vector<vertex> flips_;
  std::vector<vertex> open_;
  Weight value_{};
  Weight uncovered_{};
  std::size_t work_ = 0;
};

} // namespace cliquary::detail
