// Searches the components of a reduced graph, each of which has an independent set and a bound.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/division.hpp>
#include <cliquary/core/detail/hasher.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/detail/separate_solve.hpp>
#include <cliquary/core/detail/sort_in_time.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/graph/detail/marked_sets.hpp>
#include <cliquary/graph/sparse_graph.hpp>
#include <cliquary/problem/detail/first_fit.hpp>
#include <cliquary/problem/detail/swap_walk.hpp>
#include <cliquary/problem/sparse_problems.hpp>
#include <cliquary/reduce/detail/kernel/clique_cover.hpp>
#include <cliquary/reduce/detail/kernel/graph_parts.hpp>
#include <cliquary/reduce/detail/kernel/independent_kernel.hpp>
#include <cliquary/reduce/detail/kernel/root_reductions.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <mutex>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// A search of independent sets on lists, without its type.
template <concepts::weight Weight>
struct component_search {
  std::function<void(const sparse_independent_set<Weight>&, const search_context<Weight>&)> run;
};

template <concepts::weight Weight>
class kernel_components {
public:
  using id = std::uint32_t;

  /// Gives the solve a bound and a first set, after a local search of `effort` for each vertex and
  /// edge. With `split` unset, all that is left counts as one.
  kernel_components(const sparse_graph<Weight>& graph, independent_kernel<Weight>& kernel,
                    const search_context<Weight>& context, bool split, double effort = 0)
      : graph_(graph), kernel_(kernel), context_(context), chosen_(kernel.graph().size()) {
    component_finder found(context.until());
    clique_cover<Weight> cover(context.until());
    if (!context.until().expired()) {
      found.find(kernel.graph());
    }
    for (std::size_t i = 0; i < found.size() && !kernel.expired_after(found[i].size()); ++i) {
      if (split || parts_.empty()) {
        parts_.push_back({});
      }
      parts_.back().vertices.insert(parts_.back().vertices.end(), found[i].begin(), found[i].end());
      parts_.back().bound += cover.closer_bound(kernel.graph(), found[i]);
    }
    if (context.until().expired()) {
      parts_.clear();
      context.tighten(kernel.bound());
      offer();
      return;
    }
    sort_in_time(
        parts_,
        [](const component& each) {
          return std::pair(each.vertices.size(), each.vertices.front());
        },
        context.until());
    improve(parts_.size(), effort);
  }

  /// The smallest component comes first. The largest shares the record of the whole solve.
  void search(const component_search<Weight>& with) {
    if (parts_.empty() || !going()) {
      return;
    }
    if (parts_.size() > 1) {
      improve(parts_.size() - 1, work_per_element);
    }
    bool searched = false;
    for (std::size_t i = 0; i + 1 < parts_.size() && going(); ++i) {
      if (parts_[i].value < parts_[i].bound) {
        search_small(parts_[i], with);
        searched = true;
      }
    }
    if (searched) {
      report();
    }
    if (going()) {
      search_largest(parts_.back(), with);
    }
  }

private:
  struct component {
    std::vector<id> vertices;
    Weight value{};
    Weight bound{};
    bool solved = false; ///< Whether a search has shown its set to be a best one.
  };

  /// Of the local search before the others, for each vertex and edge. A component may never get its
  /// turn if an earlier one is hard.
  static constexpr double work_per_element = 500;

  [[nodiscard]] bool going() const { return !context_.proven() && context_.poll(); }

  /// The first `count` components.
  void improve(std::size_t count, double work) {
    for (component& part : std::span(parts_).first(count)) {
      if (part.value < part.bound && !context_.until().expired()) {
        const sparse_graph<Weight> own =
            copy_of_part(kernel_.graph(), part.vertices, places_, context_.until());
        swap_walk walk(own, part.vertices.front(), context_.until());
        walk.walk(work * static_cast<double>(own.size() + own.edge_count()), 0);
        assign(part, marked_items(walk.best()));
      }
    }
    report();
  }

