// Vertex orders for clique search. Colorings start at the front; branching starts at the back.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/graph/detail/away_order.hpp>
#include <cliquary/graph/detail/class_packing.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/graph/word_set.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <tuple>
#include <utility>
#include <vector>

namespace cliquary {

namespace concepts {

/// Lists the given vertices of a graph. Their weights are positive and their sum fits its type.
/// When the deadline expires, any order will do.
template <class O, class G>
concept vertex_order = graph<G> && requires(const O& order, const G& g,
                                            const typename G::set_type& vertices, deadline until) {
  { order(g, vertices, until) } -> std::same_as<std::vector<vertex>>;
};

} // namespace concepts

namespace detail {

/// A set of vertices that shrinks, with the weight of each one's neighbors in it.
template <concepts::graph Graph>
class remaining_vertices {
public:
  remaining_vertices(const Graph& graph, const typename Graph::set_type& vertices, deadline& until)
      : graph_(graph), remaining_(vertices), around_(graph.size()) {
    for (const vertex v : vertices) {
      if (until.expired_after(graph.size())) {
        return;
      }
      typename Graph::weight_type total{};
      visit_common(vertices, graph.neighbors(v), [&](vertex u) { total += graph.weight(u); });
      around_[v] = total;
    }
  }

  [[nodiscard]] auto weight_around(vertex v) const { return around_[v]; }

  /// Calls `changed` for each vertex that loses a neighbor.
  template <std::invocable<vertex> Changed>
  void remove(vertex v, Changed changed) {
    remaining_.erase(v);
    const auto weight = graph_.weight(v);
    visit_common(remaining_, graph_.neighbors(v), [&](vertex u) {
      around_[u] -= weight;
      changed(u);
    });
  }

  [[nodiscard]] const typename Graph::set_type& set() const { return remaining_; }

private:
  const Graph& graph_;
  typename Graph::set_type remaining_;
  std::vector<typename Graph::weight_type> around_;
};

} // namespace detail

/// Takes the lightest remaining vertex; on ties, the one whose remaining neighbors weigh most
/// (Östergård 2001).
struct lightest_first {
  template <concepts::graph Graph>
  std::vector<vertex> operator()(const Graph& graph, const typename Graph::set_type& vertices,
                                 deadline until = {}) const {
    std::vector<vertex> order = detail::members_of(vertices);
    detail::algo::sort(order, {}, [&](vertex v) { return std::pair(graph.weight(v), v); });
    detail::remaining_vertices remaining(graph, vertices, until);
    for (auto next = order.begin(); next != order.end() && !until.expired_after(order.size());
         ++next) {
      auto best = next;
      for (auto tied = next; tied != order.end() && graph.weight(*tied) == graph.weight(*next);
           ++tied) {
        best = remaining.weight_around(*tied) > remaining.weight_around(*best) ? tied : best;
      }
      std::iter_swap(next, best);
      remaining.remove(*next, [](vertex /*changed*/) {});
    }
    return order;
  }
};

/// Fills from the back with the vertex whose remaining neighbors weigh least; on ties, the heavier
/// (Tavares 2016).
struct weighted_degeneracy {
  template <concepts::graph Graph>
  std::vector<vertex> operator()(const Graph& graph, const typename Graph::set_type& vertices,
                                 deadline until = {}) const {
    detail::remaining_vertices remaining(graph, vertices, until);
    const auto key = [&](vertex v) {
      return std::tuple(remaining.weight_around(v), -graph.weight(v), v);
    };

    // Keys only fall, so the best vertex of each block is kept up to date in constant time.
    constexpr std::size_t block_size = 64;
    const vertex none = graph.size();
    std::vector<vertex> best_of_block(graph.size() / block_size + 1, none);
    const auto consider = [&](vertex& best, vertex v) {
      if (v != none && (best == none || key(v) < key(best))) {
        best = v;
      }
    };
    const auto changed = [&](vertex v) { consider(best_of_block[v / block_size], v); };
    for (const vertex v : vertices) {
      changed(v);
    }

    std::vector<vertex> order(vertices.count());
    std::size_t left = order.size();
    for (; left != 0 && !until.expired_after(left); --left) {
      vertex next = none;
      for (const vertex best : best_of_block) {
        consider(next, best);
      }
      order[left - 1] = next;
      remaining.remove(next, changed);
      const vertex block_start = next - next % block_size;
      best_of_block[next / block_size] = none;
      for (vertex v = block_start; v < std::min(none, block_start + block_size); ++v) {
        if (remaining.set().contains(v)) {
          changed(v);
        }
      }
    }
    detail::algo::copy(remaining.set(), order.begin());
    return order;
  }
};

/// Between the two above. Fills from the back with the vertex whose remaining non-neighbors weigh
/// most, that figure scaled by the eighth root of its own weight.
struct biased_degeneracy {
  template <concepts::graph Graph>
  std::vector<vertex> operator()(const Graph& graph, const typename Graph::set_type& vertices,
                                 deadline until = {}) const {
    std::vector<vertex> order = detail::members_of(vertices);
    detail::away_order().arrange(graph, graph.size(), order, detail::biased_roots, until);
    return order;
  }
};

/// Colors greedily along `weighted_degeneracy`, and lists one class after another. It suits graphs
/// made of large independent sets, such as those of packing problems.
struct color_classes {
  template <concepts::graph Graph>
  std::vector<vertex> operator()(const Graph& graph, const typename Graph::set_type& vertices,
                                 deadline until = {}) const {
    constexpr int for_ties_only = 12;
    std::vector<vertex> order = detail::members_of(vertices);
    detail::away_order().arrange(graph, graph.size(), order, for_ties_only, until);
    const auto classes = detail::first_fit_classes(graph, std::move(order), until);
    return {classes.entries.begin(), classes.entries.end()};
  }
};

/// Removes one large independent set after another (Li, Jiang and Manyà 2017), and colors again
/// along those until that saves no more classes. It finds the classes of a graph that was made from
/// a constraint problem, however its vertices are numbered. It is `color_classes` where that needs
/// no more classes, below a density of 0.6, and unless most vertices weigh the same.
struct largest_classes {
  template <concepts::graph Graph>
  std::vector<vertex> operator()(const Graph& graph, const typename Graph::set_type& vertices,
                                 deadline until = {}) const {
    constexpr std::size_t work_per_pair = 24;
    constexpr std::size_t patience = 30;
    std::vector<vertex> plain = color_classes{}(graph, vertices, until);
    std::size_t ends = 0;
    std::size_t changes = 0;
    for (std::size_t i = 0; i < plain.size() && !until.expired_after(plain.size() / 32); ++i) {
      ends += detail::count_common(vertices, graph.neighbors(plain[i]));
      changes += i != 0 && graph.weight(plain[i]) != graph.weight(plain[i - 1]) ? 1U : 0U;
    }
    if (5 * ends <= 3 * plain.size() * plain.size() || 8 * changes > plain.size()) {
      return plain;
    }
    const auto to_beat =
        detail::weight_of_classes(graph, detail::first_fit_classes(graph, plain, until));
    auto classes =
        detail::first_fit_classes(graph,
                                  detail::class_packer(graph, vertices, until)
                                      .order(work_per_pair * plain.size() * plain.size()),
                                  until);
    classes = detail::recolored(graph, std::move(classes), patience, until);
    if (detail::weight_of_classes(graph, classes) < to_beat) {
      plain.assign(classes.entries.begin(), classes.entries.end());
    }
    return plain;
  }
};

} // namespace cliquary
