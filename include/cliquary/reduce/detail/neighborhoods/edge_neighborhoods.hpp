// Packs an edge-weighted clique problem for the tuned search: whole if it is small or dense, and
// otherwise one vertex and its neighbors at a time.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/division.hpp>
#include <cliquary/core/detail/hasher.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/lanes.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>
#include <cliquary/problem/binary_quadratic.hpp>
#include <cliquary/problem/detail/quadratic/packed_edge_clique.hpp>

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Each vertex has the least degree among itself and those before it. It takes linear time. A
/// checkpoint names its place by this order, so even its ties must stay as they are.
template <concepts::weight Weight>
std::vector<vertex> degeneracy_order(const binary_quadratic<Weight>& problem, deadline until) {
  const std::size_t size = problem.size();
  std::vector<std::size_t> degree(size);
  std::vector<std::size_t> place(size);
  std::vector<vertex> order(size);
  std::vector<std::size_t> ends(size + 1); // of the vertices of each degree or more
  for (vertex v = 0; v < size; ++v) {
    ++ends[degree[v] = problem.edges(v).size()];
  }
  std::partial_sum(ends.rbegin(), ends.rend(), ends.rbegin());
  std::vector<std::size_t> next(ends.begin() + 1, ends.end());
  for (vertex v = 0; v < size; ++v) {
    order[place[v] = next[degree[v]]++] = v;
  }
  for (std::size_t left = size; left-- > 0 && !until.expired_after(8 * degree[order[left]]);) {
    for (const arc<Weight>& edge : problem.edges(order[left])) {
      if (const vertex u = edge.to; place[u] < left) {
        std::size_t& end = ends[degree[u]--];
        end = std::min(end, left) - 1;
        const vertex last = order[end];
        std::swap(order[place[u]], order[end]);
        std::swap(place[u], place[last]);
      }
    }
  }
  return order;
}

template <concepts::weight Weight>
class neighborhood_run {
public:
  using packed = packed_edge_clique<Weight, std::dynamic_extent>;

  neighborhood_run(const binary_quadratic<Weight>& problem, const search_context<Weight>& context)
      : problem_(problem), context_(context), until_(context.until()),
        order_(degeneracy_order(problem, until_)), earlier_(problem.size()),
        place_(problem.size(), outside) {
    std::vector<std::size_t> position(problem.size());
    for (std::size_t i = 0; i < order_.size(); ++i) {
      position[order_[i]] = i;
    }
    for (const vertex v : order_) {
      if (until_.expired_after(8 * problem.edges(v).size())) {
        return;
      }
      for (const auto& [later, weight] : problem.edges(v)) {
        if (position[later] > position[v]) {
          earlier_[later].push_back({v, weight});
          ++edges_;
        }
      }
    }
  }

  template <concepts::search<packed> Search>
  void run(const Search& search) {
    constexpr std::size_t largest_whole = 2048;
    const std::size_t size = problem_.size();
    context_.tighten(problem_.ceiling());
    if (!context_.poll()) {
      return;
    }
    if (size <= 2 * word_bits || (size <= largest_whole && size * size <= 16 * edges_)) {
      search_among(order_, false, search);
      return;
    }
    const std::vector<Weight> bounds = bound_each();
    std::vector<Weight> later(size + 1, no_solution<Weight>);
    for (std::size_t i = size; i-- > 0;) {
      later[i] = std::max(later[i + 1], bounds[i]);
    }
    std::vector<vertex> vertices;
    division whole(context_,
                   [&] { return hasher(hashed::edge_neighborhoods).add_all(order_).value(); });
    std::size_t i = std::min<std::size_t>(whole.first(), size);
    for (; later[i] > context_.threshold() && context_.poll(); ++i) {
      if (bounds[i] > context_.threshold()) {
        whole.tighten(later[i]);
        vertices.resize(earlier_[order_[i]].size());
        algo::transform(earlier_[order_[i]], vertices.begin(), &arc<Weight>::to);
        vertices.push_back(order_[i]);
        whole.search_part(i, later[i + 1], [&] { search_among(vertices, true, search); });
      }
    }
    whole.tighten(later[i]);
  }

private:
  static constexpr std::size_t outside = ~std::size_t{0};

  [[nodiscard]] Weight first_gain(vertex v) const {
    return problem_.linear(v) + problem_.gain_margin(v);
  }

  /// For each place in the order, a bound on the cliques that end there.
  [[nodiscard]] std::vector<Weight> bound_each() const {
    std::vector<Weight> most_added(problem_.size());
    std::vector<Weight> bounds;
    for (const vertex v : order_) {
      Weight bound = most_added[v] = first_gain(v);
      for (const auto& [u, weight] : earlier_[v]) {
        most_added[v] += std::max(weight, Weight{});
        bound += std::max(weight + most_added[u], Weight{});
      }
      bounds.push_back(earlier_[v].size() + 1 < problem_.sizes().least ? no_solution<Weight>
                                                                       : bound);
    }
    return bounds;
  }

  /// With `anchored`, only for the cliques that have the last vertex.
  template <concepts::search<packed> Search>
  void search_among(std::span<const vertex> vertices, bool anchored, const Search& search) {
    packed part(vertices.size());
    static_cast<edge_clique_terms<Weight>&>(part) = {problem_, vertices.size()};
    if (anchored) {
      part.anchor = vertices.size() - 1;
    }
    for (vertex v = 0;
         v < vertices.size() && !until_.expired_after(8 * earlier_[vertices[v]].size()); ++v) {
      place_[vertices[v]] = v;
      part.add_vertex(v, first_gain(vertices[v]));
      for (const auto& [other, weight] : earlier_[vertices[v]]) {
        if (place_[other] != outside) {
          part.add_edge(place_[other], v, weight);
        }
      }
    }
    for (const vertex v : vertices) {
      place_[v] = outside;
    }
    // The packed form of a guarded problem overrates its solutions.
    const typename search_context<Weight>::translator revalue = [&](std::vector<item> solution) {
      const Weight value = problem_.value_of(solution);
      context_.offer(value, std::move(solution));
    };
    const search_context<Weight> revaluing(context_, &revalue);
    if (context_.poll()) {
      search.run(part, search_context<Weight>(problem_.guarded() ? revaluing : context_, vertices));
    }
  }

  const binary_quadratic<Weight>& problem_;
  const search_context<Weight>& context_;
  deadline until_;
  std::vector<vertex> order_;
  std::vector<std::vector<arc<Weight>>> earlier_; // the edges to earlier vertices, in their order
  std::size_t edges_ = 0;
  std::vector<std::size_t> place_; // of each vertex in the part at hand
};

template <concepts::weight Weight, class Search>
void search_edge_neighborhoods(const binary_quadratic<Weight>& problem, const Search& search,
                               const search_context<Weight>& context) {
  neighborhood_run<Weight>(problem, context).run(search);
}

} // namespace cliquary::detail
