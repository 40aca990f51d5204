// A greedy solution and a plain bound, straight from the terms of a quadratic problem.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/exact_sum.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/goal.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/graph/euclidean_distances.hpp>
#include <cliquary/graph/word_set.hpp>
#include <cliquary/problem/detail/weight_sums.hpp>
#include <cliquary/problem/quadratic_terms.hpp>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstddef>
#include <numeric>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// The limit has passed already, so the choices that a solution can do without get only this long.
inline deadline first_pass_deadline() { return {std::chrono::milliseconds(50), {}}; }

inline void check_start(std::vector<item> start, std::size_t size, size_range sizes) {
  algo::sort(start);
  if (start.back() >= size || std::ranges::adjacent_find(start) != start.end() ||
      start.size() < sizes.least || start.size() > sizes.most) {
    throw argument_error("the starting solution is not feasible");
  }
}

/// A set that only grows. Its values are negated if they are to be minimized.
template <concepts::weight Weight>
class growing_set {
public:
  explicit growing_set(const quadratic_terms<Weight>& terms)
      : terms_(terms), cut_(terms.edges == edge_role::cut),
        sign_(terms.direction == goal::maximize ? 1 : -1),
        factor_(terms.edges == edge_role::joined_twice ? 2 * sign_ : sign_),
        chosen_(terms.graph.size()) {}

  [[nodiscard]] std::size_t count() const { return count_; }

  /// The sum of the positive terms. Gives each vertex the sum of its own terms.
  Weight survey(std::vector<Weight>& promise) const {
    magnitude_sum<Weight> guard(quadratic_headroom);
    Weight ceiling{};
    for (vertex v = 0; v < promise.size(); ++v) {
      guard.add(terms_.graph.weight(v));
      Weight own = linear(v);
      ceiling += std::max(own, Weight{});
      for (const auto& [u, weight] : terms_.graph.arcs(v)) {
        guard.add(v < u ? weight : Weight{});
        own += factor_ * weight;
        ceiling += std::max(v < u ? factor_ * weight : Weight{}, Weight{});
      }
      promise[v] = own;
    }
    return ceiling;
  }

  [[nodiscard]] bool gains(vertex v) const {
    Weight gain = linear(v);
    for (const auto& [u, weight] : terms_.graph.arcs(v)) {

      gain += share(u) * weight;
    }
    return gain > 0;
  }

  /// Without constraints: puts each vertex in turn on the side that suits those before it, and
  /// returns the sum of the positive terms. It reads each edge once.
  Weight sweep() {
    magnitude_sum<Weight> guard(quadratic_headroom);
    Weight ceiling{};
    for (vertex v = 0; v < terms_.graph.size(); ++v) {
      guard.add(terms_.graph.weight(v));
      std::array<Weight, 2> toward{}; // the vertices that are not chosen, and those that are
      ceiling += std::max(linear(v), Weight{});
      for (const auto& [u, weight] : terms_.graph.arcs(v)) {
        if (u > v) {
          break;
        }
        guard.add(weight);
        toward[chosen_.contains(u) ? 1 : 0] += factor_ * weight;
        ceiling += std::max(factor_ * weight, Weight{});
      }
      const Weight inside = cut_ ? toward[0] : linear(v) + toward[1];
      const Weight outside = cut_ ? toward[1] : Weight{};
      value_.add(std::max(inside, outside));
      if (inside > outside) {
        chosen_.insert(v);
        ++count_;
      }
    }
    return ceiling;
  }

  /// False if `v` does not go with the set.
  bool add(vertex v) {
    const auto arcs = terms_.graph.arcs(v);
    const auto is_chosen = [&](const arc<Weight>& edge) { return chosen_.contains(edge.to); };
    if (terms_.cliques_only &&
        static_cast<std::size_t>(algo::count_if(arcs, is_chosen)) != count_) {
      return false;
    }
    value_.add(linear(v));
    for (const auto& [u, weight] : arcs) {
      if (share(u) != 0) {
        value_.add(share(u) * weight);
      }
    }
    chosen_.insert(v);
    ++count_;
    return true;
  }

  [[nodiscard]] result<Weight> answer(Weight bound) const {
    result<Weight> found{.has_solution = count_ >= terms_.sizes.least, .bound = bound};
    if (found.has_solution) {
      found.value = value_.value();
      found.bound = std::max(with_tolerance(bound), found.value);
      found.solution = members_of(chosen_);
    }
    if (sign_ < 0) {
      negate(found);
    }
    return found;
  }

private:
  [[nodiscard]] Weight linear(vertex v) const {
    return cut_ ? Weight{} : sign_ * terms_.graph.weight(v);
  }

