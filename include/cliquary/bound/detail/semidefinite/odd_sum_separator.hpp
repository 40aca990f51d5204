// Finds the odd-sum cuts that a matrix of products violates most.
#pragma once

#include <cliquary/bound/detail/dense_matrix.hpp>
#include <cliquary/bound/detail/semidefinite/odd_sum_cuts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/detail/vectors.hpp>
#include <cliquary/core/random_source.hpp>

#include <cmath>
#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

namespace cliquary::detail {

class odd_sum_separator {
public:
  /// How many rows the products of `size` signs must have. The spare ones hold 0.
  static std::size_t padded(std::size_t size) { return (size + 7) / 8 * 8; }

  /// Adds triangles to `cuts`, which are and stay sorted by key, and longer cuts too if told to.
  void separate(const dense_matrix<float>& products, light_vector<odd_sum>& cuts, bool longer,
                random_source& random, deadline& until) {
    const std::size_t size = products.columns();
    const std::size_t old = cuts.size();
    find_triangles(products, until);
    add_best(cuts, 3 * size);
    if (longer && old != 0 && size > odd_sum::longest) {
      for (std::size_t tries = 0; tries < 4 * size && !until.expired_after(16 * size); ++tries) {
        find_near(products, cuts[random.below(old)], random);
      }
      add_best(cuts, 2 * size);
    }
    merge_equal(cuts);
  }

private:
  static constexpr float least_violation = 0.02F;
  static constexpr double heptagon_share = 0.3;

  /// Each of `found_` holds its violation in place of a multiplier.
  void add_best(light_vector<odd_sum>& cuts, std::size_t most) {
    if (found_.size() > most) {
      algo::nth_element(found_, found_.begin() + static_cast<std::ptrdiff_t>(most), std::greater{},
                        &odd_sum::multiplier);
      found_.resize(most);
    }
    for (odd_sum& cut : found_) {
      cut.normalize();
      cut.multiplier = 0;
      cuts.push_back(cut);
    }
    found_.clear();
  }

  /// The most violated triangle on each pair and a later sign.
  void find_triangles(const dense_matrix<float>& products, deadline& until) {
    const std::size_t size = products.columns();
    for (std::size_t i = 2; i < size && !until.expired_after(i * i / 4); ++i) {
      for (std::size_t j = 1; j < i; ++j) {
        const float* const a = &products(0, i);
        const float* const b = &products(0, j);
        const float between = a[j];
        // Whole vectors are faster, and a third sign that repeats one of the two violates nothing.
        lanes along_most{};
        lanes opposed_most{};
        for (std::size_t k = 0; k < j; k += lane_count) {
          along_most = greater_of(along_most, magnitudes_of(lanes_at(a + k) + lanes_at(b + k)));
          opposed_most = greater_of(opposed_most, magnitudes_of(lanes_at(a + k) - lanes_at(b + k)));
        }
        const float most = greatest_lane(greater_of(along_most - between, opposed_most + between));
        if (2 * (most - 1) <= least_violation) {
          continue;
        }
        for (std::size_t k = 0; k < j; ++k) {
          const bool opposed = std::abs(a[k] - b[k]) + between >= most;
          if (opposed || std::abs(a[k] + b[k]) - between >= most) {
            const bool along = (opposed ? a[k] - b[k] : a[k] + b[k]) > 0;
            found_.push_back({3,
                              {odd_sum::term_of(i, false), odd_sum::term_of(j, opposed),
                               odd_sum::term_of(k, along)},
                              2 * (most - 1)});
            break;
          }
        }
      }
    }
  }

  /// Lengthens or disturbs a cut that is tight, and then replaces each term by the best one.
  void find_near(const dense_matrix<float>& products, odd_sum cut, random_source& random) {
    const auto any_term = [&] {
      return static_cast<odd_sum::term>(random.below(2 * products.columns()));
    };
    const auto add = [&](odd_sum::term which, float times) {
      add_multiple(sums_, times * odd_sum::sign_of(which), &products(0, which / 2));
    };
    if (cut.size == 3 || (cut.size == 5 && random.fraction() < heptagon_share)) {
      cut.terms[cut.size++] = any_term();
      cut.terms[cut.size++] = any_term();
    } else {
      std::swap(cut.terms[random.below(cut.size)], cut.terms[cut.size - 2U]);
      cut.terms[cut.size - 2U] = any_term();
    }
    sums_.assign(products.rows(), 0);
    reach_.resize(products.rows());
    for (const odd_sum::term which : cut.used()) {
      add(which, 1);
    }
    for (std::size_t step = 0, unchanged = 0; unchanged < cut.size && step < 3U * cut.size;
         ++step) {
      const std::size_t place = (step + cut.size - 1) % cut.size;
      add(cut.terms[place], -1);
      const odd_sum::term best = best_term(cut, place, products.columns());
      unchanged = best == cut.terms[place] ? unchanged + 1 : 1;
      add(cut.terms[place] = best, 1);
    }
    cut.multiplier = 1;
    for (const odd_sum::term which : cut.used()) {
      cut.multiplier -= odd_sum::sign_of(which) * sums_[which / 2];
    }
    if (cut.multiplier > least_violation) {
      found_.push_back(cut);
    }
  }

  /// The sign outside the cut that shortens the sum of its other terms most.
  odd_sum::term best_term(const odd_sum& cut, std::size_t place, std::size_t size) {
    for (std::size_t i = 0; i < sums_.size(); i += lane_count) {
      store_lanes(&reach_[i], magnitudes_of(lanes_at(&sums_[i])));
    }
    for (std::size_t i = 0; i < cut.size; ++i) {
      if (i != place) {
        reach_[cut.terms[i] / 2] = -1;
      }
    }
    lanes reached{};
    for (std::size_t i = 0; i < reach_.size(); i += lane_count) {
      reached = greater_of(reached, lanes_at(&reach_[i]));
    }
    const float most = greatest_lane(reached);
    std::size_t best = cut.terms[place] / 2;
    if (reach_[best] != most) {
      for (best = 0; best + 1 < size && reach_[best] != most;) {
        ++best;
      }
    }
    return odd_sum::term_of(best, sums_[best] > 0);
  }

  light_vector<odd_sum> found_;
  std::vector<float> sums_; // of each sign's products with the terms
  std::vector<float> reach_;
};

} // namespace cliquary::detail
