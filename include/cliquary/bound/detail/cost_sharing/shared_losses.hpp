// A lower bound on what choosing some items of one side costs the other, by sharing each loss.
#pragma once

#include <cliquary/bound/detail/cost_sharing/peeled_node.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace cliquary::detail {

/// With r items to choose, each item of the other side charges those that lack it, so that no r of
/// them pay more than 1 together. The r cheapest then pay no more than any choice loses.
///
/// Equal shares come first. Then shares move toward the items that pay least, in proportion to a
/// pull that each has; at the fixed point the bound is that of the linear relaxation.
class shared_losses {
public:
  explicit shared_losses(std::size_t items) : unit_(items), largest_(items) {}

  /// What a choice pays on average under equal shares, as a share of the slack. Where an item is
  /// lacked by many more than are chosen, sharing adds nothing to peeling, and this gives 0.
  static double promise(peeled_node& at, std::size_t side) {
    const std::size_t wanted = at.wanted(side);
    const auto others = at.costly(1 - side);
    std::size_t total = 0;
    for (const auto& other : others) {
      total += std::max<std::size_t>(wanted, other.loss);
    }
    return 2 * total > 3 * wanted * others.size()
               ? 0
               : static_cast<double>(total) /
                     static_cast<double>(at.costly(side).size() *
                                         std::max<std::size_t>(at.slack(1 - side), 1));
  }

  /// The least number of items that the other side loses. Unless that is too many, drops and
  /// requires the items whose charge decides them. `at` must be settled and want an item of `side`.
  std::size_t bound(peeled_node& at, std::size_t side, deadline& until) {
    const auto items = at.costly(side);
    const std::size_t wanted = at.wanted(side);
    const double slack = static_cast<double>(at.slack(1 - side)) + margin;
    list_lacked(at, items);
    pull_.assign(items.size(), 1);
    for (const auto& other : at.costly(1 - side)) {
      unit_[other.item] = 1 / static_cast<double>(std::min<std::size_t>(wanted, other.loss));
    }
    double best = 0;
    double paid = 0;
    for (std::size_t round = 0;; ++round) {
      charge();
      paid = cheapest(wanted);
      const double gain = paid - best;
      best = std::max(best, paid);
      if (paid > slack || round == most_rounds || gain * patience < slack - paid ||
          until.expired_after(4 * lack_count_)) {
        break;
      }
      for (std::size_t i = 0; i < items.size(); ++i) {
        const double ratio = last_in_ / charge_[i];
        pull_[i] = std::clamp(pull_[i] * ratio * ratio, 1 / widest_pull, widest_pull);
      }
      divide(at.costly(1 - side), wanted);
    }
    for (std::size_t i = 0; i < items.size() && best <= slack; ++i) {
      if (paid - last_in_ + charge_[i] > slack) {
        at.drop(items[i].item);
      } else if (paid - charge_[i] + first_out_ > slack) {
        at.require(items[i].item);
      }
    }
    return static_cast<std::size_t>(std::ceil(std::max(best - margin, 0.0)));
  }

private:
  static constexpr double margin = 1e-4; // far above the rounding of a sum of 2^31 shares
  static constexpr std::size_t most_rounds = 30;
  static constexpr double patience = 6; // rounds within which the last gain would have to prune
  static constexpr double widest_pull = 1e4;

  struct lack {
    std::uint32_t index; // among the items to choose from
    std::uint32_t other;
  };

  /// One flat list, so that the loops over it have no branch to mispredict.
  void list_lacked(const peeled_node& at, std::span<const peeled_node::entry> items) {
    lack_count_ = 0;
    for (const auto& each : items) {
      lack_count_ += each.loss;
    }
    lacks_.resize(std::max(lacks_.size(), lack_count_));
    lack* next = lacks_.data();
    for (std::uint32_t i = 0; i < items.size(); ++i) {
      at.visit_lacked(items[i].item, [&](item v) { *next++ = {i, static_cast<std::uint32_t>(v)}; });
    }
  }

  void divide(std::span<const peeled_node::entry> others, std::size_t wanted) {
    for (const auto& other : others) {
      unit_[other.item] = largest_[other.item] = 0;
    }
    for (const auto [index, other] : std::span(lacks_).first(lack_count_)) {
      unit_[other] += pull_[index];
      largest_[other] = std::max(largest_[other], pull_[index]);
    }
    for (const auto& other : others) {
      unit_[other.item] =
          1 / std::min(unit_[other.item], static_cast<double>(wanted) * largest_[other.item]);
    }
  }

  void charge() {
    charge_.assign(pull_.size(), 0);
    for (const auto [index, other] : std::span(lacks_).first(lack_count_)) {
      charge_[index] += unit_[other];
    }
    for (std::size_t i = 0; i < pull_.size(); ++i) {
      charge_[i] *= pull_[i];
    }
  }

  double cheapest(std::size_t wanted) {
    sorted_ = charge_;
    select(sorted_, wanted - 1);
    const auto end = sorted_.begin() + static_cast<std::ptrdiff_t>(wanted);
    last_in_ = *(end - 1);
    first_out_ = end == sorted_.end() ? HUGE_VAL : *std::min_element(end, sorted_.end());
    return std::accumulate(sorted_.begin(), end, 0.0);
  }

  /// `std::nth_element` without branches, which is three times as fast on these short lists.
  static void select(std::span<double> values, std::size_t nth) {
    const auto move_ahead = [](std::span<double> range, auto belongs) {
      std::size_t count = 0;
      for (double& value : range) {
        const bool ahead = belongs(value);
        std::swap(value, range[count]);
        count += static_cast<std::size_t>(ahead);
      }
      return count;
    };
    while (values.size() > 1) {
      const double pivot = values[nth];
      std::size_t ahead = move_ahead(values, [&](double value) { return value < pivot; });
      if (nth < ahead) {
        values = values.first(ahead);
        continue;
      }
      if (ahead == 0) {
        ahead = move_ahead(values, [&](double value) { return value <= pivot; });
        if (nth < ahead) {
          return;
        }
      }
      values = values.subspan(ahead);
      nth -= ahead;
    }
  }

  light_vector<lack> lacks_;
  std::size_t lack_count_ = 0;
  std::vector<double> pull_;
  std::vector<double> charge_;
  std::vector<double> sorted_;
  std::vector<double> unit_;    // what each item of the other side charges for a pull of 1
  std::vector<double> largest_; // of the pulls on it
  double last_in_ = 0;
  double first_out_ = 0;
};

} // namespace cliquary::detail
