// The t-linearization of Soares (2018): one extra column, and cuts that are found by sorting.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/lp/linear_model.hpp>
#include <cliquary/model/detail/quadratic_base.hpp>
#include <cliquary/model/formulation.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <span>
#include <utility>
#include <vector>

namespace cliquary {

namespace detail {

/// Finds linear functions that lie above the objective at every solution.
///
/// The source bounds the quadratic part by t and leaves a linear part in the objective. Here t
/// bounds both, which is the same LP, and lets a cut be made for the free items of a node alone.
class t_separator {
public:
  t_separator(real_quadratic problem, bool lifted, bool for_subtree)
      : problem_(std::move(problem)), lifted_(lifted), for_subtree_(for_subtree),
        root_(problem_.root()), at_(root_), place_(problem_.size()) {}

  void operator()(const relaxed_point& point, std::vector<lp::row>& cuts) {
    at_ = root_;
    if (for_subtree_) {
      for (const item i : point.chosen) {
        problem_.choose(at_, i);
      }
      at_.candidates = point.candidates;
    }
    sort_items(point.values);

    const std::size_t room = lifted_ ? problem_.remaining(at_).most : problem_.size();
    lp::row cut{.upper = at_.value + rounding_margin(problem_)};
    for (const item i : at_.candidates) {
      if (point.until.expired_after(problem_.pairs(i).size())) {
        return;
      }
      const auto [if_chosen, if_not] = shares(i, room, point.values);
      cut.terms.push_back({i, if_not - if_chosen - at_.gain[i]});
      cut.upper += if_not;
    }
    cut.terms.push_back({problem_.size(), 1});
    cuts.push_back(std::move(cut));
    if (lifted_ && for_subtree_ && order_.size() < problem_.size()) {
      cuts.push_back(even_cut(room));
    }
  }

private:
  static constexpr std::size_t fixed = 0;

  /// The items that the point is surest of come first. That gives the most violated plain cut.
  void sort_items(std::span<const double> x) {
    order_.clear();
    for (const item i : at_.candidates) {
      order_.emplace_back(std::max(x[i], 1 - x[i]), i);
    }
    algo::sort(order_, std::greater{});
    algo::fill(place_, fixed);
    for (std::size_t k = 0; k < order_.size(); ++k) {
      place_[order_[k].second] = k + 1;
    }
  }

  /// The coefficients of x and of 1 - x for an item. It is a one if its value is at least a half.
  /// The pairs come heaviest first, so a sum of the largest few takes the first that qualify.
  [[nodiscard]] std::pair<double, double> shares(item i, std::size_t room,
                                                 std::span<const double> x) const {
    const bool one = x[i] >= 0.5;
    const auto later = [&](item j) { return place_[j] > place_[i]; };
    const auto earlier_one = [&](item j) { return place_[j] != fixed && !later(j) && x[j] >= 0.5; };
    const auto pairs = problem_.pairs(i);

    double if_chosen = 0;
    std::size_t taken = 1;
    for (auto pair = pairs.begin(); pair != pairs.end() && pair->weight > 0 && taken < room;
         ++pair) {
      if (earlier_one(pair->to) || (!one && later(pair->to))) {
        if_chosen += pair->weight;
        ++taken;
      }
    }
    // Of the half of each negative pair that the source has in the objective, its cut gives back
    // all but those in this loop.
    double if_not = 0;
    taken = 0;
    for (auto pair = pairs.rbegin(); pair != pairs.rend() && pair->weight < 0; ++pair) {
      if (earlier_one(pair->to) || (one && later(pair->to))) {
        if_chosen += pair->weight / 2;
        if_not -= taken++ < room ? pair->weight / 2 : 0;
      }
    }
    return {if_chosen, if_not};
  }

  /// An order charges each pair to one of its items. This cut charges half to each, and is lifted
  /// in the same way. Without it the trees of diversity problems are thousands of times larger.
  [[nodiscard]] lp::row even_cut(std::size_t room) const {
    lp::row cut{.upper = at_.value + rounding_margin(problem_)};
    for (const item i : at_.candidates) {
      double share = 0;
      std::size_t taken = 1;
      const auto pairs = problem_.pairs(i);
      for (auto pair = pairs.begin(); pair != pairs.end() && pair->weight > 0 && taken < room;
           ++pair) {
        if (place_[pair->to] != fixed) {
          share += pair->weight / 2;
          ++taken;
        }
      }
      cut.terms.push_back({i, -share - at_.gain[i]});
    }
    cut.terms.push_back({problem_.size(), 1});
    return cut;
  }

  real_quadratic problem_;
  bool lifted_;
  bool for_subtree_;
  real_quadratic::node root_;
  real_quadratic::node at_;
  light_vector<std::pair<double, item>> order_;
  std::vector<std::size_t> place_; // in the order, from 1
};

} // namespace detail

/// The plain relaxation equals the classical one, on n + 1 columns.
struct t_model {
  /// Uses the greatest size of a solution to lower the coefficients.
  bool lifted = true;

  /// Keeps each cut only for the subtree where it was found. It is then made for the free items
  /// and the room that is left there, so a lifted one is much stronger. Below the root the lifted
  /// model then also has the cut that shares each pair evenly between its items.
  bool subtree_cuts = true;

  template <concepts::quadratic_problem Problem>
  [[nodiscard]] formulation formulate(const Problem& problem,
                                      const deadline& /*until*/ = {}) const {
    const detail::real_quadratic real = detail::as_real(problem);
    formulation made = detail::item_formulation(real);
    for (lp::column& x : made.model.columns) {
      x.objective = 0;
    }
    made.model.columns.push_back(
        {.objective = 1, .lower = -real.magnitude(), .upper = real.magnitude(), .name = "t"});
    made.separators.push_back({subtree_cuts ? cut_scope::subtree : cut_scope::global,
                               detail::t_separator(real, lifted, subtree_cuts)});
    return made;
  }
};

} // namespace cliquary
