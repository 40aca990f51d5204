// What the searches ask of their parts. docs/concepts.md states each contract in full.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/weight.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <ranges>
#include <utility>

namespace cliquary {

namespace concepts {

// The concepts that most templates use are one requires-expression each. GCC expands a conjunction
// anew for every declaration that names it, which would be a third of its time on the templates.

/// A subset of the items below the size that it was made with, iterated in ascending order.
/// `first()` and `last()` need a set that is not empty; two operands must have one size.
template <class S>
concept vertex_set = requires(S& set, const S& other, item v) {
  requires std::copyable<S> && std::constructible_from<S, std::size_t>;
  requires std::ranges::forward_range<const S>;
  { *other.begin() } -> std::same_as<item>;
  { other.contains(v) } -> std::same_as<bool>;
  { other.empty() } -> std::same_as<bool>;
  { other.count() } -> std::same_as<std::size_t>;
  { other.first() } -> std::same_as<item>;
  { other.last() } -> std::same_as<item>;
  set.insert(v);
  set.erase(v);
  set.clear();
  set &= other;
  set |= other;
  set ^= other;
  set -= other;
};

/// An undirected graph without loops, with a weight on each vertex.
template <class G>
concept graph = requires(const G& g, vertex v) {
  requires weight<typename G::weight_type> && vertex_set<typename G::set_type>;
  { g.size() } -> std::same_as<std::size_t>;
  { g.weight(v) } -> std::same_as<typename G::weight_type>;
  { g.neighbors(v) } -> std::same_as<const typename G::set_type&>;
};

/// The choice of a subset of greatest value. A node holds what is chosen and what still may be.
template <class P>
concept problem =
    requires(const P& p, typename P::node& node, const typename P::node& fixed, item candidate) {
      requires weight<typename P::value_type> && vertex_set<typename P::set_type>;
      requires std::copyable<typename P::node>;
      { p.size() } -> std::same_as<std::size_t>;
      { p.root() } -> std::same_as<typename P::node>;
      { p.candidates(fixed) } -> std::same_as<const typename P::set_type&>;
      { p.value(fixed) } -> std::same_as<typename P::value_type>;
      { p.feasible(fixed) } -> std::same_as<bool>;
      p.choose(node, candidate);
      p.exclude(node, candidate);
    };

/// A problem that Russian dolls can solve. `doll_bound(node, best)` bounds the completions of a
/// node, given that no solution made of its candidates alone is worth more than `best`.
template <class P>
concept nested_problem =
    problem<P> && requires(const P& p, const typename P::node& node, typename P::value_type best) {
      { p.doll_bound(node, best) } -> std::same_as<typename P::value_type>;
    };

/// A problem that declares that each item adds a fixed amount, and that a subset of a solution is
/// a solution.
template <class P>
concept additive_problem = problem<P> && P::additive;

} // namespace concepts

namespace detail {

/// A `prepare` that the library would pass over, and so leave the part unprepared.
template <class Part, class Problem>
concept misdeclared_prepare =
    !requires(const Part& part, const Problem& p, const deadline& until) { part.prepare(p, until); } &&
    (requires(Part& part, Problem& p, deadline& until) { part.prepare(p, until); } ||
     requires(Part& part, Problem& p) { part.prepare(p); });

/// It outlives every part, so that one may keep a reference to its deadline.
inline const deadline& no_deadline() {
  static const deadline never;
  return never;
}

/// A checkpoint or another rank knows a problem by this.
template <concepts::problem Problem>
std::uint64_t fingerprint_of([[maybe_unused]] const Problem& problem) {
  if constexpr (requires { problem.fingerprint(); }) {
    return problem.fingerprint();
  } else {
    throw argument_error("checkpoints and MPI need a problem with a member fingerprint()");
  }
}

} // namespace detail

/// The object that does the work of `part` for one problem on one thread: what its `prepare`
/// returns, or a copy of it if it has none.
template <std::copy_constructible Part, concepts::problem Problem>
  requires(!detail::misdeclared_prepare<Part, Problem>)
auto prepare(const Part& part, const Problem& problem,
             const deadline& until = detail::no_deadline()) {
  if constexpr (requires { part.prepare(problem, until); }) {
    return part.prepare(problem, until);
  } else {
    return part;
  }
}

template <std::copy_constructible Part, concepts::problem Problem>
using prepared_t =
    decltype(cliquary::prepare(std::declval<const Part&>(), std::declval<const Problem&>()));

namespace concepts {

/// An oracle that returns a bound on every completion of a node.
template <class O, class P>
concept plain_oracle = requires(prepared_t<O, P>& oracle, const P& p, const typename P::node& n) {
  { oracle.bound(p, n) } -> std::same_as<typename P::value_type>;
};

/// An oracle that fills a ranking. It need not tell apart bounds at or below the threshold.
template <class O, class P>
concept ranking_oracle =
    requires(prepared_t<O, P>& oracle, const P& p, const typename P::node& n,
             typename P::value_type threshold,
             ranking<typename P::value_type>& out) { oracle.rank(p, n, threshold, out); };

template <class O, class P>
concept bound_oracle = problem<P> && (ranking_oracle<O, P> || plain_oracle<O, P>);

/// A policy that names one candidate, to be chosen first and excluded second.
template <class B, class P>
concept selecting_policy =
    requires(prepared_t<B, P>& policy, const P& p, const typename P::node& n) {
      { policy.select(p, n) } -> std::same_as<item>;
    };

/// As `selecting_policy`, with a look at the oracle that has just bounded the node.
template <class B, class P, class O>
concept informed_policy = requires(prepared_t<B, P>& policy, const P& p, const typename P::node& n,
                                   const prepared_t<O, P>& oracle) {
  { policy.select(p, n, oracle) } -> std::same_as<item>;
};

/// A policy that turns an oracle's ranking into the order of branching.
template <class B, class P>
concept arranging_policy =
    requires(prepared_t<B, P>& policy, const P& p, const typename P::node& n,
             const branching_context<typename P::value_type>& context,
             ranking<typename P::value_type>& order) { policy.arrange(p, n, context, order); };

/// A policy that can branch on problem `P` with what oracle `O` gives.
template <class B, class P, class O>
concept branching_policy = problem<P> && (selecting_policy<B, P> || informed_policy<B, P, O> ||
                                          (arranging_policy<B, P> && ranking_oracle<O, P>));

/// Picks the item of a nogood whose decision resolution search reverses next.
template <class R, class P>
concept restart_policy = problem<P> && std::copy_constructible<R> &&
                         requires(R& policy, const typename P::set_type& eligible) {
                           { policy.restart(eligible) } -> std::same_as<item>;
                         };

} // namespace concepts
} // namespace cliquary
