// Solves an independent set problem on a sparse graph by reductions and components.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/division.hpp>
#include <cliquary/core/detail/hasher.hpp>
#include <cliquary/core/detail/separate_solve.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/problem/detail/first_fit.hpp>
#include <cliquary/problem/sparse_problems.hpp>
#include <cliquary/problem/weighted_clique.hpp>
#include <cliquary/reduce/detail/kernel/independent_kernel.hpp>
#include <cliquary/reduce/detail/kernel/kernel_components.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <tuple>
#include <utility>
#include <vector>

namespace cliquary {

namespace detail {

template <concepts::weight Weight, class Search>
class kernel_search {
public:
  kernel_search(const sparse_graph<Weight>& graph, const independent_kernel<Weight>& kernel,
                const Search& search, const search_context<Weight>& context, bool improve)
      : graph_(graph), search_(search), context_(context), kernel_(kernel),
        parts_(kernel.lists(), kernel.weights(), context.until(), improve) {}

  /// The matrix of a larger component would take over 50 MB, and no search would finish it.
  static constexpr std::size_t most_vertices = 20'000;

  /// Gives the solve the sets and the bounds that the components have now.
  void report() {
    offer();
    tighten();
  }

  /// The smallest component comes first. The largest shares the record of the whole solve.
  void run() {
    report();
    auto& all = parts_.components();
    bool searched = false;
    for (std::size_t i = 0; i + 1 < all.size() && context_.poll(); ++i) {
      if (all[i].value < all[i].bound && all[i].vertices.size() <= most_vertices) {
        search_small(all[i]);
        searched = true;
      }
    }
    if (searched) {
      report();
    }
    if (!all.empty() && all.back().vertices.size() <= most_vertices && !context_.proven() &&
        context_.poll()) {
      search_largest(all.back());
    }
  }

private:
  using component = typename kernel_components<Weight>::component;

  [[nodiscard]] Weight sum(Weight component::* field, const component* without = nullptr) {
    Weight total = kernel_.offset();
    for (const component& each : parts_.components()) {
      total += &each == without ? Weight{} : each.*field;
    }
    return total;
  }

  void tighten() { context_.tighten(sum(&component::bound) + parts_.uncovered()); }

  void offer() { offer_completed(graph_, kernel_.lift(parts_.chosen()), context_); }

  /// A component that is solved to the tolerance has used up its share of the tolerance of the
  /// whole, so its bound stays above its value by that much, less some room for rounding.
  void search_small(component& part) {
    constexpr double used_up = 0.999;
    const dense_graph<Weight> matrix = parts_.complement(part, Weight{});
    const auto found = solve_separately(weighted_clique(matrix), search_, part.value, context_);
    if (found.value > part.value) {
      parts_.assign(part, found.solution);
    }
    part.solved = found.status == status::optimal || found.status == status::infeasible;
    const auto share = static_cast<double>(with_tolerance(part.value) - part.value);
    part.bound = std::min(
        part.bound, part.solved ? part.value + static_cast<Weight>(used_up * share) : found.bound);
  }

  /// One more vertex, which can join every set, stands for all the rest.
  void search_largest(component& largest) {
    const bool rest_is_best = algo::all_of(parts_.components(), [&](const component& each) {
      return &each == &largest || each.solved || each.bound <= each.value;
    });
    const Weight rest = sum(rest_is_best ? &component::bound : &component::value, &largest);
    const dense_graph<Weight> matrix = parts_.complement(largest, rest);
    const typename search_context<Weight>::translator translate = [&](std::vector<item> found) {
      const std::scoped_lock lock(mutex_);
      parts_.assign(largest, found);
      offer();
    };
    division whole(context_, [&] { return graph_fingerprint(hashed::kernel, matrix); });
    whole.search_part(0, rest_is_best ? no_solution<Weight> : unbounded<Weight>, [&] {
      search_.run(weighted_clique(matrix), search_context(context_, &translate));
    });
  }

  const sparse_graph<Weight>& graph_;
  const Search& search_;
  const search_context<Weight>& context_;
  const independent_kernel<Weight>& kernel_;
  kernel_components<Weight> parts_;
  std::mutex mutex_;
};

} // namespace detail

/// Reduces the graph by local rules and by the linear relaxation, and gives the complement of each
/// component that is left to a clique search. A component of more than 20,000 vertices gets only a
/// local search, and the status is then `feasible`.
template <std::copy_constructible Search>
class on_kernel {
public:
  constexpr explicit on_kernel(Search search) : search_(std::move(search)) {}

  template <concepts::weight Weight>
    requires concepts::search<Search, weighted_clique<dense_graph<Weight>>>
  void run(const sparse_independent_set<Weight>& problem,
           const search_context<Weight>& context) const {
    context.tighten(problem.total_weight());
    using kernel_search = detail::kernel_search<Weight, Search>;
    detail::independent_kernel<Weight> kernel(problem.graph(), context.until());
    if (kernel.finished() && kernel.lists().size() > kernel_search::most_vertices) {
      // The relaxation of so large a kernel may outlast the time limit.
      kernel_search(problem.graph(), kernel, search_, context, false).report();
    }
    kernel.relax();
    if (kernel.finished()) {
      kernel_search(problem.graph(), kernel, search_, context, true).run();
    } else {
      context.tighten(kernel.bound());
      detail::offer_completed(problem.graph(), kernel.lift({}), context);
    }
    std::ignore = context.poll();
  }

private:
  Search search_;
};

} // namespace cliquary
