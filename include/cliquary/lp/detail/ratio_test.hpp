// Chooses the variable that enters the basis in the dual simplex method.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/lp/detail/basis.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <span>

namespace cliquary::lp::detail {

namespace algo = cliquary::detail::algo;
using cliquary::detail::light_vector;

/// The bound-flipping ratio test (Fourer 1994), which passes breakpoints for as long as the dual
/// objective improves. Nearly tied ones form a group that offers its largest pivot (Harris 1973).
class ratio_test {
public:
  void clear() { breakpoints_.clear(); }

  /// A nonbasic variable whose reduced cost is `room` from changing sign and nears that at `rate`.
  /// `flip` takes it to its other bound, and may be infinite.
  void offer(std::size_t variable, double room, double rate, double flip) {
    breakpoints_.push_back({room / rate, rate, {variable, flip}});
  }

  struct tolerances {
    double primal = 0;
    double dual = 0;
    double sound_pivot = 0; ///< A shorter step is better than a pivot below this.
  };

  /// The entering variable, or `none` if even all flips together cannot mend the violation.
  std::size_t choose(double violation, const tolerances& tolerance) {
    algo::make_heap(breakpoints_, later{});
    flips_.clear();
    breakpoint chosen;
    std::size_t flips_before_chosen = 0;
    while (violation > tolerance.primal) {
      if (breakpoints_.empty()) {
        return none;
      }
      const std::size_t passed = flips_.size();
      const breakpoint best = pass_group(violation, tolerance.dual);
      if (best.rate >= std::min(tolerance.sound_pivot, chosen.rate)) {
        chosen = best;
        flips_before_chosen = passed;
      }
    }
    flips_.resize(flips_before_chosen);
    return chosen.flip.variable;
  }

  /// The variables that go to their other bound before the chosen one enters.
  [[nodiscard]] std::span<const shift> flips() const { return flips_; }

private:
  struct breakpoint {
    double step = 0;
    double rate = 0;
    shift flip{none, 0};
  };

  struct later {
    bool operator()(const breakpoint& a, const breakpoint& b) const { return a.step > b.step; }
  };

  breakpoint pass_group(double& violation, double dual_tolerance) {
    breakpoint best;
    double reach = std::numeric_limits<double>::infinity();
    do {
      algo::pop_heap(breakpoints_, later{});
      const breakpoint next = breakpoints_.back();
      breakpoints_.pop_back();
      reach = std::min(reach, std::max(0.0, next.step + dual_tolerance / next.rate));
      violation -= next.rate * std::abs(next.flip.amount);
      flips_.push_back(next.flip);
      best = next.rate > best.rate ? next : best;
    } while (!breakpoints_.empty() && breakpoints_.front().step <= reach);
    return best;
  }

  light_vector<breakpoint> breakpoints_;
  light_vector<shift> flips_;
};

} // namespace cliquary::lp::detail
