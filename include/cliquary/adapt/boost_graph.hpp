// Graphs from Boost.Graph. `cliquary.hpp` leaves this out, since Boost.Graph is slow to compile.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/adaptors.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>
#include <cliquary/graph/sparse_graph.hpp>

#include <boost/graph/graph_traits.hpp>
#include <boost/graph/properties.hpp>
#include <boost/range/iterator_range.hpp>

#include <cstddef>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

namespace cliquary {

namespace concepts {

/// A graph that lists its vertices and its edges, and has a `vertex_index`, which gives the numbers
/// of the vertices in the result. An arc counts as an edge.
template <class G>
concept boost_graph = requires(const G& g) {
  num_vertices(g);
  get(boost::vertex_index, g, *vertices(g).first);
  source(*edges(g).first, g);
};

/// A property map whose values are weights.
template <class M>
concept weight_map = weight<std::remove_cv_t<typename boost::property_traits<M>::value_type>>;

} // namespace concepts

namespace detail {

template <concepts::boost_graph Graph>
vertex number_in(const Graph& graph, const auto& descriptor) {
  return checked_vertex(static_cast<vertex>(get(boost::vertex_index, graph, descriptor)),
                        num_vertices(graph));
}

template <concepts::weight_map Map>
using mapped_weight = std::remove_cv_t<typename boost::property_traits<Map>::value_type>;

} // namespace detail

/// Each vertex weighs 1.
template <concepts::boost_graph Graph>
sparse_graph<> from_boost(const Graph& graph) {
  std::vector<std::pair<vertex, vertex>> pairs;
  for (const auto& edge : boost::make_iterator_range(edges(graph))) {
    pairs.emplace_back(detail::number_in(graph, source(edge, graph)),
                       detail::number_in(graph, target(edge, graph)));
  }
  return {num_vertices(graph), pairs};
}

/// With weights on the vertices, as `get(&my_vertex::weight, graph)` gives them.
template <concepts::boost_graph Graph, concepts::weight_map Map>
sparse_graph<detail::mapped_weight<Map>> from_boost(const Graph& graph, const Map& weights) {
  std::vector<detail::mapped_weight<Map>> own(num_vertices(graph));
  for (const auto& v : boost::make_iterator_range(vertices(graph))) {
    own[detail::number_in(graph, v)] = get(weights, v);
  }
  return {from_boost(graph), own};
}

/// With weights on the edges, as `get(boost::edge_weight, graph)` gives them.
template <concepts::boost_graph Graph, concepts::weight_map Map>
edge_weighted_graph<detail::mapped_weight<Map>> from_boost_edge_weights(const Graph& graph,
                                                                        const Map& weights) {
  std::vector<std::tuple<vertex, vertex, detail::mapped_weight<Map>>> triples;
  for (const auto& edge : boost::make_iterator_range(edges(graph))) {
    triples.emplace_back(detail::number_in(graph, source(edge, graph)),
                         detail::number_in(graph, target(edge, graph)), get(weights, edge));
  }
  return detail::graph_of_triples(num_vertices(graph), std::move(triples));
}

} // namespace cliquary
