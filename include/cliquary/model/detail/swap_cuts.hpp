// Cuts from the fact that no exchange of two items improves an optimum (Soares 2018).
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/lp/linear_model.hpp>
#include <cliquary/model/detail/cut_space.hpp>
#include <cliquary/model/detail/quadratic_base.hpp>
#include <cliquary/model/detail/swap_gain.hpp>
#include <cliquary/model/formulation.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Two items such that `in` can always take the place of `out`.
struct exchange {
  item out;
  item in;
  double base;    ///< The difference of their linear weights.
  double big_m;   ///< At an optimum the gain of `out` over `in` is at least M (1 - x_out + x_in).
  bool dominated; ///< Every optimum that has `out` has `in` too.
};

/// Takes cubic time. Stops at the deadline, and at a million exchanges.
inline light_vector<exchange> exchanges(const real_quadratic& problem, deadline until) {
  constexpr std::size_t most = 1'000'000;
  const auto root = problem.root();
  swap_gain<double> gain(problem.size());
  light_vector<exchange> found;
  for (const item u : root.candidates) {
    for (const item v : root.candidates) {
      if (found.size() == most || until.expired_after(4 * problem.size())) {
        return found;
      }
      if (u != v && gain.load(problem, root, u, v)) {
        const auto least = [&](std::size_t own) { return gain.least(own).value_or(lp::infinity); };
        const double big_m = std::min({least(2), least(1) / 2, least(0), problem.magnitude()});
        const bool dominated = gain.greatest(1).value_or(-lp::infinity) < -rounding_margin(problem);
        found.push_back({u, v, gain.base(), big_m, dominated});
      }
    }
  }
  return found;
}

inline lp::row dominance_row(const exchange& pair) {
  return {.terms = {{pair.out, 1}, {pair.in, -1}}, .upper = 0};
}

inline lp::row swap_row(const real_quadratic& problem, const exchange& pair) {
  lp::row row{.terms = {{pair.out, pair.big_m}, {pair.in, -pair.big_m}},
              .lower = pair.big_m - pair.base - rounding_margin(problem)};
  for (item w = 0; w < problem.size(); ++w) {
    const double difference = problem.pair(pair.out, w) - problem.pair(pair.in, w);
    if (w != pair.out && w != pair.in && difference != 0) {
      row.terms.push_back({w, difference});
    }
  }
  return row;
}

inline separator dominance_separator(light_vector<exchange> pairs) {
  pairs.erase_if([](const exchange& pair) { return !pair.dominated; });
  return {cut_scope::optima,
          [pairs = std::move(pairs)](const relaxed_point& point, std::vector<lp::row>& cuts) {
            most_violated<std::size_t> found(point.values.size());
            for (std::size_t k = 0; k < pairs.size(); ++k) {
              found.offer(point.values[pairs[k].out] - point.values[pairs[k].in], k);
            }
            for (const auto& each : found.kept()) {
              cuts.push_back(dominance_row(pairs[each.second]));
            }
          }};
}

/// With the gain of each item at the point worked out first, an inequality takes constant time.
inline separator swap_separator(const real_quadratic& problem, light_vector<exchange> pairs) {
  return {cut_scope::optima, [problem, pairs = std::move(pairs)](const relaxed_point& point,
                                                                 std::vector<lp::row>& cuts) {
            constexpr std::size_t cuts_per_round = 4;
            const auto x = point.values;
            std::vector<double> gain(problem.size());
            for (item i = 0; i < problem.size(); ++i) {
              for (const auto& [j, weight] : problem.pairs(i)) {
                gain[i] += weight * x[j];
              }
            }
            most_violated<std::size_t> found(cuts_per_round);
            for (std::size_t k = 0; k < pairs.size(); ++k) {
              const auto& [u, v, base, big_m, dominated] = pairs[k];
              const double left = base + gain[u] - gain[v] - problem.pair(u, v) * (x[v] - x[u]);
              found.offer(big_m * (1 - x[u] + x[v]) - left, k);
            }
            for (const auto& each : found.kept()) {
              cuts.push_back(swap_row(problem, pairs[each.second]));
            }
          }};
}

} // namespace cliquary::detail
