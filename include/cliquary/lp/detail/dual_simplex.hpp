// The bounded dual simplex method, for an LP that is already scaled.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/vectors.hpp>
#include <cliquary/lp/detail/basic_solution.hpp>
#include <cliquary/lp/detail/basis.hpp>
#include <cliquary/lp/detail/ratio_test.hpp>
#include <cliquary/lp/linear_model.hpp>
#include <cliquary/lp/solver.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace cliquary::lp::detail {

using cliquary::detail::add_multiple;

/// Prices by dual steepest edge (Forrest and Goldfarb 1992), and perturbs the costs when it stalls.
/// It answers only from values that were recomputed after the last pivot.
class dual_simplex {
public:
  explicit dual_simplex(std::span<const column> columns) : now_(columns) {}

  void add_rows(std::span<const row> rows) {
    for (const row& added : rows) {
      now_.add_row(added);
    }
  }

  void remove_rows(std::span<const std::size_t> ascending) { now_.remove_rows(ascending); }

  void set_bounds(std::size_t column, double lower, double upper) {
    now_.lower[column] = lower;
    now_.upper[column] = upper;
  }

  status solve(deadline until) {
    ray_.clear();
    for (std::size_t variable = 0; variable < now_.basis.variables(); ++variable) {
      if (now_.lower[variable] > now_.upper[variable]) {
        return status::infeasible;
      }
    }
    return iterate(until);
  }

  [[nodiscard]] std::span<const double> primal() const {
    return std::span(now_.value).first(now_.basis.columns());
  }

  [[nodiscard]] std::span<const double> duals() const { return ray_.empty() ? now_.duals() : ray_; }

private:
  enum class outcome : std::uint8_t { pivoted, optimal, infeasible, inexact, too_large };

  static constexpr double primal_tolerance = 1e-9;
  static constexpr std::size_t longest_stall = 20;

  // These are relative to the norm of the leaving variable's row in the inverse.
  static constexpr double zero_pivot = 1e-10;
  static constexpr double largest_error = 1e-8;
  static constexpr double doubtful_pivot = 1e-7;
  static constexpr double sound_pivot = 1e-5;

  status iterate(deadline& until) {
    leniency_ = 2;
    stall_ = 0;
    now_.restore_costs();
    refresh(until);
    for (std::size_t left = 1000 + 100 * now_.basis.variables(); left > 0; --left) {
      if (until.expired_after(now_.basis.work())) {
        return status::stopped;
      }
      switch (step()) {
      case outcome::pivoted: fresh_ = false; break;
      case outcome::inexact: refactor(until); break;
      case outcome::too_large: return status::failed;
      case outcome::optimal:
        if (!now_.restore_costs() && fresh_) {
          return status::optimal;
        }
        leniency_ *= 2; // Rounding errors must not send it back and forth forever.
        refresh(until);
        break;
      case outcome::infeasible:
        if (fresh_) {
          return status::infeasible;
        }
        ray_.clear();
        refresh(until);
        break;
      }
    }
    now_.basis.clear();
    now_.restart();
    return status::failed;
  }

  void refresh(deadline& until) {
    if (!now_.refresh(leniency_, until)) {
      refactor(until);
    }
    fresh_ = true;
  }

  void refactor(deadline& until) {
    now_.basis.refactor(until);
    now_.restart();
    if (!now_.refresh(leniency_, until)) {
      now_.basis.clear();
      now_.restart();
      now_.refresh(leniency_, until);
    }
    fresh_ = true;
  }

  outcome step() {
    const std::size_t leaving = choose_leaving();
    if (leaving == none) {
      return outcome::optimal;
    }
    basis& base = now_.basis;
    now_.weight[leaving] = base.express(leaving);
    const double norm = std::sqrt(now_.weight[leaving]);
    const bool aged = base.age() > 0;
    if (base.age() > 1000 + 10 * base.tight_rows().size() ||
        (aged && !(base.error() <= largest_error * norm))) {
      return outcome::inexact;
    }
    const double to_side = now_.value[leaving] > now_.upper[leaving] ? 1 : -1;
    const std::size_t entering = choose_entering(leaving, to_side, norm);
    if (entering == none) {
      record_ray(leaving, to_side);
      return outcome::infeasible;
    }
    if (aged && std::abs(base.rate(entering)) < doubtful_pivot * norm) {
      return outcome::inexact;
    }
    if (base.is_full() && base.is_column(entering) && !base.is_column(leaving)) {
      return outcome::too_large;
    }
    pivot(leaving, to_side, entering);
    return outcome::pivoted;
  }

  [[nodiscard]] double violation(std::size_t variable) const {
    return std::max(now_.lower[variable] - now_.value[variable],
                    now_.value[variable] - now_.upper[variable]);
  }

