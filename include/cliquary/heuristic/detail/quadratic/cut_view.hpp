// An unconstrained quadratic problem seen as a max-cut problem.
#pragma once

#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/heuristic/detail/quadratic/quadratic_run.hpp>
#include <cliquary/heuristic/detail/quadratic/quadratic_state.hpp>
#include <cliquary/model/detail/cut_graph.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <concepts>
#include <cstddef>
#include <string>
#include <vector>

namespace cliquary::detail {

template <concepts::weight Weight>
void require_unconstrained(const binary_quadratic<Weight>& problem, const std::string& heuristic) {
  if (!problem.unconstrained()) {
    throw argument_error(heuristic + " is for max-cut and QUBO: it cannot keep to a size limit or "
                                     "to the cliques of a graph");
  }
}

/// A pair of weight c is an edge of weight -c / 2. Unless the problem is a max-cut already, a last
/// vertex, the anchor, takes up the rest of the linear weights. A cut is worth as much as the items
/// on the side away from the anchor. The weights are real, so they only guide.
template <concepts::weight Weight>
class cut_view {
public:
  explicit cut_view(const binary_quadratic<Weight>& problem)
      : problem_(problem), to_anchor_(problem.symmetric() ? 0 : problem.size()) {
    for (item i = 0; i < to_anchor_.size(); ++i) {
      to_anchor_[i] = static_cast<double>(doubled_origin_edge(problem, i)) / 2;
    }
  }

  [[nodiscard]] std::size_t size() const { return problem_.size() + (anchored() ? 1 : 0); }

  /// Calls `visit(u, weight)` for each edge at `v`, and returns about the work that this took.
  template <std::invocable<vertex, double> Visit>
  std::size_t for_each_arc(vertex v, Visit visit) const { // NOLINT(modernize-use-nodiscard)
    if (v == anchor()) {
      for (item i = 0; i < to_anchor_.size(); ++i) {
        visit(i, to_anchor_[i]);
      }
      return to_anchor_.size();
    }
    for (const auto& [other, weight] : problem_.pairs(v)) {
      visit(other, static_cast<double>(weight) / -2);
    }
    if (anchored()) {
      visit(anchor(), to_anchor_[v]);
    }
    return 1 + problem_.pairs(v).size();
  }

  /// Makes `state` the solution that a cut stands for.
  void load(const std::vector<bool>& side, quadratic_state<Weight>& state,
            quadratic_run<Weight>& run) const {
    const bool unchosen = anchored() && side[anchor()];
    state.clear();
    for (item i = 0; i < problem_.size() && run.going(); ++i) {
      run.spend(side[i] == unchosen ? 1 : state.flip(i));
    }
  }

private:
  [[nodiscard]] bool anchored() const { return !to_anchor_.empty(); }
  [[nodiscard]] vertex anchor() const { return problem_.size(); }

  const binary_quadratic<Weight>& problem_;
  std::vector<double> to_anchor_;
};

} // namespace cliquary::detail
