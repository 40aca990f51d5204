// Turns a value between 0 and 1 for each edge into a cut.
#pragma once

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
/// 1989), and then flips single vertices.
class forest_rounding {
public:
  /// The last vertex is on side 0.
  void round(const odd_cycle_separator& graph, std::span<const double> values) {
    sides_.assign(graph.size(), unknown);
    for (vertex root = graph.size(); root-- > 0;) {
      if (sides_[root] == unknown) {
        grow_from(root, graph, values);
      }
    }
  }

  /// Flips vertices whose column can change, while that gains. Returns what the cut weighs.
  double climb(const odd_cycle_separator& graph, std::span<const lp::column> columns) {
    constexpr int most_passes = 8;
    double weight = 0;
    bool changed = true;
    for (int pass = 0; pass < most_passes && std::exchange(changed, false); ++pass) {
      for (vertex v = 0; v + 1 < graph.size(); ++v) {
        double gain = 0;
        for (const auto [to, column] : graph.links(v)) {
          gain += (sides_[to] == sides_[v] ? 1 : -1) * columns[column].objective;
        }
        if (gain > 0 && columns[v].lower != columns[v].upper) {
          sides_[v] ^= 1U;
          changed = true;
        }
      }
    }
    for (vertex v = 0; v < graph.size(); ++v) {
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

  std::vector<std::uint8_t> sides_;
  std::array<std::vector<std::pair<vertex, std::uint8_t>>, grades> offers_;
};

} // namespace cliquary::detail
