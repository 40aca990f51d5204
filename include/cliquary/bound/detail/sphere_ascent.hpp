// Climbs a low-rank relaxation by limited-memory BFGS, with each vector kept at the length 1.
#pragma once

#include <cliquary/bound/detail/low_rank_relaxation.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/graph/detail/lanes.hpp>

#include <algorithm>
#include <array>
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
    known_ = 0;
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

  struct change {
    unit_vectors moved;
    unit_vectors bent; // the fall of the gradient
    float curvature = 0;
    float share = 0;
  };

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

  change& past(std::size_t age) { return changes_[(newest_ + memory - age) % memory]; }

  /// The two loops of Nocedal (1980).
  void find_direction() {
    direction_ = gradient_;
    for (std::size_t age = 0; age < known_; ++age) {
      change& old = past(age);
      old.share = dot(old.moved, direction_) / old.curvature;
      add(direction_, -old.share, old.bent);
    }
    for (std::size_t i = 0; i < direction_.size(); ++i) {
      direction_[i] = direction_[i].times(stretch_ * lengths_[i]);
    }
    for (std::size_t age = known_; age-- > 0;) {
      const change& old = past(age);
      add(direction_, old.share - dot(old.bent, direction_) / old.curvature, old.moved);
    }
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
    known_ = 0;
    stretch_ = 0.1F;
    return false;
  }

  void accept(unit_vectors& vectors) {
    newest_ = (newest_ + 1) % memory;
    change& made = past(0);
    made.moved.resize(vectors.size());
    made.bent.resize(vectors.size());
    lanes curvature{};
    lanes bend{};
    for (std::size_t i = 0; i < vectors.size(); ++i) {
      factor_row moved = trial_[i];
      factor_row bent = gradient_[i];
      moved.add(-1, vectors[i]);
      bent.add(-1, trial_gradient_[i]);
      curvature += moved.products(bent);
      bend += lengths_[i] * bent.products(bent);
      made.moved[i] = moved;
      made.bent[i] = bent;
    }
    made.curvature = sum_of(curvature);
    if (made.curvature > 1e-12F) {
      known_ = std::min(known_ + 1, memory);
      stretch_ = made.curvature / sum_of(bend);
    } else {
      known_ = 0;
      stretch_ = 0.5F;
    }
    std::swap(vectors, trial_);
    std::swap(gradient_, trial_gradient_);
  }

  std::array<change, memory> changes_;
  std::size_t newest_ = 0;
  std::size_t known_ = 0;
  float stretch_ = 1;
  std::vector<float> lengths_;
  unit_vectors gradient_;
  unit_vectors direction_;
  unit_vectors trial_;
  unit_vectors trial_gradient_;
};

} // namespace cliquary::detail