  /// How often the edge from a new vertex to `u` counts.
  [[nodiscard]] Weight share(vertex u) const {
    const auto chosen = static_cast<Weight>(chosen_.contains(u));
    return factor_ * (cut_ ? 1 - 2 * chosen : chosen);
  }

  const quadratic_terms<Weight>& terms_;
  bool cut_;
  Weight sign_;
  Weight factor_;
  dynamic_set chosen_;
  std::size_t count_ = 0;
  exact_sum<Weight> value_;
};

/// Under constraints, the vertices with the greatest sums of terms come first.
template <concepts::weight Weight>
result<Weight> first_pass(const quadratic_terms<Weight>& terms, const std::vector<item>& start) {
  const std::size_t size = terms.graph.size();
  growing_set<Weight> set(terms);
  if (start.empty() && !terms.cliques_only && terms.sizes.least == 0 && terms.sizes.most >= size) {
    return set.answer(set.sweep());
  }
  std::vector<Weight> promise(size);
  const Weight bound = set.survey(promise);
  if (!start.empty()) {
    check_start(start, size, terms.sizes);
    if (!algo::all_of(start, [&](item i) { return set.add(i); })) {
      throw argument_error("the starting solution is not a clique");
    }
    return set.answer(bound);
  }
  std::vector<vertex> order(size);
  std::iota(order.begin(), order.end(), vertex{0});
  if (const std::size_t first = terms.cliques_only ? 1 : terms.sizes.most; first < size) {
    algo::nth_element(order, order.begin() + static_cast<std::ptrdiff_t>(first), {},
                      [&](vertex v) { return -promise[v]; });
  }
  deadline until = first_pass_deadline();
  for (const vertex v : order) {
    const bool needed = set.count() < std::max<std::size_t>(terms.sizes.least, terms.cliques_only);
    if (set.count() == terms.sizes.most ||
        (!needed && until.expired_after(8 * (1 + terms.graph.arcs(v).size())))) {
      break;
    }
    if (needed || set.gains(v)) {
      set.add(v);
    }
  }
  return set.answer(bound);
}

/// The distance of each point from the mean of all.
inline std::vector<double> radii_of(std::span<const std::vector<double>> points) {
  std::vector<double> mean(points[0].size());
  for (const auto& point : points) {
    for (std::size_t k = 0; k < mean.size(); ++k) {
      mean[k] += point[k] / static_cast<double>(points.size());
    }
  }
  std::vector<double> radii(points.size());
  algo::transform(points, radii.begin(),
                  [&](const auto& point) { return distance_between(point, mean); });
  return radii;
}

/// Takes the point that is farthest from those before it, or when time is up from the mean. Two
/// points are no farther apart than both are from the mean, which gives the bound.
inline result<double> first_pass(const distance_terms& terms, const std::vector<item>& start) {
  const auto points = terms.points;
  check_points(points);
  if (terms.size > points.size() || terms.size == 0) {
    return {.has_solution = terms.size == 0, .bound = terms.size == 0 ? 0 : no_solution<double>};
  }
  const std::vector<double> radii = radii_of(points);
  std::vector<item> order(points.size());
  std::iota(order.begin(), order.end(), item{0});
  algo::sort(order, {}, [&](item i) { return std::pair(-radii[i], i); });
  result<double> found{.has_solution = true};
  for (const item i : std::span(order).first(terms.size)) {
    found.bound += with_tolerance(static_cast<double>(terms.size - 1) * radii[i]);
  }
  if (!start.empty()) {
    check_start(start, points.size(), exactly(terms.size));
    order = start;
  }
  std::vector<double> gain(points.size());
  deadline until = first_pass_deadline();
  for (std::size_t taken = 1; taken < terms.size && start.empty() && !until.expired(); ++taken) {
    const auto rest = std::span(order).subspan(taken);
    for (const item i : rest) {
      gain[i] += distance_between(points[i], points[order[taken - 1]]);
    }
    const auto best = algo::max_element(rest, {}, [&](item i) { return gain[i]; });
    std::rotate(rest.begin(), best, best + 1);
  }
  order.resize(terms.size);
  algo::sort(order);
  for (std::size_t i = 0; i < order.size(); ++i) {
    double row = 0;
    for (std::size_t j = 0; j < i; ++j) {
      row += distance_between(points[order[i]], points[order[j]]);
    }
    found.value += row;
  }
  found.solution = std::move(order);
  return found;
}

} // namespace cliquary::detail
