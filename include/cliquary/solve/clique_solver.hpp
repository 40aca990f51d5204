// Solves one graph again and again with other weights, as column generation and separation do.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/graph/detail/away_order.hpp>
#include <cliquary/graph/detail/bit_matrix.hpp>
#include <cliquary/graph/detail/checks.hpp>
#include <cliquary/heuristic/greedy_clique.hpp>
#include <cliquary/problem/weighted_clique.hpp>
#include <cliquary/solve/clique_methods.hpp>
#include <cliquary/solve/solve.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>
#include <vector>

namespace cliquary {

/// Holds a copy of a graph and the workspace of a search. A short search there settles most small
/// instances without building anything; the others go on as in `max_weight_clique`. One thread at a
/// time may use it.
template <concepts::weight Weight = std::int64_t>
class clique_solver {
public:
  template <concepts::graph Graph>
    requires std::same_as<typename Graph::weight_type, Weight>
  explicit clique_solver(const Graph& graph) : state_(make_state(dense_graph<Weight>(graph))) {}

  /// With a weight for each vertex. The options are those of every solve: a `cutoff`, a `start` and
  /// a `target` above which any clique will do are the ones that save time here.
  [[nodiscard]] result<Weight> solve(std::span<const Weight> weights,
                                     const options<Weight>& settings = {});

private:
  using problem_type = weighted_clique<dense_graph<Weight>>;

  struct state {
    explicit state(dense_graph<Weight> given)
        : graph(std::move(given)), copy(graph.size()), problem(copy),
          path(methods::clique_tree.workspace(problem, {})) {}

    dense_graph<Weight> graph;
    dense_graph<Weight> copy; // in the order that the weights call for
    problem_type problem;
    decltype(methods::clique_tree.workspace(problem, {})) path;
    detail::away_order orderer;
    std::vector<vertex> order;
    detail::light_vector<detail::bit_block> columns;
  };

  struct in_workspace {
    state* kept;

    void run(const problem_type& problem, const search_context<Weight>& context) const {
      // The workspace knows no deadline, and so takes only graphs whose nodes are quick.
      constexpr std::size_t most_vertices = 512;
      constexpr std::uint64_t most_nodes = 20'000;
      if (problem.size() <= most_vertices) {
        greedy_clique{}.run(problem, context);
        reorder();
        context.attempt(most_nodes, [&] {
          methods::clique_tree.run_in(kept->path, search_context(context, kept->order));
        });
      }
      if (!context.proven()) {
        methods::tuned_clique.run(problem, context);
      }
    }

    void reorder() const {
      const dense_graph<Weight>& graph = kept->graph;
      deadline never;
      kept->order.clear();
      for (vertex v = 0; v < graph.size(); ++v) {
        detail::graph_access::weight(kept->copy, v) = Weight{};
        if (graph.weight(v) > 0) {
          kept->order.push_back(v);
        }
      }
      kept->orderer.arrange(graph, graph.size(), kept->order, detail::biased_roots, never);
      detail::copy_in_order(graph, graph.size(), kept->order, kept->copy, kept->columns, never);
    }
  };

  /// The deleter is a pointer, so that only `make_state` compiles anything of the state.
  using owner = std::unique_ptr<state, void (*)(state*)>;

  static owner make_state(dense_graph<Weight> graph);

  owner state_;
};

template <concepts::weight Weight>
typename clique_solver<Weight>::owner clique_solver<Weight>::make_state(dense_graph<Weight> graph) {
  return {new state(std::move(graph)), [](state* own) { delete own; }};
}

template <concepts::weight Weight>
result<Weight> clique_solver<Weight>::solve(std::span<const Weight> weights,
                                            const options<Weight>& settings) {
  detail::check_weight_count(weights.size(), state_->graph.size());
  for (vertex v = 0; v < weights.size(); ++v) {
    detail::graph_access::weight(state_->graph, v) = weights[v];
  }
  return cliquary::solve(problem_type(state_->graph), in_workspace{state_.get()}, settings);
}

template <concepts::graph Graph>
clique_solver(const Graph&) -> clique_solver<typename Graph::weight_type>;

} // namespace cliquary
