// The oracle for sparse max-cut and QUBO.
#pragma once

#include <cliquary/bound/detail/odd_cycles/cycle_relaxation.hpp>
#include <cliquary/bound/detail/real_bounds.hpp>
#include <cliquary/bound/detail/solution_outlet.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/model/detail/cut_graph.hpp>
#include <cliquary/model/detail/quadratic_base.hpp>
#include <cliquary/model/detail/swap_gain.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace cliquary {

namespace detail {

template <concepts::weight Weight>
class cycle_oracle {
public:
  using problem_type = binary_quadratic<Weight>;
  using node = typename problem_type::node;

  cycle_oracle(const problem_type& problem, const deadline& until);

  void report_to(const search_context<Weight>& context) { outlet_.open(context); }

  void rank(const problem_type& problem, const node& at, Weight threshold, ranking<Weight>& out);

private:
  /// Nothing if time runs out.
  static std::optional<cycle_relaxation> relax(const problem_type& problem, deadline until) {
    odd_cycle_separator graph(problem.size() + 1);
    std::vector<lp::column> columns;
    columns.reserve(problem.size() + pair_count(problem));
    columns.resize(problem.size());
    for (item i = 0; i < problem.size(); ++i) {
      if (until.expired_after(64 * (1 + problem.pairs(i).size()))) {
        return std::nullopt;
      }
      for (const auto& [j, weight] : problem.pairs(i)) {
        if (i < j) {
          graph.add_edge(i, j, columns.size());
          columns.push_back({.objective = static_cast<double>(weight) / -2});
        }
      }
      columns[i].objective = static_cast<double>(doubled_origin_edge(problem, i)) / 2;
      if (columns[i].objective != 0) {
        graph.add_edge(i, problem.size(), i);
      }
    }
    return std::optional<cycle_relaxation>(std::in_place, std::move(graph), std::move(columns),
                                           until);
  }

  void offer(const problem_type& problem, const node& at) {
    added_.clear();
    for (const item i : at.candidates) {
      if (relaxation_->rounded().side(i)) {
        added_.push_back(i);
      }
    }
    record_ = outlet_.offer(problem, at, added_, record_);
  }

  value_grid<Weight> grid_;
  std::optional<cycle_relaxation> relaxation_;
  deadline until_;
  double margin_;
  Weight record_ = no_solution<Weight>;
  solution_outlet<Weight> outlet_;
  std::vector<item> added_;
};

template <concepts::weight Weight>
cycle_oracle<Weight>::cycle_oracle(const problem_type& problem, const deadline& until)
    : grid_(problem), relaxation_(relax(problem, until)), until_(until),
      margin_(static_cast<double>(rounding_margin(problem))) {}

template <concepts::weight Weight>
void cycle_oracle<Weight>::rank(const problem_type& problem, const node& at, Weight threshold,
                                ranking<Weight>& out) {
  if (!relaxation_) {
    out.reset(problem.ceiling());
    return;
  }
  relaxation_->move_to(at.chosen, at.candidates);
  const bool root = at.candidates.count() == problem.size();
  // The bound of a first-order method wavers, so its pace is taken over several rounds. The
  // larger the graph, the less a branch does for it.
  const std::size_t window =
      (root ? 10 : 4) + std::min<std::size_t>(at.candidates.count() / 100, 40);
  const double paying_share = root ? 0.15 : 0.25;
  record_ = std::max(record_, threshold); // The search hears of a record only after some nodes.
  double best = lp::infinity;
  double earlier = lp::infinity;
  for (std::size_t round = 1;; ++round) {
    best = std::min(best, relaxation_->solve() + margin_);
    if (best <= grid_.enough_to_prune(record_) || until_.expired()) {
      break;
    }
    if (relaxation_->round() > static_cast<double>(record_)) {
      offer(problem, at);
    }
    if (root) {
      outlet_.tighten(grid_.below(best));
    }
    const double gap = best - grid_.enough_to_prune(record_);
    if (gap <= 0 || !outlet_.going() || until_.expired() ||
        (round % window == 0 && !(std::exchange(earlier, gap) - gap > paying_share * gap))) {
      break;
    }
    relaxation_->separate();
  }
  out.reset(grid_.below(best));
  if (out.bound() > threshold) {
    out.push(*relaxation_->most_doubtful(at.candidates), out.rest());
  }
}

} // namespace detail

/// Odd-cycle cuts on a first-order LP solver, with rounding. It ignores all constraints. Use
/// `bound_order`.
struct sparse_cycles {
  template <concepts::quadratic_problem Problem>
  static auto prepare(const Problem& problem, const deadline& until) {
    return detail::cycle_oracle<typename Problem::value_type>(problem, until);
  }
};

} // namespace cliquary
