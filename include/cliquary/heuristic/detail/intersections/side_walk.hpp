// A tabu search over the choices of a fixed number of items on one side of a set family.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/random_source.hpp>
#include <cliquary/graph/incidence.hpp>
#include <cliquary/graph/word_set.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Exchanges one chosen item for another, so that they keep the most common neighbors. Needs the
/// matrix.
class side_walk {
public:
  side_walk(const incidence& graph, std::size_t side, std::uint64_t seed)
      : graph_(graph), random_(seed), items_(graph.count(side)) {
    std::iota(items_.begin(), items_.end(), graph.begin(side));
    free_at_.resize(graph.size());
    score_.resize(items_.size());
    const std::size_t width = items_.empty() ? 0 : graph.lacks(items_.front()).size();
    lacked_by_.resize(width * word_bits);
    for (auto* each : {&common_, &near_, &freed_}) {
      each->resize(width);
    }
    for (item other = graph.begin(1 - side); other < graph.end(1 - side) && width != 0; ++other) {
      common_[other / word_bits - graph.begin(1 - side) / word_bits] |= bit_of(other);
    }
    count_ = graph.count(1 - side);
  }

  [[nodiscard]] std::span<const item> chosen() const { return std::span(items_).first(size_); }
  [[nodiscard]] std::size_t common() const { return count_; }

  /// The simple operations so far.
  [[nodiscard]] std::uint64_t work() const { return work_; }

  /// Adds an item that loses least, or with `any` a random one.
  void grow(bool any) {
    std::size_t best = size_ + random_.below(items_.size() - size_);
    if (!any) {
      std::uint64_t least = UINT64_MAX;
      for (std::size_t i = size_; i < items_.size(); ++i) {
        const std::uint64_t key =
            count_common(graph_.lacks(items_[i]), common_) << 32U | (random_.next() >> 32U);
        best = key < least ? i : best;
        least = std::min(least, key);
      }
      work_ += (items_.size() - size_) * (common_.size() + 2);
    }
    std::swap(items_[size_], items_[best]);
    count_lacked(items_[size_++], 1);
  }

  /// Takes out a random item.
  void shrink() {
    std::swap(items_[random_.below(size_)], items_[size_ - 1]);
    count_lacked(items_[--size_], -1);
  }

  /// Makes the best exchange that is not tabu, if there is one.
  void move() {
    ++moves_;
    const auto extremes = score_items();
    const std::ptrdiff_t most_gain = extremes.first;
    const std::ptrdiff_t least_loss = extremes.second;
    std::ptrdiff_t best = PTRDIFF_MIN;
    std::pair<std::size_t, std::size_t> exchange;
    std::uint64_t ties = 0;
    const auto try_out = [&](std::size_t out) {
      const auto lacks = graph_.lacks(items_[out]);
      for (std::size_t w = 0; w < freed_.size(); ++w) {
        freed_[w] = lacks[w] & near_[w];
      }
      for (const std::size_t in : entering_) {
        if (score_[out] - score_[in] < best) {
          continue;
        }
        const auto change =
            score_[out] - score_[in] -
            static_cast<std::ptrdiff_t>(count_common(graph_.lacks(items_[in]), freed_));
        ties = change > best ? 0 : ties;
        best = std::max(best, change);
        if (change == best && random_.below(++ties) == 0) {
          exchange = {out, in};
        }
        work_ += freed_.size() + 4;
      }
      work_ += entering_.size();
    };
    shortlist(leaving_, 0, size_, [&](std::size_t i) { return most_gain - score_[i]; });
    shortlist(entering_, size_, items_.size(),
              [&](std::size_t i) { return score_[i] - least_loss; });
    for (const std::size_t out : leaving_) {
      try_out(out);
    }
    if (ties != 0) {
      swap(exchange.first, exchange.second);
    }
  }

private:
  static constexpr std::size_t longest_list = 12;
  static constexpr std::size_t longest_tenure = 8;

  [[nodiscard]] bool tabu(std::size_t i) const { return free_at_[items_[i]] > moves_; }

  /// What each chosen item alone keeps out, and what each other would lose. Returns the best of
  /// either that is not tabu.
  std::pair<std::ptrdiff_t, std::ptrdiff_t> score_items() {
    std::ptrdiff_t most_gain = 0;
    std::ptrdiff_t least_loss = PTRDIFF_MAX;
    for (std::size_t i = 0; i < items_.size(); ++i) {
      score_[i] = static_cast<std::ptrdiff_t>(
          count_common(graph_.lacks(items_[i]), i < size_ ? near_ : common_));
      if (!tabu(i)) {
        most_gain = i < size_ ? std::max(most_gain, score_[i]) : most_gain;
        least_loss = i < size_ ? least_loss : std::min(least_loss, score_[i]);
      }
    }
    work_ += items_.size() * (common_.size() + 4);
    return {most_gain, least_loss};
  }

  /// The places from `begin` to `end` that are not tabu and are least behind the best.
  template <class Behind>
  void shortlist(std::vector<std::size_t>& list, std::size_t begin, std::size_t end,
                 Behind behind) {
    constexpr std::ptrdiff_t farthest = 3;
    list.clear();
    const std::size_t turn = begin == end ? 0 : random_.below(end - begin);
    for (std::ptrdiff_t gap = 0; gap <= farthest && list.size() < longest_list; ++gap) {
      for (std::size_t step = begin + turn; step < end + turn && list.size() < longest_list;
           ++step) {
        const std::size_t i = step < end ? step : step - (end - begin);
        if (!tabu(i) && behind(i) == gap) {
          list.push_back(i);
        }
      }
      work_ += end - begin;
    }
  }

  void swap(std::size_t out, std::size_t in) {
    const auto tenure = [&](std::size_t among) {
      return moves_ + 1 + random_.below(1 + std::min(among / 2, longest_tenure)) +
             (among > 3 ? 1 : 0);
    };
    free_at_[items_[out]] = tenure(items_.size() - size_);
    free_at_[items_[in]] = tenure(size_ / 2);
    count_lacked(items_[out], -1);
    count_lacked(items_[in], 1);
    std::swap(items_[out], items_[in]);
  }

  void count_lacked(item v, int change) {
    for (bit_iterator at(graph_.lacks(v)); at != std::default_sentinel; ++at) {
      const int before = std::exchange(lacked_by_[*at], lacked_by_[*at] + change);
      const int sum = 2 * before + change; // 1 between 0 and 1, and 3 between 1 and 2
      common_[*at / word_bits] ^= sum == 1 ? bit_of(*at) : 0;
      near_[*at / word_bits] ^= sum <= 3 ? bit_of(*at) : 0;
      count_ -= static_cast<std::size_t>(sum == 1 ? change : 0);
      work_ += 4;
    }
  }

  const incidence& graph_;
  random_source random_;
  std::vector<item> items_; // the chosen ones first
  std::size_t size_ = 0;
  std::vector<int> lacked_by_;
  std::vector<word> common_; // lacked by no chosen item
  std::vector<word> near_;   // lacked by one
  std::vector<word> freed_;
  std::size_t count_ = 0;
  std::vector<std::ptrdiff_t> score_;
  std::vector<std::size_t> leaving_;
  std::vector<std::size_t> entering_;
  std::vector<std::uint64_t> free_at_;
  std::uint64_t moves_ = 0;
  std::uint64_t work_ = 0;
};

} // namespace cliquary::detail
