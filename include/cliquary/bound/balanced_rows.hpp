// The oracle for choosing a few of many items whose weights have no structure.
#pragma once

#include <cliquary/bound/detail/balanced_rows/row_balancer.hpp>
#include <cliquary/bound/detail/real_bounds.hpp>
#include <cliquary/bound/row_sum.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>

namespace cliquary {

namespace detail {

/// A pass over more items than this would take too long between two looks at the clock.
inline constexpr std::size_t most_balanced_items = 2048;

template <concepts::weight Weight>
class balanced_oracle {
public:
  using problem_type = binary_quadratic<Weight>;

  balanced_oracle(const problem_type& problem, const deadline& until);

  void rank(const problem_type& problem, const typename problem_type::node& at, Weight threshold,
            ranking<Weight>& out);

private:
  value_grid<Weight> grid_;
  row_summer<Weight> row_sums_;
  deadline until_;
  std::optional<row_balancer> balancer_;
};

template <concepts::weight Weight>
balanced_oracle<Weight>::balanced_oracle(const problem_type& problem, const deadline& until)
    : grid_(problem), row_sums_(problem, until), until_(until) {
  if (!fills_up(problem) || problem.size() > most_balanced_items) {
    return;
  }
  double most = 0;
  double least = 0;
  for (item i = 0; i < problem.size(); ++i) {
    if (const auto pairs = problem.pairs(i); !pairs.empty()) {
      most = std::max(most, static_cast<double>(pairs.front().weight));
      least = std::min(least, static_cast<double>(pairs.back().weight));
    }
  }
  // Raising a pair only relaxes the problem, and a huge penalty would take all precision.
  least = most > 0 ? std::max(least, -16 * most) : least;
  balancer_.emplace(problem.size(), std::max(most, -least));
  for (item j = 0; j < problem.size(); ++j) {
    if (until_.expired_after(8 * problem.size())) {
      balancer_.reset();
      return;
    }
    for (const auto& [i, weight] : problem.pairs(j)) {
      balancer_->set_pair(i, j, std::max(static_cast<double>(weight), least));
    }
  }
}

template <concepts::weight Weight>
void balanced_oracle<Weight>::rank(const problem_type& problem,
                                   const typename problem_type::node& at, Weight threshold,
                                   ranking<Weight>& out) {
  const std::size_t count = problem.remaining(at).most;
  if (!balancer_ || count <= 2 || at.candidates.count() <= count) {
    row_sums_.rank(problem, at, threshold, out);
    return;
  }
  balancer_->entries.clear();
  for (const item i : at.candidates) {
    balancer_->entries.push_back({i, static_cast<double>(at.gain[i])});
  }
  const double value = rounded_up(at.value);
  const double enough = grid_.enough_to_prune(threshold);
  const double bound = value + balancer_->bound(at.count, count, enough - value, until_);
  out.reset(grid_.below(bound));
  if (out.bound() <= threshold) {
    return;
  }
  if (bound - 2 * balancer_->margin() <= enough) { // a tie, or weights too far apart for floats
    row_sums_.rank(problem, at, threshold, out);
    return;
  }
  std::optional<item> strongest;
  for (const auto& one : balancer_->entries) {
    if (grid_.below(bound - balancer_->fall_if_chosen(one)) <= threshold) {
      out.discard(one.which);
    } else if (!strongest || balancer_->potential(one.which) > balancer_->potential(*strongest)) {
      strongest = one.which;
    }
  }
  if (strongest) {
    out.push(*strongest, out.rest());
  }
}

} // namespace detail

/// Row sums in which strong items hand weight to weak ones until the scores are even. It takes
/// about a tenth of the nodes of `row_sum`, which it gives where the size is free. Use
/// `bound_order`.
struct balanced_rows {
  template <concepts::quadratic_problem Problem>
  static auto prepare(const Problem& problem, const deadline& until) {
    return detail::balanced_oracle<typename Problem::value_type>(problem, until);
  }
};

} // namespace cliquary
