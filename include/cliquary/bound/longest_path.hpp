// Clique bounds from the heaviest path in an acyclic orientation: a clique is such a path.
#pragma once

#include <cliquary/bound/detail/colorings/clique_oracle.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/reusable.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace cliquary {

namespace detail {

template <class Problem, bool FixedOrder>
class path_finder {
public:
  using value_type = typename Problem::value_type;

  path_finder(const Problem& problem, deadline until)
      : until_(std::move(until)), remaining_(problem.size()), before_(problem.size()) {}

  void rank(const Problem& problem, const typename Problem::node& at, value_type /*threshold*/,
            ranking<value_type>& out) {
    const auto& graph = problem.graph();
    const auto length = [&](vertex v) { return before_[v] + graph.weight(v); };
    auto&& remaining = working_copy(at.candidates, remaining_);
    for (const vertex v : at.candidates) {
      before_[v] = at.weight;
    }
    out.reset(at.weight);
    out.vouch_below_threshold();
    for (std::size_t left = remaining.count(); left != 0 && !until_.expired_after(5 * left + 16);
         --left) {
      vertex next = remaining.first();
      if constexpr (!FixedOrder) {
        for (const vertex v : remaining) {
          next = length(v) < length(next) ? v : next;
        }
      }
      const value_type reached = length(next);
      remaining.erase(next);
      out.push(next, std::max(out.bound(), reached));
      visit_common(remaining, graph.neighbors(next),
                   [&](vertex v) { before_[v] = std::max(before_[v], reached); });
    }
    rank_by_sum(remaining, out.bound(), [&](vertex v) { return graph.weight(v); }, out);
  }

private:
  deadline until_;
  typename Problem::set_type remaining_;
  std::vector<value_type> before_; // the chosen vertices and the heaviest path that leads to each
};

template <class Problem>
using free_path_finder = path_finder<Problem, false>;

template <class Problem>
using fixed_path_finder = path_finder<Problem, true>;

} // namespace detail

/// Builds the orientation as it goes: the next vertex is the one whose heaviest path is lightest
/// (Yamaguchi and Masuda 2008).
struct longest_path : detail::clique_oracle<detail::free_path_finder> {};

/// Orients every edge toward its later vertex.
struct fixed_order_path : detail::clique_oracle<detail::fixed_path_finder> {};

template <>
inline constexpr bool reusable<longest_path> = true;

template <>
inline constexpr bool reusable<fixed_order_path> = true;

} // namespace cliquary
