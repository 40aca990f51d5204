// What is known of all sums of the weights of a quadratic problem.
#pragma once

#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>

#include <cmath>
#include <concepts>
#include <cstdint>
#include <numeric>

namespace cliquary::detail {

/// What the weights of a quadratic problem may sum to, as a share of the largest number of their
/// type. Bounds count a pair twice, and compare two such sums.
inline constexpr int quadratic_headroom = 8;

/// Sums absolute values, and throws when they pass `1 / headroom` of their type.
template <concepts::weight Weight>
class magnitude_sum {
public:
  explicit magnitude_sum(int headroom) : limit_(unbounded<Weight> / headroom) {}

  void add(Weight weight) {
    if (weight < total_ - limit_ || weight > limit_ - total_) {
      throw overflow_error("the weights could overflow: the sum of their absolute values is too "
                           "near the limit of their type");
    }
    total_ += std::abs(weight);
  }

  /// Every vertex and every edge once.
  void add(const edge_weighted_graph<Weight>& graph) {
    for (vertex v = 0; v < graph.size(); ++v) {
      add(graph.weight(v));
      for (const auto& [u, weight] : graph.arcs(v)) {
        add(u < v ? weight : Weight{});
      }
    }
  }

  [[nodiscard]] Weight total() const { return total_; }

private:
  Weight limit_;
  Weight total_{};
};

/// The greatest common divisor. Real weights have one only if they are multiples of 1/1024 whose
/// sums are exact, as whole numbers are; otherwise it is 0.
template <concepts::weight Weight>
Weight common_divisor(const edge_weighted_graph<Weight>& graph, Weight magnitude) {
  constexpr Weight parts = std::floating_point<Weight> ? 1024 : 1;
  if (std::floating_point<Weight> && static_cast<double>(magnitude) > 0x1p40) {
    return 0;
  }
  std::int64_t divisor = 0;
  const auto divides = [&](Weight weight) {
    const Weight scaled = parts * weight;
    const auto whole = static_cast<std::int64_t>(scaled);
    if (divisor == 0 || whole % divisor != 0) {
      divisor = std::gcd(divisor, whole);
    }
    return static_cast<Weight>(whole) == parts * weight;
  };
  for (vertex v = 0; v < graph.size() && (std::floating_point<Weight> || divisor != 1); ++v) {
    bool all = divides(graph.weight(v));
    for (const arc<Weight>& edge : graph.arcs(v)) {
      all = all && (edge.to < v || divides(edge.weight));
    }
    if (!all) {
      return 0;
    }
  }
  return divisor == 0 ? 1 : static_cast<Weight>(divisor) / parts;
}

} // namespace cliquary::detail
