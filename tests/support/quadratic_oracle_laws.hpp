// What every oracle must do on the quadratic problems, as one test.
#pragma once

#include "quadratic_laws.hpp"

#include <cliquary/check.hpp>
#include <cliquary/core/concepts.hpp>
#include <cliquary/core/ranking.hpp>

namespace cliquary::test {

/// Discards and a dismissed rest must keep a best completion, and every bound must hold.
template <concepts::weight Weight>
void check_ranking(const quadratic_case<Weight>& given,
                   const typename binary_quadratic<Weight>::node& at, Weight threshold,
                   const ranking<Weight>& order) {
  const auto best = [&](unsigned open) {
    return std::max(threshold,
                    given.optimum(subset_of(at.chosen), open).value_or(no_solution<Weight>));
  };
  const auto holds = [&](Weight bound, unsigned open) {
    return std::max(bound, threshold) + given.slack() >= best(open);
  };
  const unsigned all = subset_of(at.candidates);
  const unsigned kept = all & ~subset_of(order.discarded());
  CHECK(holds(best(kept), all));

  unsigned prefix = kept;
  for (const auto& step : order.steps()) {
    REQUIRE((prefix >> step.item & 1U) != 0);
    prefix &= ~(1U << step.item);
  }
  CHECK(holds(order.rest(), prefix));
  Weight listed_best = no_solution<Weight>;
  for (const auto& step : order.steps()) {
    prefix |= 1U << step.item;
    CHECK(holds(step.bound, prefix));
    listed_best =
        std::max(listed_best,
                 given.optimum(subset_of(at.chosen) | 1U << step.item, kept).value_or(listed_best));
  }
  CHECK(holds(std::max(listed_best, order.open_rest()), all));
  CHECK(std::ranges::is_sorted(order.steps(), {}, &ranking<Weight>::step::bound));
}

/// One prepared oracle sees nodes in no order at all, as under resolution search. With `extreme`,
/// the weights are tiny, huge or far apart.
template <concepts::weight Weight>
void check_oracle(const auto& oracle, std::span<const kind> kinds = all_kinds,
                  std::uint64_t seeds = 26 * effort, bool extreme = false) {
  for (const kind which : kinds) {
    for (std::uint64_t seed = 0; seed < seeds; ++seed) {
      CAPTURE(which);
      CAPTURE(seed);
      const auto given = extreme ? extreme_quadratic<Weight>(which, seed)
                                 : random_quadratic<Weight>(which, seed, 8);
      const auto problem = given.problem();
      const Weight optimum = given.optimum().value_or(0);
      if (!extreme) {
        const auto report = cliquary::check_oracle(oracle, problem, {.nodes = 1, .seed = seed});
        CHECK_MESSAGE(report.ok(), report.message());
      }
      auto prepared = prepare(oracle, problem);
      random_source random(seed);
      ranking<Weight> order;
      for (const Weight threshold :
           {no_solution<Weight>, optimum / 2, just_below(given, optimum), no_solution<Weight>}) {
        if (const auto at = random_node(problem, random); !at.candidates.empty()) {
          prepared.rank(problem, at, threshold, order);
          check_ranking(given, at, threshold, order);
        }
      }
    }
  }
}

} // namespace cliquary::test
