// The sparse form of the triangle model.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/lp/linear_model.hpp>
#include <cliquary/model/detail/cut_space.hpp>
#include <cliquary/model/detail/quadratic_base.hpp>
#include <cliquary/model/formulation.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <queue>
#include <utility>
#include <vector>

namespace cliquary {

namespace detail {

/// A cut meets a cycle in an even number of edges. So a point is cut off if some cycle, with an odd
/// number of its edges counted as 1 - z and the others as z, is shorter than 1. That is a shortest
/// path between the two copies of a vertex in a doubled graph.
class odd_cycle_separator {
public:
  explicit odd_cycle_separator(std::size_t vertices) : links_(vertices), reached_(2 * vertices) {}

  void add_edge(vertex u, vertex v, std::size_t column) {
    links_[u].push_back({v, column});
    links_[v].push_back({u, column});
  }

  void operator()(const relaxed_point& point, std::vector<lp::row>& cuts) {
    for (vertex start = 0; start < links_.size() && !point.until.expired(); ++start) {
      if (search_from(start, point)) {
        cuts.push_back(cycle_row(start));
      }
      for (const std::size_t copy : touched_) {
        reached_[copy] = {};
      }
      touched_.clear();
    }
  }

private:
  /// Added to each edge, so that of two equally violated cycles the shorter is found.
  static constexpr double toll = 1e-7;

  struct link {
    vertex to;
    std::size_t column;
  };

  /// Copy 2 v is vertex v after an even number of edges counted as 1 - z, and 2 v + 1 after an odd.
  struct label {
    double length = 1 - integrality;
    std::size_t from = 0;
    std::size_t column = 0;
  };

  bool search_from(vertex start, const relaxed_point& point) {
    using entry = std::pair<double, std::size_t>;
    std::priority_queue<entry, std::vector<entry>, std::greater<>> queue;
    const auto reach = [&](std::size_t copy, label by) {
      if (by.length < reached_[copy].length) {
        reached_[copy] = by;
        touched_.push_back(copy);
        queue.emplace(by.length, copy);
      }
    };
    for (reach(2 * start, {0, 0, 0}); !queue.empty();) {
      const auto [length, copy] = queue.top();
      queue.pop();
      if (copy == 2 * start + 1) {
        return true;
      }
      if (length == reached_[copy].length) {
        for (const auto& [to, column] : links_[copy / 2]) {
          const double z = point.values[column];
          reach(2 * to + copy % 2, {length + toll + z, copy, column});
          reach(2 * to + 1 - copy % 2, {length + toll + 1 - z, copy, column});
        }
      }
    }
    return false;
  }

  /// The path may use an edge twice. Its inequality holds all the same.
  [[nodiscard]] lp::row cycle_row(vertex start) const {
    std::map<std::size_t, double> coefficients;
    lp::row row{.upper = -1};
    for (std::size_t copy = 2 * start + 1; copy != 2 * start; copy = reached_[copy].from) {
      const bool odd = copy % 2 != reached_[copy].from % 2;
      coefficients[reached_[copy].column] += odd ? 1 : -1;
      row.upper += odd ? 1 : 0;
    }
    for (const auto& [column, coefficient] : coefficients) {
      if (coefficient != 0) {
        row.terms.push_back({column, coefficient});
      }
    }
    return row;
  }

  std::vector<std::vector<link>> links_;
  std::vector<label> reached_;
  std::vector<std::size_t> touched_;
};

inline formulation odd_cycles(const real_quadratic& problem) {
  check_model_size(pair_count(problem), "pair columns");
  formulation made = item_formulation(problem);
  odd_cycle_separator cycles(problem.size() + 1);
  for (item i = 0; i < problem.size(); ++i) {
    cycles.add_edge(i, problem.size(), i);
    for (const auto& [j, weight] : problem.pairs(i)) {
      if (i < j) {
        cycles.add_edge(i, j, add_difference(made.model, i, j, weight));
      }
    }
  }
  made.separators.push_back({cut_scope::global, std::move(cycles)});
  return made;
}

} // namespace detail

/// The bound of `triangle_model`, with a column only for each pair that has a weight (Barahona and
/// Mahjoub 1986).
struct odd_cycle_model {
  template <concepts::quadratic_problem Problem>
  static formulation formulate(const Problem& problem, const deadline& /*until*/ = {}) {
    return detail::odd_cycles(detail::as_real(problem));
  }
};

} // namespace cliquary
