// The clique bound from a coloring that gives each vertex one color.
#pragma once

#include <cliquary/bound/detail/colorings/clique_oracle.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/reusable.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/problem/weighted_clique.hpp>

#include <algorithm>
#include <utility>

namespace cliquary {

namespace detail {

template <class Problem>
class partition_colorer {
public:
  using value_type = typename Problem::value_type;

  partition_colorer(const Problem& problem, deadline until)
      : until_(std::move(until)), uncolored_(problem.size()), open_(problem.size()) {}

  void rank(const Problem& problem, const typename Problem::node& at, value_type /*threshold*/,
            ranking<value_type>& out) {
    const auto& graph = problem.graph();
    auto&& uncolored = working_copy(at.candidates, uncolored_);
    out.reset(at.weight);
    out.vouch_below_threshold();
    for (std::size_t work = 0; !uncolored.empty() && !until_.expired_after(work);) {
      const value_type before = out.bound();
      const std::size_t colored = out.size();
      value_type heaviest{};
      auto&& open = working_copy(uncolored, open_);
      visit_independent_set(graph, open, [&](vertex v) {
        heaviest = std::max(heaviest, graph.weight(v));
        out.push(v, before + heaviest);
        uncolored.erase(v);
      });
      work = (out.size() - colored) * (8 + words_for(graph.size()));
    }
    rank_by_sum(uncolored, out.bound(), [&](vertex v) { return graph.weight(v); }, out);
  }

private:
  deadline until_;
  typename Problem::set_type uncolored_;
  typename Problem::set_type open_;
};

} // namespace detail

/// Parts the candidates into maximal independent sets, and counts the heaviest member of each.
struct partition_coloring : detail::clique_oracle<detail::partition_colorer> {};

template <>
inline constexpr bool reusable<partition_coloring> = true;

} // namespace cliquary
