// The table of Russian dolls, the loop that fills it, and the bounds that it gives.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/search/detail/walk.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Doll k is the problem with only the items below k. The table holds a bound on each of the dolls
/// 0 to `dolls()`, which is exact for those that were solved.
template <concepts::nested_problem Problem>
class doll_table {
public:
  using value_type = typename Problem::value_type;
  using node = typename Problem::node;

  explicit doll_table(const Problem& problem) : problem_(problem), root_(problem.root()) {
    best_.reserve(problem.size() + 1);
    best_.push_back(problem.feasible(root_) ? problem.value(root_) : no_solution<value_type>);
  }

  [[nodiscard]] std::size_t dolls() const { return best_.size() - 1; }
  [[nodiscard]] value_type largest() const { return best_.back(); }

  /// Dolls without a solution take the entry of the first that has one. A problem may know nothing
  /// from `no_solution`, and the bounds must not fall from one doll to the next.
  void push(value_type best) {
    if (largest() == no_solution<value_type>) {
      algo::fill(best_, best);
    }
    best_.push_back(std::max(best, largest()));
  }

  /// A bound on the completions of `at` that use only items below `end`.
  [[nodiscard]] value_type bound_below(const node& at, item end) const {
    return problem_.doll_bound(at, best_[end]);
  }

  [[nodiscard]] value_type bound(const node& at) const {
    return bound_below(at, end_of(problem_.candidates(at)));
  }

  /// What the next doll adds to the last: its last item chosen, all later ones excluded.
  [[nodiscard]] std::optional<node> next_root() const {
    const item newest = dolls();
    if (!problem_.candidates(root_).contains(newest)) {
      return std::nullopt;
    }
    node at = root_;
    problem_.choose(at, newest);
    const typename Problem::set_type candidates = problem_.candidates(at);
    for (const item later : candidates) {
      if (later > newest && problem_.candidates(at).contains(later)) {
        problem_.exclude(at, later);
      }
    }
    return at;
  }

  /// One past the last member.
  static item end_of(const typename Problem::set_type& items) {
    return items.empty() ? 0 : items.last() + 1;
  }

private:
  const Problem& problem_;
  node root_;
  std::vector<value_type> best_;
};

/// Another planner, with every bound lowered to what the table gives.
template <concepts::nested_problem Problem, class Planner>
class doll_planner {
public:
  using value_type = typename Problem::value_type;

  doll_planner(const Problem& problem, const doll_table<Problem>& table, Planner& inner)
      : table_(table), inner_(inner), unlisted_(problem.size()) {}

  void plan(const Problem& problem, typename Problem::node& at,
            const branching_context<value_type>& context, ranking<value_type>& out) {
    out.reset(table_.bound(at));
    if (out.bound() <= context.threshold) {
      return;
    }
    inner_.plan(problem, at, context, out);
    if (out.bound() <= context.threshold) {
      return;
    }
    unlisted_ = problem.candidates(at);
    for (const auto& step : out.steps()) {
      unlisted_.erase(step.item);
    }
    item end = table_.end_of(unlisted_);
    out.tighten(table_.bound_below(at, end), [&](item listed) {
      end = std::max(end, listed + 1);
      return table_.bound_below(at, end);
    });
  }

private:
  const doll_table<Problem>& table_;
  Planner& inner_;
  typename Problem::set_type unlisted_;
};

/// Solves the dolls up to doll `last`. False if the solve ended first.
///
/// A doll is searched against its own record and not the solve's, or its entry would not be exact.
/// Only the largest doll, whose entry nothing reads, uses both. `record` is the threshold of the
/// doll at hand, which an oracle may read and raise through its context.
template <concepts::nested_problem Problem, class Planner>
bool solve_dolls(const Problem& problem, Planner& planner, std::size_t last,
                 doll_table<Problem>& table, typename Problem::value_type& record,
                 const context_for<Problem>& context) {
  walk path(problem);
  doll_planner<Problem, Planner> within_dolls(problem, table, planner);
  node_allowance allowance(context);
  while (table.dolls() < last) {
    const item newest = table.dolls();
    record = table.largest();
    const auto improve = [&](const typename Problem::node& at, std::vector<item> chosen) {
      record = std::max(record, with_tolerance(problem.value(at)));
      chosen.push_back(newest);
      context.offer(problem.value(at), std::move(chosen));
      allowance.end_batch();
    };
    if (newest + 1 == problem.size()) {
      record = std::max(record, context.threshold());
    }
    if (const auto root = table.next_root()) {
      if (problem.feasible(*root) && problem.value(*root) > record) {
        improve(*root, {});
      }
      path.start(*root, table.bound(*root));
      for (walk_event event{}; (event = path.advance(within_dolls, record, allowance.left())) !=
                               walk_event::finished;) {
        if (event == walk_event::improved) {
          improve(path.current(), {path.chosen().begin(), path.chosen().end()});
        } else if (!allowance.renew()) {
          return false;
        }
      }
    }
    table.push(record);
    if (context.proven() || (table.dolls() < last && !context.poll())) {
      return false;
    }
  }
  return true;
}

} // namespace cliquary::detail
