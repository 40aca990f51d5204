// Dynamic programming along an order of the items, for graphs that are narrow (Dechter 1999).
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/problem/detail/conflict_lists.hpp>
#include <cliquary/reduce/detail/elimination/elimination_plan.hpp>
#include <cliquary/reduce/detail/elimination/elimination_run.hpp>
#include <cliquary/reduce/detail/elimination/pairwise_model.hpp>

#include <cstddef>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

namespace cliquary {

namespace concepts {

/// A problem of cliques or independent sets, or a `binary_quadratic`.
template <class P>
concept pairwise_problem = conflict_problem<P> || (problem<P> && requires(const P& p) {
                             p.pairs(item{});
                             p.unconstrained();
                           });

} // namespace concepts

/// What an elimination would take.
struct elimination_cost {
  double work;       ///< In simple operations, of about a nanosecond.
  double bytes;      ///< Of its tables.
  std::size_t width; ///< The largest table has 2 to the power of this entries.
  std::size_t fixed; ///< The items that it branches on.
};

/// Eliminates one item after another, and keeps in a table the most that those add for each choice
/// from their neighbors. Its time is linear in the items and exponential in the width of the best
/// order that it finds. Where the tables would not fit, it branches on a few items. If that is too
/// much work too, it returns without a proof.
struct elimination {
  /// Bytes for the tables. Looking for an order takes up to as much, or 256 MB if that is more.
  std::size_t memory = std::size_t{1} << 28U;

  /// In simple operations, of about a nanosecond.
  double most_work = 0x1p48;

  /// Throws `argument_error` for a quadratic problem that has conflicts or a limit on its size.
  template <concepts::pairwise_problem Problem>
  void run(const Problem& problem, const context_for<Problem>& context) const {
    using weight = typename Problem::value_type;
    if constexpr (concepts::conflict_problem<Problem>) {
      detail::with_conflicts(problem, context, [&](const sparse_graph<weight>& graph) {
        if (detail::too_large_to_order(2 * graph.edge_count(), static_cast<double>(memory))) {
          return;
        }
        run_on(detail::model_of_conflicts(graph), context,
               [&](std::vector<item> set, weight value) {
                 context.offer(value, std::move(set));
                 return no_solution<weight>;
               });
      });
    } else {
      check(problem);
      context.tighten(problem.ceiling());
      run_on(detail::model_of_quadratic(problem), context, [&](std::vector<item> set, weight most) {
        const weight value = problem.value_of(set);
        context.offer(value, std::move(set));
        return problem.guarded() ? most : no_solution<weight>;
      });
    }
  }

  /// What `run` would take, or nothing if it would not start.
  template <concepts::pairwise_problem Problem>
  [[nodiscard]] std::optional<elimination_cost> cost(const Problem& problem) const {
    std::optional<detail::elimination_plan> found;
    if constexpr (concepts::conflict_problem<Problem>) {
      found = plan(detail::model_of_conflicts(*detail::conflicts_of(problem, {})), {});
    } else {
      check(problem);
      found = plan(detail::model_of_quadratic(problem), {});
    }
    return found ? std::optional<elimination_cost>(
                       {found->work, found->bytes, found->width, found->fixed.size()})
                 : std::nullopt;
  }

private:
  static void check(const auto& quadratic) {
    if (!quadratic.unconstrained()) {
      throw argument_error(
          "elimination takes no quadratic problem with conflicts or a limit on its size");
    }
  }

  template <concepts::weight Weight>
  [[nodiscard]] std::optional<detail::elimination_plan>
  plan(const detail::pairwise_model<Weight>& model, const deadline& until) const {
    return detail::plan_elimination(
        model.pairs, {sizeof(Weight), static_cast<double>(memory), most_work, model.conflicts()},
        until);
  }

  template <concepts::weight Weight, class Settle>
  void run_on(const detail::pairwise_model<Weight>& model, const search_context<Weight>& context,
              Settle settle) const {
    if (const auto found = plan(model, context.until())) {
      detail::run_elimination<Weight>(model, *found, context, settle);
    }
    std::ignore = context.proven() || context.poll();
  }
};

} // namespace cliquary
