// Reductions of the weighted independent set problem (Lamm et al. 2019; Gellner et al. 2021).
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/sparse_graph.hpp>
#include <cliquary/graph/word_set.hpp>
#include <cliquary/reduce/detail/kernel/confinement.hpp>
#include <cliquary/reduce/detail/kernel/editable_graph.hpp>
#include <cliquary/reduce/detail/kernel/graph_parts.hpp>
#include <cliquary/reduce/detail/kernel/relaxed_cover.hpp>
#include <cliquary/reduce/detail/kernel/vicinity.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Which structions are made. Each leaves fewer vertices.
enum class daring : std::uint8_t {
  bipartite, ///< Only folds, which keep a bipartite graph so.
  careful,   ///< Only those that leave no more edges, which keep a narrow graph narrow.
  bold,
};

/// A graph, and the rules that shrink it. A heaviest independent set of what is left lifts to one
/// of the graph that it was made from, which weighs `offset` more.
///
/// The main rule is struction. It replaces a vertex and its neighbors by a clique, with a vertex
/// for each independent set of neighbors that weighs more. Folding is a special case of it.
template <concepts::weight Weight>
class independent_kernel {
public:
  using id = std::uint32_t;

  struct state {
    std::size_t trail;
    std::size_t steps;
    Weight offset;
    Weight headroom;
  };

  independent_kernel(const sparse_graph<Weight>& graph, deadline until)
      : until_(std::move(until)), given_(graph.size()), graph_(graph, until_) {
    for (id v = 0; v < graph_.size(); ++v) {
      headroom_ -= graph_.alive(v) ? graph_.weight(v) : Weight{};
    }
    wake_all();
  }

  [[nodiscard]] const editable_graph<Weight>& graph() const { return graph_; }
  [[nodiscard]] Weight offset() const { return offset_; }
  [[nodiscard]] const deadline& until() const { return until_; }
  [[nodiscard]] std::size_t work() const { return work_; }

  /// Counts work. Once this is true the rules do nothing more, and what is left may be incomplete.
  bool expired_after(std::size_t work) {
    work_ += work;
    return until_.expired_after(work);
  }

  /// The offset and all weight that is left.
  [[nodiscard]] Weight bound() const {
    Weight total = offset_;
    for (id v = 0; v < graph_.size(); ++v) {
      total += graph_.alive(v) ? graph_.weight(v) : Weight{};
    }
    return graph_.size() < given_ ? unbounded<Weight> : total;
  }

  /// Has the rules look at `v` again.
  void wake(id v) {
    if (v >= tier_of_.size()) {
      tier_of_.resize(graph_.size() + graph_.size() / 4, idle);
    }
    const id degree = graph_.degree(v);
    wait_in(std::size_t{degree > 2} + std::size_t{degree > 4} + std::size_t{degree > 8} +
                std::size_t{degree > 16},
            v);
  }

  /// Whether a good part of a sample of the vertices are in triangles.
  [[nodiscard]] bool has_many_triangles() {
    constexpr id most_samples = 256;
    std::size_t with = 0;
    std::size_t without = 0;
    for (id v = 0; v < graph_.size(); v += 1 + graph_.size() / most_samples) {
      if (graph_.alive(v) && graph_.degree(v) > 1) {
        ++(near_.load(graph_, v) && near_.has_edge() ? with : without);
      }
    }
    return 4 * with > without;
  }

  void wake_all() {
    for (id v = graph_.size(); v-- > 0;) {
      if (graph_.alive(v)) {
        wake(v);
      }
    }
  }

  /// Applies the local rules wherever the graph has changed, the cheapest first. False if it has
  /// paused after `most_work`.
  bool reduce(daring how, std::size_t most_work = SIZE_MAX) {
    const std::size_t before = work_;
    for (std::size_t tier = 0; tier < tiers && !expired_after(near_.take_work() + step_work);) {
      if (waiting_[tier].empty()) {
        ++tier;
        continue;
      }
      if (work_ - before > most_work) {
        return false;
      }
      const id v = waiting_[tier].back();
      waiting_[tier].pop_back();
      if (tier_of_[v] != tier) {
        continue;
      }
      tier_of_[v] = idle;
      if (graph_.alive(v)) {
        tier == last_tier ? try_confinement(v) : try_local_rules(v, how);
        tier = std::min(tier, std::exchange(lowest_woken_, tiers));
      }
    }
    return true;
  }

