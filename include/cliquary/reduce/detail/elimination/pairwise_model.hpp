// The one form in which elimination sees independent sets, cuts and QUBOs.
#pragma once

#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/sparse_graph.hpp>

#include <cstddef>
#include <vector>

namespace cliquary::detail {

/// Maximizes the weights of the chosen items and of their pairs.
template <concepts::weight Weight>
struct pairwise_model {
  adjacency_lists pairs;
  std::vector<Weight> linear;

  /// For each entry of `pairs`. Without them, no pair may be chosen and no weight is negative.
  std::vector<Weight> pair_weights;

  [[nodiscard]] bool conflicts() const { return pair_weights.empty(); }
  [[nodiscard]] std::size_t size() const { return linear.size(); }
};

/// A vertex that is worth nothing has no pairs.
template <concepts::weight Weight>
pairwise_model<Weight> model_of_conflicts(const sparse_graph<Weight>& graph) {
  pairwise_model<Weight> model;
  for (vertex v = 0; v < graph.size(); ++v) {
    model.linear.push_back(graph.weight(v) > 0 ? graph.weight(v) : Weight{});
    for (const vertex u : graph.neighbors(v)) {
      if (graph.weight(v) > 0 && graph.weight(u) > 0) {
        model.pairs.add(u);
      }
    }
    model.pairs.end_list();
  }
  return model;
}

/// With the margins that a guarded problem adds for rounding. Of a symmetric problem it leaves out
/// the item with the most pairs, since a set is as good as its complement.
template <class Quadratic, concepts::weight Weight = typename Quadratic::value_type>
pairwise_model<Weight> model_of_quadratic(const Quadratic& problem) {
  item left_out = problem.size();
  for (item i = 0; i < problem.size() && problem.symmetric(); ++i) {
    left_out = i == 0 || problem.pairs(i).size() > problem.pairs(left_out).size() ? i : left_out;
  }
  pairwise_model<Weight> model{{}, problem.root().gain, {}};
  for (item i = 0; i < problem.size(); ++i) {
    for (const auto& [other, weight] : problem.pairs(i)) {
      if (i != left_out && other != left_out) {
        model.pairs.add(other);
        model.pair_weights.push_back(weight);
      }
    }
    model.pairs.end_list();
    model.linear[i] = i == left_out ? Weight{} : model.linear[i];
  }
  model.pair_weights.push_back(Weight{}); // so that a problem without pairs has no conflicts
  return model;
}

} // namespace cliquary::detail
