// The bound for choosing a fixed number of points that lie far apart.
#pragma once

#include <cliquary/bound/detail/concave/concave_relaxation.hpp>
#include <cliquary/bound/detail/real_bounds.hpp>
#include <cliquary/bound/detail/subtree.hpp>
#include <cliquary/bound/row_sum.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/word_set.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace cliquary {

namespace detail {

/// Above this many candidates the shift takes too long to prove, and the oracle gives row sums.
inline constexpr std::size_t most_concave_items = 4096;

template <concepts::weight Weight>
class concave_oracle {
public:
  using problem_type = binary_quadratic<Weight>;
  using node = typename problem_type::node;

  concave_oracle(const problem_type& problem, const deadline& until)
      : grid_(problem), row_sums_(problem, until), until_(until), x_(problem.size()) {}

  void begin_from(std::span<const item> solution) {
    for (const item chosen : solution) {
      x_[chosen] = 1;
    }
  }

  void rank(const problem_type& problem, const node& at, Weight threshold, ranking<Weight>& out);

private:
  static constexpr std::size_t fewest_for_a_level = 12;

  /// The pairs among some items. Fewer items allow a lower shift.
  struct level {
    dynamic_set items;
    std::vector<std::size_t> rows;
    concave_pairs pairs;
  };

  /// Makes the last level one that has the candidates, and not many more. False if time runs out.
  bool find_level(const problem_type& problem, const dynamic_set& candidates, std::size_t open) {
    while (depth_ != 0 && !is_subset(candidates, levels_[depth_ - 1].items)) {
      --depth_;
    }
    if (depth_ != 0 &&
        (open < fewest_for_a_level || 2 * open > levels_[depth_ - 1].items.count())) {
      return true;
    }
    const double likely = depth_ == 0 ? 0 : levels_[depth_ - 1].pairs.shift;
    levels_.resize(std::max(levels_.size(), depth_ + 1));
    level& next = levels_[depth_];
    next.items = candidates;
    next.rows.resize(problem.size());
    next.pairs.weights.resize(open, open);
    double* cell = next.pairs.weights.cells().data();
    for (std::size_t row = 0; const item i : candidates) {
      if (until_.expired_after(8 * open)) {
        return false;
      }
      next.rows[i] = row++;
      for (const item j : candidates) {
        *cell++ = static_cast<double>(problem.pair(i, j));
      }
    }
    const bool found = next.pairs.find_shift(likely, until_);
    depth_ += found ? 1 : 0;
    return found;
  }

  /// Discards by reduced cost. Lists one item: one that must be chosen, or else the best to try.
  void list_branch(const dynamic_set& candidates, double bound, Weight threshold,
                   ranking<Weight>& out) {
    std::optional<item> best;
    std::pair<double, double> most;
    auto entry = relaxation_.entries.begin();
    for (const item i : candidates) {
      const auto& own = *entry++;
      x_[i] = own.x;
      if (grid_.below(bound - relaxation_.fall_if_chosen(own)) <= threshold) {
        out.discard(i);
      } else if (out.empty() &&
                 grid_.below(bound - relaxation_.fall_if_excluded(own)) <= threshold) {
        out.push(i, out.rest());
        out.dismiss_rest();
      } else if (const auto promise = std::pair(own.x, own.slope); !best || promise > most) {
        best = i;
        most = promise;
      }
    }
    if (out.empty() && best) {
      out.push(*best, out.rest());
    }
  }

  value_grid<Weight> grid_;
  row_summer<Weight> row_sums_;
  deadline until_;
  concave_relaxation relaxation_;
  std::vector<double> x_; // of each item in the last relaxation that had it
  light_vector<level> levels_;
  std::size_t depth_ = 0;
};

template <concepts::weight Weight>
void concave_oracle<Weight>::rank(const problem_type& problem, const node& at, Weight threshold,
                                  ranking<Weight>& out) {
  const std::size_t most = problem.remaining(at).most;
  const std::size_t open = at.candidates.count();
  if (!fills_up(problem) || most <= 2 || open <= most || open > most_concave_items ||
      !find_level(problem, at.candidates, open)) {
    row_sums_.rank(problem, at, threshold, out);
    return;
  }
  const level& here = levels_[depth_ - 1];
  relaxation_.entries.clear();
  for (const item i : at.candidates) {
    relaxation_.entries.push_back({here.rows[i], static_cast<double>(at.gain[i]), x_[i]});
  }
  const double value = rounded_up(at.value);
  const double bound =
      value + relaxation_.bound(here.pairs, most, grid_.enough_to_prune(threshold) - value, until_);
  out.reset(grid_.below(bound));
  if (out.bound() > threshold) {
    list_branch(at.candidates, bound, threshold, out);
  }
}

} // namespace detail

/// Shifts the diagonal until the objective is concave on the sets of the wanted size, and bounds it
/// by a tangent. It holds for any weights, and is strong for Euclidean distances. Where the size is
/// free it gives `row_sum`. Use `bound_order`.
struct concave {
  template <concepts::quadratic_problem Problem>
  static auto prepare(const Problem& problem, const deadline& until) {
    return detail::concave_oracle<typename Problem::value_type>(problem, until);
  }
};

} // namespace cliquary
