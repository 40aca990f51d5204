// One run of the clique tabu search, which can be paused.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/random_source.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/word_set.hpp>
#include <cliquary/heuristic/detail/cliques/clique_neighborhood.hpp>
#include <cliquary/heuristic/detail/restart_schedule.hpp>
#include <cliquary/problem/weighted_clique.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <tuple>
#include <utility>
#include <vector>

namespace cliquary::detail {

template <concepts::clique_problem Problem>
class tabu_walk {
public:
  using value_type = typename Problem::value_type;

  tabu_walk(const Problem& problem, const context_for<Problem>& context, restart_schedule schedule)
      : graph_(problem.graph()), context_(context), until_(context.until()), schedule_(schedule),
        clique_(graph_, problem.root().candidates), allowed_from_(graph_.size()),
        random_(context.settings().seed), node_cost_(cost_of_a_node(graph_)) {}

  /// Moves until `total` moves have been made since the start, or the solve ends.
  void move_until(std::uint64_t total) {
    while (moves_ < total && step()) {
    }
  }

  /// The share falls as the search goes on: a long search most likely has the optimum already.
  void keep_up(std::uint64_t nodes) {
    constexpr double at_start = 20;
    constexpr double per_node = 1.5;
    const double root = std::sqrt(node_cost_ * static_cast<double>(nodes));
    const double per_vertex = at_start + per_node * root * std::sqrt(root);
    const double budget = per_vertex * static_cast<double>(graph_.size());
    while (static_cast<double>(work_) < budget && step()) {
    }
  }

private:
  static constexpr std::uint64_t least_tenure = 7;
  static constexpr std::uint64_t work_between_polls = 1U << 16U;
  static constexpr std::uint64_t operations_per_work = 3;
  static constexpr vertex none = ~vertex{0};

  struct move {
    vertex in = none;
    vertex out = none;
    value_type gain = no_solution<value_type>;
    std::uint64_t ties = 0;
  };

  /// Beside one at density 0.5. The denser the graph, the more an oracle reasons about.
  static double cost_of_a_node(const typename Problem::graph_type& graph) {
    constexpr std::size_t most_rows = 32;
    constexpr double most = 6;
    double cells = 1;
    double empty = 1;
    for (vertex v = 0; v < graph.size(); v += 1 + graph.size() / most_rows) {
      cells += static_cast<double>(graph.size());
      empty += static_cast<double>(graph.size() - graph.neighbors(v).count());
    }
    return std::clamp(cells * cells / (4 * empty * empty), 1.0, most);
  }

  /// False if there is nothing to do, or the solve has ended.
  bool step() {
    if (clique_.members().empty() || moves_ - last_gain_ >= patience_) {
      if (clique_.usable().empty()) {
        return false;
      }
      restart();
    } else {
      make(best_move());
    }
    ++moves_;
    if (clique_.weight() > run_best_) {
      run_best_ = clique_.exact_weight();
      last_gain_ = moves_;
      if (run_best_ > best_) {
        best_ = run_best_;
        context_.offer(best_, {clique_.members().begin(), clique_.members().end()});
        next_poll_ = 0;
      }
    }
    if (work_ < next_poll_) {
      return true;
    }
    next_poll_ = work_ + work_between_polls;
    std::ignore =
        until_.expired_after(operations_per_work * (work_ - std::exchange(reported_, work_)));
    return context_.poll() && !context_.proven();
  }

  /// Grows a random maximal clique.
  void restart() {
    patience_ = schedule_.next();
    clique_.clear();
    algo::fill(allowed_from_, 0);
    run_best_ = no_solution<value_type>;
    deadline until = context_.until();
    for (clique_.refresh(); !clique_.addable().empty(); clique_.refresh()) {
      const std::size_t choices = clique_.addable().count();
      const auto skipped = static_cast<std::ptrdiff_t>(random_.below(choices));
      clique_.add(*std::ranges::next(clique_.addable().begin(), skipped));
      work_ += choices + change_work();
      if (until.expired_after(choices + change_work())) {
        return;
      }
    }
  }

  move best_move() {
    move best;
    const auto consider = [&](vertex in, vertex out, value_type gain) {
      if (gain > best.gain) {
        best = {in, out, gain, 1};
      } else if (gain == best.gain && random_.below(++best.ties) == 0) {
        best = {in, out, gain, best.ties};
      }
    };
    const auto allowed = [&](vertex in, value_type gain) {
      return allowed_from_[in] <= moves_ || clique_.weight() + gain > run_best_;
    };

    clique_.refresh();
    value_type lightest = unbounded<value_type>;
    for (const vertex v : clique_.members()) {
      lightest = std::min(lightest, graph_.weight(v));
    }
    for (const vertex v : clique_.addable()) {
      if (allowed(v, graph_.weight(v))) {
        consider(v, none, graph_.weight(v));
      }
      ++work_;
    }
    swaps_ = 0;
    for (const vertex v : clique_.swappable()) {
      ++swaps_;
      if (graph_.weight(v) - lightest >= best.gain) {
        const vertex rival = clique_.rival_of(v);
        const value_type gain = graph_.weight(v) - graph_.weight(rival);
        if (allowed(v, gain)) {
          consider(v, rival, gain);
        }
        work_ += words_for(graph_.size());
      }
    }
    if (-lightest >= best.gain) {
      for (const vertex v : clique_.members()) {
        consider(none, v, -graph_.weight(v));
      }
    }
    work_ += swaps_ + clique_.members().size() + change_work();
    return best;
  }

  void make(const move& chosen) {
    if (chosen.out != none) {
      clique_.remove(chosen.out);
      allowed_from_[chosen.out] =
          moves_ + 1 + least_tenure + (chosen.in == none ? 0 : 1 + random_.below(swaps_));
    }
    if (chosen.in != none) {
      clique_.add(chosen.in);
    }
  }

  /// What a change of the clique costs, in the unit of `work_`: about one vertex looked at.
  [[nodiscard]] std::size_t change_work() const { return 32 + 4 * words_for(graph_.size()); }

  const typename Problem::graph_type& graph_;
  const context_for<Problem>& context_;
  deadline until_;
  restart_schedule schedule_;
  clique_neighborhood<typename Problem::graph_type> clique_;
  std::vector<std::uint64_t> allowed_from_;
  random_source random_;
  double node_cost_;

  std::uint64_t patience_ = 0;
  std::uint64_t moves_ = 0;
  std::uint64_t last_gain_ = 0;
  std::uint64_t swaps_ = 0;
  std::uint64_t work_ = 0;
  std::uint64_t next_poll_ = 0;
  std::uint64_t reported_ = 0;
  value_type run_best_ = no_solution<value_type>;
  value_type best_ = no_solution<value_type>;
};

} // namespace cliquary::detail
