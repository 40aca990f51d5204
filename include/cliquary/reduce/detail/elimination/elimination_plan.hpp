// What an elimination will do, and so what it will cost.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/graph/sparse_graph.hpp>
#include <cliquary/reduce/detail/elimination/narrow_orders.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::detail {

struct plan_limits {
  std::size_t entry_bytes;
  double bytes;
  double work;
  bool conflicts; ///< Whether the pairs are conflicts, whose lists ascend.
};

/// About the share of a table that has no conflict within its scope, from a greedy matching. The
/// first few vertices vary within a block, and so save nothing.
inline double share_without_conflicts(const adjacency_lists& lists,
                                      std::span<const std::uint32_t> scope) {
  constexpr std::size_t within_block = 6;
  constexpr std::size_t smallest = 12;
  double share = 1;
  std::uint64_t matched = 0;
  for (std::size_t i = 0; i < scope.size() && scope.size() >= smallest; ++i) {
    for (std::size_t j = 0; j < i && (matched >> i & 1U) == 0; ++j) {
      if ((matched >> j & 1U) == 0 && algo::binary_search(lists[scope[i]], scope[j])) {
        matched |= std::uint64_t{1} << i | std::uint64_t{1} << j;
        share *= 0.75;
      }
    }
  }
  return std::pow(share, 1 - static_cast<double>(within_block) /
                                 static_cast<double>(std::max(scope.size(), smallest)));
}

/// Step i eliminates `order[i]`, and makes a table with an entry for each choice from `scopes[i]`.
/// The first of those to be eliminated reads it. The `fixed` vertices are in no scope: all steps
/// are made once for each choice from them.
struct elimination_plan {
  using id = std::uint32_t;
  static constexpr id none = UINT32_MAX;

  std::vector<id> order;
  adjacency_lists scopes;
  std::vector<id> fixed{};
  std::vector<id> readers{}; ///< The step that reads each table, or `none`.
  double work = 0;
  double bytes = 0; ///< Of the tables at their peak, and of the choices that they leave.
  std::size_t width = 0;

  [[nodiscard]] std::vector<id> find_readers(std::size_t vertices) const {
    std::vector<id> step_of(vertices, none);
    for (id i = 0; i < order.size(); ++i) {
      step_of[order[i]] = i;
    }
    std::vector<id> found(order.size(), none);
    for (id i = 0; i < order.size(); ++i) {
      algo::for_each(scopes[i], [&](id u) { found[i] = std::min(found[i], step_of[u]); });
    }
    return found;
  }

  /// Sets the other fields from the first three.
  void assess(const adjacency_lists& lists, const plan_limits& given) {
    constexpr double work_per_step = 200;
    constexpr double work_per_entry = 2; // and 1 for each table that is read
    constexpr double small_table = 0.125;
    readers = find_readers(lists.size());
    std::vector<double> freed(order.size());
    std::vector<double> read(order.size());
    double held = 0;
    double largest = 0;
    work = bytes = 0;
    width = 0;
    for (id i = 0; i < order.size(); ++i) {
      const double entries = std::ldexp(1.0, static_cast<int>(scopes[i].size()));
      const double own = entries * static_cast<double>(given.entry_bytes);
      if (readers[i] != none) {
        freed[readers[i]] += own;
        read[readers[i]] += scopes[i].size() > 2 ? 1 : small_table;
      }
      held += own + entries / 8;
      bytes = std::max(bytes, held);
      held -= freed[i];
      largest = std::max(largest, own);
      const double made = given.conflicts ? share_without_conflicts(lists, scopes[i]) : 1;
      work += work_per_step + entries * (made * (work_per_entry + read[i]) + 1 - made);
      width = std::max(width, scopes[i].size());
    }
    bytes += largest; // One spent table is kept, to be used again.
    work = std::ldexp(work + bytes / 4, static_cast<int>(fixed.size()));
  }

  /// Fixes the vertex that is in the largest tables.
  void fix_one(std::size_t vertices) {
    std::vector<double> load(vertices);
    for (std::size_t i = 0; i < order.size(); ++i) {
      const double weight = std::ldexp(1.0, 2 * static_cast<int>(scopes[i].size()));
      algo::for_each(scopes[i], [&](id u) { load[u] += weight; });
    }
    const auto chosen = static_cast<id>(algo::max_element(load) - load.begin());
    fixed.push_back(chosen);
    std::vector<id> others;
    adjacency_lists smaller;
    for (std::size_t i = 0; i < order.size(); ++i) {
      if (order[i] != chosen) {
        others.push_back(order[i]);
        algo::for_each(scopes[i], [&](id u) { u != chosen ? smaller.add(u) : void(); });
        smaller.end_list();
      }
    }
    order = std::move(others);
    scopes = std::move(smaller);
  }
};

/// Fixes vertices until the plan fits its memory. False if it then takes too much work.
inline bool fit_plan(elimination_plan& plan, const adjacency_lists& lists, const plan_limits& most,
                     deadline& until) {
  constexpr std::size_t most_fixed = 40;
  for (plan.assess(lists, most);
       plan.work <= most.work && plan.bytes > most.bytes && plan.width != 0 &&
       plan.fixed.size() < most_fixed && !until.expired_after(32 * plan.scopes.entries.size());
       plan.assess(lists, most)) {
    plan.fix_one(lists.size());
  }
  return plan.work <= most.work && plan.bytes <= most.bytes;
}

/// Tries orders for as long as that costs a small share of the best one. It depends on nothing but
/// its arguments, so that a later run finds the same plan.
inline std::optional<elimination_plan> plan_elimination(const adjacency_lists& lists,
                                                        plan_limits most, deadline until) {
  constexpr double share_for_planning = 1.0 / 16;
  constexpr std::uint64_t tries_without_a_plan = 4;
  constexpr std::uint64_t most_tries = 200;
  constexpr double widest_ever = 48;
  std::optional<elimination_plan> best;
  if (too_large_to_order(lists.entries.size(), most.bytes)) {
    return best;
  }
  double spent = 0;
  for (std::uint64_t tries = 0; tries < (best ? most_tries : tries_without_a_plan) &&
                                spent < share_for_planning * most.work && !until.expired();
       ++tries) {
    const auto widest =
        static_cast<std::uint32_t>(std::clamp(std::log2(most.work), 0.0, widest_ever));
    if (lists.entries.size() > 2 * std::size_t{widest} * lists.size()) {
      break; // A graph of that width has fewer edges.
    }
    order_maker maker(lists, tries, until);
    if (tries % 2 == 0) {
      maker.greedy(widest, tries != 0);
    } else {
      maker.greedy(std::min(widest, tries % 4 == 1 ? 2U : 3U), false);
      maker.sweep(widest);
    }
    spent += static_cast<double>(maker.work());
    if (elimination_plan plan{maker.order(), maker.scopes()};
        maker.complete() && fit_plan(plan, lists, most, until)) {
      most.work = plan.work;
      best = std::move(plan);
    }
  }
  return until.expired() ? std::nullopt : best;
}

} // namespace cliquary::detail
