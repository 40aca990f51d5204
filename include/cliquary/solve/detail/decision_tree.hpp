// Lets branch and bound walk the tree of branch and reduce, with its threads and its checkpoints.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/hasher.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/marked_sets.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/graph/sparse_graph.hpp>
#include <cliquary/graph/word_set.hpp>
#include <cliquary/problem/detail/conflict_lists.hpp>
#include <cliquary/problem/weighted_clique.hpp>
#include <cliquary/reduce/detail/kernel/reducing_tree.hpp>
#include <cliquary/search/branch_and_bound.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Item i is the decision at depth i: choosing it drops that node's vertex, and excluding it takes
/// the vertex. Each removes one at least, so the last item is never decided.
template <concepts::weight Weight>
struct decision_problem {
  using value_type = Weight;
  using set_type = dynamic_set;

  struct node {
    set_type candidates;
    set_type dropped;
  };

  /// Must rise with each change to a rule or to the choice of a vertex, since a checkpoint names a
  /// node by its decisions alone.
  static constexpr std::uint64_t rules_version = 1;

  const sparse_graph<Weight>* graph;

  [[nodiscard]] std::size_t size() const { return graph->size() + 1; }
  [[nodiscard]] node root() const { return {full_set<set_type>(size()), set_type(size())}; }
  [[nodiscard]] std::uint64_t fingerprint() const {
    return hasher().add(graph_fingerprint(hashed::reducing_tree, *graph), rules_version).value();
  }

  static const set_type& candidates(const node& at) { return at.candidates; }
  static Weight value(const node& /*at*/) { return Weight{}; }
  static bool feasible(const node& /*at*/) { return false; }
  static void exclude(node& at, item depth) { at.candidates.erase(depth); }
  static void choose(node& at, item depth) {
    at.candidates.erase(depth);
    at.dropped.insert(depth);
  }
};

struct next_decision {
  static item select(const auto& /*problem*/, const auto& at) { return at.candidates.first(); }
};

/// Follows the decisions of a node from where they part with those of the last one.
template <concepts::weight Weight>
class decision_follower {
public:
  decision_follower(const sparse_graph<Weight>& graph, const search_context<Weight>& context)
      : graph_(graph), context_(context) {}

  Weight bound(const decision_problem<Weight>& /*problem*/,
               const typename decision_problem<Weight>::node& at) {
    const std::size_t depth = at.candidates.first();
    Weight found = root_bound_;
    if (!tree_) {
      tree_ = std::make_unique<reducing_tree<Weight>>(graph_, context_);
      root_bound_ = found = offered(tree_->begin(no_solution<Weight>));
    }
    std::size_t level = 0;
    while (level + 1 < std::min(depth, tree_->depth()) &&
           tree_->takes_at(level) != at.dropped.contains(level)) {
      ++level;
    }
    for (; level < std::min(depth, tree_->depth()); ++level) {
      found = offered(tree_->visit(level, !at.dropped.contains(level), context_.threshold()));
    }
    if (++nodes_ % nodes_between_estimates == 0 && monitor_of(context_).on_callers_thread()) {
      estimate();
    }
    return tree_->depth() > depth || depth == 0 ? found : no_solution<Weight>;
  }

private:
  static constexpr std::uint64_t nodes_between_estimates = 32;

  Weight offered(Weight bound) {
    if (!tree_->solved()) {
      return bound;
    }
    if (bound > context_.threshold()) {
      const std::vector<std::uint8_t> set = tree_->solution();
      context_.offer(weight_of_marked(graph_, set), marked_items(set));
    }
    return no_solution<Weight>;
  }

  /// From the share of the tree that is done, if the first branch is always the larger.
  void estimate() {
    constexpr double first_branch = 0.7;
    constexpr double least_done = 1e-12;
    double done = 0;
    double share = 1;
    for (std::size_t level = 0; level < tree_->depth() && share > least_done; ++level) {
      done += tree_->takes_at(level) ? share * first_branch : 0;
      share *= tree_->takes_at(level) ? 1 - first_branch : first_branch;
    }
    done_at_first_ = std::min(done_at_first_, done);
    context_.expect(static_cast<double>(tree_->work()) * (1 - done) /
                    std::max(done - done_at_first_, least_done));
  }

  const sparse_graph<Weight>& graph_;
  const search_context<Weight>& context_;
  std::unique_ptr<reducing_tree<Weight>> tree_;
  Weight root_bound_ = unbounded<Weight>;
  std::uint64_t nodes_ = 0;
  double done_at_first_ = 1;
};

template <concepts::weight Weight>
struct decision_oracle {
  const search_context<Weight>* context;

  [[nodiscard]] decision_follower<Weight> prepare(const decision_problem<Weight>& problem,
                                                  const deadline& /*until*/) const {
    return {*problem.graph, *context};
  }
};

template <concepts::weight Weight>
void search_decisions(const sparse_independent_set<Weight>& problem,
                      const search_context<Weight>& context) {
  try {
    context.run_changed(decision_problem<Weight>{&problem.graph()},
                        branch_and_bound{decision_oracle<Weight>{&context}, next_decision{}},
                        {.elsewhere = no_solution<Weight>});
  } catch (const node_abandoned&) {
    std::ignore = context.poll();
  }
}

} // namespace cliquary::detail
