// A path in the tree of branch and reduce, and the graph at its end.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/sparse_graph.hpp>
#include <cliquary/reduce/detail/kernel/clique_cover.hpp>
#include <cliquary/reduce/detail/kernel/graph_parts.hpp>
#include <cliquary/reduce/detail/kernel/independent_kernel.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Thrown where the solve ends within a node.
struct node_abandoned {};

/// Each node reduces the graph, solves all its components but the largest, and picks a vertex to
/// drop or to take. What a node is depends only on the decisions above it, and not on any record.
/// So those name it for other threads and for later runs.
template <concepts::weight Weight>
class reducing_tree {
public:
  using id = std::uint32_t;

  reducing_tree(const sparse_graph<Weight>& graph, const search_context<Weight>& context)
      : context_(context), kernel_(graph, context.until()), parts_(context.until()),
        cover_(context.until()) {}

  /// The nodes on the path that have a vertex to branch on.
  [[nodiscard]] std::size_t depth() const { return path_.size(); }
  [[nodiscard]] bool takes_at(std::size_t level) const { return path_[level].takes; }
  [[nodiscard]] std::size_t work() const { return kernel_.work() + work_below_; }

  /// Visits a child of the node at `level`, and returns its bound. The path grows by it unless it
  /// is solved or its bound is at most `threshold`.
  Weight visit(std::size_t level, bool take, Weight threshold) {
    path_.resize(level + 1);
    kernel_.undo_to(path_[level].settled);
    path_[level].takes = take;
    take ? kernel_.take(path_[level].pivot) : kernel_.remove(path_[level].pivot);
    return settle(threshold);
  }

  /// Visits the root, once.
  Weight begin(Weight threshold) { return settle(threshold); }

  /// Whether nothing is left of the last node's graph. Its bound is then what `solution` weighs.
  [[nodiscard]] bool solved() const { return kernel_.graph().living() == 0; }
  [[nodiscard]] std::vector<std::uint8_t> solution() const { return kernel_.lift({}); }

private:
  struct level_state {
    typename independent_kernel<Weight>::state settled;
    id pivot;
    bool takes;
  };

  static constexpr std::size_t work_per_element = 8;

  Weight settle(Weight threshold) {
    const editable_graph<Weight>& graph = kernel_.graph();
    kernel_.reduce(daring::careful);
    if (kernel_.expired_after(graph.size() +
                              work_per_element * (2 * graph.living() + graph.edges())) ||
        !context_.poll() || !parts_.find(graph)) {
      throw node_abandoned{};
    }
    bounds_.resize(parts_.size());
    std::size_t largest = 0;
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      bounds_[i] = cover_.bound(graph, parts_[i]);
      largest = parts_[i].size() > parts_[largest].size() ? i : largest;
    }
    for (std::size_t i = 0; i < parts_.size() && bound() > threshold; ++i) {
      if (i != largest) {
        solve_part(parts_[i]);
        bounds_[i] = Weight{};
      }
    }
    if (bound() > threshold && !solved()) {
      path_.push_back({kernel_.mark(), pivot_of(parts_[largest]), false});
    }
    return bound();
  }

  [[nodiscard]] Weight bound() const {
    Weight total = kernel_.offset();
    algo::for_each(bounds_, [&](Weight each) { total += each; });
    return total;
  }

  /// The vertex with the most neighbors; on ties, the one whose neighbors have the fewest.
  [[nodiscard]] id pivot_of(std::span<const id> vertices) const {
    const editable_graph<Weight>& graph = kernel_.graph();
    const id most =
        graph.degree(*algo::max_element(vertices, {}, [&](id v) { return graph.degree(v); }));
    return *algo::min_element(vertices, {}, [&](id v) {
      std::size_t around = graph.degree(v) == most ? 0 : SIZE_MAX;
      for (std::size_t i = 0; graph.degree(v) == most && i < most; ++i) {
        around += graph.degree(graph[v][i].to);
      }
      return around;
    });
  }

  /// It has at most half of the vertices, so these calls nest no deeper than their logarithm.
  void solve_part(std::span<const id> vertices) {
    reducing_tree own(copy_of_part(kernel_.graph(), vertices, places_), context_);
    const std::vector<std::uint8_t> best = own.solve();
    work_below_ += own.work();
    for (std::size_t i = 0; i < vertices.size(); ++i) {
      if (best[i] != 0) {
        kernel_.take(vertices[i]);
      }
    }
    for (const id v : vertices) {
      if (kernel_.graph().alive(v)) {
        kernel_.remove(v);
      }
    }
  }

  std::vector<std::uint8_t> solve() {
    std::vector<std::uint8_t> best;
    Weight record = no_solution<Weight>;
    std::size_t before = 0;
    for (Weight found = begin(record);;) {
      if (solved() && found > record) {
        record = found;
        best = solution();
      }
      const bool grown = depth() > before;
      for (before = depth(); !grown && before != 0 && takes_at(before - 1);) {
        --before;
      }
      if (before == 0) {
        return best;
      }
      found = visit(before - 1, !grown, record);
    }
  }

  const search_context<Weight>& context_;
  independent_kernel<Weight> kernel_;
  light_vector<level_state> path_;
  component_finder parts_;
  clique_cover<Weight> cover_;
  std::vector<Weight> bounds_;
  vertex_marks places_;
  std::size_t work_below_ = 0;
};

} // namespace cliquary::detail
