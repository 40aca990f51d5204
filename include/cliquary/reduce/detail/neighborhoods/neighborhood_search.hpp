// One run over the neighborhoods of a sparse graph.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/hasher.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/reusable.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/graph/detail/neighborhoods.hpp>
#include <cliquary/graph/sparse_graph.hpp>
#include <cliquary/problem/weighted_clique.hpp>
#include <cliquary/reduce/detail/neighborhoods/from_the_core.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Grows a clique from each of the few vertices of the greatest degrees, by weight times degree.
/// Returns the greatest weight.
template <concepts::weight Weight>
Weight offer_greedy_cliques(const sparse_graph<Weight>& graph,
                            const search_context<Weight>& context) {
  constexpr std::size_t most_starts = 8;
  const auto promise = [&](vertex v) {
    return static_cast<double>(graph.weight(v)) *
           static_cast<double>(graph.neighbors(v).size() + 1);
  };
  std::vector<vertex> starts(graph.size());
  std::iota(starts.begin(), starts.end(), vertex{0});
  const auto end =
      starts.begin() + static_cast<std::ptrdiff_t>(std::min(most_starts, starts.size()));
  std::partial_sort(starts.begin(), end, starts.end(), algo::comparing(std::greater{}, promise));
  Weight best{};
  for (auto start = starts.begin(); start != end && graph.weight(*start) > 0; ++start) {
    std::vector<vertex> open(graph.neighbors(*start).begin(), graph.neighbors(*start).end());
    std::erase_if(open, [&](vertex v) { return graph.weight(v) <= 0; });
    std::vector<vertex> clique{*start};
    Weight weight = graph.weight(*start);
    while (!open.empty() && !context.until().expired()) {
      clique.push_back(*algo::max_element(open, {}, promise));
      weight += graph.weight(clique.back());
      std::erase_if(open, [&](vertex v) { return !graph.adjacent(clique.back(), v); });
    }
    context.offer(weight, std::move(clique));
    best = std::max(best, weight);
  }
  return best;
}

/// Marks the vertices that are left when each goes whose closed neighborhood weighs at most
/// `threshold`. Real sums only ever fall here, and so get a margin for their rounding.
template <concepts::weight Weight>
std::vector<std::uint8_t> peel_by_weight(const sparse_graph<Weight>& graph, Weight threshold,
                                         deadline until) {
  constexpr double margin = 1 + 1e-6;
  std::vector<std::uint8_t> kept(graph.size());
  std::vector<Weight> own(graph.size());
  for (vertex v = 0; v < graph.size(); ++v) {
    own[v] = std::max(graph.weight(v), Weight{});
    kept[v] = own[v] > 0 ? 1 : 0;
  }
  std::vector<Weight> around(graph.size(), unbounded<Weight>);
  std::vector<std::uint32_t> leaving;
  for (std::uint32_t v = 0; v < graph.size() && !until.expired_after(4 * graph.neighbors(v).size());
       ++v) {
    Weight total = own[v];
    for (const vertex u : graph.neighbors(v)) {
      total += own[u];
    }
    around[v] = std::floating_point<Weight>
                    ? static_cast<Weight>(margin * static_cast<double>(total))
                    : total;
    if (kept[v] != 0 && around[v] <= threshold) {
      kept[v] = 0;
      leaving.push_back(v);
    }
  }
  for (std::size_t i = 0;
       i < leaving.size() && !until.expired_after(4 * graph.neighbors(leaving[i]).size()); ++i) {
    const Weight lost = own[leaving[i]];
    for (const std::uint32_t u : graph.neighbors(leaving[i])) {
      if (kept[u] == 0) {
        continue;
      }
      around[u] -= lost;
      if (around[u] <= threshold) {
        kept[u] = 0;
        leaving.push_back(u);
      }
    }
  }
  return kept;
}

template <concepts::weight Weight, class Oracle, class Search>
class neighborhood_search {
public:
  using matrix_problem = weighted_clique<dense_graph<Weight>>;

