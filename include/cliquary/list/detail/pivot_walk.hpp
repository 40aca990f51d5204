// Lists the maximal cliques that have a given outermost vertex.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/reusable.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/graph/detail/neighborhoods.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/list/detail/weight_floor.hpp>
#include <cliquary/problem/weighted_clique.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// What the walks of one listing share.
template <concepts::weight Weight>
struct listing {
  const sparse_graph<Weight>& graph;
  neighborhoods<Weight>& parts;
  Weight threshold; ///< Only cliques that weigh more are listed.
  node_allowance<Weight>& allowance;
  const search_context<Weight>& context; ///< For an oracle that asks for one. It ignores offers.
  const std::function<bool(std::span<const vertex>, Weight)>& report;
};

/// The candidates are the vertex's inner neighbors, in a matrix. Its outer neighbors can only show
/// that a clique is not maximal, and so need only their rows.
template <concepts::graph Matrix, class Oracle>
class pivot_walk {
public:
  using weight_type = typename Matrix::weight_type;
  using set_type = typename Matrix::set_type;

  pivot_walk(std::size_t size, const Oracle& oracle)
      : oracle_(oracle), matrix_(size), problem_(matrix_), bounded_(problem_.root()),
        positive_(size), frames_(1, {set_type(size), set_type(size), set_type(size)}) {}
  pivot_walk(const pivot_walk&) = delete;
  pivot_walk& operator=(const pivot_walk&) = delete;
  ~pivot_walk() = default;

  /// False if the listing has ended.
  bool run(const listing<weight_type>& all, std::size_t own) {
    const auto inner = all.parts.inner(own);
    load(all, own);
    clique_.assign(1, all.parts.vertex_of(own));
    if (!open(all, frames_.front())) {
      return false;
    }
    for (std::size_t depth = 1; depth != 0;) {
      if (frames_[depth - 1].branches.empty()) {
        --depth;
        continue;
      }
      if (depth == frames_.size()) {
        frames_.push_back(frame(frames_.back()));
      }
      clique_.resize(depth);
      clique_.push_back(all.parts.vertex_of(inner[descend(frames_[depth - 1], frames_[depth])]));
      if (!open(all, frames_[depth++])) {
        return false;
      }
    }
    return true;
  }

private:
  struct frame {
    set_type candidates;
    set_type excluded;
    set_type branches;
    running_weight<weight_type> weight{};
    std::size_t outer = 0; // so many of the first outer rows are adjacent to the whole clique
  };

  void load(const listing<weight_type>& all, std::size_t own) {
    frame& root = frames_.front();
    root.candidates.clear();
    root.excluded.clear();
    root.weight = running_weight<weight_type>{}.with(all.parts.weight(own));
    positive_.clear();
    outer_.clear();
    all.parts.with_subgraph(all.parts.inner(own), matrix_, [&] {
      for (const vertex u : all.graph.neighbors(all.parts.vertex_of(own))) {
        if (const auto rank = all.parts.rank_of(u); rank > own && rank != all.parts.none) {
          set_type& row = outer_.emplace_back(root.excluded);
          for (const std::size_t near : all.parts.inner(rank)) {
            const auto place = all.parts.place(near);
            insert_if(row, place == all.parts.none ? 0 : place, place != all.parts.none);
          }
        }
      }
    });
    root.outer = outer_.size();
    if constexpr (!reusable<Oracle>) {
      prepared_.reset();
      clear_rows_from(all.parts.inner(own).size());
    }
    for (vertex v = 0; v < all.parts.inner(own).size(); ++v) {
      root.candidates.insert(v);
      insert_if(positive_, v, matrix_.weight(v) > 0);
    }
  }

  /// Makes the matrix a graph again, whatever earlier subgraphs have left in it.
  void clear_rows_from(vertex first) {
    for (vertex v = first; v < matrix_.size(); ++v) {
      graph_access::row(matrix_, v).clear();
      graph_access::weight(matrix_, v) = weight_type{};
    }
  }

