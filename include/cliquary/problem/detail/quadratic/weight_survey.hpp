// What is known of all sums of the weights of a quadratic problem.
#pragma once

#include <cliquary/core/detail/patience.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/problem/detail/quadratic/weight_rows.hpp>
#include <cliquary/problem/detail/weight_sums.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <numeric>

namespace cliquary::detail {

/// The *terms* are the weights as the user has stated them: for a cut, those of its edges.
template <concepts::weight Weight>
class weight_survey {
public:
  Weight magnitude{}; ///< The sum of the absolute values of all linear weights and pairs.
  Weight ceiling{};   ///< The sum of the positive terms.
  Weight greatest{};  ///< The greatest term, or 0.
  Weight least{};     ///< The least term, or 0.
  Weight finest = unbounded<Weight>; ///< The least absolute value of a term that is not 0.

  /// The greatest common divisor. Real weights have one only if they are multiples of 1/1024 whose
  /// sums are exact, as whole numbers are; otherwise it is 0.
  Weight granularity{};

  /// Throws `overflow_error` if the weights are too large for their type.
  weight_survey(const weight_rows<Weight>& rows, patience& time) {
    magnitude_sum<Weight> sum(quadratic_headroom);
    for (item i = 0; i < rows.size(); ++i) {
      time.spend(8 * (1 + rows.pairs[i].size()));
      sum.add(rows.linear[i]);
      note(rows.linear[i], rows.cut ? Weight{} : rows.linear[i]);
      for (const auto& [other, weight] : rows.pairs[i]) {
        if (i < other) {
          sum.add(weight);
          note(weight, rows.cut ? weight / -2 : weight);
        }
      }
    }
    magnitude = sum.total();
    if (whole_ && (std::integral<Weight> || static_cast<double>(magnitude) <= exact_magnitude)) {
      granularity = divisor_ == 0 ? 1 : static_cast<Weight>(divisor_) / parts;
    }
  }

  /// Whether rounding a sum of large terms could take a noticeable share of a small one.
  [[nodiscard]] bool far_apart() const {
    constexpr Weight harmless_ratio = 4096;
    return granularity == 0 && least < 0 && spread_exceeds(harmless_ratio);
  }

  [[nodiscard]] bool spread_exceeds(Weight ratio) const {
    return std::max(greatest, -least) / ratio > finest;
  }

private:
  static constexpr Weight parts = std::floating_point<Weight> ? 1024 : 1;
  static constexpr double exact_magnitude = 0x1p40;

  void note(Weight weight, Weight term) {
    ceiling += std::max(term, Weight{});
    greatest = std::max(greatest, term);
    least = std::min(least, term);
    finest = term == 0 ? finest : std::min(finest, std::abs(term));
    if constexpr (std::floating_point<Weight>) {
      whole_ = whole_ && std::abs(weight) <= exact_magnitude &&
               static_cast<Weight>(static_cast<std::int64_t>(parts * weight)) == parts * weight;
    }
    if (whole_ && divisor_ != 1) {
      const Weight in_parts = parts * weight;
      const auto scaled = static_cast<std::int64_t>(in_parts);
      divisor_ = divisor_ != 0 && scaled % divisor_ == 0 ? divisor_ : std::gcd(divisor_, scaled);
    }
  }

  bool whole_ = true;
  std::int64_t divisor_ = 0;
};

} // namespace cliquary::detail
