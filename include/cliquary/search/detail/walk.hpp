// The depth-first loop of branch and bound, which Russian dolls use too.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/ledger.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/weight.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Why a walk has returned.
enum class walk_event : std::uint8_t {
  finished,   ///< Nothing above the threshold is left.
  improved,   ///< The current node is a solution above the threshold.
  paused,     ///< The allowance of nodes is used up.
  handed_off, ///< The caller wants to search the current node by other means.
};

/// The path to the current node is data and not a call stack. So its depth has no limit, and it can
/// be paused, asked for its bound, and split. It allocates only on reaching a new depth.
template <concepts::problem Problem, class Planner>
class walk {
public:
  using value_type = typename Problem::value_type;
  using node = typename Problem::node;

  walk(const Problem& problem, Planner planner)
      : problem_(problem), planner_(std::move(planner)), chosen_(problem.size()),
        refuted_(problem.size()) {}

  /// Begins at `root`, whose own value the caller has dealt with.
  void start(const node& root, value_type bound) {
    depth_ = 0;
    push(root, bound, 0);
  }

  /// Searches on for solutions above `threshold`, and counts `allowance` down for each node.
  /// `hand_off(problem, node)` is asked before a node is bounded.
  template <class HandOff>
  walk_event advance(value_type threshold, std::uint64_t& allowance, HandOff hand_off) {
    while (depth_ != 0) {
      frame& top = frames_[depth_ - 1];
      if (top.bound <= threshold) {
        backtrack();
      } else if (!top.branches.empty()) {
        const node& child = descend();
        if (problem_.value(child) > threshold && problem_.feasible(child)) {
          return walk_event::improved;
        }
      } else if (allowance == 0) {
        return walk_event::paused;
      } else if (problem_.candidates(top.at).empty()) {
        --allowance;
        backtrack();
      } else if (hand_off(problem_, top.at)) {
        return walk_event::handed_off;
      } else {
        --allowance;
        planner_.plan(problem_, top.at, {threshold, chosen(), {refuted_.data(), top.refuted}},
                      top.branches);
        top.bound = std::min(top.bound, top.branches.bound());
      }
    }
    return walk_event::finished;
  }

  walk_event advance(value_type threshold, std::uint64_t& allowance) {
    return advance(threshold, allowance, [](const auto&...) { return false; });
  }

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] Planner& planner() { return planner_; }
  [[nodiscard]] const node& current() const { return frames_[depth_ - 1].at; }

  /// The items chosen from the root to the current node.
  [[nodiscard]] std::span<const item> chosen() const { return {chosen_.data(), depth_ - 1}; }

  /// Gives up the current node, which someone else will search, and returns its bound.
  value_type release_current() {
    return std::exchange(frames_[depth_ - 1].bound, no_solution<value_type>);
  }

  /// A bound on everything that is still to be searched.
  [[nodiscard]] value_type open_bound() const {
    value_type bound = no_solution<value_type>;
    for (std::size_t depth = 0; depth < depth_; ++depth) {
      bound = std::max(bound, frames_[depth].bound);
    }
    return bound;
  }

  /// Gives up the open branch nearest to the root, which is likely to be the largest.
  std::optional<subproblem<value_type>> split(value_type threshold) {
    for (std::size_t depth = 0; depth < depth_; ++depth) {
      frame& open = frames_[depth];
      if (open.bound > threshold && !open.branches.empty()) {
        const value_type bound = open.bound;
        node child = open.at;
        const item next = take_branch(open);
        problem_.choose(child, next);
        subproblem<value_type> part = written(depth, child, bound);
        part.chosen.push_back(next);
        return part;
      }
      // A node that branches on one item at a time has only its rest to give.
      if (open.bound > threshold && depth + 1 < depth_) {
        return written(depth, open.at, std::exchange(open.bound, no_solution<value_type>));
      }
    }
    return std::nullopt;
  }

  /// All that is still to be searched, as what is left of each node on the path.
  [[nodiscard]] subproblems<value_type> open(value_type threshold) const {
    subproblems<value_type> parts;
    for (std::size_t depth = 0; depth < depth_; ++depth) {
      if (frames_[depth].bound > threshold) {
        parts.push_back(written(depth, frames_[depth].at, frames_[depth].bound));
      }
    }
    return parts;
  }

private:
  /// A frame without branches whose bound is above the threshold is waiting to be bounded: for the
  /// first time, or again because the branches that it had did not cover it.
  struct frame {
    node at;
    value_type bound;
    std::size_t refuted; // how many entries of `refuted_` hold at this node
    ranking<value_type> branches;
  };

  static constexpr std::size_t reserved_branches = 256;

  [[nodiscard]] subproblem<value_type> written(std::size_t depth, const node& at,
                                               value_type bound) const {
    subproblem<value_type> part{{chosen_.data(), chosen_.data() + depth}, {}, bound};
    for (const item candidate : problem_.candidates(at)) {
      part.candidates.push_back(candidate);
    }
    return part;
  }

  frame& push(const node& at, value_type bound, std::size_t refuted) {
    if (depth_ == frames_.size()) [[unlikely]] {
      add_frame(at);
      ++depth_;
    } else {
      frames_[depth_++].at = at;
    }
    frame& top = frames_[depth_ - 1];
    top.bound = bound;
    top.refuted = refuted;
    top.branches.reset(bound);
    return top;
  }

  /// Takes its argument by value, because it may be in the vector that grows.
  [[gnu::noinline]] void add_frame(node at) {
    frames_.push_back({std::move(at), {}, 0, {}});
    frames_.back().branches.reserve(std::min(problem_.size(), reserved_branches));
  }

  /// Takes the next branch off a frame, which keeps what excludes that item.
  item take_branch(frame& open) {
    const item next = open.branches.back().item;
    open.branches.pop();
    open.bound = std::min(open.bound, open.branches.bound());
    problem_.exclude(open.at, next);
    return next;
  }

  const node& descend() {
    const std::size_t parent = depth_ - 1;
    frame& child = push(frames_[parent].at, frames_[parent].bound, frames_[parent].refuted);
    chosen_[parent] = take_branch(frames_[parent]);
    problem_.choose(child.at, chosen_[parent]);
    return child.at;
  }

  void backtrack() {
    if (--depth_ != 0) {
      refuted_[frames_[depth_ - 1].refuted++] = chosen_[depth_ - 1];
    }
  }

  const Problem& problem_;
  Planner planner_;
  std::vector<frame> frames_;
  std::size_t depth_ = 0;
  std::vector<item> chosen_;
  std::vector<item> refuted_;
};

} // namespace cliquary::detail
