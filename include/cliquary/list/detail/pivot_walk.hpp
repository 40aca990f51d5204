// Lists the maximal cliques that have a given outermost vertex.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/graph/detail/neighborhoods.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/problem/weighted_clique.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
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
  const std::function<bool(std::span<const vertex>, Weight)>& report;
};

/// The candidates are the vertex's inner neighbors, in a matrix. Its outer neighbors can only show
/// that a clique is not maximal, and so need only their rows.
template <concepts::graph Matrix, class Oracle>
class pivot_walk {
public:
  using weight_type = typename Matrix::weight_type;
  using set_type = typename Matrix::set_type;

  pivot_walk(std::size_t size, const Oracle& oracle, const deadline& until)
      : matrix_(size), problem_(matrix_), oracle_(cliquary::prepare(oracle, problem_, until)),
        bounded_(problem_.root()), positive_(size),
        frames_(1, {set_type(size), set_type(size), set_type(size)}) {}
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
    weight_type weight{};
    std::size_t outer = 0; // so many of the first outer rows are adjacent to the whole clique
  };

  void load(const listing<weight_type>& all, std::size_t own) {
    frame& root = frames_.front();
    root.candidates.clear();
    root.excluded.clear();
    root.weight = all.parts.weight(own);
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
    for (vertex v = 0; v < all.parts.inner(own).size(); ++v) {
      root.candidates.insert(v);
      insert_if(positive_, v, matrix_.weight(v) > 0);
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
    child.weight = parent.weight + matrix_.weight(v);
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
      return at.outer != 0 || !at.excluded.empty() || at.weight <= all.threshold ||
             all.report(clique_, at.weight);
    }
    const bool needs_weight = at.weight <= all.threshold;
    if (needs_weight && !may_reach(at, all.threshold)) {
      return true;
    }
    (at.branches = at.candidates) -= pivot_row(at);
    if (needs_weight && order_.open_rest() <= all.threshold &&
        order_.count_above(all.threshold) < at.branches.count()) {
      at.branches.clear();
      for (const auto& step : order_.steps().last(order_.count_above(all.threshold))) {
        at.branches.insert(step.item);
      }
    }
    return true;
  }

  bool may_reach(const frame& at, weight_type threshold) {
    (bounded_.candidates = at.candidates) &= positive_;
    bounded_.weight = at.weight;
    if (bounded_.candidates.empty()) {
      return false;
    }
    oracle_.rank(problem_, bounded_, threshold, order_);
    return order_.bound() > threshold;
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
    if (most + 1 < at.candidates.count()) {
      visit_all(at.candidates, [&](vertex v) { consider(matrix_.neighbors(v)); });
    }
    return *best;
  }

  Matrix matrix_;
  weighted_clique<Matrix> problem_;
  prepared_t<Oracle, weighted_clique<Matrix>> oracle_;
  typename weighted_clique<Matrix>::node bounded_;
  ranking<weight_type> order_;
  set_type positive_;
  std::vector<set_type> outer_;
  std::vector<frame> frames_;
  std::vector<vertex> clique_;
};

} // namespace cliquary::detail
