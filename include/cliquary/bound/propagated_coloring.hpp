// A capped coloring whose branching set shrinks by unit propagation (Jiang et al. 2018).
#pragma once

#include <cliquary/bound/detail/colorings/clique_oracle.hpp>
#include <cliquary/bound/detail/colorings/credit.hpp>
#include <cliquary/bound/detail/colorings/long_clauses.hpp>
#include <cliquary/bound/detail/colorings/short_clauses.hpp>
#include <cliquary/bound/slot_coloring.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/reusable.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <tuple>

namespace cliquary {

namespace detail {

template <class Problem>
class propagating_colorer : slot_oracle<Problem> {
public:
  using value_type = typename Problem::value_type;
  using set_type = typename Problem::set_type;
  using graph_type = typename Problem::graph_type;

  propagating_colorer(const Problem& problem, const deadline& until)
      : slot_oracle<Problem>(problem, until), placed_(problem.size()), near_(problem.size()),
        members_(problem.size()) {}

  void rank(const Problem& problem, const typename Problem::node& at, value_type threshold,
            ranking<value_type>& out) {
    const std::size_t candidates = at.candidates.count();
    std::ignore = this->until().expired_after(candidates * (8 + candidates / 16));
    if (threshold <= at.weight || problem.size() > most_vertices || !credit_.allows()) {
      return slot_oracle<Problem>::rank(problem, at, threshold, out);
    }
    if (!short_) {
      make_room(problem.size());
    }
    color_and_keep(problem, at, threshold);
    value_type bound = uncolored_.rest();
    out.reset(bound);
    out.vouch_below_threshold();
    if (uncolored_.empty()) {
      return;
    }
    placed_ = at.candidates;
    for (const auto& step : uncolored_.steps()) {
      placed_.erase(step.item);
    }
    const value_type unit = problem.graph().weight(uncolored_.back().item);
    level_ = true;
    for (color_class& each : std::span(classes_).first(count_)) {
      each.members &= placed_;
      level_ = level_ && each.weight == unit;
    }
    const std::size_t uncolored = uncolored_.size();
    if (level_) {
      uncolored_.remove_if([&](vertex v) {
        return problem.graph().weight(v) == unit && recolor(problem.graph(), v);
      });
    }
    for (const auto& step : uncolored_.steps()) {
      if (out.size() >= (level_ ? most_level_failures : most_failures) ||
          this->until().expired_after(count_ * problem.size() / 6) ||
          !absorb(problem.graph(), step.item)) {
        bound = saturating_add(bound, problem.graph().weight(step.item));
        out.push(step.item, bound);
      }
    }
    credit_.book(static_cast<double>(uncolored - out.size()));
  }

private:
  using clauses_of = short_clauses<graph_type>;
  using clause = typename clauses_of::clause;

  struct color_class {
    set_type members;
    value_type weight{};
  };

  struct short_class {
    color_class* of = nullptr;
    std::size_t neighbors = 0;
  };

  static constexpr std::size_t most_vertices = 2048;
  static constexpr std::size_t most_failures = 2;
  static constexpr std::size_t most_level_failures =
      8; // Tries are cheaper there, and succeed more.

  /// Of a try, in branches saved, at density 0.5. The sparser the graph, the cheaper a branch.
  static constexpr double price = 1.2;

  /// Loading a clause writes whole rows. At this width one for each neighbor costs a branch.
  static constexpr double widest_stage = 512;

  void make_room(std::size_t size) {
    short_.emplace(size);
    long_.emplace(size);
    classes_.resize(size + 1, {set_type(size)});
    found_.resize(size + 1);
    joined_.resize(size + 1);
    clauses_.resize(size + 1);
    uncolored_.reserve(size);
  }

  void color_and_keep(const Problem& problem, const typename Problem::node& at, value_type cap) {
    color_class* next = classes_.data();
    const auto fill = [&](set_type& open, auto add) __attribute__((always_inline)) {
      auto&& members = working_copy(open, members_);
      members.clear();
      visit_independent_set(problem.graph(), open, [&](vertex v) __attribute__((always_inline)) {
        add(v);
        insert_if(members, v, true);
      });
      next->members = members;
    };
    this->template color<false>(problem, at, cap, fill, uncolored_,
                                [&](value_type share) { next++->weight = share; });
    count_ = static_cast<std::size_t>(next - classes_.data());
  }

