// Lists the heaviest independent sets of a sparse graph without its complement.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/detail/separate_solve.hpp>
#include <cliquary/core/detail/sort_in_time.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/sparse_graph.hpp>
#include <cliquary/problem/sparse_problems.hpp>
#include <cliquary/reduce/detail/kernel/relaxed_cover.hpp>

#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Takes the vertices of a heaviest set one by one. On the way back, a solve tells for each whether
/// there is such a set without it (Lawler 1972), so no branch is entered that has none. Only the
/// component of that vertex among the undecided ones is solved, and vertices that the linear
/// relaxation shows to be in every such set need no solve. Memory is that of the graph.
template <concepts::weight Weight, concepts::search<sparse_independent_set<Weight>> Search>
class tied_sets {
public:
  using receiver = std::function<bool(std::span<const vertex>, Weight)>;

  /// The sets that weigh more than `threshold` count as tied with the heaviest.
  tied_sets(const sparse_graph<Weight>& graph, Weight threshold, const Search& search,
            const search_context<Weight>& context)
      : graph_(graph), threshold_(threshold), search_(search), context_(context), in_(graph.size()),
        order_(graph.size()), place_(graph.size()), local_(graph.size(), none) {
    for (std::uint32_t v = 0; v < graph.size(); ++v) {
      order_[v] = place_[v] = v;
    }
    for (vertex v = 0; v < graph.size(); ++v) {
      if (graph.weight(v) <= 0) {
        decide(v);
      }
    }
  }

  /// Begins with `heaviest`, and goes on until `report` returns false. Tells whether it got
  /// through.
  bool list(std::span<const vertex> heaviest, const receiver& report) {
    for (const vertex v : heaviest) {
      in_[v] = 1;
    }
    do {
      complete();
      if (!emit(report)) {
        return false;
      }
      take_all();
    } while (find_next());
    return !stopped_;
  }

  /// Whether it has ended at a component that the search could not settle.
  [[nodiscard]] bool unproven() const { return unproven_; }

private:
  static constexpr std::uint32_t none = UINT32_MAX;

  struct choice {
    vertex taken;
    std::size_t decided; // before it
  };

  [[nodiscard]] bool undecided(vertex v) const { return place_[v] >= decided_; }

  [[nodiscard]] bool blocked(vertex v) const {
    return algo::any_of(graph_.neighbors(v), [&](vertex u) { return in_[u] != 0; });
  }

  [[nodiscard]] std::span<const std::uint32_t> all_undecided() const {
    return std::span(order_).subspan(decided_);
  }

  void decide(vertex v) {
    if (undecided(v)) {
      const std::uint32_t first = order_[decided_++];
      std::swap(order_[place_[v]], order_[place_[first]]);
      std::swap(place_[v], place_[first]);
    }
  }

  void take(vertex v) {
    decide(v);
    algo::for_each(graph_.neighbors(v), [&](vertex u) { decide(u); });
  }

  /// A solve may leave out a vertex whose real weight is within its tolerance.
  void complete() {
    for (const vertex v : all_undecided()) {
      in_[v] = in_[v] != 0 || !blocked(v) ? 1 : 0;
    }
  }

  /// For the same reason a set can be tied though an excluded vertex would fit. It is not listed.
  bool emit(const receiver& report) {
    members_.clear();
    total_ = Weight{};
    bool maximal = true;
    for (vertex v = 0; v < graph_.size(); ++v) {
      if (in_[v] != 0) {
        members_.push_back(v);
        total_ += graph_.weight(v);
      } else if (std::floating_point<Weight> && graph_.weight(v) > 0) {
        maximal = maximal && blocked(v);
      }
    }
    return !maximal || total_ <= threshold_ || report(members_, total_);
  }

  /// Decides every vertex as the current set has it. Each choice can make others certain, so it
  /// looks for those again and again, but ever less often.
  void take_all() {
    std::size_t choices = 0;
    for (const vertex v : members_) {
      if (undecided(v) && std::has_single_bit(++choices)) {
        if (!context_.poll()) {
          stopped_ = true;
          return;
        }
        take_certain();
      }
      if (undecided(v)) {
        choices_.push_back({v, decided_});
        take(v);
      }
    }
  }

