// Searches only what the reduction leaves of a set family.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/division.hpp>
#include <cliquary/core/detail/hasher.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/graph/incidence.hpp>
#include <cliquary/graph/set_family.hpp>
#include <cliquary/problem/subset_intersection.hpp>
#include <cliquary/reduce/detail/intersections/family_reducer.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iterator>
#include <memory>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace cliquary {

/// What a reduction has removed, in ascending order.
struct reduction_report {
  std::vector<std::size_t> sets{};
  std::vector<std::size_t> elements{};
};

struct reduction_options {
  /// A running search starts again on the smaller family if a higher record lets the reduction
  /// remove this share of what was left. With 0 it does so at every rise.
  double restart_share = 0.125;

  /// If set, gets what could be removed for the last record that the search had to beat.
  reduction_report* report = nullptr;
};

namespace detail {

inline reduction_report removed_by(const family_reducer& reducer, const incidence& graph) {
  reduction_report report;
  for (item v = 0; v < graph.size(); ++v) {
    if (const std::size_t side = graph.side_of(v); !reducer.alive().contains(v)) {
      (side == set_side ? report.sets : report.elements).push_back(v - graph.begin(side));
    }
  }
  return report;
}

using intersection_context = context_for<subset_intersection>;
using intersection_search =
    std::function<void(const subset_intersection&, const intersection_context&)>;

class reduced_run {
public:
  reduced_run(const subset_intersection& problem, const intersection_context& context,
              const intersection_search& search, reduction_options settings)
      : problem_(problem), graph_(problem.graph()), context_(context), search_(search),
        settings_(settings), reducer_(graph_, context.until()), order_(splitting_order()),
        parts_(context, [&] { return hasher(hashed::reduced_family).add_all(order_).value(); }) {}

  void run() {
    context_.tighten(problem_.size_bound());
    if (!context_.proven() && needs()[element_side] == 0) {
      offer_any();
    }
    for (; next_ < std::min<std::size_t>(parts_.first() / 2, order_.size()); ++next_) {
      reducer_.remove(order_[next_]);
      settings_.report = nullptr;
    }
    while (!context_.proven() && context_.poll()) {
      if (!reduce()) {
        parts_.tighten(no_solution<std::int64_t>);
        return;
      }
      if (!context_.poll()) {
        return;
      }
      if (!reducer_.suits_matrix()) {
        split();
      } else if (!search_whole()) {
        return;
      }
    }
  }

private:
  static constexpr std::uint64_t nodes_between_looks = 64;

  [[nodiscard]] by_side<std::size_t> needs() const { return problem_.needs(context_.threshold()); }

  /// Any k sets are a solution, and all better ones have a common element.
  void offer_any() const {
    std::vector<item> sets = graph_.common_neighbors(set_side, {});
    sets.resize(problem_.terms().sets);
    context_.offer(problem_.worth(graph_.common_neighbors(element_side, sets).size()), sets);
  }

  /// False if nothing is left.
  bool reduce() {
    const auto wanted = needs();
    reducer_.reduce(wanted);
    if (settings_.report != nullptr) {
      *settings_.report = removed_by(reducer_, graph_);
    }
    return reducer_.left(0) >= wanted[0] && reducer_.left(1) >= wanted[1];
  }

  [[nodiscard]] subset_intersection part(std::span<const item> items) const {
    intersection_terms terms = problem_.terms();
    terms.least_common = needs()[element_side];
    return {items.size() == graph_.size() ? problem_.shared_graph()
                                          : std::make_shared<const incidence>(graph_, items),
            terms};
  }

  /// Tells whether the search was ended to start again.
  bool search_whole() {
    const std::vector<item> items = members_of(reducer_.alive());
    auto reduced_for = needs();
    bool again = false;
    const companion_scope watch(context_, [&](std::uint64_t nodes) {
      if (!again && std::exchange(reduced_for, needs()) != reduced_for) {
        reduce();
        const std::size_t removed = items.size() - reducer_.left(0) - reducer_.left(1);
        again = static_cast<double>(removed) >=
                settings_.restart_share * static_cast<double>(items.size());
      }
      if (again) {
        context_.pause();
      }
      return nodes + nodes_between_looks;
    });
    division last = parts_; // A copy, since a search that starts again leaves nothing open.
    last.search_part(2 * next_ + 1, no_solution<std::int64_t>, [&] {
      context_.attempt(no_node_limit,
                       [&] { search_(part(items), intersection_context(context_, items)); });
    });
    return again;
  }

