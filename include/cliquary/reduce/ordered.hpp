// Runs a search on a copy of the graph whose vertices stand in a better order.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/detail/mistakes.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/graph/detail/bit_matrix.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/graph/orders.hpp>
#include <cliquary/problem/detail/first_fit.hpp>
#include <cliquary/problem/weighted_clique.hpp>

#include <concepts>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace cliquary {

namespace detail {

/// The subgraph on `vertices` whose vertex i is `order[i]`, unless the deadline expires first.
template <concepts::graph Graph>
std::optional<copy_of<Graph>> induced_subgraph(const Graph& graph,
                                               const typename Graph::set_type& vertices,
                                               std::span<const vertex> order, deadline until) {
  copy_of<Graph> copy;
  graph_access::reserve(copy, order.size());
  for (const vertex v : order) {
    if (until.expired_after(order.size())) {
      return std::nullopt;
    }
    graph_access::append(copy, typename Graph::set_type(order.size()), graph.weight(v));
  }
  if constexpr (made_of_words<typename Graph::set_type>) {
    light_vector<bit_block> columns;
    copy_in_order(graph, graph.size(), order, copy, columns, until);
  } else {
    std::vector<vertex> position(graph.size());
    for (vertex i = 0; i < order.size(); ++i) {
      position[order[i]] = i;
    }
    for (vertex i = 0; i < order.size() && !until.expired_after(order.size()); ++i) {
      visit_common(vertices, graph.neighbors(order[i]),
                   [&](vertex u) { graph_access::row(copy, i).insert(position[u]); });
    }
  }
  return until.expired_after(0) ? std::nullopt : std::optional(std::move(copy));
}

template <concepts::vertex_set Set>
void check_order(std::span<const vertex> labels, Set unlisted, std::size_t size) {
  bool each_once = labels.size() == unlisted.count();
  for (const vertex v : labels) {
    each_once = each_once && v < size && unlisted.contains(v);
    if (each_once) {
      unlisted.erase(v);
    }
  }
  if (!each_once) {
    throw argument_error("the vertex order must list each of the given vertices once");
  }
}

/// The copy whose vertex i is `labels[i]`. If the time runs out first, the solve learns of it.
template <concepts::graph Graph>
std::optional<copy_of<Graph>> in_order(const Graph& graph, const typename Graph::set_type& vertices,
                                       std::span<const vertex> labels,
                                       const search_context<typename Graph::weight_type>& context) {
  check_order(labels, vertices, graph.size());
  auto copy = induced_subgraph(graph, vertices, labels, context.until());
  if (!copy) {
    give_up(weighted_clique(graph).restricted_to(vertices), context);
  }
  return copy;
}

} // namespace detail

/// Every oracle and search takes vertices in the order of their numbers. This renumbers them, and
/// gives the solution in the caller's numbers.
template <std::copy_constructible Order, std::copy_constructible Search>
class ordered {
public:
  constexpr ordered(Order order, Search search)
      : order_(std::move(order)), search_(std::move(search)) {}

  template <concepts::clique_problem Problem, concepts::graph Graph = typename Problem::graph_type>
    requires concepts::vertex_order<Order, Graph> &&
             concepts::search<Search, weighted_clique<detail::copy_of<Graph>>>
  void run(const Problem& problem, const context_for<Problem>& context) const {
    const Graph& graph = problem.graph();
    const auto vertices = problem.root().candidates;
    context.tighten(detail::weight_of(graph, vertices));

    const std::vector<vertex> labels = order_(graph, vertices, context.until());
    if (const auto copy = detail::in_order(graph, vertices, labels, context)) {
      search_.run(weighted_clique(*copy), search_context(context, labels));
    }
  }

  [[nodiscard]] constexpr const Order& order() const { return order_; }
  [[nodiscard]] constexpr const Search& search() const { return search_; }

private:
  Order order_;
  Search search_;
};

namespace detail {

template <class Order, class Search>
struct mistake_in<ordered<Order, Search>> {
  template <concepts::problem Problem>
  static void explain() {
    if constexpr (!concepts::clique_problem<Problem>) {
      static_assert(is_usable<Problem>, "ordered takes only a weighted_clique as its problem");
    } else if constexpr (!concepts::vertex_order<Order, typename Problem::graph_type>) {
      static_assert(
          is_usable<Order>,
          "the vertex order must take (graph, vertices, deadline) and return std::vector<vertex>");
    } else {
      explain_search<weighted_clique<copy_of<typename Problem::graph_type>>, Search>();
    }
  }
};

} // namespace detail
} // namespace cliquary
