// Finds violated odd-cycle inequalities (Barahona and Mahjoub 1986).
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/lp/linear_model.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// A cut meets a cycle in an even number of edges. So a point is cut off if some cycle, with an odd
/// number of its edges counted as 1 - z and the others as z, is shorter than 1. That is a pair of
/// shortest paths to the two copies of a vertex in a doubled graph.
class odd_cycle_separator {
public:
  struct link {
    std::uint32_t to;
    std::uint32_t column;
  };

  struct effort {
    double least_violation;
    double toll; ///< Added to each edge, so that a short cycle is found before a long one.
    std::size_t most_steps = std::numeric_limits<std::size_t>::max();
    std::size_t most_cycles = 1;
  };

  explicit odd_cycle_separator(std::size_t vertices)
      : links_(vertices), reached_(2 * vertices), place_(vertices) {}

  [[nodiscard]] std::size_t size() const { return links_.size(); }
  [[nodiscard]] std::span<const link> links(vertex v) const { return links_[v]; }

  void add_edge(vertex u, vertex v, std::size_t column) {
    links_[u].push_back({static_cast<std::uint32_t>(v), static_cast<std::uint32_t>(column)});
    links_[v].push_back({static_cast<std::uint32_t>(u), static_cast<std::uint32_t>(column)});
  }

  /// Takes back the `add_edge` that was the last one at both its ends.
  void remove_last_edge(vertex u, vertex v) {
    links_[u].pop_back();
    links_[v].pop_back();
  }

  /// Appends violated cycles near `start`, which may repeat. Returns how many edges it looked at.
  std::size_t search_from(vertex start, std::span<const double> values, effort limits,
                          std::vector<lp::row>& cuts) {
    meetings_.clear();
    most_cycles_ = limits.most_cycles;
    shortest_ = 1 - limits.least_violation;
    std::size_t steps = 0;
    for (reach(2 * start, {0, no_copy, 0}); !queue_.empty() && steps < limits.most_steps;) {
      algo::pop_heap(queue_, std::greater{});
      const auto [length, copy] = queue_.back();
      queue_.pop_back();
      if (2 * length >= shortest_) {
        break;
      }
      if (length == reached_[copy].length) {
        steps += links_[copy / 2].size();
        for (const auto [to, column] : links_[copy / 2]) {
          const double z = values[column];
          reach(2 * to + copy % 2, {length + limits.toll + z, copy, column});
          reach(2 * to + 1 - copy % 2, {length + limits.toll + 1 - z, copy, column});
        }
      }
    }
    for (const auto& [length, copy] : meetings_) {
      cuts.push_back(cycle_row(copy));
    }
    for (const std::size_t copy : touched_) {
      reached_[copy] = {};
    }
    touched_.clear();
    queue_.clear();
    return steps + 1;
  }

private:
  static constexpr std::size_t no_copy = std::numeric_limits<std::size_t>::max();

  /// Copy 2 v is vertex v after an even number of edges counted as 1 - z, and 2 v + 1 after an odd.
  struct label {
    double length = 1;
    std::size_t from = no_copy;
    std::size_t column = 0;
  };

  /// Along a closed walk: a vertex, and the edge to the next one.
  struct step {
    vertex at;
    std::size_t column;
    bool odd;
  };

  void reach(std::size_t copy, label by) {
    if (by.length >= reached_[copy].length) {
      return;
    }
    reached_[copy] = by;
    touched_.push_back(copy);
    if (const double around = by.length + reached_[copy ^ 1U].length; around < shortest_) {
      meet(around, copy);
    }
    if (2 * by.length < shortest_) {
      queue_.emplace_back(by.length, copy);
      algo::push_heap(queue_, std::greater{});
    }
  }

  /// Keeps the shortest meetings.
  void meet(double around, std::size_t copy) {
    meetings_.emplace_back(around, copy);
    algo::push_heap(meetings_);
    if (meetings_.size() > most_cycles_) {
      algo::pop_heap(meetings_);
      meetings_.pop_back();
    }
    if (meetings_.size() == most_cycles_) {
      shortest_ = meetings_.front().first;
    }
  }

  /// The two paths make a closed walk with an odd number of odd edges. Its even loops are dropped,
  /// and the first odd one is a cycle that is no longer.
  lp::row cycle_row(std::size_t meeting) {
    walk_.clear();
    for (std::size_t copy = meeting; reached_[copy].from != no_copy; copy = reached_[copy].from) {
      walk_.push_back(
          {reached_[copy].from / 2, reached_[copy].column, (copy ^ reached_[copy].from) % 2 != 0});
    }
    algo::reverse(walk_);
    for (std::size_t copy = meeting ^ 1U; reached_[copy].from != no_copy;
         copy = reached_[copy].from) {
      walk_.push_back({copy / 2, reached_[copy].column, (copy ^ reached_[copy].from) % 2 != 0});
    }
    std::size_t first = 0;
    std::size_t end = 0;
    for (const step next : walk_) {
      if (const std::size_t seen = place_[next.at]; seen < end && walk_[seen].at == next.at) {
        if (odd_edges(seen, end) % 2 != 0) {
          first = seen;
          break;
        }
        end = seen;
      }
      place_[next.at] = end;
      walk_[end++] = next;
    }
    lp::row row{.upper = static_cast<double>(odd_edges(first, end)) - 1};
    row.terms.reserve(end - first);
    for (const step& each : std::span(walk_).subspan(first, end - first)) {
      row.terms.push_back({each.column, each.odd ? 1.0 : -1.0});
    }
    algo::sort(row.terms, {}, &lp::term::column);
    return row;
  }

  [[nodiscard]] std::size_t odd_edges(std::size_t first, std::size_t end) const {
    return static_cast<std::size_t>(
        algo::count(std::span(walk_).subspan(first, end - first), true, &step::odd));
  }

  light_vector<light_vector<link>> links_;
  light_vector<label> reached_;
  std::vector<std::size_t> touched_;
  light_vector<std::pair<double, std::size_t>> queue_;
  light_vector<std::pair<double, std::size_t>> meetings_;
  std::size_t most_cycles_ = 1;
  double shortest_ = 1; // No longer cycle is of interest.
  light_vector<step> walk_;
  std::vector<std::size_t> place_; // in the walk, if the step there has that vertex
};

} // namespace cliquary::detail
