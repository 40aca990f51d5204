// Seeded small quadratic problems, and their optima by plain enumeration.
#pragma once

#include "effort.hpp"

#include <cliquary/core/random_source.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/problem/quadratic_problems.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace cliquary::test {

enum class kind : std::uint8_t { qubo, cut, diverse, edge_clique };
inline constexpr std::array all_kinds{kind::qubo, kind::cut, kind::diverse, kind::edge_clique};

/// An instance as its user states it. `worth` follows the definitions, not the library's form.
/// Bit i of a subset is item i.
template <concepts::weight Weight>
struct quadratic_case {
  test::kind kind{};
  edge_weighted_graph<Weight> graph;
  size_range sizes{};

  [[nodiscard]] binary_quadratic<Weight> problem() const {
    switch (kind) {
    case kind::qubo: return binary_quadratic<Weight>(qubo{graph, goal::maximize});
    case kind::cut: return binary_quadratic<Weight>(weighted_cut{graph});
    case kind::diverse: return binary_quadratic<Weight>(diversity{graph, sizes.most});
    default: return binary_quadratic<Weight>(edge_weighted_clique{graph, sizes});
    }
  }

  [[nodiscard]] unsigned subsets() const { return 1U << graph.size(); }

  /// Nothing if the subset is not a solution.
  [[nodiscard]] std::optional<Weight> worth(unsigned subset) const {
    const auto count = static_cast<std::size_t>(std::popcount(subset));
    const auto has = [&](vertex v) { return (subset >> v & 1U) != 0; };
    Weight total{};
    std::size_t inner_arcs = 0;
    for (vertex v = 0; v < graph.size(); ++v) {
      if (!has(v)) {
        continue;
      }
      total += kind == kind::cut ? Weight{} : graph.weight(v);
      for (const auto& [u, weight] : graph.arcs(v)) {
        inner_arcs += has(u) ? 1U : 0U;
        const bool counts = kind == kind::cut ? !has(u) : has(u) && (kind == kind::qubo || u < v);
        total += counts ? weight : Weight{};
      }
    }
    const bool allowed = kind != kind::edge_clique || inner_arcs + count == count * count;
    return allowed && count >= sizes.least && count <= sizes.most ? std::optional(total)
                                                                  : std::nullopt;
  }

  /// The best solution that has all of `chosen`, and beyond it only items of `open`.
  [[nodiscard]] std::optional<Weight> optimum(unsigned chosen = 0, unsigned open = ~0U) const {
    open &= (subsets() - 1) & ~chosen;
    std::optional<Weight> best = worth(chosen);
    for (unsigned added = open; added != 0; added = (added - 1) & open) {
      best = std::max(best, worth(chosen | added));
    }
    return best;
  }

  /// What rounding may cost with real weights.
  [[nodiscard]] Weight slack() const {
    return std::floating_point<Weight>
               ? static_cast<Weight>(2e-9 * static_cast<double>(problem().magnitude()))
               : Weight{};
  }
};

template <class Items>
unsigned subset_of(const Items& items) {
  unsigned subset = 0;
  for (const item i : items) {
    subset |= 1U << i;
  }
  return subset;
}

