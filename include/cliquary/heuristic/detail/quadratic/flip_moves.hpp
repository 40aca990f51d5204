// The moves of the tabu search on an unconstrained quadratic problem.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/random_source.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/graph/word_set.hpp>
#include <cliquary/heuristic/detail/quadratic/flip_escapes.hpp>
#include <cliquary/heuristic/detail/quadratic/quadratic_climb.hpp>
#include <cliquary/heuristic/detail/quadratic/quadratic_run.hpp>
#include <cliquary/heuristic/detail/quadratic/quadratic_state.hpp>
#include <cliquary/heuristic/detail/tournament.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <queue>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Flips one item at a time. A move costs in proportion to the pairs of that item.
template <concepts::weight Weight>
class flip_moves {
public:
  flip_moves(quadratic_state<Weight>& state, quadratic_run<Weight>& run, random_source& random)
      : state_(state), run_(run), random_(random), size_(state.problem().size()), allowed_(size_),
        allowed_from_(size_) {}

  /// How many moves without gain are worth making.
  [[nodiscard]] std::uint64_t patience() const { return 20 + size_ / 2; }

  /// Takes over from `best` every region in which that is better.
  void merge(const dynamic_set& best) {
    climb(state_, run_);
    dynamic_set differing = state_.chosen();
    differing ^= best;
    flip_components(state_, differing, run_);
    if (state_.problem().symmetric()) { // The complement of `best` is as good.
      differing ^= full_set<dynamic_set>(size_);
      flip_components(state_, differing, run_);
    }
  }

  /// Goes to a random set at first, and later anneals `best` for a time in proportion to `stretch`.
  /// No one tenure or heat suits both grids and dense matrices, so each restart draws its own.
  void restart(const dynamic_set& best, std::uint64_t stretch) {
    state_.clear();
    for (item i = 0; i < size_ && run_.going(); ++i) {
      if (now_ == 0 ? random_.below(2) == 0 : best.contains(i)) {
        run_.spend(state_.flip(i));
      }
    }
    if (now_ != 0) {
      const double draw = random_.fraction();
      anneal(state_, 0.15 + 0.85 * draw * draw, 32 * stretch, run_, random_);
    }
    for (item i = 0; i < size_ && run_.spend(entry_work); ++i) {
      enter(i);
    }
    waiting_ = {};
    aspirant_ = no_item;
    longest_tenure_ = std::min(size_ / 2 + 1, 12 + (size_ >> (2 + random_.below(4))));
  }

  /// Makes the best move that is allowed, or a forbidden one that gives more than `record`.
  quadratic_move move(Weight record) {
    ++now_;
    for (; !waiting_.empty() && waiting_.top().first <= now_; waiting_.pop()) {
      if (const item i = waiting_.top().second; allowed_from_[i] <= now_) {
        enter(i);
      }
    }
    item chosen = std::exchange(aspirant_, no_item);
    if (!allowed_.empty() &&
        (chosen == no_item || state_.flip_gain(allowed_.winner()) >= state_.flip_gain(chosen))) {
      chosen = allowed_.winner();
    }
    if (chosen == no_item) {
      return {};
    }
    run_.spend(entry_work * (8 + state_.flip(chosen)));
    allowed_.erase(chosen);
    allowed_from_[chosen] = now_ + 2 + random_.below(longest_tenure_);
    waiting_.emplace(allowed_from_[chosen], chosen);
    for (const auto& pair : state_.problem().pairs(chosen)) {
      if (allowed_.contains(pair.to)) {
        enter(pair.to);
      } else if (const Weight after = state_.value() + state_.flip_gain(pair.to); after > record) {
        record = after;
        aspirant_ = pair.to;
      }
    }
    return state_.contains(chosen) ? quadratic_move{.in = chosen} : quadratic_move{.out = chosen};
  }

private:
  using release = std::pair<std::uint64_t, item>;
  static constexpr std::uint64_t entry_work = 4;

  void enter(item i) {
    allowed_.set(i, state_.flip_gain(i), static_cast<std::uint32_t>(random_.next()));
  }

  quadratic_state<Weight>& state_;
  quadratic_run<Weight>& run_;
  random_source& random_;
  std::size_t size_;
  tournament<Weight> allowed_;
  std::vector<std::uint64_t> allowed_from_;
  std::priority_queue<release, std::vector<release>, std::greater<>> waiting_;
  std::uint64_t now_ = 0;
  std::size_t longest_tenure_ = 1;
  item aspirant_ = no_item;
};

} // namespace cliquary::detail