  neighborhood_search(neighborhoods<Weight>& parts, const Oracle& oracle, const Search& search,
                      const search_context<Weight>& context)
      : parts_(parts), oracle_(oracle), search_(search), context_(context),
        matrix_(parts.widest() + 1), problem_(matrix_), at_(problem_.root()),
        best_with_(parts.size()) {
    if constexpr (reusable<Oracle>) {
      reused_.emplace(cliquary::prepare(oracle, problem_, context.until()));
    }
  }

  void run() {
    for (std::size_t own = 0; own < parts_.size(); ++own) {
      best_with_[own] = parts_.weight(own) + parts_.inner_weight(own);
    }
    node_allowance allowance(context_);
    const auto visit = [&](std::size_t own, std::span<const std::uint32_t> ranks,
                           auto search_part) {
      if (!may_improve(own)) {
        return true;
      }
      if (!allowance.take()) {
        return false;
      }
      ranks_ = ranks;
      parts_.with_subgraph(ranks, matrix_, [&] {
        if (bound_subgraph(own) > context_.threshold()) {
          allowance.end_batch();
          search_part([&] { search_subgraph(own); });
        }
      });
      return true;
    };
    search_from_the_core(parts_, best_with_, hashed::neighborhoods, context_, visit);
  }

private:
  /// Whether the vertex adds enough to the best clique that one of its inner neighbors heads.
  bool may_improve(std::size_t own) {
    Weight heaviest{};
    for (const std::size_t near : parts_.inner(own)) {
      heaviest = std::max(heaviest, best_with_[near]);
    }
    best_with_[own] = std::min(best_with_[own], saturating_add(heaviest, parts_.weight(own)));

    return best_with_[own] > context_.threshold();
  }

  /// An oracle need not tell apart bounds up to the threshold, so a lower one is not kept.
  Weight bound_subgraph(std::size_t own) {
    const Weight threshold = context_.threshold();
    order_.reset(parts_.weight(own));
    if (ranks_.size() > 1) {
      rank_subgraph(threshold);
    }
    return best_with_[own] = std::min(best_with_[own], std::max(order_.bound(), threshold));
  }

  /// The vertex itself comes last in the subgraph, and is adjacent to all the others.
  void rank_subgraph(Weight threshold) {
    const vertex last = ranks_.size() - 1;
    if constexpr (reusable<Oracle>) {
      at_.candidates.clear();
      for (vertex v = 0; v < last; ++v) {
        at_.candidates.insert(v);
      }
      at_.weight = matrix_.weight(last);
      reused_->rank(problem_, at_, threshold, order_);
    } else {
      with_own_problem([&](const matrix_problem& part, const search_context<Weight>& inner) {
        auto oracle = cliquary::prepare(oracle_, part, context_.until());
        if constexpr (requires { oracle.report_to(inner); }) {
          oracle.report_to(inner);
        }
        auto at = part.root();
        part.choose(at, last);
        oracle.rank(part, std::as_const(at), threshold, order_);
      });
    }
  }

  void search_subgraph(std::size_t own) {
    context_.tighten(best_with_[own]);
    with_own_problem([&](const matrix_problem& part, const search_context<Weight>& inner) {
      search_.run(part, inner);
    });
  }

  /// Calls `use(problem, context)` for the subgraph alone, without the rows that earlier ones have
  /// left in the matrix.
  template <class Use>
  void with_own_problem(Use use) const {
    std::vector<vertex> labels;
    labels.reserve(ranks_.size());
    for (const std::size_t rank : ranks_) {
      labels.push_back(parts_.vertex_of(rank));
    }
    const dense_graph<Weight> graph = first_rows(matrix_, ranks_.size());
    use(matrix_problem(graph), search_context(context_, labels));
  }

  neighborhoods<Weight>& parts_;
  const Oracle& oracle_;
  const Search& search_;
  const search_context<Weight>& context_;
  dense_graph<Weight> matrix_;
  matrix_problem problem_;
  std::optional<prepared_t<Oracle, matrix_problem>> reused_;
  typename matrix_problem::node at_;
  ranking<Weight> order_;
  std::span<const std::uint32_t> ranks_; // of the subgraph at hand
  std::vector<Weight> best_with_;        // bounds the cliques whose outermost vertex has each rank
};

} // namespace cliquary::detail