  [[nodiscard]] double allowed_violation(std::size_t variable) const {
    return primal_tolerance * (1 + std::abs(now_.value[variable]));
  }

  std::size_t choose_leaving() {
    std::size_t chosen = none;
    double steepest = 0;
    for (std::size_t variable = 0; variable < now_.basis.variables(); ++variable) {
      const double excess = violation(variable);
      if (!(excess > allowed_violation(variable)) || now_.side[variable] != 0) {
        continue;
      }
      double& weight = now_.weight[variable];
      if (weight == 0) {
        weight = now_.basis.edge_weight(variable);
      }
      if (chosen == none || excess * excess > steepest * weight) {
        steepest = excess * excess / weight;
        chosen = variable;
      }
    }
    return chosen;
  }

  std::size_t choose_entering(std::size_t leaving, double to_side, double norm) {
    const auto consider = [&](std::size_t variable, double rate) {
      const double side = now_.side[variable];
      const double approach = side * to_side * rate;
      const double range = now_.upper[variable] - now_.lower[variable];
      if (approach > zero_pivot * norm && range > 0) {
        ratios_.offer(variable, side * now_.reduced_cost[variable], approach, -side * range);
      }
    };
    ratios_.clear();
    const auto rates = now_.basis.column_rates();
    for (std::size_t variable = 0; variable < rates.size(); ++variable) {
      consider(variable, rates[variable]);
    }
    for (const std::size_t tight : now_.basis.tight_rows()) {
      consider(tight, now_.basis.rate(tight));
    }
    dual_tolerance_ = now_.dual_tolerance();
    return ratios_.choose(violation(leaving), {.primal = allowed_violation(leaving),
                                               .dual = dual_tolerance_,
                                               .sound_pivot = sound_pivot * norm});
  }

  void pivot(std::size_t leaving, double to_side, std::size_t entering) {
    basis& base = now_.basis;
    flip(ratios_.flips());

    overlaps_.assign(base.variables(), 0);
    base.move_tight_rows(base.row_rates(), overlaps_);
    base.follow(entering, changes_);
    update_weights(leaving, entering);

    const double target = now_.bound(leaving, to_side);
    add_multiple(now_.value, (target - now_.value[leaving]) / base.rate(entering), changes_.data());
    now_.value[leaving] = target;

    // A reduced cost of the wrong sign, which the tolerance allows, would make the step go back.
    const double room = now_.side[entering] * now_.reduced_cost[entering];
    if (room < 0) {
      now_.shift_cost(entering, -now_.reduced_cost[entering]);
    }
    now_.exchange(leaving, to_side, entering);

    stall_ = room > dual_tolerance_ ? 0 : stall_ + 1;
    if (stall_ == longest_stall) {
      now_.perturb();
      stall_ = 0;
    }
  }

  void flip(std::span<const shift> flips) {
    if (flips.empty()) {
      return;
    }
    now_.basis.follow(flips, changes_);
    add_multiple(now_.value, 1, changes_.data());
    for (const shift& each : flips) {
      now_.side[each.variable] = -now_.side[each.variable];
    }
  }

  /// A weight that cancellation has ruined becomes unknown, and is computed when it is needed.
  void update_weights(std::size_t leaving, std::size_t entering) {
    const double reciprocal = 1 / now_.basis.rate(entering);
    const double of_leaving = now_.weight[leaving];
    for (std::size_t variable = 0; variable < now_.weight.size(); ++variable) {
      const double old = now_.weight[variable];
      const double ratio = changes_[variable] * reciprocal;
      const double updated = old + ratio * (ratio * of_leaving - 2 * overlaps_[variable]);
      now_.weight[variable] = old > 0 && updated > 1e-6 * old ? updated : 0;
    }
    now_.weight[entering] = of_leaving * reciprocal * reciprocal;
    now_.weight[leaving] = 0;
  }

  void record_ray(std::size_t leaving, double to_side) {
    const basis& base = now_.basis;
    ray_.assign(base.variables() - base.columns(), 0);
    for (const std::size_t tight : base.tight_rows()) {
      ray_[tight - base.columns()] = -to_side * base.rate(tight);
    }
    if (!base.is_column(leaving)) {
      ray_[leaving - base.columns()] = to_side;
    }
  }

  basic_solution now_;
  ratio_test ratios_;
  std::vector<double> ray_;
  std::vector<double> changes_;
  std::vector<double> overlaps_; ///< Of each row of the inverse with that of the leaving variable.
  double dual_tolerance_ = 0;
  double leniency_ = 0;
  std::size_t stall_ = 0;
  bool fresh_ = false;
};

} // namespace cliquary::lp::detail