  /// Takes a branch off `parent`, and returns its vertex.
  vertex descend(frame& parent, frame& child) {
    const vertex v = parent.branches.last();
    parent.branches.erase(v);
    parent.candidates.erase(v);
    (child.candidates = parent.candidates) &= matrix_.neighbors(v);
    (child.excluded = parent.excluded) &= matrix_.neighbors(v);
    parent.excluded.insert(v);
    child.weight = parent.weight.with(matrix_.weight(v));
    child.outer = 0;
    for (set_type& row : std::span(outer_).first(parent.outer)) {
      const bool adjacent = row.contains(v);
      std::swap(row, outer_[child.outer]);
      child.outer += adjacent ? 1 : 0;
    }
    return v;
  }

  /// Reports the clique of a frame, or finds its branches. False if the listing has ended.
  bool open(const listing<weight_type>& all, frame& at) {
    at.branches.clear();
    if (!all.allowance.take()) {
      return false;
    }
    if (at.candidates.empty()) {
      if (at.outer != 0 || !at.excluded.empty()) {
        return true;
      }
      const weight_type weight = at.weight.of(all.graph, clique_);
      return weight <= all.threshold || all.report(clique_, weight);
    }
    const weight_type room = at.weight.room_under(all.threshold);
    if (room >= 0 && !may_exceed(all, at, room)) {
      return true;
    }
    (at.branches = at.candidates) -= pivot_row(at);
    // What an oracle discards or dismisses holds no best clique, but may hold one that is listed.
    if (room >= 0 && order_.rest() <= room && order_.discarded().empty() &&
        order_.count_above(room) < at.branches.count()) {
      at.branches.clear();
      for (const auto& step : order_.steps().last(order_.count_above(room))) {
        at.branches.insert(step.item);
      }
    }
    return true;
  }

  /// The oracle gets a node with nothing chosen, since the clique so far is not all in the matrix.
  bool may_exceed(const listing<weight_type>& all, const frame& at, weight_type room) {
    (bounded_.candidates = at.candidates) &= positive_;
    if (bounded_.candidates.empty()) {
      return false;
    }
    if (!prepared_) [[unlikely]] {
      prepare_oracle(all.context);
    }
    prepared_->rank(problem_, bounded_, room, order_);
    return order_.bound() > room;
  }

  void prepare_oracle(const search_context<weight_type>& context) {
    auto& oracle = prepared_.emplace(cliquary::prepare(oracle_, problem_, context.until()));
    if constexpr (requires { oracle.bound_every_node(); }) {
      oracle.bound_every_node();
    }
    if constexpr (requires { oracle.report_to(context); }) {
      oracle.report_to(context);
    }
  }

  /// The row with the most candidates (Tomita, Tanaka and Takahashi 2006).
  [[nodiscard]] const set_type& pivot_row(const frame& at) const {
    const set_type* best = &matrix_.neighbors(at.candidates.first());
    std::size_t most = 0;
    const auto consider = [&](const set_type& row) {
      const std::size_t count = count_common(row, at.candidates);
      best = count > most ? &row : best;
      most = std::max(most, count);
    };
    std::for_each_n(outer_.begin(), at.outer, consider);
    visit_all(at.excluded, [&](vertex v) { consider(matrix_.neighbors(v)); });
    const std::size_t candidates = at.candidates.count();
    if constexpr (std::is_trivially_copyable_v<set_type>) {
      if (most + 1 < candidates) {
        visit_all(at.candidates, [&](vertex v) { consider(matrix_.neighbors(v)); });
      }
    } else { // With wide rows it pays to stop at one that no other can beat.
      for (auto v = at.candidates.begin(); v != at.candidates.end() && most + 1 < candidates; ++v) {
        consider(matrix_.neighbors(*v));
      }
    }
    return *best;
  }

  const Oracle& oracle_;
  Matrix matrix_;
  weighted_clique<Matrix> problem_;
  std::optional<prepared_t<Oracle, weighted_clique<Matrix>>> prepared_;
  typename weighted_clique<Matrix>::node bounded_;
  ranking<weight_type> order_;
  set_type positive_;
  light_vector<set_type> outer_;
  light_vector<frame> frames_;
  std::vector<vertex> clique_;
};

} // namespace cliquary::detail
