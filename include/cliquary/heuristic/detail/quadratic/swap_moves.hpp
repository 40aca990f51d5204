// The moves of the tabu search on a quadratic problem with a size range or conflicts.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/random_source.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/graph/word_set.hpp>
#include <cliquary/heuristic/detail/quadratic/quadratic_run.hpp>
#include <cliquary/heuristic/detail/quadratic/quadratic_state.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace cliquary::detail {

/// Adds, drops or swaps. The set never has a conflict or too many items. It may have too few, and
/// then a move that leaves it less short beats any other.
template <concepts::weight Weight>
class swap_moves {
public:
  swap_moves(quadratic_state<Weight>& state, quadratic_run<Weight>& run, random_source& random)
      : state_(state), run_(run), random_(random), size_(state.problem().size()),
        all_(full_set<dynamic_set>(size_)), allowed_from_(size_) {}

  /// How many moves without gain are worth making.
  [[nodiscard]] std::uint64_t patience() const { return 10 + 4 * state_.count(); }

  /// Goes to a random item, and at times a random share of `best` with it.
  void restart(const dynamic_set& best, std::uint64_t /*stretch*/) {
    state_.clear();
    algo::fill(allowed_from_, 0);
    run_.spend(size_ + state_.flip(random_.below(size_)));
    const double share = random_.below(2) == 0 ? 0 : random_.fraction();
    for (const item i : best) {
      if (run_.going() && state_.can_add(i) && random_.fraction() < share) {
        run_.spend(state_.flip(i));
      }
    }
    while (!state_.problem().has_conflicts() && !state_.feasible() && run_.going()) {
      const item i = random_.below(size_);
      run_.spend(state_.contains(i) ? 1 : state_.flip(i));
    }
  }

  /// Makes the best move that is allowed, or a forbidden one that gives more than `record`.
  quadratic_move move(Weight record) {
    ++now_;
    record_ = record;
    best_ = {};
    leaving_.clear();
    entering_.clear();
    look_at_chosen();
    look_at_others();
    for (const item in : entering_) {
      for (const item out : leaving_) {
        consider({out, in}, state_.swap_gain(out, in));
      }
    }
    run_.spend(32 + 2 * entering_.size() * leaving_.size());

    const auto [out, in] = best_.move;
    if (out != no_item) {
      run_.spend(state_.flip(out));
      forbid(out, std::min<std::size_t>((size_ - state_.count()) / 2, 20));
    }
    if (in != no_item) {
      run_.spend(state_.flip(in));
      forbid(in, std::min<std::size_t>(state_.count() / 3, 12));
    }
    return best_.move;
  }

private:
  /// A swap that no conflict dictates is sought among this many items of each side.
  static constexpr std::size_t shortlist_size = 6;

  struct candidate {
    quadratic_move move;
    std::size_t shortfall = ~std::size_t{0};
    Weight gain = no_solution<Weight>;
    std::uint64_t ties = 0;
  };

  [[nodiscard]] bool allowed(item i) const { return i == no_item || allowed_from_[i] <= now_; }

  void forbid(item i, std::size_t spread) {
    allowed_from_[i] = now_ + 2 + random_.below(spread + 1);
  }

  void look_at_chosen() {
    for (const item out : state_.chosen()) {
      consider({.out = out}, -state_.gain(out));
      shortlist(leaving_, out, -1);
    }
    run_.spend(4 * state_.count());
  }

  void look_at_others() {
    near_ = all_;
    if (state_.problem().has_conflicts() && state_.count() >= 2) {
      // An item with at most one conflict is compatible with one of any two chosen items.
      near_.clear();
      add_compatible(state_.chosen().first());
      add_compatible(state_.chosen().last());
    }
    near_ -= state_.chosen();
    std::size_t seen = 0;
    for (const item in : near_) {
      ++seen;
      if (const std::size_t conflicts = state_.conflicts(in); conflicts == 1) {
        const item out = state_.rival(in);
        consider({out, in}, state_.gain(in) - state_.gain(out));
      } else if (conflicts == 0) {
        shortlist(entering_, in, 1);
        if (state_.has_room()) {
          consider({.in = in}, state_.gain(in));
        }
      }
    }
    run_.spend(2 * seen + 4 * words_for(size_));
  }

  /// The sets of a large sparse graph would together take quadratic memory, so it uses the lists.
  void add_compatible(item i) {
    const auto edges = state_.problem().edges(i);
    if (edges.size() >= words_for(size_)) {
      near_ |= state_.problem().compatible(i);
      return;
    }
    for (const arc<Weight>& edge : edges) {
      near_.insert(edge.to);
    }
  }

  /// Keeps the allowed items with the greatest `sign` times gain, best first.
  void shortlist(std::vector<item>& list, item i, Weight sign) {
    const auto beats = [&](item other) {
      const Weight lead = sign * (state_.gain(i) - state_.gain(other));
      return lead > 0 || (lead == 0 && random_.below(4) == 0);
    };
    if ((list.size() == shortlist_size && !beats(list.back())) || !allowed(i)) {
      return;
    }
    if (list.size() < shortlist_size) {
      list.push_back(i);
    }
    std::size_t place = list.size() - 1;
    for (; place > 0 && beats(list[place - 1]); --place) {
      list[place] = list[place - 1];
    }
    list[place] = i;
  }

  void consider(quadratic_move move, Weight gain) {
    const std::size_t least = state_.problem().sizes().least;
    const std::size_t count =
        state_.count() + (move.in == no_item ? 0U : 1U) - (move.out == no_item ? 0U : 1U);
    const std::size_t shortfall = least - std::min(least, count);
    if (shortfall > best_.shortfall || (shortfall == best_.shortfall && gain < best_.gain)) {
      return;
    }
    const bool aspires = shortfall == 0 && state_.value() + gain > record_;
    if (!aspires && !(allowed(move.in) && allowed(move.out))) {
      return;
    }
    if (shortfall < best_.shortfall || gain > best_.gain) {
      best_ = {move, shortfall, gain, 1};
    } else if (random_.below(++best_.ties) == 0) {
      best_.move = move;
    }
  }

  quadratic_state<Weight>& state_;
  quadratic_run<Weight>& run_;
  random_source& random_;
  std::size_t size_;
  dynamic_set all_;
  dynamic_set near_;
  std::vector<std::uint64_t> allowed_from_;
  std::vector<item> leaving_;
  std::vector<item> entering_;
  candidate best_;
  Weight record_{};
  std::uint64_t now_ = 0;
};

} // namespace cliquary::detail
