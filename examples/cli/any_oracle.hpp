// An oracle that is chosen at run time, and so is compiled once and not once for each search. The
// one indirect call in a node is nothing beside its work; the defaults have none.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/search_context.hpp>

#include <functional>
#include <memory>
#include <span>

namespace cliquary::cli {

template <concepts::problem Problem>
struct any_oracle_for {
  using value_type = typename Problem::value_type;

  struct prepared {
    std::function<void(const Problem&, const typename Problem::node&, value_type,
                       ranking<value_type>&)>
        rank;
    std::function<double(item)> fraction = [](item /*i*/) { return 0.0; };
    std::function<void(std::span<const item>)> begin_from = [](auto /*solution*/) {};
    std::function<void(const context_for<Problem>&)> report_to = [](auto& /*context*/) {};
    std::function<void()> bound_every_node = [] {};
  };

  std::function<prepared(const Problem&, const deadline&)> prepare;
};

template <concepts::problem Problem, concepts::ranking_oracle<Problem> Oracle>
any_oracle_for<Problem> erased_oracle_for(const Oracle& oracle) {
  return {[oracle](const Problem& problem, const deadline& until) {
    const auto own = std::make_shared<prepared_t<Oracle, Problem>>(prepare(oracle, problem, until));
    typename any_oracle_for<Problem>::prepared calls{
        [own](auto&&... given) { own->rank(given...); }};
    if constexpr (requires { own->fraction(0); }) {
      calls.fraction = [own](item i) { return own->fraction(i); };
    }
    if constexpr (requires { own->begin_from(std::span<const item>{}); }) {
      calls.begin_from = [own](std::span<const item> solution) { own->begin_from(solution); };
    }
    if constexpr (requires(const context_for<Problem>& c) { own->report_to(c); }) {
      calls.report_to = [own](const auto& context) { own->report_to(context); };
    }
    if constexpr (requires { own->bound_every_node(); }) {
      calls.bound_every_node = [own] { own->bound_every_node(); };
    }
    return calls;
  }};
}

} // namespace cliquary::cli
