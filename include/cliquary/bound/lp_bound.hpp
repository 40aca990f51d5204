// The oracle of branch and cut: a linear relaxation, tightened by cuts at each node.
#pragma once

#include <cliquary/bound/detail/cutting_planes/cutting_planes.hpp>
#include <cliquary/bound/detail/real_bounds.hpp>
#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/goal.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/lp/embedded.hpp>
#include <cliquary/lp/solver.hpp>
#include <cliquary/model/formulation.hpp>
#include <cliquary/model/t_model.hpp>

#include <cmath>
#include <concepts>
#include <optional>
#include <span>
#include <tuple>
#include <type_traits>
#include <utility>

namespace cliquary {

namespace concepts {

/// A problem whose nodes tell what they have chosen, so that an LP can follow them.
template <class P>
concept relaxable_problem = problem<P> && std::same_as<typename P::set_type, dynamic_set> &&
                            requires(const P& p, const typename P::node& at) {
                              { p.chosen(at) } -> std::same_as<const dynamic_set&>;
                            };

} // namespace concepts

namespace detail {

template <concepts::lp_solver Solver>
class lp_oracle {
public:
  lp_oracle(formulation relaxed, std::size_t items, const deadline& until)
      : planes_(std::move(relaxed), items, until) {}

  /// Discards by reduced cost. Lists one item: one that must be chosen, or else the firmest.
  template <concepts::relaxable_problem Problem,
            concepts::weight Value = typename Problem::value_type>
  void rank(const Problem& problem, const typename Problem::node& at,
            std::type_identity_t<Value> threshold, ranking<Value>& out) {
    const auto& candidates = problem.candidates(at);
    const auto bound = rounded_down<Value>(
        planes_.bound(problem.chosen(at), candidates, enough_to_prune(threshold)));
    out.reset(bound);
    if (bound <= threshold) {
      return;
    }
    const auto hopeless = [&](item i, bool chosen) {
      return rounded_down<Value>(planes_.bound_if(i, chosen)) <= threshold;
    };
    for (const item i : candidates) {
      if (hopeless(i, true)) {
        out.discard(i);
      } else if (out.empty() && hopeless(i, false)) {
        out.push(i, bound);
        out.dismiss_rest();
      }
    }
    if (out.empty()) {
      list_firmest(candidates, out);
    }
  }

  [[nodiscard]] double fraction(item i) const { return planes_.fraction(i); }
  void begin_from(std::span<const item> solution) { planes_.begin_from(solution); }
  void bound_every_node() { planes_.drop_separators(cut_scope::optima); }

private:
  /// The candidate with the greatest value; of those at 1, the one whose loss would cost most.
  template <concepts::weight Value>
  void list_firmest(const dynamic_set& candidates, ranking<Value>& out) const {
    std::optional<std::tuple<double, double, item>> firmest;
    auto discarded = out.discarded().begin();
    for (const item i : candidates) {
      if (discarded != out.discarded().end() && *discarded == i) {
        ++discarded;
      } else {
        const bool whole = fraction(i) > 1 - integrality;
        const std::tuple firmness(whole ? 1 : fraction(i), whole ? -planes_.bound_if(i, false) : 0,
                                  i);
        firmest = std::max(firmest, std::optional(firmness));
      }
    }
    if (firmest) {
      out.push(std::get<item>(*firmest), out.rest());
    }
  }

  cutting_planes<Solver> planes_;
};

} // namespace detail

/// Each bound is worked out again from the duals, so a poor LP solver costs time and never the
/// optimum. The first cuts are those that are tight at the incumbent.
template <std::copy_constructible Model, concepts::lp_solver Solver = lp::embedded>
class lp_bound {
public:
  constexpr explicit lp_bound(Model model = {}) : model_(std::move(model)) {}

  template <concepts::relaxable_problem Problem>
    requires concepts::model<Model, Problem>
  [[nodiscard]] detail::lp_oracle<Solver> prepare(const Problem& problem,
                                                  const deadline& until) const {
    return {model_.formulate(problem, until), problem.size(), until};
  }

private:
  Model model_;
};

/// The t-linearized bound: `t_linear<>{}`, `t_linear<lp::clp>{{.lifted = false}}`.
template <concepts::lp_solver Solver = lp::embedded>
using t_linear = lp_bound<t_model, Solver>;

/// The value of a model's relaxation at the root, with every cut that its separators find, and not
/// rounded. It is infinite if the relaxation is infeasible, and a weaker true bound if time runs
/// out.
template <concepts::lp_solver Solver = lp::embedded, concepts::relaxable_problem Problem,
          concepts::model<Problem> Model>
double relaxation_bound(const Problem& problem, const Model& model, const deadline& until = {}) {
  detail::cutting_planes<Solver> planes(model.formulate(problem, until), problem.size(), until);
  const auto root = problem.root();
  const double bound =
      planes.bound(problem.chosen(root), problem.candidates(root), -lp::infinity, true);
  return goal_of(problem) == goal::minimize ? -bound : bound;
}

} // namespace cliquary
