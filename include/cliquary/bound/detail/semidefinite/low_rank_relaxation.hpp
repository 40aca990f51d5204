// The semidefinite relaxation of a sign form, on a factor of low rank (Burer and Monteiro 2003).
#pragma once

#include <cliquary/bound/detail/dense_matrix.hpp>
#include <cliquary/bound/detail/semidefinite/odd_sum_cuts.hpp>
#include <cliquary/bound/detail/semidefinite/sign_form.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/detail/vectors.hpp>
#include <cliquary/graph/detail/lanes.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// The optimum under cuts has a rank of up to about 30 at a hundred items. A factor that is too
/// narrow makes the bound weaker, and never wrong.
inline constexpr std::size_t factor_rank = 32;
using factor_row = float_row<factor_rank>;

/// A unit vector in place of each sign.
using unit_vectors = light_vector<factor_row>;

/// What a node hands down to its children.
struct relaxed_state {
  unit_vectors vectors;
  light_vector<odd_sum> cuts;

  /// The multipliers of the size limit's products with x_i, at 2 i, and with 1 - x_i. Those of a
  /// fixed size have any sign, and belong to its products with z_i.
  std::vector<float> limits;
};

/// The augmented Lagrangian. It works in single precision: nothing here is trusted, and
/// `semidefinite_certificate` makes a true bound of any multipliers.
class low_rank_relaxation {
public:
  relaxed_state state;

  /// As of the last `evaluate`: the multipliers of `|v_i| = 1`.
  std::vector<float> diagonal;

  void load(const sign_form& form) {
    size_ = form.size();
    limit_ = form.size_limit;
    matrix_.resize(size_, (size_ + 1) / 2 * 2);
    std::fill_n(&matrix_(0, matrix_.columns() - 1), size_, 0.0F);
    for (float* cell = &matrix_(0, 0); const double precise : form.matrix.cells()) {
      *cell++ = static_cast<float>(precise);
    }
    normal_.assign(form.normal.begin(), form.normal.end());
    diagonal.resize(size_);
    const auto size = static_cast<float>(size_);
    size_penalty_ = limit_ == sign_form::limit::zero ? 6 / size : 30 / (size * size);
  }

  /// A high penalty moves the cuts' multipliers fast, and a low one makes them precise. 1 is high.
  void set_penalty(float share) {
    cut_penalty_ = share * 0.35F / std::sqrt(static_cast<float>(size_));
  }

  /// The value at `vectors`, and half its gradient along the spheres. With `update` the multipliers
  /// then take their next values, and the result is the plain Lagrangian with those.
  double evaluate(const unit_vectors& vectors, unit_vectors& gradient, bool update) {
    multiply(vectors, gradient);
    double value = 0;
    for (std::size_t i = 0; i < size_; ++i) {
      value += vectors[i].dot(gradient[i]);
    }
    odd_sum* next = state.cuts.data();
    value += add_cuts<3>(next, vectors, gradient, update);
    value += add_cuts<5>(next, vectors, gradient, update);
    value += add_cuts<7>(next, vectors, gradient, update);
    if (limit_ != sign_form::limit::none) {
      value += add_size_limit(vectors, gradient, update);
    }
    for (std::size_t i = 0; i < size_; ++i) {
      diagonal[i] = vectors[i].dot(gradient[i]);
      gradient[i].add(-diagonal[i], vectors[i]);
    }
    return value;
  }

  /// About the inverse of the curvature at each vector.
  void step_lengths(std::vector<float>& lengths) const {
    lengths.resize(size_);
    for (std::size_t i = 0; i < size_; ++i) {
      lengths[i] = 0.1F + 2 * std::sqrt(dot(matrix_.column(i), &matrix_(0, i)));
      if (limit_ != sign_form::limit::none) {
        lengths[i] += 0.4F * size_penalty_ * normal_[i] * normal_[i];
      }
    }
    for (const odd_sum& cut : state.cuts) {
      for (const odd_sum::term which : cut.used()) {
        lengths[which / 2] += 0.2F * cut_penalty_;
      }
    }
    for (float& length : lengths) {
      length = 1 / length;
    }
  }

  /// Simple operations in one `evaluate`.
  [[nodiscard]] std::size_t work() const { return 2 * size_ * size_ + 32 * state.cuts.size(); }

private:
  /// Two rows at a time, so that each vector is loaded once for both.
  void multiply(const unit_vectors& vectors, unit_vectors& product) const {
    product.resize(matrix_.columns());
    for (std::size_t i = 0; i < size_; i += 2) {
      const float* const column = &matrix_(0, i);
      factor_row first;
      factor_row second;
      for (std::size_t j = 0; j < size_; ++j) {
        const factor_row& other = vectors[j];
        first.add(column[j], other);
        second.add(column[size_ + j], other);
      }
      product[i] = first;
      product[i + 1] = second;
    }
    product.resize(size_);
  }

  /// The next multiplier of `slack >= 0`. Adds the term of that constraint to `value`.
  [[gnu::always_inline]] static float penalize(float slack, float& multiplier, float penalty,
                                               bool update, float& value) {
    const float wanted = penalty * slack;
    const float fall = multiplier < wanted ? multiplier : wanted;
    const float next = multiplier - fall;
    if (update) {
      multiplier = next;
      value += next * slack;
    } else {
      value += fall * (multiplier + next) * (0.5F / penalty);
    }
    return next;
  }