  /// Takes the vertices that are whole in a solution of the linear relaxation, and tells whether
  /// there were any.
  bool relax() {
    std::vector<id> labels;
    std::vector<Weight> weights;
    for (id v = 0; v < graph_.size(); ++v) {
      if (graph_.alive(v)) {
        labels.push_back(v);
        weights.push_back(graph_.weight(v));
      }
    }
    if (expired_after(8 * graph_.edges())) {
      return false;
    }
    const sparse_graph<Weight> left = copy_of_part(graph_, labels, places_, until_);
    if (left.size() != labels.size()) {
      return false;
    }
    const auto certain = relaxed_cover(lists_of(left), weights, weights).sufficient(until_);
    algo::for_each(certain, [&](vertex own) { take(labels[own]); });
    return !certain.empty();
  }

  /// Makes a struction at `v` that leaves up to `growth` more vertices, and keeps it only if the
  /// rules then leave fewer than before. No rule may be waiting.
  void try_growing(id v, std::size_t growth) {
    const std::size_t before = graph_.living();
    const bool found = near_.load(graph_, v) &&
                       near_.find_rivals(graph_, graph_.degree(v) + 1 + growth) && fits(v);
    if (expired_after(near_.take_work() + step_work) || !found) {
      return;
    }
    const state earlier = mark();
    struction(v);
    reduce(daring::bold);
    if (graph_.living() >= before) {
      undo_to(earlier);
    }
  }

  void take(id v) {
    record(v, false, 0);
    offset_ += graph_.weight(v);
    remove(v);
    for (const edge_end end : graph_[v]) {
      remove(end.to);
    }
  }

  void remove(id v) {
    graph_.remove(v);
    wake_neighbors(v);
  }

  [[nodiscard]] state mark() { return {graph_.mark(), steps_.size(), offset_, headroom_}; }

  /// Gives up all marks.
  void forget() { graph_.forget(); }

  /// No rule is waiting afterwards.
  void undo_to(const state& earlier) {
    for (auto& tier : waiting_) {
      algo::for_each(tier, [&](id v) { tier_of_[v] = idle; });
      tier.clear();
    }
    graph_.undo_to(earlier.trail);
    steps_.resize(earlier.steps);
    listed_.resize(steps_.empty() ? 0 : steps_.back().end);
    offset_ = earlier.offset;
    headroom_ = earlier.headroom;
  }

  /// Marks the vertices of the first graph, for an independent set of what is left.
  [[nodiscard]] std::vector<std::uint8_t> lift(std::vector<std::uint8_t> in) const {
    in.resize(std::max<std::size_t>(graph_.size(), given_));
    for (std::size_t i = steps_.size(); i-- > 0;) {
      const auto [end, v, stands_for] = steps_[i];
      const std::size_t begin = i == 0 ? 0 : steps_[i - 1].end;
      const auto others = std::span(listed_).subspan(begin, end - begin);
      if (!stands_for) {
        in[v] = algo::none_of(others, [&](id u) { return in[u] != 0; }) ? 1 : 0;
      } else if (in[v] != 0) {
        algo::for_each(others, [&](id u) { in[u] = 1; });
      }
    }
    in.resize(given_);
    return in;
  }

private:
  struct step {
    std::size_t end; // of its vertices in `listed_`
    id vertex;
    bool stands_for; // them. If not, it is taken unless one of them is.
  };

  // A vertex waits for the local rules in a tier by its degree, and then for confinement.
  static constexpr std::size_t tiers = 6;
  static constexpr std::size_t last_tier = tiers - 1;
  static constexpr std::uint8_t idle = tiers;

  static constexpr std::size_t step_work = 100;

  /// A change of a hub's weight wakes none of its neighbors.
  static constexpr id most_woken = 256;

  void wait_in(std::size_t tier, id v) {
    if (tier < tier_of_[v]) {
      tier_of_[v] = static_cast<std::uint8_t>(tier);
      waiting_[tier].push_back(v);
      lowest_woken_ = std::min(lowest_woken_, tier);
    }
  }

  void wake_neighbors(id v) {
    work_ += 4 * std::size_t{graph_.degree(v)};
    for (const edge_end end : graph_[v]) {
      wake(end.to);
    }
  }

  void record(id v, bool stands_for, word members) {
    for (; members != 0; members &= members - 1) {
      listed_.push_back(near_.vertex_at(lowest_bit(members)));
    }
    steps_.push_back({listed_.size(), v, stands_for});
  }

  [[nodiscard]] bool outweighs_neighbors(id v) const {
    Weight left = graph_.weight(v);
    return algo::all_of(graph_[v],
                        [&](edge_end end) { return (left -= graph_.weight(end.to)) >= 0; });
  }

