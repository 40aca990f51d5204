// Climbs a low-rank relaxation by limited-memory BFGS, with each vector kept at the length 1.
#pragma once

#include <cliquary/bound/detail/semidefinite/low_rank_relaxation.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/secant_history.hpp>
#include <cliquary/graph/detail/lanes.hpp>

#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace cliquary::detail {

class sphere_ascent {
public:
  /// To be called when the signs or the cuts have changed.
  void restart(const low_rank_relaxation& relaxation) {
    relaxation.step_lengths(lengths_);
    history_.clear();
    stretch_ = 0.5F;
  }

  /// Makes up to `steps` steps, updates the multipliers, and returns the Lagrangian. At the top
  /// that would be a bound. The curvature is kept for the next call, since it changes little.
  double climb(low_rank_relaxation& relaxation, int steps, deadline& until) {
    unit_vectors& vectors = relaxation.state.vectors;
    double value = relaxation.evaluate(vectors, gradient_, false);
    for (; steps > 0 && !until.expired_after(relaxation.work()); --steps) {
      if (!step(relaxation, value)) {
        break;
      }
    }
    return relaxation.evaluate(vectors, gradient_, true);
  }

private:
  static constexpr std::size_t memory = 3;

  struct space {
    using point = unit_vectors;
    using number = float;

    static float dot(const unit_vectors& a, const unit_vectors& b) {
      lanes sum{};
      for (std::size_t i = 0; i < a.size(); ++i) {
        sum += a[i].products(b[i]);
      }
      return sum_of(sum);
    }

    static void add(unit_vectors& to, float times, const unit_vectors& other) {
      const factor_row* from = other.data();
      for (factor_row& row : to) {
        row.add(times, *from++);
      }
    }
  };

  void find_direction() {
    direction_ = gradient_;
    history_.apply(direction_, [&] {
      for (std::size_t i = 0; i < direction_.size(); ++i) {
        direction_[i] = direction_[i].times(stretch_ * lengths_[i]);
      }
    });
  }

  /// False if no step gains, as happens where the precision ends.
  bool step(low_rank_relaxation& relaxation, double& value) {
    constexpr int most_trials = 4;
    const double noise = 2e-7 * std::abs(value);
    unit_vectors& vectors = relaxation.state.vectors;
    find_direction();
    trial_.resize(vectors.size());
    float length = 1;
    for (int trials = 0; trials < most_trials; ++trials, length *= 0.3F) {
      for (std::size_t i = 0; i < vectors.size(); ++i) {
        factor_row moved = vectors[i];
        moved.add(length, direction_[i]);
        trial_[i] = moved.times(1 / std::sqrt(moved.dot(moved)));
      }
      if (const double reached = relaxation.evaluate(trial_, trial_gradient_, false);
          reached >= value - noise) {
        value = reached;
        accept(vectors);
        return true;
      }
    }
    history_.clear();
    stretch_ = 0.1F;
    return false;
  }

  void accept(unit_vectors& vectors) {
    auto& made = history_.spare();
    made.step.resize(vectors.size());
    made.change.resize(vectors.size());
    lanes curvature{};
    lanes bend{};
    for (std::size_t i = 0; i < vectors.size(); ++i) {
      factor_row moved = trial_[i];
      factor_row bent = gradient_[i];
      moved.add(-1, vectors[i]);
      bent.add(-1, trial_gradient_[i]);
      curvature += moved.products(bent);
      bend += lengths_[i] * bent.products(bent);
      made.step[i] = moved;
      made.change[i] = bent;
    }
    made.curvature = sum_of(curvature);
    if (made.curvature > 1e-12F) {
      history_.keep();
      stretch_ = made.curvature / sum_of(bend);
    } else {
      history_.clear();
      stretch_ = 0.5F;
    }
    std::swap(vectors, trial_);
    std::swap(gradient_, trial_gradient_);
  }

  secant_history<space, memory> history_;
  float stretch_ = 1;
  std::vector<float> lengths_;
  unit_vectors gradient_;
  unit_vectors direction_;
  unit_vectors trial_;
  unit_vectors trial_gradient_;
};

} // namespace cliquary::detail
