// The bound that multipliers of packing rows give, summed in integers.
#pragma once

#include <cliquary/bound/detail/covers/packing_cuts.hpp>
#include <cliquary/core/concepts.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace cliquary::detail {

/// Any multipliers give a true bound. Weights are rounded up to a unit of about 2^-60 of all that
/// is summed, and the sums are then exact. So the bound can tell apart integers of 13 digits, which
/// a margin for the rounding of reals would not.
template <concepts::graph Graph>
class dual_bound {
public:
  using weight_type = typename Graph::weight_type;

  void evaluate(const Graph& graph, const typename Graph::set_type& candidates,
                std::span<const packing_row> rows, std::span<const double> duals) {
    double heaviest = 0;
    for (const vertex v : candidates) {
      heaviest = std::max(heaviest, static_cast<double>(graph.weight(v)));
    }
    const auto multiplier = [&](std::size_t i) {
      return i < duals.size() && duals[i] > 0 ? std::min(duals[i] / heaviest, 1.0) : 0.0;
    };
    auto size = static_cast<double>(candidates.count());
    for (std::size_t i = 0; i < rows.size(); ++i) {
      size += multiplier(i) * (2 * rows[i].most + 1);
    }
    constexpr int bits = 59;
    exponent_ = bits - std::ilogb(size) - std::ilogb(heaviest);
    reduced_.assign(graph.size(), 0);
    total_ = 0;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (const auto units =
              static_cast<std::int64_t>(std::ldexp(multiplier(i) * heaviest, exponent_));
          units != 0) {
        total_ += units * rows[i].most;
        algo::for_each(rows[i].vertices, [&](vertex v) { reduced_[v] -= units; });
      }
    }
    for (const vertex v : candidates) {
      reduced_[v] += in_units(graph.weight(v));
      total_ += std::max<std::int64_t>(reduced_[v], 0);
    }
  }

  /// On the cliques of the candidates, and on those that have `v`.
  [[nodiscard]] weight_type of_all() const { return in_weight(total_); }
  [[nodiscard]] weight_type with(vertex v) const {
    return in_weight(std::max<std::int64_t>(0, total_ + std::min<std::int64_t>(reduced_[v], 0)));
  }

private:
  [[nodiscard]] std::int64_t in_units(weight_type weight) const {
    if constexpr (std::integral<weight_type>) {
      const auto whole = static_cast<std::int64_t>(weight);
      return exponent_ >= 0 ? whole << exponent_ : (whole >> -exponent_) + 1;
    } else {
      return static_cast<std::int64_t>(std::ldexp(weight, exponent_)) + 1;
    }
  }

  [[nodiscard]] weight_type in_weight(std::int64_t units) const {
    if constexpr (std::integral<weight_type>) {
      constexpr std::int64_t most = unbounded<weight_type>;
      if (exponent_ >= 0) {
        return static_cast<weight_type>(std::min(units >> exponent_, most));
      }
      return static_cast<weight_type>(units > most >> -exponent_ ? most : units << -exponent_);
    } else {
      const double near = std::ldexp(static_cast<double>(units), -exponent_);
      return std::min(std::nextafter(near, unbounded<double>), unbounded<double>);
    }
  }

  int exponent_ = 0;
  std::int64_t total_ = 0;
  std::vector<std::int64_t> reduced_;
};

} // namespace cliquary::detail
