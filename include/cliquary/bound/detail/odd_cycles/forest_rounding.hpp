// Turns a value between 0 and 1 for each edge into a cut.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/lp/linear_model.hpp>
#include <cliquary/model/detail/odd_cycle_separator.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Rounds the edges of a spanning forest that are nearest to whole (Barahona, Jünger and Reinelt
/// 1989). On a large graph each such cut is wrong somewhere, so it takes over the regions in which
/// the last one was better.
class forest_rounding {
public:
  explicit forest_rounding(deadline until) : until_(std::move(until)) {}

  /// The last vertex is on side 0. False if time runs out.
  bool round(const odd_cycle_separator& graph, std::span<const double> values) {
    sides_.assign(graph.size(), unknown);
    for (vertex root = graph.size(); root-- > 0 && goes_on(graph, root);) {
      if (sides_[root] == unknown) {
        grow_from(root, graph, values);
      }
    }
    return !until_.expired_after(0);
  }

  /// Improves the cut at the vertices whose column can change, and returns what it weighs, or minus
  /// infinity if time runs out.
  double improve(const odd_cycle_separator& graph, std::span<const lp::column> columns) {
    climb(graph, columns);
    if (!earlier_.empty()) {
      take_regions(graph, columns, 1);
      take_regions(graph, columns, 0);
      climb(graph, columns);
    }
    earlier_ = sides_;
    double weight = 0;
    for (vertex v = 0; v < graph.size(); ++v) {
      if (!goes_on(graph, v)) {
        return -lp::infinity;
      }
      for (const auto [to, column] : graph.links(v)) {
        weight += sides_[v] > sides_[to] ? columns[column].objective : 0;
      }
    }
    return weight;
  }

  [[nodiscard]] bool side(vertex v) const { return sides_[v] != 0; }

private:
  static constexpr std::uint8_t unknown = 2;
  static constexpr std::size_t grades = 64;

  static bool is_free(vertex v, const odd_cycle_separator& graph,
                      std::span<const lp::column> columns) {
    return v + 1 < graph.size() && columns[v].lower != columns[v].upper;
  }

  bool goes_on(const odd_cycle_separator& graph, vertex v) {
    return !until_.expired_after(16 * (1 + graph.links(v).size()));
  }

  /// Returns what that gains.
  double flip(vertex v, const odd_cycle_separator& graph, std::span<const lp::column> columns) {
    double gain = 0;
    for (const auto [to, column] : graph.links(v)) {
      gain += (sides_[to] == sides_[v] ? 1 : -1) * columns[column].objective;
    }
    sides_[v] ^= 1U;
    return gain;
  }

  void climb(const odd_cycle_separator& graph, std::span<const lp::column> columns) {
    constexpr int most_passes = 4;
    bool gained = true;
    for (int pass = 0; pass < most_passes && std::exchange(gained, false); ++pass) {
      for (vertex v = 0; v < graph.size() && goes_on(graph, v); ++v) {
        if (is_free(v, graph, columns)) {
          const double gain = flip(v, graph, columns);
          sides_[v] ^= gain < 0 ? 1U : 0U; // Ties move on, so that later cuts differ.
          gained = gained || gain > 0;
        }
      }
    }
  }

  /// Flips each connected region that differs from the earlier cut, or from its mirror image,
  /// unless that loses.
  void take_regions(const odd_cycle_separator& graph, std::span<const lp::column> columns,
                    std::uint8_t difference) {
    open_.resize(graph.size());
    for (vertex v = 0; v < graph.size(); ++v) {
      open_[v] = (sides_[v] ^ earlier_[v]) == difference && is_free(v, graph, columns);
    }
    const auto enter = [&](vertex v) {
      if (open_[v]) {
        open_[v] = false;
        region_.push_back(v);
      }
    };
    for (vertex first = 0; first < graph.size() && goes_on(graph, first); ++first) {
      region_.clear();
      enter(first);
      double gain = 0;
      for (std::size_t done = 0; done != region_.size() && goes_on(graph, region_[done]);) {
        const vertex next = region_[done++];
        gain += flip(next, graph, columns);
        for (const auto edge : graph.links(next)) {
          enter(edge.to);
        }
      }
      for (const vertex v : region_) {
        sides_[v] ^= gain < 0 ? 1U : 0U;
      }
    }
  }

  /// Prim's method, on edges that are graded by how far they are from whole.
  void grow_from(vertex root, const odd_cycle_separator& graph, std::span<const double> values) {
    offers_[0].emplace_back(root, 0);
    for (std::size_t grade = 0; grade < grades;) {
      if (offers_[grade].empty()) {
        ++grade;
        continue;
      }
      const auto [v, side] = offers_[grade].back();
      offers_[grade].pop_back();
      if (sides_[v] != unknown) {
        continue;
      }
      if (!goes_on(graph, v)) {
        return;
      }
      sides_[v] = side;
      for (const auto [to, column] : graph.links(v)) {
        if (sides_[to] == unknown) {
          const double z = values[column];
          const auto own =
              static_cast<std::size_t>(std::ceil(2 * (grades - 1) * std::min(z, 1 - z)));
          offers_[own].emplace_back(to, side ^ (z > 0.5 ? 1U : 0U));
          grade = std::min(grade, own);
        }
      }
    }
  }

  deadline until_;
  std::vector<std::uint8_t> sides_;
  std::vector<std::uint8_t> earlier_;
  std::vector<bool> open_;
  std::vector<vertex> region_;
  std::array<light_vector<std::pair<vertex, std::uint8_t>>, grades> offers_;
};

} // namespace cliquary::detail
