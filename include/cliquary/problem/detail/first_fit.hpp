// A solution in linear time, for a search whose time is up before it has found one.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/problem/sparse_problems.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <tuple>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Chooses the first candidate until none is left.
template <concepts::additive_problem Problem>
void offer_first_fit(const Problem& problem, const context_for<Problem>& context) {
  auto at = problem.root();
  std::vector<item> chosen;
  while (!problem.candidates(at).empty()) {
    problem.choose(at, chosen.emplace_back(problem.candidates(at).first()));
  }
  context.offer(problem.value(at), std::move(chosen));
}

/// The same for an independent set on lists, which begins with the vertices marked in `in`. The
/// others come in four classes, by their weight over the vertices that they would block.
template <concepts::weight Weight>
void offer_completed(const sparse_graph<Weight>& graph, std::vector<std::uint8_t> in,
                     const search_context<Weight>& context) {
  double mean = 0;
  for (vertex v = 0; v < graph.size(); ++v) {
    mean += static_cast<double>(std::max(graph.weight(v), Weight{}));
  }
  mean /= static_cast<double>(graph.size() + 2 * graph.edge_count() + 1);
  std::array<std::vector<std::uint32_t>, 4> classes;
  for (std::uint32_t v = 0; v < graph.size(); ++v) {
    if (in[v] == 0 && graph.weight(v) > 0) {
      const auto weight = static_cast<double>(graph.weight(v));
      const double usual = mean * static_cast<double>(graph.neighbors(v).size() + 1);
      classes[std::size_t{weight < 3 * usual} + std::size_t{weight < 1.5 * usual} +
              std::size_t{weight < 0.6 * usual}]
          .push_back(v);
    }
  }
  for (const auto& each : classes) {
    for (const vertex v : each) {
      in[v] = algo::none_of(graph.neighbors(v), [&](vertex u) { return in[u] != 0; }) ? 1 : 0;
    }
  }
  std::vector<item> chosen;
  Weight total{};
  for (vertex v = 0; v < graph.size(); ++v) {
    if (in[v] != 0) {
      chosen.push_back(v);
      total += graph.weight(v);
    }
  }
  context.offer(total, std::move(chosen));
}

template <concepts::weight Weight>
void offer_first_fit(const sparse_independent_set<Weight>& problem,
                     const search_context<Weight>& context) {
  offer_completed(problem.graph(), std::vector<std::uint8_t>(problem.size()), context);
}

/// Ends a search for a clique or an independent set whose deadline has expired while it prepared.
template <concepts::additive_problem Problem>
void give_up(const Problem& problem, const context_for<Problem>& context) {
  const auto root = problem.root();
  typename Problem::value_type total{};
  for (const vertex v : problem.candidates(root)) {
    total += problem.graph().weight(v);
  }
  context.tighten(total);
  offer_first_fit(problem, context);
  std::ignore = context.poll();
}

} // namespace cliquary::detail
