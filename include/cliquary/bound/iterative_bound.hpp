// The iterative model of a set intersection (Bogue 2014), as an oracle.
#pragma once

#include <cliquary/bound/lp_bound.hpp>
#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/lp/embedded.hpp>
#include <cliquary/lp/linear_model.hpp>
#include <cliquary/lp/solver.hpp>
#include <cliquary/model/clique_model.hpp>
#include <cliquary/problem/subset_intersection.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

namespace cliquary {

namespace detail {

template <class SetsBound>
class iterative_oracle {
public:
  iterative_oracle(SetsBound sets_bound, deadline until)
      : sets_bound_(std::move(sets_bound)), until_(std::move(until)) {}

  void rank(const subset_intersection& problem, const subset_intersection::node& at,
            std::int64_t threshold, ranking<std::int64_t>& out) {
    const auto [sets, common] = problem.needs(threshold);
    out.reset(threshold);
    if (at.taken[1] + at.open[1] < common) {
      return;
    }
    if (!oracle_ || asked_ != common) {
      asked_ = common;
      oracle_.reset();
      oracle_.emplace(
          cliquary::prepare(sets_bound_, asking_.emplace(problem.asking_for(common)), until_));
    }
    const auto too_few = static_cast<std::int64_t>(sets) - 1;
    oracle_->rank(*asking_, at, too_few, by_sets_);
    if (by_sets_.bound() > too_few) {
      out.reset(problem.value(at));
      for (const item needless : by_sets_.discarded()) {
        out.discard(needless);
      }
      for (const auto& step : by_sets_.steps()) {
        out.push(step.item, problem.value(at));
      }
      if (by_sets_.open_rest() <= too_few) {
        out.dismiss_rest();
      }
    }
  }

  [[nodiscard]] double fraction(item i) const
    requires requires(const prepared_t<SetsBound, subset_intersection>& own) { own.fraction(i); }
  {
    return oracle_->fraction(i);
  }

private:
  SetsBound sets_bound_;
  deadline until_;
  std::optional<subset_intersection> asking_;
  std::optional<prepared_t<SetsBound, subset_intersection>> oracle_;
  std::size_t asked_ = 0;
  ranking<std::int64_t> by_sets_;
};

} // namespace detail

/// The greatest value for which `most_sets(problem that asks for it)` reaches k, from `known` up.
template <std::invocable<const subset_intersection&> MostSets>
double iterative_relaxation(const subset_intersection& problem, std::size_t known,
                            MostSets most_sets, const deadline& until) {
  const auto k = static_cast<double>(problem.terms().sets);
  while (problem.worth(known) < problem.size_bound() &&
         most_sets(problem.asking_for(known + 1)) >= k) {
    if (until.expired()) {
      return static_cast<double>(problem.size_bound());
    }
    ++known;
  }
  return problem.size_bound() < 0 ? -lp::infinity : static_cast<double>(problem.worth(known));
}

/// Makes an oracle of one that ranks by the number of sets, as `lp_bound` on `inverse_model` does.
/// That one is prepared anew for each record, on the problem that asks for one element more.
template <concepts::ranking_oracle<subset_intersection> SetsBound>
struct iterated_bound {
  SetsBound sets_bound;

  [[nodiscard]] auto prepare(const subset_intersection& /*problem*/, const deadline& until) const {
    return detail::iterative_oracle(sets_bound, until);
  }
};

template <concepts::ranking_oracle<subset_intersection> SetsBound>
iterated_bound(SetsBound) -> iterated_bound<SetsBound>;

/// Asks whether k sets can have one common element more than the record. Its LP maximizes the
/// number of such sets over the cliques of the conflict graph, and is built anew for each record.
template <concepts::clique_separator Separator = greedy_cliques,
          concepts::lp_solver Solver = lp::embedded>
struct iterative_bound {
  Separator separator{};

  [[nodiscard]] auto prepare(const subset_intersection& /*problem*/, const deadline& until) const {
    using model = inverse_model<Separator>;
    return detail::iterative_oracle(lp_bound<model, Solver>(model{separator}), until);
  }
};

} // namespace cliquary