  void try_local_rules(id v, daring how) {
    if (outweighs_neighbors(v)) {
      return take(v);
    }
    if (!near_.load(graph_, v)) {
      return wait_in(last_tier, v);
    }
    bool clique = true;
    bool removed = false;
    for (id i = 0; i < near_.size(); ++i) {
      clique = clique && near_.apart_from(i) == 0;
      // Then every set with that neighbor does as well with `v`.
      if (near_.weighs_at_most(near_.apart_from(i), graph_.weight(v) - near_.weight_at(i))) {
        remove(near_.vertex_at(i));
        removed = true;
      }
    }
    if (removed) {
      return;
    }
    if (clique) {
      transfer(v);
    } else if (near_.find_rivals(graph_, near_.size()) &&
               (how != daring::bipartite || near_.rivals().size() <= 1) && fits(v) &&
               near_.added_edges() <= (how == daring::bold ? most_added_edges : 0)) {
      struction(v);
    } else {
      wait_in(last_tier, v);
    }
  }

  static constexpr std::ptrdiff_t most_added_edges = 200;

  void try_confinement(id v) {
    const bool needless = confined_.refutes(graph_, v);
    if (!expired_after(confined_.take_work()) && needless) {
      remove(v);
    }
  }

  /// Takes `v` for now, and lets a neighbor be worth only what it has more.
  void lighten(id u, Weight by) {
    graph_.set_weight(u, graph_.weight(u) - by);
    wake(u);
    if (graph_.degree(u) <= most_woken) {
      wake_neighbors(u);
    }
  }

  /// The struction of a vertex whose neighbors are a clique of heavier ones. It reads no list.
  void transfer(id v) {
    record(v, false, near_.all());
    offset_ += graph_.weight(v);
    remove(v);
    for (const edge_end end : graph_[v]) {
      lighten(end.to, graph_.weight(v));
    }
  }

  /// Whether the weights still sum within their type after the struction.
  [[nodiscard]] bool fits(id v) const { return headroom_after(v) >= 0; }

  [[nodiscard]] Weight headroom_after(id v) const {
    Weight room = headroom_;
    for (id i = 0; i < near_.size(); ++i) {
      room = saturating_add(room, near_.weight_at(i));
    }
    for (const auto& each : near_.rivals()) {
      room -= room >= 0 ? each.weight - graph_.weight(v) : Weight{};
    }
    return room;
  }

  /// A neighbor that is a rival by itself stays, and only the others are new vertices.
  void struction(id v) {
    const Weight own = graph_.weight(v);
    headroom_ = headroom_after(v);
    offset_ += own;
    record(v, false, near_.all());
    remove(v);
    word staying = 0;
    for (const auto& each : near_.rivals()) {
      staying |= bit_count(each.members) == 1 ? each.members : 0;
    }
    clique_.clear();
    for (id i = 0; i < near_.size(); ++i) {
      if ((staying & bit_of(i)) == 0) {
        remove(near_.vertex_at(i));
        continue;
      }
      for (word apart = staying & near_.apart_from(i) & (bit_of(i) - 1); apart != 0;
           apart &= apart - 1) {
        graph_.add_edge(near_.vertex_at(i), near_.vertex_at(lowest_bit(apart)));
      }
      clique_.push_back(near_.vertex_at(i));
      lighten(clique_.back(), own);
    }
    for (const auto& each : near_.rivals()) {
      if (bit_count(each.members) > 1) {
        add_rival(each, own);
      }
    }
  }

  void add_rival(const typename vicinity<Weight>::rival& each, Weight replaced) {
    const id added = graph_.add_vertex(each.weight - replaced,
                                       static_cast<id>(each.rim.count() + near_.rivals().size()));
    record(added, true, each.members);
    algo::for_each(clique_, [&](id u) { graph_.add_edge(added, u); });
    algo::for_each(each.rim, [&](vertex u) { graph_.add_edge(added, near_.rim_vertex(u)); });
    clique_.push_back(added);
    wake(added);
    work_ += 8 * std::size_t{graph_.degree(added)};
  }

  deadline until_;
  std::size_t given_;
  editable_graph<Weight> graph_;
  Weight offset_{};
  Weight headroom_ =
      unbounded<Weight>; // at most what the type holds above the offset and all weights
  light_vector<step> steps_;
  std::vector<id> listed_;

  std::array<std::vector<id>, tiers> waiting_;
  std::vector<std::uint8_t> tier_of_;
  std::size_t lowest_woken_ = tiers;
  std::size_t work_ = 0;

  vicinity<Weight> near_;
  confinement<Weight> confined_;
  vertex_marks places_;
  std::vector<id> clique_;
};

} // namespace cliquary::detail
