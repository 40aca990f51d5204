// An oracle outside any search, for checks and benchmarks.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/monitor.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>

namespace cliquary::detail {

/// It is prepared and told of its context as under Russian dolls, where each bound must hold for
/// its own node.
template <concepts::problem Problem, concepts::bound_oracle<Problem> Oracle>
class lone_oracle {
public:
  using value_type = typename Problem::value_type;

  /// With `every_node` false, the oracle may go on protecting only the optima of the whole problem.
  lone_oracle(const Oracle& oracle, const Problem& problem, [[maybe_unused]] bool every_node = true)
      : problem_(problem), oracle_(cliquary::prepare(oracle, problem, watch_.until())) {
    if constexpr (requires { oracle_.bound_every_node(); }) {
      if (every_node) {
        oracle_.bound_every_node();
      }
    }
    if constexpr (requires { oracle_.report_to(context_); }) {
      oracle_.report_to(context_);
    }
  }

  /// A plain bound is the rest of an empty ranking.
  const ranking<value_type>& ask(const typename Problem::node& at, value_type threshold) {
    threshold_ = threshold;
    if constexpr (concepts::ranking_oracle<Oracle, Problem>) {
      oracle_.rank(problem_, at, threshold, order_);
    } else {
      order_.reset(oracle_.bound(problem_, at));
      order_.vouch_below_threshold();
    }
    return order_;
  }

  /// That of the last call, as the oracle's own offers have raised it.
  [[nodiscard]] value_type threshold() const { return threshold_; }

private:
  const Problem& problem_;
  options<value_type> no_limits_;
  monitor<value_type> watch_{no_limits_};
  value_type threshold_ = no_solution<value_type>;
  const search_context<value_type> context_ =
      with_own_threshold(search_context(watch_), threshold_);
  prepared_t<Oracle, Problem> oracle_;
  ranking<value_type> order_;
};

} // namespace cliquary::detail
