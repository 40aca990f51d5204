// The quadratic bound that needs no LP.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/exact_sum.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

namespace cliquary {

namespace detail {

/// Whether some best completion of a node has as many items as it may, if it has the candidates.
template <concepts::weight Weight>
bool fills_up(const binary_quadratic<Weight>& problem) {
  return problem.monotone() || problem.sizes().least == problem.sizes().most;
}

/// Scores are doubled, so that half of an integer pair weight stays an integer.
template <concepts::weight Weight>
class row_summer {
public:
  using problem_type = binary_quadratic<Weight>;
  using node = typename problem_type::node;

  row_summer(const problem_type& problem, deadline until)
      : until_(std::move(until)), partners_(problem.size()) {
    scores_.reserve(problem.size());
    sums_.reserve(problem.size() + 1);
  }

  void rank(const problem_type& problem, const node& at, Weight threshold, ranking<Weight>& out);

private:
  struct scored {
    Weight score;
    item which;
  };

  /// The most that the pairs of `i` with a number of other candidates can weigh.
  Weight best_pairs(const problem_type& problem, const node& at, item i, size_range count) {
    const auto pairs = problem.pairs(i);
    Weight sum{};
    std::size_t taken = 0;
    std::size_t next = 0;
    for (; taken < count.most && next < pairs.size() && pairs[next].weight > 0; ++next) {
      const bool open = at.candidates.contains(pairs[next].to);
      taken += open ? 1 : 0;
      sum += static_cast<Weight>(open) * pairs[next].weight;
    }
    if (taken >= count.least) {
      return sum;
    }
    // Too few pairs are positive. Those of weight 0, which are not listed, come next.
    const std::size_t partners =
        problem.has_conflicts() ? compatible_candidates(problem, at, i) : open_ - 1;
    if (partners < count.least) {
      return no_solution<Weight>;
    }
    std::size_t spare = partners - count.least;
    for (std::size_t last = pairs.size(); last-- > next;) {
      if (at.candidates.contains(pairs[last].to)) {
        sum += spare == 0 ? pairs[last].weight : Weight{};
        spare -= spare == 0 ? 0 : 1;
      }
    }
    return sum;
  }

  std::size_t compatible_candidates(const problem_type& problem, const node& at, item i) {
    const auto edges = problem.edges(i);
    if (edges.size() < words_for(problem.size())) {
      return static_cast<std::size_t>(algo::count_if(
          edges, [&](const arc<Weight>& edge) { return at.candidates.contains(edge.to); }));
    }
    partners_ = at.candidates;
    partners_ &= problem.compatible(i);
    return partners_.count();
  }

  /// Lists the candidates by rising score. The best of a prefix are then those at its end.
  void rank_scores(Weight value, size_range wanted, Weight threshold, ranking<Weight>& out) {
    algo::sort(scores_, [](const scored& a, const scored& b) {
      return a.score != b.score ? a.score < b.score : a.which < b.which;
    });
    std::size_t losing = 0;
    for (const scored& each : scores_) {
      losing += each.score <= 0 ? 1 : 0;
    }
    // A prefix loses no more than this in the rounding of the greater scores behind it.
    Weight lost{};
    const auto best_of = [&](std::size_t end, size_range count) {
      const std::size_t taken = std::clamp(end - std::min(end, losing), count.least, count.most);
      return sums_[end - taken] - sums_[end] + (end == scores_.size() ? Weight{} : lost);
    };
    // Summed from the back, so that a very negative score cannot swamp the others in rounding.
    const std::size_t size = scores_.size();
    sums_.assign(size + 1, Weight{});
    for (std::size_t i = size; i-- > 0;) {
      sums_[i] = sums_[i + 1] + scores_[i].score;
    }

    if constexpr (std::floating_point<Weight>) {
      lost = rounding_share(size) * sums_[losing];
    }
    const size_range others{std::max<std::size_t>(wanted.least, 1) - 1, wanted.most - 1};
    const Weight best_others = size == 0 ? Weight{} : best_of(size, others);
    Weight bound = out.rest();
    for (std::size_t i = 0; i < size; ++i) {
      if (value + (scores_[i].score + best_others) / 2 <= threshold && i + others.most < size) {
        out.discard(scores_[i].which);
        continue;
      }
      if (i + 1 >= wanted.least) {
        bound = std::max(bound, value + best_of(i + 1, wanted) / 2);
      }
      out.push(scores_[i].which, bound);
    }
  }

  /// A negative pair c x y is at most 0, and at most c (x + y - 1) / 2. The second suits max-cut.
  void rank_unconstrained(const problem_type& problem, const node& at, ranking<Weight>& out) {
    Weight dropped{};
    Weight shared{};
    Weight negative_ends{};
    scored firmest{no_solution<Weight>, 0};
    for (const item i : at.candidates) {
      if (until_.expired_after(problem.pairs(i).size())) {
        out.reset(problem.magnitude());
        return;
      }
      Weight positive{};
      Weight negative{};
      for (const auto& [other, weight] : problem.pairs(i)) {
        const Weight open = static_cast<Weight>(at.candidates.contains(other)) * weight;
        positive += std::max(open, Weight{});
        negative += std::min(open, Weight{});
      }
      const Weight score = 2 * at.gain[i] + positive;
      dropped += std::max(score, Weight{});
      shared += std::max(score + negative, Weight{});
      negative_ends -= negative;
      const Weight at_stake = std::abs(score + negative) + (positive - negative) / 2;
      firmest = at_stake > firmest.score ? scored{at_stake, i} : firmest;
    }
    out.reset(at.value + std::min(dropped, shared + negative_ends / 2) / 2);
    out.push(firmest.which, out.rest());
  }

  deadline until_;
  std::size_t open_ = 0; // candidates of the node at hand
  dynamic_set partners_;
  light_vector<scored> scores_;
  std::vector<Weight> sums_;
};

template <concepts::weight Weight>
void row_summer<Weight>::rank(const problem_type& problem, const node& at, Weight threshold,
                              ranking<Weight>& out) {
  if (problem.unconstrained()) {
    rank_unconstrained(problem, at, out);
    return;
  }
  const size_range wanted = problem.remaining(at);
  const size_range others{std::max<std::size_t>(wanted.least, 1) - 1, wanted.most - 1};
  out.reset(wanted.least == 0 ? at.value : no_solution<Weight>);
  scores_.clear();
  open_ = at.candidates.count();
  for (const item i : at.candidates) {
    if (until_.expired_after(problem.pairs(i).size())) {
      out.reset(problem.magnitude());
      return;
    }
    const Weight pairs = best_pairs(problem, at, i, others);
    if (pairs == no_solution<Weight>) {
      out.discard(i);
    } else {
      scores_.push_back({2 * at.gain[i] + pairs, i});
    }
  }
  if (scores_.size() < wanted.least) {
    out.reset(no_solution<Weight>);
  } else {
    rank_scores(at.value, wanted, threshold, out);
  }
}

} // namespace detail

/// Scores each candidate with its gain and half of its best pairs among the other candidates, and
/// sums the best scores. It is strong when few items are chosen from many.
struct row_sum {
  template <concepts::quadratic_problem Problem>
  static auto prepare(const Problem& problem, const deadline& until) {
    return detail::row_summer<typename Problem::value_type>(problem, until);
  }
};

} // namespace cliquary
