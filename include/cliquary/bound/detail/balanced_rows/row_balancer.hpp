// Row sums in which strong items hand weight to weak ones, for a fixed number of items.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/graph/detail/lanes.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <limits>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Of a pair c, item i gets c / 2 + u_j - u_i, for any potentials u. With k partners, it then
/// scores at most gain + k (a_i - u_i) + the sum of (c / 2 + u_j - a_i) where that is positive, for
/// any level a_i. The potentials are moved until the scores are even, which takes the bound from
/// the best rows to the mean one, and near to that of the star model.
class row_balancer {
public:
  struct entry {
    item which;
    double gain;
    double score = 0;
  };

  /// More than `count` of them.
  light_vector<entry> entries;

  /// `largest` is at least the absolute value of every pair.
  row_balancer(std::size_t size, double largest)
      : size_(size), blocks_((size + width - 1) / width), unit_(std::max(largest, 1e-290) / 2),
        halves_(blocks_ * size), sums_(blocks_), counts_(blocks_) {
    for (item i = 0; i < size; ++i) {
      half_at(i, i).set(i % width, -std::numeric_limits<float>::infinity());
    }
  }

  void set_pair(item i, item j, double weight) {
    half_at(i, j).set(i % width, static_cast<float>(weight / 2 / unit_));
  }

  /// Bounds what `count` entries add to a node of `depth` chosen items.
  double bound(std::size_t depth, std::size_t count, double enough, deadline& until) {
    state& now = state_at(depth, count);
    double earlier = std::numeric_limits<double>::infinity();
    for (int passes = depth == 0 ? 20 : 8;; --passes) {
      sum_rows(now);
      const auto [top, mean] = score(now, count);
      if (top <= enough) {
        return top;
      }
      adjust(now, count, mean);
      const bool in_reach =
          mean * static_cast<double>(count) <= enough && 3 * (earlier - top) >= top - enough;
      if (passes == 0 || (depth != 0 && !in_reach) ||
          until.expired_after(size_ * entries.size() / 4)) {
        return top;
      }
      earlier = top;
    }
  }

  /// What of the last bound is there for rounding.
  [[nodiscard]] double margin() const { return margin_; }
  [[nodiscard]] double fall_if_chosen(const entry& one) const { return last_in_ - one.score; }
  [[nodiscard]] float potential(item i) const { return states_[depth_].potentials[i]; }

private:
  static constexpr std::size_t width = 16;
  static constexpr float farthest = 64; // of a potential or a level
  using block = float_row<width>;

  struct state {
    std::vector<float> potentials;
    light_vector<block> levels;
    std::vector<double> gains;
  };

  block& half_at(item i, item j) { return halves_[i / width * size_ + j]; }

  static float within_reach(double x) {
    return x > -farthest ? static_cast<float>(std::min<double>(x, farthest)) : -farthest;
  }

  /// A child starts from its parent's state, moved along with the gains. Any state is valid.
  state& state_at(std::size_t depth, std::size_t count) {
    while (states_.size() <= depth) {
      states_.push_back(
          {std::vector<float>(size_), light_vector<block>(blocks_), std::vector<double>(size_)});
    }
    state& now = states_[depth];
    if (const std::size_t before = std::exchange(depth_, depth); before < depth) {
      const state& parent = states_[before];
      double common = 0;
      for (const entry& one : entries) {
        common += one.gain - parent.gains[one.which];
      }
      common /= static_cast<double>(entries.size());
      const double share = 0.7 / (unit_ * static_cast<double>(count - 1));
      now.levels = parent.levels;
      for (const auto& [i, gain, score] : entries) {
        now.potentials[i] =
            within_reach(parent.potentials[i] + share * (gain - parent.gains[i] - common));
      }
    }
    for (const entry& one : entries) {
      now.gains[one.which] = one.gain;
    }
    return now;
  }

  void sum_rows(const state& now) {
    const float* const potentials = now.potentials.data();
    std::size_t done = blocks_;
    for (const entry& own : entries) {
      if (const std::size_t b = own.which / width; std::exchange(done, b) != b) {
        const block* const halves = &halves_[b * size_];
        const block level = now.levels[b];
        block sum;
        block count;
        for (const entry& other : entries) {
#pragma GCC unroll 4
          for (std::size_t p = 0; p < block::parts; ++p) {
            const lanes over =
                halves[other.which].part[p] + potentials[other.which] - level.part[p];
            sum.part[p] += over > 0 ? over : 0;
            count.part[p] += over > 0 ? lanes{} + 1 : 0;
          }
        }
        sums_[b] = sum;
        counts_[b] = count;
      }
    }
  }

  /// The sum of the best scores with a margin, and the mean score.
  std::pair<double, double> score(const state& now, std::size_t count) {
    const auto partners = static_cast<double>(count - 1);
    const auto size = static_cast<double>(entries.size());
    double total = 0;
    double gains = 0;
    float reach = 0;
    float largest_sum = 0;
    scores_.clear();
    for (entry& one : entries) {
      const float level = entry_of(now.levels.data(), one.which);
      const float potential = now.potentials[one.which];
      const float sum = entry_of(sums_.data(), one.which);
      one.score = one.gain + unit_ * (partners * (double{level} - potential) + sum);
      total += one.score;
      gains = std::max(gains, std::abs(one.gain));
      reach = std::max(reach, std::abs(level) + std::abs(potential));
      largest_sum = std::max(largest_sum, sum);
      scores_.push_back(one.score);
    }
    const auto last = scores_.begin() + static_cast<std::ptrdiff_t>(count - 1);
    std::nth_element(scores_.begin(), last, scores_.end(), std::greater<>{});
    last_in_ = *last;
    // Only the terms of a solution's own partners matter, and then the rounding of their sum.
    const double in_floats = (4 * partners * (1 + 2 * reach) + size * largest_sum) *
                             std::numeric_limits<float>::epsilon();
    margin_ = (partners + 1) *
              (unit_ * in_floats + (partners + 8) * std::numeric_limits<double>::epsilon() * gains);
    double top = margin_;
    for (const double each : std::span(scores_).first(count)) {
      top += each;
    }
    return {top, total / size};
  }

  /// Evens out the scores, and moves each level toward where just the partners are above it.
  void adjust(state& now, std::size_t count, double mean) {
    const auto partners = static_cast<float>(count - 1);
    const double step = 0.6 / (unit_ * partners);
    for (const auto& [i, gain, score] : entries) {
      const float above = entry_of(counts_.data(), i);
      const float rise = 1.5F * (entry_of(sums_.data(), i) + 0.05F) * (above - partners) /
                         ((above + 1) * (above + partners));
      now.potentials[i] = within_reach(now.potentials[i] + step * (score - mean));
      set_entry(now.levels.data(), i, within_reach(entry_of(now.levels.data(), i) + rise));
    }
  }

  std::size_t size_;
  std::size_t blocks_;
  double unit_;
  light_vector<block> halves_; // for each block of items, their pairs with each item
  light_vector<block> sums_;
  light_vector<block> counts_;
  light_vector<state> states_;
  std::size_t depth_ = 0;
  std::vector<double> scores_;
  double last_in_ = 0;
  double margin_ = 0;
};

} // namespace cliquary::detail
