// The weights of a quadratic function to maximize, made from the terms that its user has stated.
#pragma once

#include <cliquary/core/detail/exact_sum.hpp>
#include <cliquary/core/detail/patience.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/arc_rows.hpp>
#include <cliquary/graph/euclidean_distances.hpp>
#include <cliquary/graph/word_set.hpp>
#include <cliquary/problem/detail/weight_sums.hpp>
#include <cliquary/problem/quadratic_terms.hpp>

#include <cstddef>
#include <span>
#include <vector>

namespace cliquary::detail {

template <concepts::weight Weight>
struct weight_rows {
  std::vector<Weight> linear{};
  arc_rows<Weight> pairs{};

  /// An edge of weight w is cut by w (x + y - 2 x y). A linear weight is then a sum of edges, which
  /// may be rounded, and only the pairs are exact.
  bool cut = false;

  [[nodiscard]] std::size_t size() const { return linear.size(); }

  /// Adds to `sum` what `i` adds to the items of `chosen`.
  void add_gain(item i, const dynamic_set& chosen, exact_sum<Weight>& sum) const {
    sum.add(cut ? Weight{} : linear[i]);
    for (const auto& [other, weight] : pairs[i]) {
      if (cut) {
        sum.add(chosen.contains(other) ? weight / 2 : weight / -2);
      } else if (chosen.contains(other)) {
        sum.add(weight);
      }
    }
  }

  /// What a set is worth, from its own terms alone. With `exact`, a plain sum loses nothing.
  [[nodiscard]] Weight value_of(std::span<const item> items, bool exact) const {
    dynamic_set chosen(size());
    for (const item i : items) {
      chosen.insert(i);
    }
    exact_sum<Weight> sum;
    for (const item i : items) {
      Weight row = cut ? Weight{} : linear[i];
      for (const auto& [other, weight] : pairs[i]) {
        const bool counts = cut ? !chosen.contains(other) : chosen.contains(other) && other < i;
        if (exact) {
          row += static_cast<Weight>(counts) * weight;
        } else if (counts) {
          sum.add(weight);
        }
      }
      sum.add(row);
    }
    return cut ? Weight{} - sum.value() / 2 : sum.value();
  }

  /// The same without its pairs of weight 0, and with the others heaviest first.
  [[nodiscard]] weight_rows heaviest_first(patience& time) const {
    weight_rows sorted{.linear = linear, .cut = cut};
    sorted.pairs.reserve(size(), pairs.arc_count());
    for (item i = 0; i < size(); ++i) {

      for (const auto& [other, weight] : pairs[i]) {
        if (weight != 0) {
          sorted.pairs.push(other, weight);
        }
      }
      sorted.pairs.end_row();
      time.sort(sorted.pairs[i], [](const arc<Weight>& a, const arc<Weight>& b) {
        return a.weight != b.weight ? a.weight > b.weight : a.to < b.to;
      });
    }
    return sorted;
  }
};

/// The pairs of each item are in ascending order. Throws `overflow_error` before a sum overflows.
template <concepts::weight Weight>
weight_rows<Weight> rows_of(const quadratic_terms<Weight>& terms, patience& time) {
  const edge_weighted_graph<Weight>& graph = terms.graph;
  weight_rows<Weight> rows{.cut = terms.edges == edge_role::cut};
  const Weight sign = terms.direction == goal::maximize ? 1 : -1;
  const Weight factor =
      sign * (rows.cut ? -2 : 1) * (terms.edges == edge_role::joined_twice ? 2 : 1);
  rows.linear.reserve(graph.size());
  rows.pairs.reserve(graph.size(), 2 * graph.edge_count());
  magnitude_sum<Weight> guard(quadratic_headroom);
  for (vertex v = 0; v < graph.size(); ++v) {
    time.spend(8 * (1 + graph.arcs(v).size()));
    Weight linear = rows.cut ? Weight{} : graph.weight(v);
    guard.add(linear);
    for (const auto& [u, weight] : graph.arcs(v)) {
      guard.add(v < u ? weight : Weight{});
      linear += rows.cut ? weight : Weight{};
      rows.pairs.push(u, factor * weight);
    }
    rows.pairs.end_row();
    rows.linear.push_back(sign * linear);
  }
  return rows;
}

inline weight_rows<double> rows_of(const distance_terms& terms, patience& time) {
  const auto points = terms.points;
  check_points(points);
  weight_rows<double> rows{.linear = std::vector<double>(points.size())};
  rows.pairs.reserve(points.size(), points.size() * points.size());
  for (vertex v = 0; v < points.size(); ++v) {
    time.spend(points.size() * (8 + points[v].size()));
    for (vertex u = 0; u < points.size(); ++u) {
      if (u != v) {
        rows.pairs.push(u, distance_between(points[u], points[v]));
      }
    }
    rows.pairs.end_row();
  }
  return rows;
}

} // namespace cliquary::detail
