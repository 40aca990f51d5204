// Chooses among vertex orders by sampling the search tree that each one gives.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/graph/orders.hpp>
#include <cliquary/problem/weighted_clique.hpp>
#include <cliquary/reduce/ordered.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <tuple>
#include <utility>
#include <vector>

namespace cliquary {

namespace concepts {

/// A search that can guess its own work, as `branch_and_bound` can.
template <class S, class P>
concept estimating_search =
    search<S, P> && requires(const S& s, const P& p, const detail::context_for<P>& c) {
      s.estimate(p, std::size_t{}, c);
    };

} // namespace concepts

/// As `ordered`, with the order that promises the least work. No order is best on all graphs, and a
/// wrong one can cost a factor of a hundred. A short attempt in the first order settles an easy
/// graph. After that the samples grow with the estimate, and stay a small share of it.
template <std::copy_constructible Search, std::copy_constructible First,
          std::copy_constructible... Others>
class probed {
public:
  constexpr probed(Search search, First first, Others... others)
      : search_(std::move(search)), first_(std::move(first)), others_(std::move(others)...) {}

  template <concepts::clique_problem Problem, concepts::graph Graph = typename Problem::graph_type>
    requires concepts::vertex_order<First, Graph> &&
             (... && concepts::vertex_order<Others, Graph>) &&
             concepts::estimating_search<Search, weighted_clique<detail::copy_of<Graph>>>
  void run(const Problem& problem, const detail::context_for<Problem>& context) const {
    const Graph& graph = problem.graph();
    const auto vertices = problem.root().candidates;
    context->tighten(detail::weight_of(graph, vertices));

    std::vector<contender> field{{first_(graph, vertices, context->until())}};
    detail::in_order(
        graph, vertices, field.front().labels, context, [&](const auto& copy, const auto& inner) {
          if (worth_sampling(copy.graph())) {
            context->attempt(first_attempt + 2 * copy.size(), [&] { search_.run(copy, inner); });
          } else {
            search_.run(copy, inner);
          }
        });
    if (context->proven() || !context->poll()) {
      return;
    }
    std::apply(
        [&](const auto&... order) {
          (field.push_back({order(graph, vertices, context->until())}), ...);
        },
        others_);
    narrow(graph, vertices, field, context);
    detail::in_order(graph, vertices, field.front().labels, context,
                     [&](const auto& copy, const auto& inner) { search_.run(copy, inner); });
  }

private:
  struct contender {
    std::vector<vertex> labels;
    double work = 0;
  };

  static constexpr std::size_t first_attempt = 1000; // nodes, and two more for each vertex
  static constexpr std::size_t first_width = 16;
  static constexpr std::size_t last_width = 4096;
  static constexpr double far_behind = 20; // times the least estimate
  static constexpr double work_per_sample =
      60; // the least ratio of the estimate to a sample's cost

  /// A sparse graph falls apart at the first level, in any order that starts from its core.
  static bool worth_sampling(const concepts::graph auto& graph) {
    constexpr std::size_t sparse = 25; // a density of 2 / 25
    return sparse * graph.edge_count() > graph.size() * graph.size();
  }

  /// Samples ever wider, dropping orders that are far behind, and leaves the best at the front.
  template <concepts::graph Graph>
  void narrow(const Graph& graph, const typename Graph::set_type& vertices,
              std::vector<contender>& field,
              const detail::search_context<typename Graph::weight_type>& context) const {
    for (std::size_t width = first_width;
         field.size() > 1 && width <= last_width && context->poll();) {
      double spent = 0;
      for (contender& each : field) {
        detail::in_order(graph, vertices, each.labels, context,
                         [&](const auto& copy, const auto& inner) {
                           const auto work = search_.estimate(copy, width, inner);
                           each.work = work.whole_tree;
                           spent += work.sample;
                         });
      }
      std::swap(field.front(), *std::ranges::min_element(field, {}, &contender::work));
      const double least = field.front().work;
      if (record_rises(least, spent, context)) {
        width *= 2;
        continue;
      }
      const double spent_on_each = spent / static_cast<double>(field.size());
      std::erase_if(field, [&](const contender& each) { return each.work > far_behind * least; });
      if (least < work_per_sample * spent_on_each * static_cast<double>(field.size())) {
        return;
      }
      width *= 4;
    }
  }

  /// A poor record misleads the samples. So an interleaved heuristic gets now the effort that it
  /// would get over half of the search, within a limit set by what the samples have cost.
  template <concepts::weight Value>
  static bool record_rises(double work, double spent,
                           const detail::search_context<Value>& context) {
    constexpr double work_per_node = 100;
    constexpr double most_per_sample = 30;
    const Value before = context->threshold();
    context->anticipate(
        static_cast<std::uint64_t>(std::min(work / 2, most_per_sample * spent) / work_per_node));
    return context->threshold() > before;
  }

  Search search_;
  First first_;
  std::tuple<Others...> others_;
};

} // namespace cliquary
