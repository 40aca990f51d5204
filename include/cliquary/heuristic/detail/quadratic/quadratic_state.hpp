// A subset of a quadratic problem's items, with the gain of every change kept up to date.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/word_set.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <concepts>
#include <cstddef>
#include <vector>

namespace cliquary::detail {

inline constexpr item no_item = ~item{0};

/// Drops `out` and adds `in`. Either may be `no_item`.
struct quadratic_move {
  item out = no_item;
  item in = no_item;
};

/// Starts empty. The caller keeps it free of conflicts. With real weights its sums drift, so they
/// guide a search and are never reported.
template <concepts::weight Weight>
class quadratic_state {
public:
  explicit quadratic_state(const binary_quadratic<Weight>& problem)
      : problem_(problem), chosen_(problem.size()), gain_(problem.size()),
        links_(problem.has_conflicts() ? problem.size() : 0) {
    clear();
  }

  [[nodiscard]] const binary_quadratic<Weight>& problem() const { return problem_; }
  [[nodiscard]] const dynamic_set& chosen() const { return chosen_; }
  [[nodiscard]] bool contains(item i) const { return chosen_.contains(i); }
  [[nodiscard]] std::size_t count() const { return count_; }
  [[nodiscard]] Weight value() const { return value_; }
  [[nodiscard]] bool feasible() const { return count_ >= problem_.sizes().least; }
  [[nodiscard]] bool has_room() const { return count_ < problem_.sizes().most; }

  /// The weight of an item and of its pairs with the chosen ones, whether it is chosen or not.
  [[nodiscard]] Weight gain(item i) const { return gain_[i]; }

  [[nodiscard]] Weight flip_gain(item i) const { return contains(i) ? -gain_[i] : gain_[i]; }

  [[nodiscard]] Weight swap_gain(item out, item in) const {
    return gain_[in] - gain_[out] - problem_.pair(out, in);
  }

  /// A gain up to this may be rounding alone, and a search that trusted it might cycle.
  [[nodiscard]] Weight noise() const {
    if constexpr (std::floating_point<Weight>) {
      return 1e-12 * problem_.magnitude();
    } else {
      return 0;
    }
  }

  /// How many chosen items conflict with one that is not chosen.
  [[nodiscard]] std::size_t conflicts(item i) const {
    return links_.empty() ? 0 : count_ - links_[i].count;
  }

  /// The chosen item that conflicts with `i`, if there is exactly one.
  [[nodiscard]] item rival(item i) const { return chosen_xor_ ^ links_[i].items_xor; }

  [[nodiscard]] bool can_add(item i) const {
    return has_room() && !contains(i) && conflicts(i) == 0;
  }

  /// Also rids the sums of their drift.
  void clear() {
    for (item i = 0; i < gain_.size(); ++i) {
      gain_[i] = problem_.linear(i);
    }
    algo::fill(links_, link{});
    chosen_.clear();
    count_ = 0;
    chosen_xor_ = 0;
    value_ = 0;
  }

  /// Adds or drops an item, and returns about how many simple operations that took.
  std::size_t flip(item i) {
    const bool adding = !contains(i);
    const Weight sign = adding ? 1 : -1;
    const std::size_t step = adding ? 1 : ~std::size_t{0};
    adding ? chosen_.insert(i) : chosen_.erase(i);
    value_ += sign * gain_[i];
    count_ += step;
    chosen_xor_ ^= i;
    for (const auto& [other, weight] : problem_.pairs(i)) {
      gain_[other] += sign * weight;
    }
    std::size_t work = 1 + problem_.pairs(i).size();
    if (!links_.empty()) {
      work += words_for(links_.size());
      work += problem_.edges(i).size();
      for (const arc<Weight>& edge : problem_.edges(i)) {
        links_[edge.to].count += step;
        links_[edge.to].items_xor ^= i;
      }
    }
    return work;
  }

private:
  /// The chosen items that are compatible with one item.
  struct link {
    std::size_t count = 0;
    item items_xor = 0;
  };

  const binary_quadratic<Weight>& problem_;
  dynamic_set chosen_;
  std::vector<Weight> gain_;
  light_vector<link> links_;
  std::size_t count_ = 0;
  item chosen_xor_ = 0;
  Weight value_{};
};

} // namespace cliquary::detail
