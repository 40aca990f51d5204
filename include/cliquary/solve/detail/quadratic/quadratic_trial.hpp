// How the default for the quadratic problems chooses its oracle.
#pragma once

#include <cliquary/bound/packed_edge_coloring.hpp>
#include <cliquary/branch/bound_order.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/heuristic/detail/quadratic/quadratic_climb.hpp>
#include <cliquary/heuristic/quadratic_tabu.hpp>
#include <cliquary/model/detail/quadratic_base.hpp>
#include <cliquary/problem/binary_quadratic.hpp>
#include <cliquary/reduce/by_edge_neighborhoods.hpp>
#include <cliquary/reduce/fewest_edge_words.hpp>
#include <cliquary/reduce/with_fixing.hpp>
#include <cliquary/search/branch_and_bound.hpp>
#include <cliquary/solve/detail/quadratic/chosen_bound.hpp>
#include <cliquary/solve/detail/quadratic/quadratic_traits.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <variant>

namespace cliquary::detail {

/// One problem and its tabu search, which goes on beside whichever oracle is tried.
template <concepts::weight Weight, class Bound>
class quadratic_trial {
public:
  quadratic_trial(const binary_quadratic<Weight>& problem, const search_context<Weight>& context)
      : problem_(problem), context_(context), size_(problem.size()), tabu_(problem, context) {
    context.tighten(problem.ceiling());
  }

  /// A coloring knows little of a size limit. Where that matters more than the conflicts, it gives
  /// way to the bounds that ignore those.
  void search_cliques() {
    if (resumes()) {
      return;
    }
    tabu_.keep_up(0);
    const std::size_t most = problem_.sizes().most;
    if (size_ > few_items && size_ <= most_semidefinite_items && most < size_) {
      context_.attempt(200 * size_, [&] { color(); });
      const auto best = context_.incumbent();
      if (open() && best && best->size() == most &&
          (nearly_complete(problem_) ||
           3 * root_gap(row_sum{}) <= static_cast<double>(context_.threshold()))) {
        search_sizes();
        return;
      }
    }
    color();
  }

  /// Cycles are strong where few pairs carry the weight of an item. Where they leave a gap, the
  /// semidefinite bound gets its turn.
  void search_cuts() {
    if (resumes()) {
      return;
    }
    const std::size_t pairs = pair_count(problem_);
    if (size_ <= few_items || (size_ > most_semidefinite_items && pairs > 32 * size_)) {
      search(row_sum{});
      return;
    }
    context_.attempt(size_ <= 2 * few_items ? 4 * size_ : 1, [&] { search(row_sum{}); });
    if (size_ > most_semidefinite_items && !blurs_cycles()) {
      search(sparse_cycles{});
    } else if (blurs_cycles() ||
               (size_ > 128 ? effective_degree(problem_) > 7 : 2 * pairs > 7 * size_)) {
      search(semidefinite{});
    } else {
      const double by_cycles = root_gap(sparse_cycles{});
      search(root_gap(semidefinite{}) < by_cycles ? quadratic_bound(semidefinite{})
                                                  : sparse_cycles{});
    }
  }

  /// Row sums get as long as a semidefinite root would take. After that the gaps decide. That of
  /// the rows closes more slowly the greater the share of the items that is chosen.
  void search_sizes() {
    if (resumes()) {
      return;
    }
    if (size_ <= few_items || problem_.sizes().most <= 3) {
      search(row_sum{});
      return;
    }
    const double by_plain_rows = root_gap(row_sum{});
    // On many items the concave root is most of the work, and is not done twice.
    if (fills_up(problem_) && size_ <= most_concave_items && !has_short_rows(problem_) &&
        looks_concave(problem_, context_.until()) &&
        (size_ > 600 || root_gap(concave{}) < by_plain_rows)) {
      search(concave{});
      return;
    }
    // Balancing pays below the root, unless a few outliers leave it no precision.
    const double by_balanced_rows = root_gap(balanced_rows{});
    const double by_rows = std::min(by_balanced_rows, by_plain_rows);
    const auto rows =
        by_balanced_rows < 1.5 * by_plain_rows ? quadratic_bound(balanced_rows{}) : row_sum{};
    if (size_ > most_semidefinite_items) {
      search(rows);
      return;
    }
    context_.attempt(32 * size_, [&] { search(rows); });
    const double share = static_cast<double>(problem_.sizes().most) / static_cast<double>(size_);
    search(root_gap(semidefinite{}) < 3 * share * by_rows ? semidefinite{} : rows);
  }

private:
  static constexpr std::size_t few_items = 20;

