// Two greedy heuristics for max-cut and QUBO (Soares 2018, Algorithms 2 to 4).
#pragma once

#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/heuristic/detail/quadratic/cut_view.hpp>
#include <cliquary/heuristic/detail/quadratic/quadratic_climb.hpp>
#include <cliquary/heuristic/detail/quadratic/quadratic_run.hpp>
#include <cliquary/heuristic/detail/quadratic/quadratic_state.hpp>
#include <cliquary/heuristic/detail/tournament.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace cliquary {

namespace detail {

/// The edges of a vertex that has no side yet.
struct cut_ties {
  double to_ones = 0;
  double to_zeros = 0;
  double undecided = 0; ///< The absolute weights of those whose other end has no side either.
};

/// Which vertex gets its side next: the one for which this is greatest.
using cut_urgency = double (*)(const cut_ties&);

inline double added_weight(const cut_ties& ties) { return std::max(ties.to_ones, ties.to_zeros); }

/// From 0 up, the vertex is on its better side however the others fall.
inline double fixing_margin(const cut_ties& ties) {
  return std::abs(ties.to_zeros - ties.to_ones) - ties.undecided;
}

/// Parts the ends of the heaviest edge, and then puts one vertex at a time where it cuts more.
template <concepts::weight Weight>
std::vector<bool> grow_cut(const cut_view<Weight>& graph, cut_urgency urgency,
                           quadratic_run<Weight>& run) {
  std::vector<bool> side(graph.size());
  light_vector<cut_ties> ties(graph.size());
  tournament<double> waiting(graph.size());
  vertex one = no_item;
  vertex zero = no_item;
  double heaviest = no_solution<double>;
  for (vertex v = 0; v < graph.size() && run.going(); ++v) {
    run.spend(graph.for_each_arc(v, [&](vertex u, double weight) {
      ties[v].undecided += std::abs(weight);
      if (weight > heaviest) {
        heaviest = weight;
        one = v;
        zero = u;
      }
    }));
    waiting.set(v, urgency(ties[v]));
  }

  const auto place = [&](vertex v, bool among_ones) {
    side[v] = among_ones;
    waiting.erase(v);
    run.spend(8 * graph.for_each_arc(v, [&](vertex u, double weight) {
      if (waiting.contains(u)) {
        (among_ones ? ties[u].to_ones : ties[u].to_zeros) += weight;
        ties[u].undecided -= std::abs(weight);
        waiting.set(u, urgency(ties[u]));
      }
    }));
  };
  if (heaviest > 0) {
    place(one, true);
    place(zero, false);
  }
  while (!waiting.empty() && run.going()) {
    const vertex v = waiting.winner();
    place(v, ties[v].to_zeros >= ties[v].to_ones);
  }
  return side;
}

template <concepts::weight Weight>
void run_greedy_cut(const binary_quadratic<Weight>& problem, const search_context<Weight>& context,
                    cut_urgency urgency) {
  require_unconstrained(problem, "a greedy cut");
  quadratic_run run(problem, context);
  if (!run.open()) {
    return;
  }
  const cut_view graph(problem);
  quadratic_state state(problem);
  graph.load(grow_cut(graph, urgency, run), state, run);
  climb(state, run);
  run.offer(state.chosen());
}

} // namespace detail

/// Places next the vertex that adds most to the cut, and ends with a search by swaps and flips.
/// Throws `argument_error` on a problem with constraints.
struct greedy_cut {
  template <concepts::quadratic_problem Problem>
  void run(const Problem& problem, const context_for<Problem>& context) const {
    detail::run_greedy_cut(problem, context, detail::added_weight);
  }
};

/// Places next the vertex that is nearest to being fixed by the optimality condition, and ends with
/// the same search. The source prints the test for "nearest" reversed.
/// Throws `argument_error` on a problem with constraints.
struct fixing_greedy_cut {
  template <concepts::quadratic_problem Problem>
  void run(const Problem& problem, const context_for<Problem>& context) const {
    detail::run_greedy_cut(problem, context, detail::fixing_margin);
  }
};

} // namespace cliquary