  /// Takes the cuts of one size from `next` on. Three short loops over a block keep the processor
  /// busier than one long chain for each cut.
  template <std::size_t Size>
  float add_cuts(odd_sum*& next, const unit_vectors& vectors, unit_vectors& gradient, bool update) {
    const factor_row* const from = vectors.data();
    factor_row* const to = gradient.data();
    const odd_sum* const end = state.cuts.data() + state.cuts.size();
    const float penalty = cut_penalty_ * 3 / static_cast<float>(Size);
    float value = 0;
    lanes squares[block]; // NOLINT(cppcoreguidelines-pro-type-member-init): each is set before use
    while (next != end && next->size == Size) {
      odd_sum* const cuts = next;
      std::size_t count = 0;
      for (; count < block && cuts + count != end && cuts[count].size == Size; ++count) {
        const odd_sum::term* const terms = cuts[count].terms.data();
        factor_row sum = from[terms[0] / 2];
#pragma GCC unroll 8
        for (std::size_t i = 1; i < Size; ++i) {
          sum.add(odd_sum::sign_of(terms[i]), from[terms[i] / 2]);
        }
        sums_[count] = sum;
        squares[count] = sum.products(sum);
      }
      std::size_t pulling = 0;
      for (std::size_t k = 0; k < count; ++k) {
        const float pull =
            penalize(sum_of(squares[k]) - 1, cuts[k].multiplier, penalty, update, value);
        pulls_[pulling] = {k, pull};
        pulling += pull > 0 ? 1 : 0;
      }
      for (std::size_t k = 0; k < pulling; ++k) {
        const odd_sum::term* const terms = cuts[pulls_[k].cut].terms.data();
        const factor_row sum = sums_[pulls_[k].cut].times(pulls_[k].strength);
#pragma GCC unroll 8
        for (std::size_t i = 0; i < Size; ++i) {
          to[terms[i] / 2].add(odd_sum::sign_of(terms[i]), sum);
        }
      }
      next += count;
    }
    return value;
  }

  /// Both kinds of limit are on the products of `excess` with the vectors.
  float add_size_limit(const unit_vectors& vectors, unit_vectors& gradient, bool update) {
    factor_row excess;
    for (std::size_t i = 0; i < size_; ++i) {
      excess.add(normal_[i], vectors[i]);
    }
    factor_row pull;
    const float value = limit_ == sign_form::limit::zero
                            ? add_fixed_size(vectors, gradient, update, excess, pull)
                            : add_room(vectors, gradient, update, excess, pull);
    for (std::size_t i = 0; i < size_; ++i) {
      gradient[i].add(normal_[i], pull);
    }
    return value;
  }

  /// The multiplier of `excess = 0` is kept as a combination of the vectors. As a vector of its own
  /// it would not turn with them, and the climb would gain by turning away from it.
  float add_fixed_size(const unit_vectors& vectors, unit_vectors& gradient, bool update,
                       const factor_row& excess, factor_row& pull) {
    for (std::size_t i = 0; i < size_; ++i) {
      pull.add(state.limits[2 * i], vectors[i]);
      gradient[i].add(state.limits[2 * i], excess);
    }
    const float linear = excess.dot(pull);
    pull.add(-size_penalty_, excess);
    if (!update) {
      return linear + excess.dot(pull);
    }
    const factor_row weights = as_combination(vectors, excess);
    for (std::size_t i = 0; i < size_; ++i) {
      state.limits[2 * i] -= size_penalty_ * vectors[i].dot(weights);
    }
    return 2 * excess.dot(pull);
  }

  /// Conjugate gradients on (V'V + I / 2) q = `target`, so that V'(V q) is about the target.
  static factor_row as_combination(const unit_vectors& vectors, const factor_row& wanted) {
    factor_row target = wanted;
    factor_row solution;
    factor_row direction = target;
    float residual = target.dot(target);
    for (int step = 0; step < 4 && residual > 1e-12F; ++step) {
      factor_row image = direction.times(0.5F);
      for (const factor_row& vector : vectors) {
        image.add(vector.dot(direction), vector);
      }
      const float length = residual / direction.dot(image);
      solution.add(length, direction);
      target.add(-length, image);
      const float before = std::exchange(residual, target.dot(target));
      direction = direction.times(residual / before);
      direction.add(1, target);
    }
    return solution;
  }

  float add_room(const unit_vectors& vectors, unit_vectors& gradient, bool update,
                 const factor_row& excess, factor_row& pull) {
    float value = 0;
    const float room = excess.dot(vectors[0]);
    for (std::size_t i = 1; i < size_; ++i) {
      const float along = excess.dot(vectors[i]);
      const float in = penalize(room + along, state.limits[2 * i], size_penalty_, update, value);
      const float out =
          penalize(room - along, state.limits[2 * i + 1], size_penalty_, update, value);
      pull.add((in + out) / 2, vectors[0]);
      pull.add((in - out) / 2, vectors[i]);
      gradient[0].add((in + out) / 2, excess);
      gradient[i].add((in - out) / 2, excess);
    }
    return value;
  }

  static constexpr std::size_t block = 32;

  struct cut_pull {
    std::size_t cut;
    float strength;
  };

  factor_row sums_[block];

  cut_pull pulls_[block]{};

  std::size_t size_ = 0;
  sign_form::limit limit_ = sign_form::limit::none;
  dense_matrix<float> matrix_; // with a column of 0 if their number is odd
  std::vector<float> normal_;
  float cut_penalty_ = 1;
  float size_penalty_ = 1;
};

} // namespace cliquary::detail