  /// The items of the side that is cheaper to take apart, smallest first. It does not depend on the
  /// record, so that a later run finds the same.
  [[nodiscard]] std::vector<item> splitting_order() const {
    if (graph_.has_matrix()) {
      return {};
    }
    const std::size_t side =
        reducer_.two_step_work(set_side) <= reducer_.two_step_work(element_side) ? set_side
                                                                                 : element_side;
    std::vector<std::size_t> next(graph_.count(1 - side) + 2); // place for each degree
    for (item v = graph_.begin(side); v < graph_.end(side); ++v) {
      ++next[graph_.neighbors(v).size() + 1];
    }
    std::partial_sum(next.begin(), next.end(), next.begin());
    std::vector<item> order(graph_.count(side));
    for (item v = graph_.begin(side); v < graph_.end(side); ++v) {
      order[next[graph_.neighbors(v).size()]++] = v;
    }
    return order;
  }

  /// Takes items off until the rest suits a matrix. The solutions that have an item lie among its
  /// neighbors and the items compatible with it.
  void split() {
    settings_.report = nullptr; // From here on, not all that goes is the reduction's doing.
    for (; !reducer_.suits_matrix() && context_.poll(); ++next_) {
      if (reducer_.alive().contains(order_[next_])) {
        search_around(order_[next_]);
        reducer_.remove(order_[next_]);
        reducer_.reduce(needs());
      }
    }
  }

  void search_around(item v) {
    std::vector<item> items = reducer_.compatible_with(v);
    if (items.size() < needs()[graph_.side_of(v)]) {
      return;
    }
    algo::copy_if(graph_.neighbors(v), std::back_inserter(items),
                  [&](item other) { return reducer_.alive().contains(other); });
    algo::sort(items);
    parts_.search_part(2 * next_, unbounded<std::int64_t>, [&] {
      reduced_run(part(items), intersection_context(context_, items), search_, settings_).run();
    });
  }

  const subset_intersection& problem_;
  const incidence& graph_;
  const intersection_context& context_;
  const intersection_search& search_;
  reduction_options settings_;
  family_reducer reducer_;
  std::vector<item> order_;
  std::size_t next_ = 0;
  division<std::int64_t>
      parts_; // Position 2i is around item i of the order, and 2i + 1 all from there.
};

template <std::same_as<subset_intersection> Problem> // so that the compiled target can hold it
void run_reduced(const Problem& problem, const intersection_context& context,
                 const intersection_search& search, const reduction_options& settings) {
  reduced_run(problem, context, search, settings).run();
}

} // namespace detail

/// Removes the sets and elements that cannot be in a solution above the record, to a fixed point
/// and again whenever the record rises. What is still large and sparse is cut into small parts.
template <std::copy_constructible Search>
class reduced {
public:
  constexpr explicit reduced(Search search, reduction_options settings = {})
      : search_(std::move(search)), settings_(settings) {}

  void run(const subset_intersection& problem, const detail::intersection_context& context) const
    requires concepts::search<Search, subset_intersection>
  {
    if (problem.needs(context.threshold())[element_side] != 0 && !context.poll()) {
      return context.tighten(problem.size_bound());
    }
    const detail::intersection_search search = [&](const auto& part, const auto& inner) {
      search_.run(part, inner);
    };
    detail::run_reduced(problem, context, search, settings_);
  }

private:
  Search search_;
  reduction_options settings_;
};

/// The reduction alone: sets and elements that are in no choice of `k` sets with `common` common
/// elements or more.
inline reduction_report reduce_family(const set_family& family, std::size_t k, std::size_t common) {
  const incidence graph(family);
  detail::family_reducer reducer(graph, {});
  reducer.reduce({k, common});
  return detail::removed_by(reducer, graph);
}

} // namespace cliquary
