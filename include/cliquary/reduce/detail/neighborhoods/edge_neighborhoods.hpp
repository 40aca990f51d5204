// Packs an edge-weighted clique problem for the tuned search: whole if it is small or dense, and
// otherwise one vertex and its neighbors at a time.
#pragma once

#include <cliquary/core/detail/hasher.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/inner_neighbors.hpp>
#include <cliquary/graph/detail/lanes.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>
#include <cliquary/problem/binary_quadratic.hpp>
#include <cliquary/problem/detail/quadratic/packed_edge_clique.hpp>
#include <cliquary/reduce/detail/neighborhoods/from_the_core.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Each vertex has the least degree among itself and those before it. It takes linear time. A
/// checkpoint names its place by this order, so even its ties must stay as they are.
template <concepts::weight Weight>
std::vector<std::uint32_t> degeneracy_order(const binary_quadratic<Weight>& problem,
                                            deadline until) {
  const std::size_t size = problem.size();
  std::vector<std::size_t> degree(size);
  std::vector<std::size_t> place(size);
  std::vector<std::uint32_t> order(checked_size(size));
  std::vector<std::size_t> ends(size + 1); // of the vertices of each degree or more
  for (vertex v = 0; v < size; ++v) {
    ++ends[degree[v] = problem.edges(v).size()];
  }
  std::partial_sum(ends.rbegin(), ends.rend(), ends.rbegin());
  std::vector<std::size_t> next(ends.begin() + 1, ends.end());
  for (std::uint32_t v = 0; v < size; ++v) {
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
        parts_(
            degeneracy_order(problem, until_), problem.size(),
            [&](vertex v) { return problem.edges(v); }, until_) {
    weights_.reserve(parts_.edge_count());
    std::vector<Weight> to(problem.size());
    for (std::size_t own = 0; parts_.whole() && own < parts_.size() &&
                              !until_.expired_after(16 * parts_.inner(own).size());
         ++own) {
      for (const auto& [other, weight] : problem.edges(parts_.vertex_of(own))) {
        to[other] = weight;
      }
      for (const std::size_t near : parts_.inner(own)) {
        weights_.push_back(to[parts_.vertex_of(near)]);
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
    if (size <= 2 * word_bits ||
        (size <= largest_whole && size * size <= 16 * parts_.edge_count())) {
      std::vector<std::uint32_t> all(size);
      std::iota(all.begin(), all.end(), 0U);
      search_among(all, false, search);
      return;
    }
    search_from_the_core(
        parts_, bound_each(), hashed::edge_neighborhoods, context_,
        [&](std::size_t /*own*/, std::span<const std::uint32_t> ranks, auto search_part) {
          const bool going = context_.poll();
          if (going) {
            search_part([&] { search_among(ranks, true, search); });
          }
          return going;
        });
  }

private:
  /// Calls `visit(rank, weight)` for the edge to each inner neighbor.
  void visit_inner(std::size_t own, auto visit) const {
    const Weight* weight = weights_.data() + parts_.first_edge(own);
    for (const std::uint32_t near : parts_.inner(own)) {
      visit(near, *weight++);
    }
  }

  [[nodiscard]] Weight first_gain(vertex v) const {
    return problem_.linear(v) + problem_.gain_margin(v);
  }

  /// For each place in the order, a bound on the cliques that end there.
  [[nodiscard]] std::vector<Weight> bound_each() const {
    std::vector<Weight> most_added(problem_.size());
    std::vector<Weight> bounds;
    for (std::size_t own = 0; own < parts_.size(); ++own) {
      Weight bound = most_added[own] = first_gain(parts_.vertex_of(own));
      visit_inner(own, [&](std::size_t near, Weight weight) {
        most_added[own] += std::max(weight, Weight{});
        bound += std::max(weight + most_added[near], Weight{});
      });
      bounds.push_back(parts_.inner(own).size() + 1 < problem_.sizes().least ? no_solution<Weight>
                                                                             : bound);
    }
    return bounds;
  }

  /// With `anchored`, only for the cliques that have the last vertex.
  template <concepts::search<packed> Search>
  void search_among(std::span<const std::uint32_t> ranks, bool anchored, const Search& search) {
    std::vector<vertex> vertices(ranks.size());
    packed part(vertices.size());
    static_cast<edge_clique_terms<Weight>&>(part) = {problem_, vertices.size()};
    if (anchored) {
      part.anchor = vertices.size() - 1;
    }
    const auto add = [&](vertex v, std::size_t own) {
      vertices[v] = parts_.vertex_of(own);
      if (until_.expired_after(8 * parts_.inner(own).size())) {
        return;
      }
      part.add_vertex(v, first_gain(vertices[v]));
      visit_inner(own, [&](std::size_t near, Weight weight) {
        if (parts_.place(near) != parts_.none) {
          part.add_edge(parts_.place(near), v, weight);
        }
      });
    };
    parts_.with_places(ranks, add, [] {});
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
  inner_neighbors parts_;
  std::vector<Weight> weights_; // of the edges, as `parts_` numbers them
};

template <concepts::weight Weight, class Search>
void search_edge_neighborhoods(const binary_quadratic<Weight>& problem, const Search& search,
                               const search_context<Weight>& context) {
  neighborhood_run<Weight>(problem, context).run(search);
}

} // namespace cliquary::detail
