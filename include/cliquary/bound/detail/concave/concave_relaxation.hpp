// A concave function that equals a quadratic objective on all sets of one size, and its tangents.
#pragma once

#include <cliquary/bound/detail/definite_shift.hpp>
#include <cliquary/bound/detail/dense_matrix.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/detail/vectors.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <limits>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Pair weights D, and a shift s with d'Dd <= s d'd + `error` wherever the entries of d sum to 0
/// and lie in [-1, 1]. The shift is negative for Euclidean distances.
struct concave_pairs {
  dense_matrix<double> weights;
  double largest = 0;
  double shift = 0;
  double error = 0;

  /// False if time runs out. The search starts from a shift that is `likely` to hold.
  bool find_shift(double likely, deadline& until) {
    const std::size_t size = weights.rows();
    largest = 1e-290;
    for (std::size_t j = 0; j < size && !until.expired_after(size); ++j) {
      largest = std::max(largest, largest_magnitude(weights.column(j)));
    }
    dense_matrix<double> negated;
    negated.resize(size, size);
    double low = -1; // The difference of two items needs this much.
    for (std::size_t j = 0; j < size; ++j) {
      if (until.expired_after(4 * size)) {
        return false;
      }
      std::copy_n(&weights(0, j), size, &negated(0, j));
      divide(negated.column(j), -largest);
      for (const double above : negated.column(j).first(j)) {
        low = std::max(low, above);
      }
    }
    const double rounding = ignore_normal(negated, std::vector<double>(size, 1));
    const double step = std::abs(likely / largest - low);
    definite_shift definite;
    const auto found =
        definite.least(negated, low, std::max(step, 1e-4), size > 600 ? 0 : 5, until);
    shift = found.value_or(0) * largest;
    error = (definite.error() + 2 * rounding +
             unit_roundoff * std::abs(found.value_or(0)) * static_cast<double>(size)) *
            largest;
    return found.has_value();
  }
};

/// h(x) = g'x + x'Dx / 2 + s/2 sum x (1 - x) is concave where x sums to `count`, so it lies below
/// its tangent at any such point (Spiers, Bui and Loxton 2023, without the shift).
class concave_relaxation {
public:
  struct entry {
    std::size_t row = 0; ///< In the pair weights.
    double gain = 0;
    double x = 0; ///< A multiple of 2^-30, so that sums are exact.
    double slope = 0;
  };

  /// More than `count` of them. Their `x` is where to start, and need not sum to `count`.
  light_vector<entry> entries;

  /// Climbs until the bound is at most `enough`, or has nearly reached the top.
  double bound(const concave_pairs& pairs, std::size_t count, double enough, deadline& until) {
    constexpr std::size_t moves_between_bounds = 4;
    start(pairs, count);
    for (std::size_t moves = 0;; moves += moves_between_bounds) {
      const auto [height, tangent] = evaluate(pairs, count, moves);
      const double slack = tangent - height;
      if (tangent <= enough || moves > 64 + 8 * entries.size() ||
          (std::isfinite(enough) && slack < 0.1 * (height - enough)) ||
          until.expired_after(16 * entries.size())) {
        return tangent;
      }
      for (std::size_t made = 0; made < moves_between_bounds; ++made) {
        if (!move(pairs)) {
          return evaluate(pairs, count, moves + made).tangent;
        }
      }
    }
  }

  /// By how much the last bound falls if an entry must be 1, or must be 0.
  [[nodiscard]] double fall_if_chosen(const entry& one) const { return last_in_ - one.slope; }
  [[nodiscard]] double fall_if_excluded(const entry& one) const { return one.slope - first_out_; }

private:
  static constexpr double grid = 0x1p-30;

  struct values {
    double height;
    double tangent;
  };

  /// Mends the sum at the steepest or the flattest entries.
  void start(const concave_pairs& pairs, std::size_t count) {
    auto missing = static_cast<double>(count);
    steepest_ = 0;
    for (entry& one : entries) {
      one.slope = one.gain + pairs.shift / 2;
      steepest_ = std::max(steepest_, std::abs(one.gain));
    }
    steepest_ += std::abs(pairs.shift) + static_cast<double>(entries.size()) * pairs.largest;
    for (entry& one : entries) {
      if (const double x = std::exchange(one.x, 0); x != 0) {
        change(pairs, one, x);
        missing -= x;
      }
    }
    while (missing != 0) {
      const auto [up, down] = extremes();
      const double amount =
          missing > 0 ? std::min(missing, 1 - up->x) : std::max(missing, -down->x);
      change(pairs, missing > 0 ? *up : *down, amount);
      missing -= amount;
    }
  }

  void change(const concave_pairs& pairs, entry& moved, double amount) {
    const double* const column = &pairs.weights(0, moved.row);
    for (entry& one : entries) {
      one.slope += amount * column[one.row];
    }
    moved.x += amount;
    moved.slope -= amount * pairs.shift;
  }

  /// The steepest entry that can rise, and the flattest that can fall.
  std::pair<entry*, entry*> extremes() {
    std::pair<entry*, entry*> found(entries.data(), entries.data());
    double most = -std::numeric_limits<double>::infinity();
    double least = -most;
    for (entry& one : entries) {
      if (one.slope > most && one.x < 1) {
        most = one.slope;
        found.first = &one;
      }
      if (one.slope < least && one.x > 0) {
        least = one.slope;
        found.second = &one;
      }
    }
    return found;
  }

  /// Moves from the flattest entry to the steepest as much as gains most.
  bool move(const concave_pairs& pairs) {
    const auto [up, down] = extremes();
    const double rise = up->slope - down->slope;
    const double bend = 2 * (pairs.weights(up->row, down->row) + pairs.shift);
    const double room = std::min(1 - up->x, down->x);
    const double amount = rise >= bend * room ? room : std::floor(rise / bend / grid) * grid;
    if (!(rise > 0 && amount > 0)) {
      return false;
    }
    change(pairs, *up, amount);
    change(pairs, *down, -amount);
    return true;
  }

  values evaluate(const concave_pairs& pairs, std::size_t count, std::size_t moves) {
    double height = 0;
    double along = 0;
    slopes_.clear();
    for (const entry& one : entries) {
      height += one.x * (one.slope + one.gain + pairs.shift / 2) / 2;
      along += one.x * one.slope;
      slopes_.push_back(one.slope);
    }
    const auto out = slopes_.begin() + static_cast<std::ptrdiff_t>(count);
    std::nth_element(slopes_.begin(), out, slopes_.end(), std::greater<>{});
    first_out_ = *out;
    last_in_ = slopes_.front();
    double top = 0;
    for (const double slope : std::span(slopes_).first(count)) {
      top += slope;
      last_in_ = std::min(last_in_, slope);
    }
    const auto roundings = static_cast<double>(4 * moves + 6 * entries.size() + 16);
    const double margin =
        4 * roundings * unit_roundoff * static_cast<double>(count + 1) * steepest_;
    return {height, height + top - along + margin + pairs.error};
  }

  std::vector<double> slopes_;
  double steepest_ = 0; // no slope has been larger
  double last_in_ = 0;
  double first_out_ = 0;
};

} // namespace cliquary::detail