  /// Takes a set of the component's own graph, which may have one more vertex.
  void assign(component& part, std::span<const vertex> set) {
    algo::for_each(part.vertices, [&](id v) { chosen_[v] = 0; });
    part.value = Weight{};
    for (const vertex own : set) {
      if (own < part.vertices.size()) {
        chosen_[part.vertices[own]] = 1;
        part.value += kernel_.graph().weight(part.vertices[own]);
      }
    }
  }

  [[nodiscard]] Weight sum(Weight component::* field, const component* without = nullptr) const {
    Weight total = kernel_.offset();
    for (const component& each : parts_) {
      total += &each == without ? Weight{} : each.*field;
    }
    return total;
  }

  void offer() const { offer_completed(graph_, kernel_.lift(chosen_), context_); }

  void report() const {
    offer();
    context_.tighten(sum(&component::bound));
  }

  /// A component that is solved to the tolerance has used up its share of the tolerance of the
  /// whole, so its bound stays above its value by that much, less some room for rounding.
  void search_small(component& part, const component_search<Weight>& with) {
    constexpr double used_up = 0.999;
    const sparse_graph<Weight> own =
        copy_of_part(kernel_.graph(), part.vertices, places_, context_.until());
    if (own.size() == 0) {
      return;
    }
    const auto found = solve_separately(sparse_independent_set(own), with, part.value, context_);
    if (found.value > part.value) {
      assign(part, found.solution);
    }
    part.solved = found.status == status::optimal || found.status == status::infeasible;
    const auto share = static_cast<double>(with_tolerance(part.value) - part.value);
    part.bound = std::min(
        part.bound, part.solved ? part.value + static_cast<Weight>(used_up * share) : found.bound);
  }

  /// One more vertex, which can join every set, stands for all the rest.
  void search_largest(component& largest, const component_search<Weight>& with) {
    const bool rest_is_best = algo::all_of(parts_, [&](const component& each) {
      return &each == &largest || each.solved || each.bound <= each.value;
    });
    const sparse_graph<Weight> own =
        copy_of_part(kernel_.graph(), largest.vertices, places_, context_.until(),
                     {sum(rest_is_best ? &component::bound : &component::value, &largest)});
    if (own.size() == 0) {
      return;
    }
    const typename search_context<Weight>::translator translate = [&](std::vector<item> found) {
      const std::scoped_lock lock(mutex_);
      assign(largest, found);
      offer();
    };
    division whole(context_, [&] { return graph_fingerprint(hashed::kernel, own); });
    whole.search_part(0, rest_is_best ? no_solution<Weight> : unbounded<Weight>, [&] {
      with.run(sparse_independent_set(own), search_context(context_, &translate));
    });
  }

  const sparse_graph<Weight>& graph_;
  const independent_kernel<Weight>& kernel_;
  const search_context<Weight>& context_;
  light_vector<component> parts_;
  std::vector<std::uint8_t> chosen_;
  vertex_marks places_;
  std::mutex mutex_;
};

struct kernel_settings {
  bool split = true;
  bool grow = false;
};

/// Reduces a graph, and gives what is left to a search.
template <concepts::weight Weight>
void search_kernel(const sparse_graph<Weight>& graph, kernel_settings settings,
                   const component_search<Weight>& with, const search_context<Weight>& context) {
  constexpr std::size_t large = 20'000; // vertices, whose reductions may outlast the time limit
  independent_kernel<Weight> kernel(graph, context.until());
  std::size_t next_report = 0;
  const auto report_if_large = [&] {
    const editable_graph<Weight>& left = kernel.graph();
    if (left.living() > large && kernel.work() >= next_report && !context.until().expired()) {
      next_report = 2 * kernel.work();
      const double effort =
          static_cast<double>(kernel.work()) / static_cast<double>(left.living() + left.edges());
      std::ignore = kernel_components(graph, kernel, context, false, effort);
    }
  };
  reduce_root(kernel, report_if_large);
  if (settings.grow && !context.proven()) {
    reduce_by_growing(kernel);
  }
  kernel_components(graph, kernel, context, settings.split).search(with);
  std::ignore = context.poll();
}

} // namespace cliquary::detail
