// Turns a composition that fails its concepts into one sentence that names the part and the member.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>

#include <concepts>
#include <cstddef>
#include <tuple>
#include <type_traits>

namespace cliquary::detail {

/// False, and named so that the compiler's message shows the part at fault.
template <class Part>
inline constexpr bool is_usable = false;

// Each function here is instantiated only for what is known to be wrong, and fails one assertion.

template <class Problem>
void explain_problem_members(const Problem& p, typename Problem::node& node,
                             const typename Problem::node& fixed) {
  using value_type = typename Problem::value_type;
  using set_type = typename Problem::set_type;
  if constexpr (!requires {
                  { p.size() } -> std::same_as<std::size_t>;
                }) {
    static_assert(is_usable<Problem>, "the problem's size() must be const and return std::size_t");
  } else if constexpr (!requires {
                         { p.root() } -> std::same_as<typename Problem::node>;
                       }) {
    static_assert(is_usable<Problem>,
                  "the problem's root() must be const and return a node by value");
  } else if constexpr (!requires {
                         { p.candidates(fixed) } -> std::same_as<const set_type&>;
                       }) {
    static_assert(is_usable<Problem>,
                  "the problem's candidates(node) must be const and return const set_type&");
  } else if constexpr (!requires {
                         { p.value(fixed) } -> std::same_as<value_type>;
                       }) {
    static_assert(is_usable<Problem>,
                  "the problem's value(node) must be const and return value_type");
  } else if constexpr (!requires {
                         { p.feasible(fixed) } -> std::same_as<bool>;
                       }) {
    static_assert(is_usable<Problem>, "the problem's feasible(node) must be const and return bool");
  } else if constexpr (!requires { p.choose(node, item{}); }) {
    static_assert(is_usable<Problem>, "the problem must have a const member choose(node&, item)");
  } else {
    static_assert(is_usable<Problem>, "the problem must have a const member exclude(node&, item)");
  }
}

template <class Problem>
void explain_problem() {
  if constexpr (!requires { requires concepts::weight<typename Problem::value_type>; }) {
    static_assert(
        is_usable<Problem>,
        "the problem must have a value_type that is int, a wider signed integer or double");
  } else if constexpr (!requires { requires concepts::vertex_set<typename Problem::set_type>; }) {
    static_assert(is_usable<Problem>,
                  "the problem must have a set_type that is a vertex set, such as dynamic_set");
  } else if constexpr (!requires { requires std::copyable<typename Problem::node>; }) {
    static_assert(is_usable<Problem>,
                  "the problem must have a type node that can be copied and assigned");
  } else {
    std::ignore = &explain_problem_members<Problem>;
  }
}

template <class Part, class Problem>
concept has_workspace = requires(prepared_t<Part, Problem>& prepared) { prepared; };

template <class Part, class Problem>
concept has_policy_member =
    concepts::selecting_policy<Part, Problem> || concepts::arranging_policy<Part, Problem>;

template <class Oracle, concepts::problem Problem>
void explain_oracle() {
  using node = typename Problem::node;
  if constexpr (misdeclared_prepare<Oracle, Problem>) {
    static_assert(is_usable<Oracle>,
                  "the oracle's prepare must be const and take (const Problem&, const deadline&)");
  } else if constexpr (!has_workspace<Oracle, Problem>) {
    static_assert(is_usable<Oracle>,
                  "the oracle's prepare must return the object that has bound or rank");
  } else if constexpr (requires(prepared_t<Oracle, Problem>& oracle, const Problem& p,
                                const node& at) { oracle.bound(p, at); }) {
    static_assert(is_usable<Oracle>, "the oracle's bound must return the problem's value_type");
  } else if constexpr (has_policy_member<Oracle, Problem>) {
    static_assert(is_usable<Oracle>, "the oracle comes before the policy, and the first part here "
                                     "has a policy's select or arrange");
  } else {
    static_assert(is_usable<Oracle>,
                  "the oracle must have bound(const Problem&, const node&) or rank(const Problem&, "
                  "const node&, threshold, ranking&) for this problem");
  }
}

template <class Policy, concepts::problem Problem, class Oracle>
void explain_policy() {
  using node = typename Problem::node;
  if constexpr (misdeclared_prepare<Policy, Problem>) {
    static_assert(is_usable<Policy>,
                  "the policy's prepare must be const and take (const Problem&, const deadline&)");
  } else if constexpr (!has_workspace<Policy, Problem>) {
    static_assert(is_usable<Policy>,
                  "the policy's prepare must return the object that has select or arrange");
  } else if constexpr (
      requires(prepared_t<Policy, Problem>& policy, const Problem& p, const node& at) {
        policy.select(p, at);
      } || requires(prepared_t<Policy, Problem>& policy, const Problem& p, const node& at,
                    const prepared_t<Oracle, Problem>& oracle) { policy.select(p, at, oracle); }) {
    static_assert(is_usable<Policy>, "the policy's select must return cliquary::item");
  } else if constexpr (concepts::arranging_policy<Policy, Problem>) {
    static_assert(
        is_usable<Policy>,
        "the policy's arrange needs an oracle that has rank, and this one has only bound");
  } else {
    static_assert(is_usable<Policy>,
                  "the policy must have select(problem, node), select(problem, node, oracle) or "
                  "arrange(problem, node, place, ranking&) for this problem and oracle");
  }
}

template <class Problem, class Oracle>
void explain_oracle_on() {
  if constexpr (concepts::problem<Problem>) {
    explain_oracle<Oracle, Problem>();
  } else {
    explain_problem<Problem>();
  }
}

/// For a search of an oracle, a policy and a third part or a refinement of the problem.
template <class Oracle, class Policy, class Last>
struct mistake_in_parts {
  template <concepts::problem Problem>
  static void explain() {
    if constexpr (!concepts::bound_oracle<Oracle, Problem>) {
      explain_oracle<Oracle, Problem>();
    } else if constexpr (!concepts::branching_policy<Policy, Problem, Oracle>) {
      explain_policy<Policy, Problem, Oracle>();
    } else {
      Last::template explain<Problem>();
    }
  }
};

/// With a problem that dolls can solve, or a search without dolls, it is the restart policy.
template <bool Dolls, class Restart = void>
struct doll_or_restart_mistake {
  template <concepts::problem Problem>
  static void explain() {
    if constexpr (Dolls && !concepts::nested_problem<Problem>) {
      static_assert(is_usable<Problem>, "for Russian dolls, the problem must have a const member "
                                        "doll_bound(node, best) that returns value_type");
    } else {
      static_assert(
          is_usable<Restart>,
          "the restart policy must have a member restart(eligible) that returns cliquary::item");
    }
  }
};

/// Specialized beside each search that has parts. `explain<Problem>()` says which one is wrong.
template <class Search>
struct mistake_in {
  template <concepts::problem Problem>
  static void explain() {
    if constexpr (requires(Search& s, const Problem& p, const context_for<Problem>& c) {
                    s.run(p, c);
                  }) {
      static_assert(is_usable<Search>, "the search's run must be const");
    } else {
      static_assert(is_usable<Search>, "the search must have a member run(const Problem&, const "
                                       "context_for<Problem>&) whose parts accept this problem");
    }
  }
};

/// Explains the first of some searches that cannot run on the problem.
template <class Problem, class Search, class... Others>
void explain_search() {
  if constexpr (!concepts::problem<Problem>) {
    explain_problem<Problem>();
  } else if constexpr (concepts::search<Search, Problem>) {
    explain_search<Problem, Others...>();
  } else {
    mistake_in<Search>::template explain<Problem>();
  }
}

/// The value type of what may not be a problem, so that a call with it has no second error.
template <class Problem>
struct value_or_double : std::type_identity<double> {};

template <class Problem>
  requires concepts::weight<typename Problem::value_type>
struct value_or_double<Problem> : std::type_identity<typename Problem::value_type> {};

} // namespace cliquary::detail
