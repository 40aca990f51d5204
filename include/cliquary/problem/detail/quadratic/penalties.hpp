// Raises the huge negative weights with which users forbid things, until they only just do so.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/exact_sum.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/detail/patience.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/word_set.hpp>
#include <cliquary/problem/detail/quadratic/weight_rows.hpp>
#include <cliquary/problem/detail/quadratic/weight_survey.hpp>
#include <cliquary/problem/quadratic_terms.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// No solution is worth less under the softened weights, so their bounds hold. One that has a
/// softened weight is still not optimal, so the optima are the same. And the bounds get back the
/// precision that the huge weights took.
template <concepts::weight Weight>
class penalty_softener {
public:
  /// For a cut: the least vertex that each one is tied to by penalties, and so shares its side with
  /// in every optimum.
  std::vector<vertex> leaders;

  penalty_softener(weight_rows<Weight>& rows, const weight_survey<Weight>& survey, patience& time)
      : rows_(rows), survey_(survey), time_(time) {}

  /// Whether any weight has changed.
  bool soften(size_range sizes, bool conflicts) {
    const Weight ordinary = ordinary_ratio * std::max(survey_.greatest, survey_.finest);
    if (survey_.least >= -ordinary || sizes.least > sizes.most) {
      return false;
    }
    if (rows_.cut) {
      if (sizes.least == 0 && sizes.most == rows_.size() && !conflicts) {
        soften_ties(ordinary);
      }
    } else if (sizes.least == 0) {
      soften_by_dropping(ordinary);
    } else {
      soften_by_witness(ordinary, sizes, conflicts);
    }
    return changed_;
  }

private:
  /// A negative weight counts as a penalty from so many times the greatest positive one.
  static constexpr Weight ordinary_ratio = 64;

  /// Gives the pairs of each item, and the item, to `visit`.
  template <class Visit>
  void visit_pairs(Visit visit) {
    for (item i = 0; i < rows_.size(); ++i) {
      time_.spend(16 * (1 + rows_.pairs[i].size()));
      for (arc<Weight>& pair : rows_.pairs[i]) {
        visit(i, pair);
      }
    }
  }

  void raise(Weight& weight, Weight ordinary, Weight enough) {
    if (weight < -std::max(ordinary, enough)) {
      weight = -enough;
      changed_ = true;
    }
  }

  /// The most that each item can add to any set.
  std::vector<Weight> best_gains() {
    std::vector<Weight> best(rows_.size());
    algo::transform(rows_.linear, best.begin(),
                    [](Weight linear) { return std::max(linear, Weight{}); });
    visit_pairs([&](item i, arc<Weight> pair) { best[i] += std::max(pair.weight, Weight{}); });
    return best;
  }

  /// A set that has a penalty gains by dropping one of its items.
  void soften_by_dropping(Weight ordinary) {
    std::vector<Weight> enough = best_gains();
    for (item i = 0; i < rows_.size(); ++i) {
      enough[i] = 2 * std::max({enough[i], survey_.greatest, survey_.finest});
      raise(rows_.linear[i], ordinary, enough[i]);
    }
    visit_pairs([&](item i, arc<Weight>& pair) {
      raise(pair.weight, ordinary, std::max(enough[i], enough[pair.to]));
    });
  }

  /// A set that has a penalty is worth less than one solution that is known.
  void soften_by_witness(Weight ordinary, size_range sizes, bool conflicts) {
    std::optional<Weight> known;
    while (ordinary < -survey_.least && !(known = witness(ordinary, sizes.least, conflicts))) {
      ordinary = ordinary_ratio * next_penalty(ordinary);
    }
    if (!known) {
      return;
    }
    const Weight most = std::min(survey_.ceiling, static_cast<Weight>(sizes.most) *
                                                      *algo::max_element(best_gains()));
    const Weight enough = 2 * std::max(most - std::min(*known, Weight{}), survey_.finest);
    for (Weight& linear : rows_.linear) {
      raise(linear, ordinary, enough);
    }
    visit_pairs([&](item /*i*/, arc<Weight>& pair) { raise(pair.weight, ordinary, enough); });
  }

