// Cliques and independent sets of a graph that is too large for a matrix.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/sparse_graph.hpp>
#include <cliquary/graph/word_set.hpp>
#include <cliquary/problem/weighted_clique.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>

namespace cliquary {

namespace detail {

/// Refers to a graph, which must outlive it. As in `weighted_clique`, only vertices of a positive
/// weight are candidates.
template <concepts::weight Weight, bool Independent>
class sparse_problem {
public:
  using value_type = Weight;
  using set_type = dynamic_set;

  struct node {
    set_type candidates;
    Weight weight;
  };

  static constexpr bool additive = true;

  /// Throws `overflow_error` if the positive weights do not sum within their type.
  explicit sparse_problem(const sparse_graph<Weight>& graph)
      : graph_(&graph), total_(positive_weight(graph)) {}
  explicit sparse_problem(const sparse_graph<Weight>&&) = delete;

  [[nodiscard]] const sparse_graph<Weight>& graph() const { return *graph_; }
  [[nodiscard]] std::size_t size() const { return graph_->size(); }
  [[nodiscard]] Weight total_weight() const { return total_; }
  [[nodiscard]] node root() const { return {positive_vertices<set_type>(*graph_), Weight{}}; }

  [[nodiscard]] std::uint64_t fingerprint() const {
    return graph_fingerprint(Independent ? hashed::independent_set : hashed::clique, *graph_);
  }

  static const set_type& candidates(const node& at) { return at.candidates; }
  static Weight value(const node& at) { return at.weight; }
  static bool feasible(const node& /*at*/) { return true; }
  static void exclude(node& at, vertex v) { at.candidates.erase(v); }

  void choose(node& at, vertex v) const {
    at.weight += graph_->weight(v);
    at.candidates.erase(v);
    set_type near(Independent ? 0 : size());
    for (const vertex u : graph_->neighbors(v)) {
      Independent ? at.candidates.erase(u) : near.insert(u);
    }
    if constexpr (!Independent) {
      at.candidates &= near;
    }
  }

private:
  const sparse_graph<Weight>* graph_;
  Weight total_;
};

} // namespace detail

/// `weighted_clique` for a `sparse_graph`. `by_neighborhoods` gives it to a clique search.
template <concepts::weight Weight>
struct sparse_clique : detail::sparse_problem<Weight, false> {
  using detail::sparse_problem<Weight, false>::sparse_problem;
};

/// `weighted_independent_set` for a `sparse_graph`. `on_kernel` gives it to a clique search.
template <concepts::weight Weight>
struct sparse_independent_set : detail::sparse_problem<Weight, true> {
  using detail::sparse_problem<Weight, true>::sparse_problem;
};

template <concepts::weight Weight>
sparse_clique(const sparse_graph<Weight>&) -> sparse_clique<Weight>;

template <concepts::weight Weight>
sparse_independent_set(const sparse_graph<Weight>&) -> sparse_independent_set<Weight>;

} // namespace cliquary
