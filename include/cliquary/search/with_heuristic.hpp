// Two ways to give an exact search the solutions of a heuristic.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/mistakes.hpp>
#include <cliquary/core/search_context.hpp>

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <utility>

namespace cliquary {

namespace concepts {

/// A heuristic that can be paused: `start` gives a run whose `keep_up(nodes)` goes on until it has
/// had its share of the time that an exact search takes for so many nodes.
template <class H, class P>
concept pausable_heuristic =
    problem<P> && requires(const H& h, const P& p, const context_for<P>& c) {
      h.start(p, c).keep_up(std::uint64_t{});
    };

} // namespace concepts

/// Runs the heuristic to its end, and then the search unless that has given a proof.
template <std::copy_constructible Heuristic, std::copy_constructible Search>
class warm_start {
public:
  constexpr warm_start(Heuristic heuristic, Search search)
      : heuristic_(std::move(heuristic)), search_(std::move(search)) {}

  template <concepts::problem Problem>
    requires concepts::search<Heuristic, Problem> && concepts::search<Search, Problem>
  void run(const Problem& problem, const context_for<Problem>& context) const {
    heuristic_.run(problem, context);
    if (!context.proven()) {
      search_.run(problem, context);
    }
  }

private:
  Heuristic heuristic_;
  Search search_;
};

/// Lets the heuristic run a little before the search, and more as the search goes on. Its effort
/// follows the hardness of the instance, which nothing tells in advance.
template <std::copy_constructible Heuristic, std::copy_constructible Search>
class interleaved {
public:
  constexpr interleaved(Heuristic heuristic, Search search)
      : heuristic_(std::move(heuristic)), search_(std::move(search)) {}

  template <concepts::problem Problem>
    requires concepts::pausable_heuristic<Heuristic, Problem> && concepts::search<Search, Problem>
  void run(const Problem& problem, const context_for<Problem>& context) const {
    auto heuristic = heuristic_.start(problem, context);
    const std::uint64_t before = context.nodes();
    const companion_scope scope(context, [&](std::uint64_t nodes) {
      const std::uint64_t own = nodes - std::min(nodes, before);
      heuristic.keep_up(own);
      return nodes + std::max(shortest_turn, own / 4);
    });
    search_.run(problem, context);
  }

private:
  static constexpr std::uint64_t shortest_turn = 64;

  Heuristic heuristic_;
  Search search_;
};

namespace detail {

template <class Heuristic, class Search>
struct mistake_in<warm_start<Heuristic, Search>> {
  template <concepts::problem Problem>
  static void explain() {
    explain_search<Problem, Heuristic, Search>();
  }
};

template <class Heuristic, class Search>
struct mistake_in<interleaved<Heuristic, Search>> {
  template <concepts::problem Problem>
  static void explain() {
    if constexpr (concepts::pausable_heuristic<Heuristic, Problem>) {
      explain_search<Problem, Search>();
    } else {
      static_assert(is_usable<Heuristic>,
                    "an interleaved heuristic must have a const member start(problem, context) "
                    "whose result has keep_up(nodes)");
    }
  }
};

} // namespace detail
} // namespace cliquary