  /// Members supply their weight, less what a tie may lose, and the others demand theirs. A set
  /// that lacks a vertex with a surplus then gains more than that by an exchange.
  void take_certain() {
    part_.assign(all_undecided().begin(), all_undecided().end());
    const Weight leeway = std::integral<Weight> ? Weight{} : 4 * (with_tolerance(total_) - total_);
    const adjacency_lists lists = lists_of_part();
    std::vector<Weight> supply(lists.size());
    std::vector<Weight> demand(lists.size());
    for (vertex own = 0; own < lists.size(); ++own) {
      const Weight weight = graph_.weight(part_[own]);
      in_[part_[own]] != 0 ? supply[own] = weight - leeway : demand[own] = weight;
    }
    for (const vertex own :
         relaxed_cover(lists, std::move(supply), std::move(demand)).certain(context_.until())) {
      take(part_[own]);
    }
  }

  /// Takes back choices until one can be reversed, and makes the current set one without it.
  bool find_next() {
    while (!stopped_ && !choices_.empty()) {
      const vertex v = choices_.back().taken;
      decided_ = choices_.back().decided;
      choices_.pop_back();
      decide(v);
      stopped_ = !context_.visit();
      if (!stopped_ && replace(v)) {
        return true;
      }
    }
    return false;
  }

  bool replace(vertex excluded) {
    gather_around(excluded);
    if (part_.empty()) {
      return false;
    }
    Weight wanted = graph_.weight(excluded) - (total_ - threshold_);
    for (const vertex v : part_) {
      wanted += in_[v] != 0 ? graph_.weight(v) : Weight{};
    }
    sparse_graph<Weight> piece(lists_of_part());
    if (piece.size() != part_.size()) {
      stopped_ = !context_.poll();
      return false;
    }
    for (vertex own = 0; own < part_.size(); ++own) {
      piece.set_weight(own, graph_.weight(part_[own]));
    }
    const Weight cutoff = wanted - (with_tolerance(wanted) - wanted); // The solve adds that again.
    const result<Weight> found =
        solve_separately(sparse_independent_set(piece), search_, cutoff, context_);
    if (found.status != status::optimal) {
      if (found.status != status::infeasible) {
        unproven_ = found.status == status::feasible;
        stopped_ = true;
      }
      return false;
    }
    in_[excluded] = 0;
    algo::for_each(part_, [&](vertex v) { in_[v] = 0; });
    algo::for_each(found.solution, [&](vertex own) { in_[part_[own]] = 1; });
    return true;
  }

  /// Makes `part_` the undecided vertices that can be reached from `start`.
  void gather_around(vertex start) {
    part_.clear();
    const auto add_neighbors = [&](vertex v) {
      for (const std::uint32_t u : graph_.neighbors(v)) {
        if (undecided(u) && std::exchange(local_[u], 0) == none) {
          part_.push_back(u);
        }
      }
    };
    add_neighbors(start);
    // NOLINTNEXTLINE(modernize-loop-convert): the list grows
    for (std::size_t i = 0; i < part_.size(); ++i) {
      add_neighbors(part_[i]);
    }
  }

  /// The subgraph on `part_`, which it sorts and which has no other undecided neighbors. It is
  /// empty if the deadline expires.
  adjacency_lists lists_of_part() {
    deadline until = context_.until();
    sort_in_time(part_, std::identity{}, until);
    for (std::uint32_t own = 0; own < part_.size(); ++own) {
      local_[part_[own]] = own;
    }
    adjacency_lists lists;
    for (std::size_t own = 0; own < part_.size() && !until.expired_after(32); ++own) {
      for (const vertex u : graph_.neighbors(part_[own])) {
        undecided(u) ? lists.add(local_[u]) : void();
      }
      lists.end_list();
    }
    algo::for_each(part_, [&](vertex v) { local_[v] = none; });
    return until.expired() ? adjacency_lists{} : std::move(lists);
  }

  const sparse_graph<Weight>& graph_;
  Weight threshold_;
  const Search& search_;
  const search_context<Weight>& context_;
  std::vector<std::uint8_t> in_; // the current set
  std::vector<vertex> members_;  // of the last one that was complete
  Weight total_{};
  std::vector<std::uint32_t> order_; // the decided vertices first, in the order of their decisions
  std::vector<std::uint32_t> place_;
  std::size_t decided_ = 0;
  light_vector<choice> choices_;
  std::vector<std::uint32_t> part_;
  std::vector<std::uint32_t> local_; // numbers within the part
  bool stopped_ = false;
  bool unproven_ = false;
};

} // namespace cliquary::detail