/// Seeds in a row go through sparse and complete graphs; tied, positive, mixed, negative and
/// mixed-scale weights; vertex weights or none; and all kinds of size limit, impossible ones too.
template <concepts::weight Weight>
quadratic_case<Weight> random_quadratic(kind which, std::uint64_t seed,
                                        std::size_t most_items = 9) {
  random_source random(seed * 4 + static_cast<unsigned>(which));
  const std::size_t size = seed < 3 ? seed : most_items - random.below(most_items / 2);
  const auto draw = [&] {
    constexpr std::array<std::array<int, 2>, 5> ranges{
        {{0, 2}, {1, 99}, {-3, 3}, {-50, 99}, {-20, 2}}};
    const auto [least, most] = ranges.at(seed % ranges.size());
    const auto span = static_cast<unsigned>(most - least + 1);
    const Weight whole = static_cast<Weight>(least) + static_cast<Weight>(random.below(span));
    const Weight scaled = seed % 11 == 10 && random.below(3) == 0 ? whole * 10'000 : whole;
    return std::floating_point<Weight> ? scaled / 10 : scaled;
  };
  quadratic_case<Weight> made{which, edge_weighted_graph<Weight>(size)};
  const double density = std::array{1.0, 0.75, 0.45}.at(seed % 3);
  for (vertex v = 0; v < size; ++v) {
    made.graph.set_weight(v, which == kind::qubo || seed % 2 == 0 ? draw() : Weight{});
    for (vertex u = 0; u < v; ++u) {
      if (random.fraction() < density) {
        made.graph.add_edge(u, v, draw());
      }
    }
  }
  const std::size_t limit =
      seed % 13 == 12 ? random.below(size + 2) : 2 + random.below(size / 2 + 1);
  if (which == kind::diverse) {
    made.sizes = exactly(limit);
  } else if (which == kind::edge_clique) {
    made.sizes =
        std::array{size_range{}, exactly(limit), at_most(limit), size_range{limit / 2, limit}}.at(
            random.below(4));
  }
  return made;
}

/// Seeds in a row make the weights tiny, nearly as large as is allowed, far apart, and large with
/// differences in their last digits only.
template <concepts::weight Weight>
quadratic_case<Weight> extreme_quadratic(kind which, std::uint64_t seed,
                                         std::size_t most_items = 9) {
  constexpr bool real = std::floating_point<Weight>;
  quadratic_case<Weight> made = random_quadratic<Weight>(which, seed + 3, most_items);
  random_source random(~seed);
  const auto plain = made.graph;
  const Weight largest =
      unbounded<Weight> / 64 / std::max<Weight>(made.problem().magnitude(), 1000) / 4;
  const Weight large = real ? 1'000'000 : std::min<Weight>(largest, 1'000'000'000);
  const auto changed = [&](Weight weight) -> Weight {
    switch (seed % 4) {
    case 0: return real ? static_cast<Weight>(1e-200) * weight : std::clamp<Weight>(weight, -1, 1);
    case 1: return largest * weight;
    case 2: return random.below(5) == 0 ? large * weight : weight;
    default: return (weight < 0 ? -large : large) + weight;
    }
  };
  for (vertex v = 0; v < plain.size(); ++v) {
    made.graph.set_weight(v, changed(plain.weight(v)));
    for (const auto& [u, weight] : plain.arcs(v)) {
      made.graph.add_edge(u, v, changed(weight));
    }
  }
  return made;
}

/// A threshold that leaves little but the optimum above it.
template <concepts::weight Weight>
Weight just_below(const quadratic_case<Weight>& given, Weight optimum) {
  return optimum - (given.slack() > 0 ? 2 * given.slack() : 1);
}

/// What holds for every result, finished or not.
template <concepts::weight Weight>
void check_sound(const quadratic_case<Weight>& given, const result<Weight>& found,
                 std::optional<Weight> optimum) {
  if (found.has_solution) {
    const std::optional<Weight> worth = given.worth(subset_of(found.solution));
    CHECK(worth.has_value());
    CHECK(std::abs(worth.value_or(0) - found.value) <= given.slack());
  }
  if (optimum) {
    CHECK(found.status != status::infeasible);
    CHECK(found.bound >= *optimum - given.slack());
  }
}

template <concepts::weight Weight>
void check_solved(const quadratic_case<Weight>& given, const result<Weight>& found,
                  std::optional<Weight> optimum) {
  check_sound(given, found, optimum);
  CHECK(found.status == (optimum ? status::optimal : status::infeasible));
  CHECK(std::abs(found.value - optimum.value_or(0)) <= given.slack());
}

} // namespace cliquary::test
