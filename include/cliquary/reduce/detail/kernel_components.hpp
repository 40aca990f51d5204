// The components of a reduced graph, each with an independent set and a bound.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/random_source.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/graph/sparse_graph.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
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
  };

  kernel_components(const adjacency_lists& lists, const std::vector<Weight>& weights,
                    deadline until)
      : lists_(lists), weights_(weights), until_(std::move(until)), chosen_(lists.size()),
        against_(lists.size()), place_(lists.size(), unplaced) {
    std::vector<Weight> residual = weights;
    for (std::uint32_t v = 0; v < lists.size(); ++v) {
      if (place_[v] == unplaced) {
        component& found = components_.emplace_back(grow(v));
        found.bound = cover_by_cliques(found.vertices, residual);
        found.value = local_search(found.vertices);
      }
    }
    std::ranges::sort(components_, {}, [](const component& each) {
      return std::pair(each.vertices.size(), each.vertices.front());
    });
  }

  /// The smallest first.
  [[nodiscard]] std::vector<component>& components() { return components_; }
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
    std::ranges::for_each(part.vertices, [&](vertex v) { chosen_[v] = 0; });
    part.value = Weight{};
    for (const vertex own : clique) {
      chosen_[part.vertices[own]] = 1;
      part.value += weights_[part.vertices[own]];
    }
  }

private:
  static constexpr std::uint32_t unplaced = UINT32_MAX;

  component grow(std::uint32_t start) {
    component found{{start}};
    place_[start] = 0;
    for (std::size_t i = 0; i < found.vertices.size(); ++i) {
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
      while (residual[v] > 0) {
        clique.assign(1, v);
        Weight share = residual[v];
        for (const vertex u :
             until_.expired_after(8 * lists_[v].size()) ? lists_[v].first(0) : lists_[v]) {
          if (residual[u] > 0 && std::all_of(clique.begin() + 1, clique.end(), [&](vertex member) {
                return std::ranges::binary_search(lists_[u], member);
              })) {
            clique.push_back(u);
            share = std::min(share, residual[u]);
          }
        }
        std::ranges::for_each(clique, [&](vertex member) { residual[member] -= share; });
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
                     std::ranges::binary_search(lists_[in], v))) {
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
  Weight local_search(std::vector<std::uint32_t> vertices) {
    std::ranges::sort(vertices, {}, [&](vertex v) {
      return std::pair(static_cast<double>(lists_[v].size() + 1) / static_cast<double>(weights_[v]),
                       v);
    });
    value_ = Weight{};
    for (const vertex v : vertices) {
      if (against_[v] == 0) {
        flip(v);
      }
    }
    random_source random(vertices.front());
    for (std::size_t step = 0; step < steps_per_vertex * vertices.size() &&
                               !until_.expired_after(8 * std::exchange(work_, 1));
         ++step) {
      if (const vertex v = vertices[random.below(vertices.size())]; chosen_[v] == 0) {
        const Weight before = value_;
        force(v);
        if (value_ < before) {
          std::for_each(flips_.rbegin(), flips_.rend(), [&](vertex u) { flip(u); });
        }
      }
    }
    Weight exact{};
    std::ranges::for_each(vertices,
                          [&](vertex v) { exact += chosen_[v] != 0 ? weights_[v] : Weight{}; });
    return exact;
  }

  static constexpr std::size_t steps_per_vertex = 30;
  static constexpr std::size_t most_flips = 1000;

  const adjacency_lists& lists_;
  const std::vector<Weight>& weights_;
  deadline until_;
  std::vector<component> components_;
  std::vector<std::uint8_t> chosen_;
  std::vector<Weight> against_; // the weight of the chosen neighbors
  std::vector<std::uint32_t> place_;
  std::vector<vertex> flips_;
  std::vector<vertex> open_;
  Weight value_{};
  std::size_t work_ = 0;
};

} // namespace cliquary::detail
