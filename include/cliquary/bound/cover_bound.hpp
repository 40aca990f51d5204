// A linear relaxation for cliques, with a row for each set of a cover of the conflicts.
#pragma once

#include <cliquary/bound/detail/covers/dual_bound.hpp>
#include <cliquary/bound/detail/covers/packing_cuts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/conflict_cover.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/lp/embedded.hpp>
#include <cliquary/lp/linear_model.hpp>
#include <cliquary/lp/solver.hpp>
#include <cliquary/problem/weighted_clique.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

namespace cliquary {

namespace detail {

template <concepts::clique_problem Problem, concepts::lp_solver Solver>
class cover_relaxation {
public:
  using value_type = typename Problem::value_type;
  using graph_type = typename Problem::graph_type;

  cover_relaxation(const Problem& problem, const deadline& until)
      : until_(until), free_(problem.root().candidates),
        solver_(std::span<const lp::column>(columns_of(problem))),
        cuts_(problem.graph(), free_, until), point_(problem.size()) {
    const auto cover = cover_conflicts(problem.graph(), free_, 2 * problem.size(), until);
    for (std::size_t i = 0; i < cover.sets.size(); ++i) {
      found_.push_back({{cover.sets[i].begin(), cover.sets[i].end()}});
    }
    add_found();
    lasting_ = cover.complete ? rows_.size() : 0;
  }

  void rank(const Problem& problem, const typename Problem::node& at, value_type threshold,
            ranking<value_type>& out) {
    free_ ^= at.candidates;
    for (const vertex v : free_) {
      solver_.set_bounds(v, 0, at.candidates.contains(v) ? 1 : 0);
    }
    free_ = at.candidates;
    const value_type bound = solve_with_cuts(problem.graph(), at.weight, threshold);
    out.reset(std::min(bound, at.weight + weight_of(problem.graph(), at.candidates)));
    for (const vertex v : at.candidates) {
      if (bound > threshold && saturating_add(at.weight, duals_.with(v)) <= threshold) {
        out.discard(v);
      }
    }
  }

  [[nodiscard]] double fraction(item v) const { return point_[v]; }

private:
  static constexpr std::size_t rounds_at_root = 50;
  static constexpr std::size_t rounds_below = 2;
  static constexpr std::size_t cuts_per_round = 100;

  static std::vector<lp::column> columns_of(const Problem& problem) {
    std::vector<lp::column> columns(problem.size(), {.upper = 0});
    const auto root = problem.root();
    for (const vertex v : root.candidates) {
      columns[v] = {.objective = static_cast<double>(problem.graph().weight(v))};
    }
    return columns;
  }

  /// Rounds go on while they close a part of the gap.
  value_type solve_with_cuts(const graph_type& graph, value_type chosen, value_type threshold) {
    constexpr double worth_a_round = 0.01;
    const std::size_t rounds = std::exchange(at_root_, false) ? rounds_at_root : rounds_below;
    value_type bound = unbounded<value_type>;
    for (std::size_t round = 0, idle = 0;; ++round) {
      solve(graph);
      const value_type before =
          std::exchange(bound, std::min(bound, saturating_add(chosen, duals_.of_all())));
      const double gap =
          static_cast<double>(bound) - static_cast<double>(std::max(threshold, chosen));
      idle = static_cast<double>(before - bound) < worth_a_round * gap ? idle + 1 : 0;
      if (bound <= threshold || round == rounds || idle > rounds / 16 ||
          until_.expired_after(graph.size())) {
        return bound;
      }
      cuts_.separate(point_, cuts_per_round, found_);
      if (found_.empty()) {
        return bound;
      }
      drop_idle_rows();
      add_found();
    }
  }

  /// Nothing that the solver returns is trusted.
  void solve(const graph_type& graph) {
    solver_.solve(until_);
    const std::span<const double> values = solver_.primal();
    for (vertex v = 0; v < point_.size(); ++v) {
      point_[v] =
          v < values.size() && values[v] > 0 && free_.contains(v) ? std::min(values[v], 1.0) : 0;
    }
    duals_.evaluate(graph, free_, {rows_.data(), rows_.size()}, solver_.duals());
    std::ignore = until_.expired_after(8 * entries_ + 64 * point_.size());
  }

  void add_found() {
    std::vector<lp::row> added;
    for (packing_row& each : found_) {
      lp::row& row = added.emplace_back(lp::row{.upper = static_cast<double>(each.most)});
      algo::for_each(each.vertices, [&](vertex v) { row.terms.push_back({v, 1}); });
      entries_ += each.vertices.size();
      rows_.push_back(std::move(each));
    }
    found_.clear();
    solver_.add_rows(added);
  }

  /// Cuts without a multiplier go once there are many.
  void drop_idle_rows() {
    if (rows_.size() < lasting_ + kept_ + cuts_per_round) {
      return;
    }
    const std::span<const double> duals = solver_.duals();
    std::vector<std::size_t> idle;
    for (std::size_t i = lasting_; i < std::min(rows_.size(), duals.size()); ++i) {
      if (!(duals[i] > 0)) {
        idle.push_back(i);
        entries_ -= rows_[i].vertices.size();
        rows_[i].most = 0;
      }
    }
    solver_.remove_rows(idle);
    rows_.erase_if([](const packing_row& each) { return each.most == 0; });
    kept_ = 3 * (rows_.size() - lasting_) / 2;
  }

  deadline until_;
  typename Problem::set_type free_; // the columns that are not fixed at 0
  std::conditional_t<std::derived_from<Solver, lp::detail::scales_itself>, Solver,
                     lp::detail::scaled<Solver>>
      solver_;
  packing_cuts<graph_type> cuts_;
  dual_bound<graph_type> duals_;
  light_vector<packing_row> rows_;
  light_vector<packing_row> found_;
  std::size_t lasting_ = 0; // the first rows, which never go
  std::size_t kept_ = 0;
  std::size_t entries_ = 0;
  std::vector<double> point_;
  bool at_root_ = true;
};

} // namespace detail

/// Covers the pairs of non-neighbors greedily with independent sets, of each of which a clique has
/// at most one vertex. It adds violated independent sets and odd cycles, and discards vertices by
/// their reduced weights. It is for graphs that come from packing, whose cover is small. Branch
/// with `most_fractional`.
template <concepts::lp_solver Solver = lp::embedded>
struct cover_bound {
  template <concepts::clique_problem Problem>
  static detail::cover_relaxation<Problem, Solver> prepare(const Problem& problem,
                                                           const deadline& until) {
    return {problem, until};
  }
};

} // namespace cliquary