  /// Among classes of one weight: puts `v` into a class whose only neighbor of it can move to
  /// another (Tomita et al. 2010).
  bool recolor(const graph_type& graph, vertex v) {
    const auto all = std::span(classes_).first(count_);
    for (color_class& from : all) {
      auto&& rivals = working_copy(from.members, members_);
      rivals &= graph.neighbors(v);
      if (rivals.count() != 1) {
        continue;
      }
      const vertex u = rivals.first();
      auto&& near = working_copy(graph.neighbors(u), near_);
      insert_if(near, u, true);
      for (color_class* to = &from + 1; to != all.data() + count_; ++to) {
        auto&& blocking = working_copy(to->members, members_);
        blocking &= near;
        if (blocking.empty()) {
          to->members.insert(u);
          from.members.erase(u);
          from.members.insert(v);
          placed_.insert(v);
          return true;
        }
      }
    }
    return false;
  }

  /// Places a vertex without raising the bound, if it can. It joins the classes that hold none of
  /// its neighbors. The rest of its weight must be made up by groups of classes of which a clique
  /// with this vertex misses one.
  bool absorb(const graph_type& graph, vertex v) {
    auto&& near = working_copy(placed_, near_);
    near &= graph.neighbors(v);
    const auto neighbors = static_cast<double>(near.count());
    credit_.book(price * (neighbors - static_cast<double>(placed_.count())) / (neighbors + 1));
    short_class* const found = found_.data();
    std::size_t short_ones = 0;
    for (color_class& each : std::span(classes_).first(count_)) {
      auto&& members = working_copy(each.members, members_);
      const std::size_t size = (members &= near).count();
      found[short_ones] = {&each, size};
      short_ones += static_cast<std::size_t>(size <= 2);
    }
    value_type left = graph.weight(v);
    value_type in_units{};
    color_class** const joins = joined_.data();
    clause* const found_clauses = clauses_.data();
    std::size_t joined = 0;
    std::size_t clauses = 0;
    for (const auto [each, size] : std::span(found, short_ones)) {
      auto&& members = working_copy(each->members, members_);
      members &= near;
      const value_type weight = each->weight;
      joins[joined] = each;
      found_clauses[clauses] = clauses_of::on(members, each->weight);
      joined += static_cast<std::size_t>(size == 0);
      clauses += static_cast<std::size_t>((size != 0) & (weight > 0));
      left -= weight * (size == 0);
      in_units += weight * (size == 1);
    }
    if (left > 0) {
      const double width = std::min(1.0, static_cast<double>(graph.size()) / widest_stage);
      const bool promising = in_units >= left;
      credit_.book(promising ? -width * static_cast<double>(clauses) / (neighbors + 1) : 0);
      if (!(promising && short_->refute(graph, {found_clauses, clauses}, left)) &&
          !(level_ && joined == 0 && refute_by_all(graph, near, left))) {
        return false;
      }
    }
    for (color_class* const each : std::span(joined_).first(joined)) {
      each->members.insert(v);
    }
    placed_.insert(v);
    return true;
  }

  /// With classes of any size, one conflict of which must make up all that is `wanted`.
  bool refute_by_all(const graph_type& graph, const set_type& near, value_type wanted) {
    std::array<color_class*, word_bits> used; // NOLINT(*-member-init): filled as it is used
    std::size_t count = 0;
    long_->clear();
    for (color_class* each = classes_.data() + count_;
         each-- != classes_.data() && !long_->full();) {
      if (each->weight >= wanted) {
        long_->add(each->members, near);
        used[count++] = each;
      }
    }
    const word conflict = long_->refute(graph, near);
    std::ignore = this->until().expired_after(4 * long_->take_work());
    for (word left = conflict; left != 0; left &= left - 1) {
      used[lowest_bit(left)]->weight -= wanted;
    }
    return conflict != 0;
  }

  credit credit_;
  bool level_ = false; // whether the classes of this node all weigh the same
  ranking<value_type> uncolored_;
  light_vector<color_class> classes_;
  std::size_t count_ = 0;
  set_type placed_;
  set_type near_;
  set_type members_;
  light_vector<short_class> found_;
  light_vector<color_class*> joined_;
  light_vector<clause> clauses_;
  std::optional<short_clauses<graph_type>> short_;
  std::optional<long_clauses<graph_type>> long_;
};

} // namespace detail

/// `capped_coloring`, after which each uncolored vertex tries to do without a branch by reasoning
/// on the classes of one or two of its neighbors. Where the classes weigh the same it also
/// recolors, and reasons on classes of any size. It falls back on `slot_coloring` where that does
/// not pay, and in graphs of more than 2,048 vertices.
struct propagated_coloring : detail::clique_oracle<detail::propagating_colorer> {};

template <>
inline constexpr bool reusable<propagated_coloring> = true;

} // namespace cliquary
