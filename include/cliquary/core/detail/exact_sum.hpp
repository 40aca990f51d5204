// A sum in which large terms that cancel take nothing from the small ones.
#pragma once

#include <cliquary/core/weight.hpp>

#include <cmath>
#include <concepts>
#include <cstddef>
#include <limits>
#include <vector>

namespace cliquary::detail {

/// What rounding has taken from `sum`, which is `a + b` (Knuth's two-sum).
inline double rounding_error(double a, double b, double sum) {
  const double from_b = sum - a;
  return (a - (sum - from_b)) + (b - from_b);
}

/// Adds `term` to `sum`, and what rounding takes of it to `error`.
template <concepts::weight Weight>
void add_counting_error(Weight& sum, Weight term, [[maybe_unused]] double& error) {
  if constexpr (std::floating_point<Weight>) {
    error += std::abs(rounding_error(sum, term, sum + term));
  }
  sum += term;
}

/// More than the share of its terms that a plain sum of so many can lose, taken twice over.
constexpr double rounding_share(std::size_t terms) {
  return 2 * std::numeric_limits<double>::epsilon() * static_cast<double>(terms + 8);
}

/// Integers need nothing special.
template <concepts::weight Weight>
class exact_sum {
public:
  void add(Weight term) { sum_ += term; }
  [[nodiscard]] Weight value() const { return sum_; }

private:
  Weight sum_{};
};

/// Keeps the sum as a few numbers whose bits do not overlap (Shewchuk 1997).
template <>
class exact_sum<double> {
public:
  void add(double term) {
    std::size_t kept = 0;
    for (const double part : parts_) {
      const double sum = term + part;
      if (const double lost = rounding_error(term, part, sum); lost != 0) {
        parts_[kept++] = lost;
      }
      term = sum;
    }
    parts_.resize(kept + 1);
    parts_[kept] = term;
  }

  /// Whether nothing was ever added.
  [[nodiscard]] bool empty() const { return parts_.empty(); }

  /// Right to the last bit or so.
  [[nodiscard]] double value() const {
    double sum = 0;
    for (const double part : parts_) {
      sum += part;
    }
    return sum;
  }

private:
  std::vector<double> parts_; // the smallest first
};

} // namespace cliquary::detail