  /// The size of the mildest penalty.
  Weight next_penalty(Weight ordinary) {
    Weight mildest = -survey_.least;
    const auto note = [&](Weight weight) {
      mildest = weight < -ordinary ? std::min(mildest, -weight) : mildest;
    };
    algo::for_each(rows_.linear, note);
    visit_pairs([&](item /*i*/, arc<Weight> pair) { note(pair.weight); });
    return mildest;
  }

  /// The value of a solution without a penalty, if taking the least hindered items first finds one.
  std::optional<Weight> witness(Weight ordinary, std::size_t size, bool conflicts) {
    light_vector<std::pair<std::size_t, item>> order;
    for (item i = 0; i < rows_.size(); ++i) {
      order.emplace_back(conflicts ? rows_.size() - rows_.pairs[i].size() : 0, i);
    }
    visit_pairs(
        [&](item i, arc<Weight> pair) { order[i].first += pair.weight < -ordinary ? 1U : 0U; });
    algo::sort(order);
    dynamic_set chosen(rows_.size());
    std::size_t count = 0;
    exact_sum<Weight> value;
    for (const auto& [hindrances, i] : order) {
      time_.spend(8 * (1 + rows_.pairs[i].size()));
      bool allowed = rows_.linear[i] >= -ordinary;
      std::size_t partners = 0;
      for (const auto& [other, weight] : rows_.pairs[i]) {
        partners += chosen.contains(other) ? 1U : 0U;
        allowed = allowed && (weight >= -ordinary || !chosen.contains(other));
      }
      if (allowed && (!conflicts || partners == count)) {
        rows_.add_gain(i, chosen, value);
        chosen.insert(i);
        if (++count == size) {
          return value.value();
        }
      }
    }
    return std::nullopt;
  }

  /// A cut that parts a group of tied vertices gains by moving all of it to one side. A pair is
  /// minus twice its edge.
  void soften_ties(Weight ordinary) {
    const std::vector<vertex> groups =
        components([&](item /*i*/, Weight weight) { return weight > 2 * ordinary; });
    std::vector<Weight> enough(rows_.size(), 4 * survey_.finest);
    visit_pairs([&](item i, arc<Weight> pair) {
      enough[groups[i]] += pair.weight > 2 * ordinary ? Weight{} : 2 * std::abs(pair.weight);
    });
    const auto binds = [&](item i, Weight weight) {
      return weight > std::max(2 * ordinary, enough[groups[i]]);
    };
    leaders = components(binds);
    algo::fill(rows_.linear, Weight{});
    visit_pairs([&](item i, arc<Weight>& pair) {
      if (binds(i, pair.weight)) {
        pair.weight = enough[groups[i]];
        changed_ = true;
      }
      rows_.linear[i] -= pair.weight / 2;
    });
  }

  /// The least vertex of the component of each, along the pairs for which `joins(item, weight)`.
  template <class Joins>
  std::vector<vertex> components(Joins joins) {
    std::vector<vertex> first(rows_.size());
    std::iota(first.begin(), first.end(), vertex{0});
    const auto find = [&](vertex v) {
      while (first[v] != v) {
        v = first[v] = first[first[v]];
      }
      return v;
    };
    visit_pairs([&](item i, arc<Weight> pair) {
      if (joins(i, pair.weight)) {
        const vertex one = find(i);
        const vertex other = find(pair.to);
        first[std::max(one, other)] = std::min(one, other);
      }
    });
    for (vertex v = 0; v < first.size(); ++v) {
      first[v] = find(v);
    }
    return first;
  }

  weight_rows<Weight>& rows_;
  const weight_survey<Weight>& survey_;
  patience& time_;
  bool changed_ = false;
};

} // namespace cliquary::detail
