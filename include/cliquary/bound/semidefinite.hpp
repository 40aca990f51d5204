// The semidefinite bound, which is the strongest one on dense quadratic problems.
#pragma once

#include <cliquary/bound/detail/real_bounds.hpp>
#include <cliquary/bound/detail/semidefinite/hyperplane_rounding.hpp>
#include <cliquary/bound/detail/semidefinite/semidefinite_solver.hpp>
#include <cliquary/bound/detail/solution_outlet.hpp>
#include <cliquary/bound/row_sum.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>

namespace cliquary {

namespace detail {

/// Above this many candidates a dense matrix is too slow, and the oracle gives row sums.
inline constexpr std::size_t most_semidefinite_items = 1024;

template <concepts::weight Weight>
class semidefinite_oracle {
public:
  using problem_type = binary_quadratic<Weight>;
  using node = typename problem_type::node;

  semidefinite_oracle(const problem_type& problem, const deadline& until)
      : grid_(problem), row_sums_(problem, until), solver_(until) {}

  void report_to(const search_context<Weight>& context) { outlet_.open(context); }

  void rank(const problem_type& problem, const node& at, Weight threshold, ranking<Weight>& out);

private:
  /// Discards by the dual. Lists one item: one that must be chosen, or else the most promising.
  void list_branch(double bound, Weight threshold, ranking<Weight>& out) {
    std::optional<item> needed;
    std::optional<item> best;
    double most = 0;
    for (std::size_t sign = 1; sign < solver_.form.size(); ++sign) {
      const item which = solver_.form.items[sign - 1];
      if (solver_.has_falls()) {
        const auto [excluded, chosen] = solver_.falls(sign);
        if (grid_.below(bound - chosen) <= threshold) {
          out.discard(which);
          continue;
        }
        needed = grid_.below(bound - excluded) <= threshold ? which : needed;
      }
      if (const double promise = solver_.promise(sign); !best || promise > most) {
        best = which;
        most = promise;
      }
    }
    if (needed) {
      out.push(*needed, out.rest());
      out.dismiss_rest();
    } else if (best) {
      out.push(*best, out.rest());
    }
  }

  value_grid<Weight> grid_;
  row_summer<Weight> row_sums_;
  semidefinite_solver solver_;
  hyperplane_rounding rounding_;
  solution_outlet<Weight> outlet_;
};

template <concepts::weight Weight>
void semidefinite_oracle<Weight>::rank(const problem_type& problem, const node& at,
                                       Weight threshold, ranking<Weight>& out) {
  const std::size_t open = at.candidates.count();
  row_sums_.rank(problem, at, threshold, out);
  if (out.bound() <= threshold || open > most_semidefinite_items ||
      open <= problem.remaining(at).least || problem.remaining(at).most <= 1) {
    return;
  }
  solver_.form.load(problem, at);
  solver_.begin(at.chosen, at.candidates);
  Weight record = threshold;
  for (bool more = true; more && outlet_.going();) {
    more = solver_.improve(grid_.enough_to_prune(record));
    if (rounding_.round(solver_.form, solver_.vectors()) > static_cast<double>(record)) {
      record = outlet_.offer(problem, at, rounding_.chosen(solver_.form), record);
    }
  }
  const double bound = solver_.finish(grid_.enough_to_prune(record));
  out.reset(std::min(out.bound(), grid_.below(bound)));
  if (out.bound() > threshold) {
    list_branch(bound, threshold, out);
  }
}

} // namespace detail

/// Relaxes each item to a unit vector, under triangle, pentagonal and heptagonal inequalities and
/// the size limit. A node starts from the vectors and cuts of its parent, and branches as soon as
/// pruning is out of reach. Every bound is proven by a Cholesky factorization. Use `bound_order`.
struct semidefinite {
  template <concepts::quadratic_problem Problem>
  static auto prepare(const Problem& problem, const deadline& until) {
    return detail::semidefinite_oracle<typename Problem::value_type>(problem, until);
  }
};

} // namespace cliquary
