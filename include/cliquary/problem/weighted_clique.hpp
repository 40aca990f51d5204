// The maximum vertex-weighted clique problem.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/checks.hpp>

#include <concepts>
#include <cstddef>
#include <string>

namespace cliquary {

/// Refers to a graph, which must outlive it and stay as it is.
///
/// A vertex of weight zero or less never improves a clique and is never a candidate, so oracles see
/// only positive weights. The sum of all of those fits the weight type.
template <concepts::graph Graph>
class weighted_clique {
public:
  using graph_type = Graph;
  using value_type = typename Graph::weight_type;
  using set_type = typename Graph::set_type;

  struct node {
    set_type candidates; ///< Adjacent to every chosen vertex, and not excluded.
    value_type weight;   ///< Of the chosen vertices.
  };

  static constexpr bool additive = true;

  /// Throws `overflow_error` if the positive weights do not sum within their type.
  explicit weighted_clique(const Graph& graph) : graph_(&graph) {
    value_type total{};
    for (vertex v = 0; v < graph.size(); ++v) {
      const value_type weight = graph.weight(v);
      detail::check_finite(v, weight);
      if (detail::sum_overflows(total, weight)) {
        throw overflow_error(
            "the weights could overflow: the sum of the positive ones up to vertex " +
            std::to_string(v) + " does not fit the weight type");
      }
      total += weight > 0 ? weight : value_type{};
    }
  }

  explicit weighted_clique(const Graph&&) = delete;

  [[nodiscard]] const Graph& graph() const { return *graph_; }
  [[nodiscard]] std::size_t size() const { return graph_->size(); }

  [[nodiscard]] node root() const {
    node all{set_type(size()), value_type{}};
    for (vertex v = 0; v < size(); ++v) {
      if (graph_->weight(v) > 0) {
        all.candidates.insert(v);
      }
    }
    return all;
  }

  static const set_type& candidates(const node& at) { return at.candidates; }
  static value_type value(const node& at) { return at.weight; }
  static bool feasible(const node& /*at*/) { return true; }

  void choose(node& at, vertex v) const {
    at.candidates &= graph_->neighbors(v);
    at.weight += graph_->weight(v);
  }

  static void exclude(node& at, vertex v) { at.candidates.erase(v); }

  static value_type doll_bound(const node& at, value_type best) {
    return detail::saturating_add(at.weight, best);
  }

private:
  const Graph* graph_;
};

namespace concepts {

/// `weighted_clique` on any graph.
template <class P>
concept clique_problem = std::same_as<P, weighted_clique<typename P::graph_type>>;

} // namespace concepts
} // namespace cliquary
