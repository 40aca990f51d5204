// Decides items of a quadratic problem without branching, before an oracle bounds the node.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/model/detail/swap_gain.hpp>
#include <cliquary/model/rules.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace cliquary {

namespace detail {

/// Finds the candidates that can be excluded, and one that can be chosen.
template <concepts::weight Weight>
class fixer {
public:
  using problem_type = binary_quadratic<Weight>;
  using node = typename problem_type::node;

  fixer(const problem_type& problem, fixing_rules rules, deadline until)
      : rules_(rules), until_(std::move(until)), swap_(problem.size()), snapshot_(problem.size()),
        beaten_by_(problem.size()), beats_(problem.size()) {}

  /// Excludes from `at` what the rules allow, and returns a candidate that they choose.
  std::optional<item> fix(const problem_type& problem, node& at);

private:
  std::optional<item> fix_by_signs(const problem_type& problem, node& at) {
    const bool may_drop = problem.remaining(at).least == 0;
    const bool may_add =
        !problem.has_conflicts() && problem.remaining(at).most >= at.candidates.count();
    for (bool changed = may_drop || may_add; std::exchange(changed, false);) {
      snapshot_ = at.candidates;
      for (const item i : snapshot_) {
        if (until_.expired_after(problem.pairs(i).size())) {
          return std::nullopt;
        }
        Weight least = at.gain[i];
        Weight most = at.gain[i];
        for (const auto& [other, weight] : problem.pairs(i)) {
          const Weight open = static_cast<Weight>(at.candidates.contains(other)) * weight;
          least += std::min(open, Weight{});
          most += std::max(open, Weight{});
        }
        if (may_drop && most <= 0) {
          problem.exclude(at, i);
          changed = true;
        } else if (may_add && least >= 2 * problem.gain_margin(i)) {
          return i;
        }
      }
    }
    return std::nullopt;
  }

  /// If `v` beats `u`, every best completion that has `u` has `v` too.
  std::optional<item> fix_by_dominance(const problem_type& problem, node& at) {
    const std::size_t open = at.candidates.count();
    for (const item i : at.candidates) {
      beaten_by_[i] = beats_[i] = 0;
    }
    for (const item u : at.candidates) {
      for (const item v : at.candidates) {
        if (until_.expired_after(open)) {
          return std::nullopt;
        }
        if (u != v && swap_.load(problem, at, u, v) &&
            swap_.greatest(1).value_or(no_solution<Weight>) < -rounding_margin(problem)) {
          ++beaten_by_[u];
          ++beats_[v];
        }
      }
    }
    const size_range wanted = problem.remaining(at);
    std::optional<item> needed;
    snapshot_ = at.candidates;
    for (const item i : snapshot_) {
      if (beaten_by_[i] >= wanted.most) {
        problem.exclude(at, i);
      } else if (open - 1 - beats_[i] < wanted.least) {
        needed = i;
      }
    }
    return needed;
  }

  fixing_rules rules_;
  deadline until_;
  swap_gain<Weight> swap_;
  dynamic_set snapshot_;
  std::vector<std::size_t> beaten_by_;
  std::vector<std::size_t> beats_;
};

template <concepts::weight Weight>
std::optional<item> fixer<Weight>::fix(const problem_type& problem, node& at) {
  if (rules_.signs) {
    if (problem.symmetric() && at.candidates.count() == problem.size()) {
      problem.exclude(at, *algo::max_element(at.candidates, {},
                                             [&](item i) { return problem.pairs(i).size(); }));
    }
    if (const auto chosen = fix_by_signs(problem, at)) {
      return chosen;
    }
  }
  return rules_.dominance ? fix_by_dominance(problem, at) : std::nullopt;
}

template <concepts::quadratic_problem Problem, class Inner>
class fixing_oracle {
public:
  using value_type = typename Problem::value_type;

  fixing_oracle(const Problem& problem, const Inner& inner, fixing_rules rules,
                const deadline& until)
      : inner_(cliquary::prepare(inner, problem, until)), fixer_(problem, rules, until),
        fixed_(problem.root()) {}

  void rank(const Problem& problem, const typename Problem::node& at, value_type threshold,
            ranking<value_type>& out) {
    fixed_ = at;
    const std::optional<item> chosen = fixer_.fix(problem, fixed_);
    if (fixed_.candidates.empty()) {
      out.reset(problem.feasible(at) ? problem.value(at) : no_solution<value_type>);
    } else if (chosen && at.count != 0) {
      out.reset(problem.magnitude()); // The search keeps the bound of the parent.
    } else {
      inner_.rank(problem, fixed_, threshold, out);
    }
    if (chosen && out.bound() > threshold) {
      out.reset(out.bound());
      out.push(*chosen, out.rest());
      out.dismiss_rest();
    }
    for (const item i : at.candidates) {
      if (!fixed_.candidates.contains(i)) {
        out.discard(i);
      }
    }
  }

  [[nodiscard]] double fraction(item i) const
    requires requires(const prepared_t<Inner, Problem>& inner) { inner.fraction(i); }
  {
    return inner_.fraction(i);
  }

  void begin_from(std::span<const item> solution)
    requires requires(prepared_t<Inner, Problem>& inner) { inner.begin_from(solution); }
  {
    inner_.begin_from(solution);
  }

  void report_to(const context_for<Problem>& context)
    requires requires(prepared_t<Inner, Problem>& inner) { inner.report_to(context); }
  {
    inner_.report_to(context);
  }

  void bound_every_node()
    requires requires(prepared_t<Inner, Problem>& inner) { inner.bound_every_node(); }
  {
    inner_.bound_every_node();
  }

private:
  prepared_t<Inner, Problem> inner_;
  fixer<value_type> fixer_;
  typename Problem::node fixed_;
};

} // namespace detail

/// An oracle that applies fixing rules at each node, and then asks another oracle.
template <std::copy_constructible Inner>
class with_fixing {
public:
  constexpr explicit with_fixing(Inner inner, fixing_rules rules = {})
      : inner_(std::move(inner)), rules_(rules) {}

  template <concepts::quadratic_problem Problem>
    requires concepts::ranking_oracle<Inner, Problem>
  [[nodiscard]] auto prepare(const Problem& problem, const deadline& until) const {
    return detail::fixing_oracle<Problem, Inner>(problem, inner_, rules_, until);
  }

private:
  Inner inner_;
  fixing_rules rules_;
};

} // namespace cliquary
