// Cuts that have left the LP, and may be needed again.
#pragma once

#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/lp/linear_model.hpp>
#include <cliquary/model/formulation.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Whether a point is beyond a row by more than an LP solver's tolerances could explain.
inline bool cuts_off(const lp::row& row, std::span<const double> point) {
  constexpr double share = 1e-7;
  const double excess = violation(row, point);
  if (excess <= 0) {
    return false;
  }
  double largest = 0;
  for (const lp::term& each : row.terms) {
    largest = std::max(largest, std::abs(each.coefficient * point[each.column]));
  }
  return excess > share * largest;
}

/// A cut ages each time that it is looked at and not violated. Old cuts are forgotten, and so are
/// new ones while the pool is full, so its memory is bounded.
class cut_pool {
public:
  void add(lp::row cut) {
    if (terms_ + cut.terms.size() <= most_terms) {
      terms_ += cut.terms.size();
      cuts_.push_back({std::move(cut), 0});
    }
  }

  /// Moves up to `most` violated cuts to `out`.
  void take_violated(std::span<const double> point, std::size_t most, std::vector<lp::row>& out) {
    for (std::size_t i = 0; i < cuts_.size() && most != 0;) {
      const bool violated = cuts_off(cuts_[i].row, point);
      if (!violated && ++cuts_[i].age < oldest) {
        ++i;
        continue;
      }
      terms_ -= cuts_[i].row.terms.size();
      if (violated) {
        out.push_back(std::move(cuts_[i].row));
        --most;
      }
      std::swap(cuts_[i], cuts_.back());
      cuts_.pop_back();
    }
  }

  [[nodiscard]] std::size_t size() const { return cuts_.size(); }

  static constexpr std::size_t oldest = 30;
  static constexpr std::size_t most_terms = 500'000;

private:
  struct entry {
    lp::row row;
    std::size_t age;
  };

  light_vector<entry> cuts_;
  std::size_t terms_ = 0;
};

} // namespace cliquary::detail
