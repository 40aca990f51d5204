// The bit-parallel colorings of Tavares (2016), which split weights over classes.
#pragma once

#include <cliquary/bound/detail/colorings/clique_oracle.hpp>
#include <cliquary/bound/detail/colorings/split_colorer.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/reusable.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>

namespace cliquary {

namespace detail {

template <class Problem, bool Capped>
class ascending_colorer : protected split_colorer<Problem> {
public:
  using value_type = typename Problem::value_type;
  using split_colorer<Problem>::split_colorer;

  void rank(const Problem& problem, const typename Problem::node& at, value_type threshold,
            ranking<value_type>& out) {
    this->template color<!Capped>(
        problem, at,
        Capped && threshold != no_solution<value_type> ? threshold : unbounded<value_type>,
        [&](auto& open, auto add) { visit_independent_set(problem.graph(), open, add); }, out);
  }
};

template <class Problem>
using full_colorer = ascending_colorer<Problem, false>;

template <class Problem>
using capped_colorer = ascending_colorer<Problem, true>;

} // namespace detail

/// Each class is a maximal independent set, taken in ascending order from the vertices that have
/// weight left, and weighs the least that a member has left. Ranks vertices as they run out.
struct split_coloring : detail::clique_oracle<detail::full_colorer> {};

/// `split_coloring`, stopped when the classes weigh as much as the record allows. Ranks only the
/// vertices with weight left, in ascending order: they are the branching set. With no record to
/// cap it, it gives the bound of `split_coloring`.
struct capped_coloring : detail::clique_oracle<detail::capped_colorer> {};

template <>
inline constexpr bool reusable<split_coloring> = true;

template <>
inline constexpr bool reusable<capped_coloring> = true;

} // namespace cliquary
