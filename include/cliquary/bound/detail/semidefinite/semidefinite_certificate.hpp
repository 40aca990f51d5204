// Makes a true bound of any multipliers of the semidefinite relaxation.
#pragma once

#include <cliquary/bound/detail/definite_shift.hpp>
#include <cliquary/bound/detail/dense_matrix.hpp>
#include <cliquary/bound/detail/semidefinite/low_rank_relaxation.hpp>
#include <cliquary/bound/detail/semidefinite/sign_form.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/vectors.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Adding each constraint's slack times its multiplier shows that a completion z is worth at most
/// `base + scale (n shift - z' (slack + shift I) z)`, whatever the shift. So a shift that makes
/// that matrix definite gives a bound.
class semidefinite_certificate {
public:
  void load(const sign_form& form, const low_rank_relaxation& relaxation) {
    slack_.resize(form.size(), form.size());
    std::copy_n(&form.matrix(0, 0), slack_.cells().size(), &slack_(0, 0));
    multiply(slack_.cells(), -1);
    const auto size = static_cast<double>(form.size());
    double sum = 0;
    double mass = signed_sums(slack_.cells()).magnitude();
    for (std::size_t i = 0; i < slack_.rows(); ++i) {
      sum += slack_(i, i) = relaxation.diagonal[i];
      mass += std::abs(slack_(i, i));
    }
    for (const odd_sum& cut : relaxation.state.cuts) {
      const double multiplier = std::max(cut.multiplier, 0.0F);
      sum -= multiplier;
      mass += multiplier * (1 + cut.size * cut.size);
      for (const odd_sum::term a : cut.used()) {
        for (const odd_sum::term b : cut.used()) {
          slack_(b / 2, a / 2) -= multiplier * odd_sum::sign_of(a ^ b);
        }
      }
    }
    double error = 0;
    if (form.size_limit == sign_form::limit::zero) {
      error = ignore_normal(slack_, form.normal);
    } else if (form.size_limit == sign_form::limit::not_negative) {
      mass += subtract_limits(form, relaxation.state.limits);
    }
    error += (4 * static_cast<double>(relaxation.state.cuts.size()) + 4 * size + 64) *
             unit_roundoff * mass;
    base_ = form.constant + form.margin + form.scale * (sum + error);
    scale_ = form.scale;
    unit_ = form.scale * size;
  }

  /// A bound that is at most `enough`, if this one gives it.
  std::optional<double> prove(double enough, deadline& until) {
    const double shift = 0.999 * (enough - base_) / unit_;
    if (shift > 0 && definite_.holds(slack_, std::min(shift, 1.0), until)) {
      if (const double bound = bound_at(std::min(shift, 1.0)); bound <= enough) {
        return bound;
      }
    }
    return std::nullopt;
  }

  /// A bound that is at least `excess` above the Lagrangian. Nothing if time runs out or the
  /// multipliers are not finite.
  std::optional<double> bound(double excess, int halvings, deadline& until) {
    const auto shift = definite_.least(slack_, 0, std::max(excess / unit_, 1e-7), halvings, until);
    if (!shift || !std::isfinite(bound_at(*shift))) {
      return std::nullopt;
    }
    return bound_at(*shift);
  }

  /// After a `bound` without halvings, and for i = 1, 2, ... in turn: by how much it falls if
  /// item i is excluded, and if it is chosen.
  std::pair<double, double> falls(std::size_t i) {
    const auto [excluded, chosen] = definite_.least_when_tied(i);
    return {0.999 * scale_ * excluded, 0.999 * scale_ * chosen};
  }

private:
  [[nodiscard]] double bound_at(double shift) const {
    return base_ + (1 + 16 * unit_roundoff) * unit_ * shift + scale_ * definite_.error();
  }

  /// Returns the sum of the absolute values of the terms.
  double subtract_limits(const sign_form& form, const std::vector<float>& limits) {
    pull_.assign(slack_.rows(), 0);
    for (std::size_t i = 1; i < form.size(); ++i) {
      const double in = std::max(limits[2 * i], 0.0F);
      const double out = std::max(limits[2 * i + 1], 0.0F);
      pull_[0] += (in + out) / 2;
      pull_[i] = (in - out) / 2;
    }
    subtract_products(slack_, pull_, form.normal);
    return 4 * pull_[0] * signed_sums(form.normal).magnitude();
  }

  dense_matrix<double> slack_;
  std::vector<double> pull_;
  definite_shift definite_;
  double base_ = 0;
  double scale_ = 1;
  double unit_ = 1; // what a shift of 1 adds to the bound
};

} // namespace cliquary::detail
