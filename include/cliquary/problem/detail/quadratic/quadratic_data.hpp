// All that the copies of a quadratic problem share.
#pragma once

#include <cliquary/core/detail/exact_sum.hpp>
#include <cliquary/core/detail/patience.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/arc_rows.hpp>
#include <cliquary/graph/detail/neighbor_sets.hpp>
#include <cliquary/problem/detail/quadratic/penalties.hpp>
#include <cliquary/problem/detail/quadratic/weight_rows.hpp>
#include <cliquary/problem/detail/quadratic/weight_survey.hpp>
#include <cliquary/problem/quadratic_terms.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

namespace cliquary::detail {

template <concepts::weight Weight>
struct quadratic_data {
  /// With `as_given`, no weight is softened and no sum is guarded.
  quadratic_data(weight_rows<Weight> rows, size_range wanted, bool cliques_only, patience& time,
                 bool as_given = false);

  /// The user's own weights, with the pairs in any order.
  [[nodiscard]] const weight_rows<Weight>& stated() const {
    return unsoftened ? *unsoftened : working;
  }

  size_range sizes;
  weight_survey<Weight> survey;
  weight_rows<Weight> working; ///< Heaviest first.
  std::vector<Weight> table;
  arc_rows<Weight> ascending; ///< Empty if there is a table and no conflict.
  std::optional<neighbor_sets<Weight>> compatible;
  bool monotone = true;
  bool balanced = true;

  /// For weights that are far apart, what the gain of each item is raised by. Otherwise empty.
  std::vector<Weight> margins;
  /// In ascending order if there are conflicts, and otherwise heaviest first.
  std::optional<weight_rows<Weight>> unsoftened;
  std::vector<vertex> leaders;
  bool proofs_need_guards =
      false; ///< The weights are so far apart that plain sums can lose an optimum.

private:
  /// Rounding matters only where large negative weights cancel large positive ones. So a share of
  /// an item's positive weights covers what any sum of n numbers can lose on its behalf, and costs
  /// the items that have no large weight nothing.
  void guard(weight_rows<Weight>& rows, bool conflicts, patience& time) {
    constexpr Weight harmful_ratio = 1e7;
    proofs_need_guards = survey.spread_exceeds(harmful_ratio);
    weight_rows<Weight> own = rows;
    penalty_softener<Weight> softener(rows, survey, time);
    if (softener.soften(sizes, conflicts)) {
      leaders = std::move(softener.leaders);
      unsoftened = conflicts ? std::move(own) : own.heaviest_first(time);
      survey = weight_survey<Weight>(rows, time);
    }
    const Weight share = survey.granularity != 0 ? 0 : rounding_share(rows.size());
    for (item i = 0; i < rows.size(); ++i) {
      time.spend(1 + rows.pairs[i].size());
      Weight positive = std::max(rows.linear[i], Weight{});
      for (const arc<Weight>& pair : rows.pairs[i]) {
        positive += std::max(pair.weight, Weight{});
      }
      margins.push_back(share * positive);
    }
  }

  void add_item(const weight_rows<Weight>& rows, item i) {
    monotone = monotone && rows.linear[i] >= 0;
    Weight around{};
    for (const auto& [other, weight] : rows.pairs[i]) {
      around += weight;
      monotone = monotone && weight >= 0;
      if (!table.empty()) {
        table[i * rows.size() + other] = weight;
      }
    }
    balanced =
        balanced && (rows.cut || (around == -2 * rows.linear[i] && balances_exactly(rows, i)));
  }

  [[nodiscard]] bool balances_exactly(const weight_rows<Weight>& rows, item i) const {
    if (margins.empty()) {
      return true;
    }
    exact_sum<Weight> sum;
    sum.add(2 * rows.linear[i]);
    for (const arc<Weight>& pair : rows.pairs[i]) {
      sum.add(pair.weight);
    }
    return sum.value() == 0 && !unsoftened;
  }
};

template <concepts::weight Weight>
quadratic_data<Weight>::quadratic_data(weight_rows<Weight> rows, size_range wanted,
                                       bool cliques_only, patience& time, bool as_given)
    : sizes{wanted.least, std::min(wanted.most, rows.size())}, survey(rows, time) {
  constexpr std::size_t small_table = 256;
  constexpr std::size_t largest_table = 2048;
  const std::size_t n = rows.size();
  const bool conflicts = cliques_only && rows.pairs.arc_count() + n < n * n;
  if constexpr (std::floating_point<Weight>) {
    if (!as_given && survey.far_apart()) {
      guard(rows, conflicts, time);
    }
  }
  if (n <= largest_table && (n <= small_table || n * n <= 32 * rows.pairs.arc_count())) {
    table.resize(n * n);
  }
  monotone = !conflicts;
  for (item i = 0; i < n; ++i) {
    time.spend(4 * (1 + rows.pairs[i].size()));
    add_item(rows, i);
  }
  working = rows.heaviest_first(time);
  if (conflicts || table.empty()) {
    ascending = std::move(rows.pairs);
  }
  if (conflicts) {
    compatible.emplace(ascending);
  }
}

} // namespace cliquary::detail
