// The pruning and branching rules of Held, Cook and Sewell (2012) for cliques.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/reusable.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/problem/weighted_clique.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace cliquary {

namespace detail {

template <concepts::clique_problem Problem>
class smallest_branching_set_policy {
public:
  using value_type = typename Problem::value_type;
  using set_type = typename Problem::set_type;

  smallest_branching_set_policy(const Problem& problem, deadline until)
      : graph_(problem.graph()), until_(std::move(until)), others_(problem.size()),
        degree_(problem.size()) {}

  void arrange(const Problem& /*problem*/, const typename Problem::node& at,
               const branching_context<value_type>& context, ranking<value_type>& order) {
    const value_type bound = order.bound();
    order.drop_up_to(context.threshold);

    std::optional<vertex> pivot;
    std::size_t fewest = order.open_rest() <= context.threshold ? order.size() : graph_.size() + 1;
    for (const vertex refuted : context.refuted) {
      if (until_.expired_after(graph_.size())) {
        return;
      }
      const value_type clashing = chosen_weight_against(refuted, context.chosen);
      if (outweighs_non_neighbors(refuted, at.candidates, clashing)) {
        order.reset(no_solution<value_type>);
        return;
      }
      if (clashing == 0 && others_.count() < fewest) {
        fewest = others_.count();
        pivot = refuted;
      }
    }
    if (const auto forced = fewest > 1 || pivot ? dominant(at.candidates) : std::nullopt) {
      order.reset(bound);
      order.dismiss_rest();
      order.push(*forced, bound);
      return;
    }
    if (pivot) {
      order.reset(bound);
      order.dismiss_rest();
      for (const vertex v : non_neighbors(*pivot, at.candidates)) {
        order.push(v, bound);
      }
    }
    sort_by_falling_degree(at.candidates, order);
  }

private:
  const set_type& non_neighbors(vertex v, const set_type& candidates) {
    others_ = candidates;
    others_ -= graph_.neighbors(v);
    others_.erase(v);
    return others_;
  }

  [[nodiscard]] value_type chosen_weight_against(vertex v, std::span<const item> chosen) const {
    value_type total{};
    for (const vertex member : chosen) {
      total += graph_.neighbors(v).contains(member) ? value_type{} : graph_.weight(member);
    }
    return total;
  }

  /// If so, putting `v` into a clique in place of its non-neighbors loses nothing.
  bool outweighs_non_neighbors(vertex v, const set_type& candidates, value_type lost) {
    for (const vertex other : non_neighbors(v, candidates)) {
      if (lost > graph_.weight(v)) {
        break;
      }
      lost += graph_.weight(other);
    }
    return lost <= graph_.weight(v);
  }

  /// A candidate that is in some best completion.
  std::optional<vertex> dominant(const set_type& candidates) {
    for (const vertex v : candidates) {
      if (until_.expired_after(words_for(graph_.size()))) {
        break;
      }
      if (outweighs_non_neighbors(v, candidates, value_type{})) {
        return v;
      }
    }
    return std::nullopt;
  }

  void sort_by_falling_degree(const set_type& candidates, ranking<value_type>& order) {
    for (const auto& step : order.steps()) {
      if (until_.expired_after(words_for(graph_.size()))) {
        return;
      }
      others_ = candidates;
      others_ &= graph_.neighbors(step.item);
      degree_[step.item] = others_.count();
    }
    order.sort(
        [&](vertex a, vertex b) { return std::pair(degree_[b], a) < std::pair(degree_[a], b); });
  }

  const typename Problem::graph_type& graph_;
  deadline until_;
  set_type others_;
  std::vector<std::size_t> degree_;
};

} // namespace detail

/// Prunes a node if a refuted vertex outweighs its non-neighbors there. Otherwise branches, lowest
/// degree first, on the smallest of three sets: the oracle's; one candidate that outweighs its
/// non-neighbors; the non-neighbors of a refuted vertex that is adjacent to all chosen ones.
struct smallest_branching_set {
  template <concepts::clique_problem Problem>
  static auto prepare(const Problem& problem, const deadline& until) {
    return detail::smallest_branching_set_policy<Problem>(problem, until);
  }
};

template <>
inline constexpr bool reusable<smallest_branching_set> = true;

} // namespace cliquary
