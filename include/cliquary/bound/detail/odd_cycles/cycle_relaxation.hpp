// The odd-cycle relaxation of a sparse cut problem. A round takes time linear in its size.
#pragma once

#include <cliquary/bound/detail/odd_cycles/forest_rounding.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/graph/word_set.hpp>
#include <cliquary/lp/detail/erase_indices.hpp>
#include <cliquary/lp/detail/row_action.hpp>
#include <cliquary/lp/linear_model.hpp>
#include <cliquary/lp/safe_solver.hpp>
#include <cliquary/model/detail/odd_cycle_separator.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <unordered_set>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Column i is the edge between item i and the origin, which is the last vertex. If it weighs
/// nothing it is in the graph only while the item is decided, or every cycle could pass through it.
class cycle_relaxation {
public:
  cycle_relaxation(odd_cycle_separator graph, std::vector<lp::column> columns, deadline until)
      : graph_(std::move(graph)), lp_(std::move(columns)), until_(std::move(until)),
        rounding_(until_) {}

  [[nodiscard]] const forest_rounding& rounded() const { return rounding_; }
  [[nodiscard]] const lp::safe_solver<lp::detail::row_action>& lp() const { return lp_; }

  void move_to(const dynamic_set& chosen, const dynamic_set& candidates) {
    for (; !tied_.empty(); tied_.pop_back()) {
      graph_.remove_last_edge(tied_.back(), origin());
    }
    for (item i = 0; i < origin(); ++i) {
      const double least = chosen.contains(i) ? 1 : 0;
      lp_.set_bounds(i, least, candidates.contains(i) ? 1 : least);
      if (!candidates.contains(i) && lp_.columns()[i].objective == 0) {
        graph_.add_edge(i, origin(), i);
        tied_.push_back(i);
      }
    }
  }

  /// Moves the LP on, and returns its bound.
  double solve() { return lp_.solve(until_); }

  /// Returns about what the cut weighs, or minus infinity if time runs out.
  double round() {
    if (!rounding_.round(graph_, lp_.primal())) {
      return -lp::infinity;
    }
    mark_starts();
    return rounding_.improve(graph_, lp_.columns());
  }

  /// After `round`. Looks near each vertex first, and farther only while that finds little.
  void separate() {
    retire();
    std::size_t budget = 200 * lp_.columns().size();
    for (std::size_t radius = 1; search(radius, budget) && 20 * fresh_.size() <= starts_.size();) {
      radius *= 8;
    }
    lp_.add_rows(fresh_);
    ages_.resize(lp_.rows().size());
    fresh_.clear();
  }

  /// The candidate whose edges are most in doubt. Those to decided vertices count most, since a
  /// branch settles them.
  [[nodiscard]] std::optional<item> most_doubtful(const dynamic_set& candidates) const {
    std::optional<std::pair<double, item>> best;
    for (const item i : candidates) {
      double doubt = 0;
      for (const auto [to, column] : graph_.links(i)) {
        const double z = lp_.primal()[column];
        const bool decided = to == origin() || !candidates.contains(to);
        doubt += std::abs(lp_.columns()[column].objective) * (std::min(z, 1 - z) + 1e-3) *
                 (decided ? 10 : 1);
      }
      best = std::max(best, std::optional(std::pair(doubt, i)));
    }
    return best ? std::optional(best->second) : std::nullopt;
  }

private:
  static constexpr int oldest = 3;
  static constexpr std::size_t most_terms = 1'000'000; // and some more for each column

  [[nodiscard]] vertex origin() const { return graph_.size() - 1; }

  /// A cut violates no cycle, so a violated one has an edge that differs from the rounded cut.
  void mark_starts() {
    starts_.clear();
    for (vertex v = 0; v < origin() && !until_.expired_after(64); ++v) {
      if (algo::any_of(graph_.links(v), [&](const odd_cycle_separator::link& edge) {
            const double whole = rounding_.side(v) == rounding_.side(edge.to) ? 0 : 1;
            return edge.to > v && std::abs(lp_.primal()[edge.column] - whole) > 0.05;
          })) {
        starts_.push_back(v);
      }
    }
  }

  /// Goes on where the last search ran out of budget. True if a wider one could find more.
  bool search(std::size_t radius, std::size_t& budget) {
    bool cut_short = false;
    for (std::size_t k = 0; k < starts_.size(); ++k) {
      const vertex start = starts_[next_start_++ % starts_.size()];
      const std::size_t degree = graph_.links(start).size();
      const odd_cycle_separator::effort limits{.least_violation = 0.005,
                                               .toll = 0.008 / static_cast<double>(radius),
                                               .most_steps = radius * (80 + 8 * degree),
                                               .most_cycles = 2 + degree / 2};
      const std::size_t steps = graph_.search_from(start, lp_.primal(), limits, found_);
      keep_new_cuts();
      if (steps >= budget || until_.expired_after(16 * steps)) {
        return false;
      }
      budget -= steps;
      cut_short = cut_short || steps > limits.most_steps;
    }
    return cut_short;
  }

  static std::uint64_t hash_of(const lp::row& cut) {
    std::uint64_t hash = 0;
    for (const auto& [column, coefficient] : cut.terms) {
      hash =
          (hash ^ (hash >> 29U) ^ (2 * column + (coefficient > 0 ? 3 : 2))) * 0x9E3779B97F4A7C15U;
    }
    return hash;
  }

  void keep_new_cuts() {
    for (lp::row& cut : found_) {
      if (terms_ < most_terms + 32 * lp_.columns().size() && known_.insert(hash_of(cut)).second) {
        terms_ += cut.terms.size();
        fresh_.push_back(std::move(cut));
      }
    }
    found_.clear();
  }

  /// Removes the cuts that have had no multiplier for some rounds.
  void retire() {
    leaving_.clear();
    for (std::size_t i = 0; i < ages_.size(); ++i) {
      ages_[i] = lp_.duals()[i] == 0 ? ages_[i] + 1 : 0;
      if (ages_[i] > oldest) {
        leaving_.push_back(i);
        known_.erase(hash_of(lp_.rows()[i]));
        terms_ -= lp_.rows()[i].terms.size();
      }
    }
    lp_.remove_rows(leaving_);
    lp::detail::erase_indices(ages_, std::span<const std::size_t>(leaving_));
  }

  odd_cycle_separator graph_;
  lp::safe_solver<lp::detail::row_action> lp_;
  deadline until_;
  forest_rounding rounding_;
  std::vector<item> tied_;

  std::vector<vertex> starts_;
  std::size_t next_start_ = 0;
  std::vector<lp::row> fresh_;
  std::vector<lp::row> found_;
  std::unordered_set<std::uint64_t> known_;
  std::size_t terms_ = 0;
  std::vector<int> ages_;
  std::vector<std::size_t> leaving_;
};

} // namespace cliquary::detail