  [[nodiscard]] bool open() const { return !context_.proven() && context_.poll(); }

  /// Whether large weights that cancel leave the cycles too little precision to prune with. Their
  /// margin is that of the whole problem, and that of the other oracles shrinks with the node.
  [[nodiscard]] bool blurs_cycles() const {
    constexpr double useful_share = 1e-4;
    return problem_.guarded() &&
           static_cast<double>(rounding_margin(problem_)) >
               useful_share * std::abs(static_cast<double>(context_.threshold()));
  }

  [[nodiscard]] with_fixing<Bound> oracle(const quadratic_bound& bound) const {
    const bool cycles = std::holds_alternative<sparse_cycles>(bound);
    return with_fixing{Bound{bound}, {.signs = problem_.unconstrained() && !cycles}};
  }

  /// A node of an oracle takes about as long as `pace` nodes of row sums.
  [[nodiscard]] double pace_of(const quadratic_bound& bound) const {
    const auto size = static_cast<double>(size_);
    if (std::holds_alternative<semidefinite>(bound)) {
      return size * size;
    }
    return std::holds_alternative<sparse_cycles>(bound) ? 1000 : 1;
  }

  companion tabu_at(double pace) {
    return [this, pace, before = context_.nodes()](std::uint64_t nodes) {
      const std::uint64_t own = nodes - std::min(nodes, before);
      tabu_.keep_up(static_cast<std::uint64_t>(pace * static_cast<double>(own + 1)));
      return nodes + std::max<std::uint64_t>(pace > 1 ? 1 : 64, own / 4);
    };
  }

  void color() {
    // On a large graph the moves are slow, and the parts are easy.
    constexpr std::size_t large = 4096;
    if (open()) {
      const companion_scope beside(context_, tabu_at(size_ > large ? 0 : 0.1));
      by_edge_neighborhoods{
          branch_and_bound{packed_edge_coloring{}, bound_order{}, fewest_edge_words{}}}
          .run(problem_, context_);
    }
  }

  /// Searches with the oracle that an earlier run has chosen, if one has.
  bool resumes() {
    const std::array<quadratic_bound, 5> all{row_sum{}, balanced_rows{}, concave{}, semidefinite{},
                                             sparse_cycles{}};
    const std::uint64_t recalled = bookmark_of(context_).method().value_or(all.size());
    if (recalled < all.size()) {
      search(all.at(recalled));
    }
    return recalled < all.size();
  }

  void search(const quadratic_bound& bound) {
    if (open()) {
      bookmark_of(context_).note_method(bound.index());
      const companion_scope beside(context_, tabu_at(pace_of(bound)));
      branch_and_bound{oracle(bound), bound_order{}}.run(problem_, context_);
    }
  }

  /// How far the bound at the root is above the record. It may end the solve.
  double root_gap(const quadratic_bound& bound) {
    const companion_scope beside(context_, tabu_at(pace_of(bound)));
    if (!open() || !node_allowance(context_).take()) {
      return 0;
    }
    auto root = prepare(oracle(bound), problem_, context_.until());
    ranking<Weight> order;
    root.report_to(context_);
    root.rank(problem_, problem_.root(), context_.threshold(), order);
    context_.tighten(order.bound());
    return static_cast<double>(order.bound()) - static_cast<double>(context_.threshold());
  }

  const binary_quadratic<Weight>& problem_;
  const search_context<Weight>& context_;
  std::size_t size_;
  quadratic_walk<Weight> tabu_;
};

} // namespace cliquary::detail
