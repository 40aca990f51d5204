// One run of the quadratic tabu search, which can be paused.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/random_source.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/word_set.hpp>
#include <cliquary/heuristic/detail/quadratic/flip_moves.hpp>
#include <cliquary/heuristic/detail/quadratic/quadratic_run.hpp>
#include <cliquary/heuristic/detail/quadratic/quadratic_state.hpp>
#include <cliquary/heuristic/detail/quadratic/swap_moves.hpp>
#include <cliquary/heuristic/detail/restart_schedule.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <optional>
#include <utility>

namespace cliquary::detail {

template <concepts::weight Weight>
class quadratic_walk {
public:
  static constexpr std::uint64_t no_limit = std::numeric_limits<std::uint64_t>::max();

  /// Walks of one solve differ if their streams do.
  quadratic_walk(const binary_quadratic<Weight>& problem, const search_context<Weight>& context,
                 std::uint64_t stream = 0);

  quadratic_walk(const quadratic_walk&) = delete;
  quadratic_walk& operator=(const quadratic_walk&) = delete;

  /// About the simple operations that it takes to reach a first local optimum.
  [[nodiscard]] std::uint64_t first_work() const {
    return 6 * pass_work_ + 64 * state_.problem().size();
  }

  /// Goes on until either total since the start is reached, or the solve ends.
  void move_until(std::uint64_t moves, std::uint64_t work);

  /// The share falls as the search goes on: a long search most likely has the optimum already.
  void keep_up(std::uint64_t nodes) {
    constexpr double per_node = 6;
    const double root = std::sqrt(static_cast<double>(nodes));
    const double share =
        per_node * root * std::sqrt(root) * static_cast<double>(state_.problem().size());
    move_until(no_limit, first_work() + static_cast<std::uint64_t>(std::min(share, 1e18)));
  }

private:
  static constexpr std::uint64_t least_work_between_offers = 1U << 14U;

  template <class Moves>
  void walk(Moves& moves, std::uint64_t most_moves, std::uint64_t most_work) {
    for (; moves_ < most_moves && run_.work() < most_work && run_.going(); ++moves_) {
      if (moves_ - last_gain_ >= stretch_ * moves.patience()) {
        restart(moves);
      } else {
        note(moves.move(record_));
      }
      if (run_.work() >= next_offer_) {
        offer();
      }
    }
    offer();
  }

  template <class Moves>
  void restart(Moves& moves) {
    save({});
    if constexpr (requires { moves.merge(best_set_); }) {
      if (moves_ != 0) {
        moves.merge(best_set_);
        note({});
        save({});
      }
    }
    stretch_ = schedule_.next();
    moves.restart(best_set_, stretch_);
    record_ = no_solution<Weight>;
    last_gain_ = moves_;
    note({});
  }

  /// The best set is copied only once a move has left it, so a climb costs no copies.
  void note(quadratic_move made) {
    if (state_.feasible() && state_.value() > record_) {
      record_ = state_.value() + state_.noise();
      last_gain_ = moves_;
      if (record_ >= best_) { // Equals too, so that the restarts wander over a plateau.
        unoffered_ = unoffered_ || record_ > best_;
        best_ = record_;
        at_best_ = true;
        return;
      }
    }
    save(made);
  }

  /// Copies the set as it was before `made`, if it was the best.
  void save(quadratic_move made) {
    if (!std::exchange(at_best_, false)) {
      return;
    }
    best_set_ = state_.chosen();
    if (made.in != no_item) {
      best_set_.erase(made.in);
    }
    if (made.out != no_item) {
      best_set_.insert(made.out);
    }
  }

  /// An offer sums the whole solution, so offers are spaced by the work of one.
  void offer() {
    if (std::exchange(unoffered_, false)) {
      save({});
      run_.offer(best_set_);
      next_offer_ = run_.work() + least_work_between_offers + 4 * pass_work_;
    }
  }

  quadratic_state<Weight> state_;
  quadratic_run<Weight> run_;
  random_source random_;
  std::optional<flip_moves<Weight>> flips_;
  std::optional<swap_moves<Weight>> swaps_;
  restart_schedule schedule_{1, 64};
  dynamic_set best_set_;

  std::uint64_t pass_work_ = 0;
  std::uint64_t moves_ = 0;
  std::uint64_t last_gain_ = 0;
  std::uint64_t stretch_ = 0;
  std::uint64_t next_offer_ = 0;
  Weight record_ = no_solution<Weight>; // since the last restart
  Weight best_ = no_solution<Weight>;
  bool at_best_ = false;
  bool unoffered_ = false;
};

template <concepts::weight Weight>
quadratic_walk<Weight>::quadratic_walk(const binary_quadratic<Weight>& problem,
                                       const search_context<Weight>& context, std::uint64_t stream)
    : state_(problem), run_(problem, context), random_(context.settings().seed + (stream << 40U)),
      best_set_(problem.size()) {
  for (item i = 0; i < problem.size(); ++i) {
    pass_work_ += 1 + problem.pairs(i).size();
  }
  const auto [least, most] = problem.sizes();
  if (least > most || most == 0) {
    return;
  }
  if (problem.unconstrained()) {
    flips_.emplace(state_, run_, random_);
  } else {
    swaps_.emplace(state_, run_, random_);
  }
}

template <concepts::weight Weight>
void quadratic_walk<Weight>::move_until(std::uint64_t moves, std::uint64_t work) {
  if (flips_) {
    walk(*flips_, moves, work);
  } else if (swaps_) {
    walk(*swaps_, moves, work);
  }
}

} // namespace cliquary::detail
