// The hyperbolic smoothing of max-cut (Soares 2018, section 3.6), and its rounding.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/random_source.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/heuristic/detail/quadratic/cut_view.hpp>
#include <cliquary/heuristic/detail/quadratic/quadratic_run.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <optional>
#include <vector>

namespace cliquary::detail {

/// The source's gamma, tau and lambda.
struct smoothing_parameters {
  double cut_smoothing = 0;
  double penalty_smoothing = 0;
  double penalty = 0;
};

/// Minus the sum of w sqrt((x_u - x_v)^2 + gamma^2) over the edges, plus the hyperbolic penalty of
/// 0 <= x <= 1 and of some triangle inequalities. The unit of weight is the largest absolute one.
template <concepts::weight Weight>
class smoothed_cut {
public:
  smoothed_cut(const cut_view<Weight>& graph, quadratic_run<Weight>& run)
      : graph_(graph), run_(run) {
    double largest = 0;
    for (vertex v = 0; v < graph.size() && run.going(); ++v) {
      double pull = 0;
      run.spend(graph.for_each_arc(v, [&](vertex /*u*/, double weight) {
        largest = std::max(largest, std::abs(weight));
        pull += std::max(weight, 0.0);
      }));
      strongest_pull_ = std::max(strongest_pull_, pull);
    }
    unit_ = largest > 0 ? largest : 1;
  }

  [[nodiscard]] double unit() const { return unit_; }

  /// Outside the box the penalty rises by 2 lambda. If the edges of a vertex pull harder than that,
  /// the function has no minimum.
  [[nodiscard]] double least_penalty() const { return 0.6 * strongest_pull_ / unit_; }

  /// Takes all triples of vertices if there are at most `most`, and otherwise that many at random.
  void choose_triangles(std::size_t most, random_source& random) {
    const std::size_t size = graph_.size();
    const auto real_size = static_cast<double>(size);
    triangles_.clear();
    if (real_size * (real_size - 1) * (real_size - 2) / 6 > static_cast<double>(most)) {
      while (triangles_.size() < most && run_.spend(32)) {
        const triple drawn{random.below(size), random.below(size), random.below(size)};
        if (drawn[0] != drawn[1] && drawn[0] != drawn[2] && drawn[1] != drawn[2]) {
          triangles_.push_back(drawn);
        }
      }
      return;
    }
    for (vertex k = 0; k < size && run_.spend(k * k); ++k) {
      for (vertex j = 0; j < k; ++j) {
        for (vertex i = 0; i < j; ++i) {
          triangles_.push_back({i, j, k});
        }
      }
    }
  }

  /// The value at `x`, or nothing if the solve has ended.
  std::optional<double> evaluate(const std::vector<double>& x, std::vector<double>& gradient,
                                 const smoothing_parameters& given) const {
    const double squared_smoothing = given.cut_smoothing * given.cut_smoothing;
    double value = 0;
    for (vertex v = 0; v < graph_.size() && run_.going(); ++v) {
      const term below = penalize(-x[v], given);
      const term above = penalize(x[v] - 1, given);
      double cut = 0;
      double slope = 0;
      run_.spend(64 + 8 * graph_.for_each_arc(v, [&](vertex u, double weight) {
        if (u < v) {
          const double difference = x[v] - x[u];
          const double distance = std::sqrt(difference * difference + squared_smoothing);
          const double scaled = weight / unit_;
          const double pull = scaled * difference / distance;
          cut += scaled * distance;
          slope += pull;
          gradient[u] += pull;
        }
      }));
      value += below.value + above.value - cut;
      gradient[v] = above.slope - below.slope - slope;
    }
    for (std::size_t t = 0; t < triangles_.size() && run_.spend(64); ++t) {
      value += add_triangle(triangles_[t], x, gradient, given);
    }
    return run_.going() ? std::optional(value) : std::nullopt;
  }

  /// The best of the cuts that part the vertices at some threshold on `x`.
  [[nodiscard]] std::vector<bool> round(const std::vector<double>& x) const {
    std::vector<vertex> order(graph_.size());
    std::iota(order.begin(), order.end(), vertex{0});
    algo::sort(order, [&](vertex a, vertex b) { return x[a] != x[b] ? x[a] > x[b] : a < b; });
    std::vector<bool> side(graph_.size());
    double cut = 0;
    double best_cut = 0;
    std::size_t best_count = 0;
    for (std::size_t count = 0; count < order.size() && run_.going(); ++count) {
      run_.spend(graph_.for_each_arc(
          order[count], [&](vertex u, double weight) { cut += side[u] ? -weight : weight; }));
      side[order[count]] = true;
      if (cut > best_cut) {
        best_cut = cut;
        best_count = count + 1;
      }
    }
    for (std::size_t count = best_count; count < order.size(); ++count) {
      side[order[count]] = false;
    }
    return side;
  }

private:
  using triple = std::array<vertex, 3>;

  struct term {
    double value;
    double slope;
  };

  /// lambda y + sqrt(lambda^2 y^2 + tau^2), for the constraint y <= 0.
  static term penalize(double y, const smoothing_parameters& given) {
    const double scaled = given.penalty * y;
    const double root =
        std::sqrt(scaled * scaled + given.penalty_smoothing * given.penalty_smoothing);
    return {scaled + root, given.penalty * (1 + scaled / root)};
  }

  /// The four triangle inequalities, with x_u + x_v - 2 x_u x_v for the edge between u and v.
  static double add_triangle(const triple& corners, const std::vector<double>& x,
                             std::vector<double>& gradient, const smoothing_parameters& given) {
    const auto [i, j, k] = corners;
    const auto cut = [&](vertex u, vertex v) { return x[u] + x[v] - 2 * x[u] * x[v]; };
    const double perimeter = cut(i, j) + cut(i, k) + cut(j, k);
    const term whole = penalize(perimeter - 2, given);
    const term ij = penalize(2 * cut(i, j) - perimeter, given);
    const term ik = penalize(2 * cut(i, k) - perimeter, given);
    const term jk = penalize(2 * cut(j, k) - perimeter, given);
    const double by_perimeter = whole.slope - ij.slope - ik.slope - jk.slope;
    const auto spread = [&](vertex u, vertex v, const term& own) {
      const double by_edge = by_perimeter + 2 * own.slope;
      gradient[u] += by_edge * (1 - 2 * x[v]);
      gradient[v] += by_edge * (1 - 2 * x[u]);
    };
    spread(i, j, ij);
    spread(i, k, ik);
    spread(j, k, jk);
    return whole.value + ij.value + ik.value + jk.value;
  }

  const cut_view<Weight>& graph_;
  quadratic_run<Weight>& run_;
  light_vector<triple> triangles_;
  double unit_ = 1;
  double strongest_pull_ = 0;
};

} // namespace cliquary::detail
