// The depth-first loop of branch and bound, which Russian dolls use too.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/ledger.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/search/detail/decisions.hpp>
#include <cliquary/search/detail/forgotten_levels.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Why a walk has returned.
enum class walk_event : std::uint8_t {
  finished,   ///< Nothing above the threshold is left.
  improved,   ///< The current node is a solution above the threshold.
  paused,     ///< The allowance of nodes is used up, or long work between two nodes is not done.
  handed_off, ///< The caller wants to search the current node by other means.
};

/// For how many levels a walk keeps a node and a ranking, each of which may take some words for
/// every item. More would cost memory, and fewer would have a deep search replay its path more
/// often. With up to 2,000 items a path is kept whole.
constexpr std::size_t levels_to_keep(std::size_t items) {
  constexpr std::size_t budget = std::size_t{1} << 22U; // levels times items: about 130 MB
  constexpr std::size_t fewest = 16;
  return std::max(fewest, budget / (items + 1));
}

/// The path to the current node is data and not a call stack. So its depth has no limit, and it can
/// be paused, asked for its bound, and split. It allocates only on reaching a new depth.
///
/// Of a deep path it forgets the upper nodes. When it comes back to them it builds them again from
/// the root, and has them bounded again.
template <concepts::problem Problem>
class walk {
public:
  using value_type = typename Problem::value_type;
  using node = typename Problem::node;

  explicit walk(const Problem& problem) : walk(problem, levels_to_keep(problem.size())) {}

  /// `kept` is 4 or more.
  walk(const Problem& problem, std::size_t kept)
      : problem_(problem), kept_(kept), chosen_(problem.size() + 1), refuted_(problem.size()) {}

  /// Begins at `root`, whose own value the caller has dealt with.
  void start(const node& root, value_type bound) {
    if constexpr (may_forget) {
      if (kept_ <= problem_.size()) [[unlikely]] {
        keep_root(root);
      }
    }
    if (frames_.empty()) [[unlikely]] {
      add_frame(root);
    }
    depth_ = 0;
    push(root, bound, 0);
  }

  /// Searches on for solutions above `threshold`, and counts `allowance` down for each node.
  /// `hand_off(problem, node)` is asked before a node is bounded.
  template <class Planner, class HandOff>
  walk_event advance(Planner& planner, value_type threshold, std::uint64_t& allowance,
                     HandOff hand_off) {
    while (depth_ != 0) {
      frame& top = frames_[depth_ - 1];
      if (top.bound <= threshold) {
        backtrack();
      } else if (has_branch(top)) {
        if (depth_ == frames_.size()) [[unlikely]] {
          make_room();
        } else if (const node& child = descend(top);
                   problem_.value(child) > threshold && problem_.feasible(child)) {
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
        planner.plan(problem_, top.at, {threshold, chosen(), {refuted_.data(), top.refuted}},
                     top.branches);
        top.bound = std::min(top.bound, top.branches.bound());
      }
    }
    if constexpr (may_forget) {
      if (forgotten() != 0) [[unlikely]] {
        recall(threshold);
        return walk_event::paused;
      }
    }
    return walk_event::finished;
  }

  template <class Planner>
  walk_event advance(Planner& planner, value_type threshold, std::uint64_t& allowance) {
    return advance(planner, threshold, allowance, [](const auto&...) { return false; });
  }

  [[nodiscard]] const Problem& problem() const { return problem_; }

  [[nodiscard]] const node& current() const { return frames_[depth_ - 1].at; }

  /// The items chosen from the root to the current node.
  [[nodiscard]] std::span<const item> chosen() const { return {chosen_.data(), levels() - 1}; }

  /// Gives up the current node, which someone else will search, and returns its bound.
  value_type release_current() {
    return std::exchange(frames_[depth_ - 1].bound, no_solution<value_type>);
  }

  /// A bound on everything that is still to be searched, from `level` down.
  [[nodiscard]] value_type open_bound(std::size_t level = 0) const {
    value_type bound = no_solution<value_type>;
    for (; level < levels(); ++level) {
      bound = std::max(bound, bound_of(*this, level));
    }
    return bound;
  }

  /// Gives up the open branch nearest to the root, which is likely to be the largest.
  std::optional<subproblem<value_type>> split(value_type threshold) {
    for (std::size_t level = 0; level < levels(); ++level) {
      value_type& bound = bound_of(*this, level);
      if (bound > threshold && level >= forgotten() && has_branch(frames_[level - forgotten()])) {
        frame& open = frames_[level - forgotten()];
        const value_type before = bound;
        node child = open.at;
        const item next = take_branch(open);
        problem_.choose(child, next);
        subproblem<value_type> part = written(level, problem_.candidates(child), before);
        part.chosen.push_back(next);
        return part;
      }
      // A node that branches on one item at a time has only its rest to give.
      if (bound > threshold && level + 1 < levels()) {
        return written(level, candidates_of(level), std::exchange(bound, no_solution<value_type>));
      }
    }
    return std::nullopt;
  }

  /// All that is still to be searched, as what is left of each node on the path. Where those are
  /// more than it keeps, the deepest are written as one, with what has been done below them.
  [[nodiscard]] subproblems<value_type> open(value_type threshold) const {
    subproblems<value_type> parts;
    for (std::size_t level = 0; level < levels(); ++level) {
      if (bound_of(*this, level) <= threshold) {
        continue;
      }
      parts.push_back(written(level, candidates_of(level), bound_of(*this, level)));
      if (may_forget && parts.size() == kept_ && level + 1 < levels()) {
        parts.back().candidates.push_back(chosen_[level]);
        parts.back().bound = open_bound(level);
        break;
      }
    }
    return parts;
  }

private:
  using set_type = typename Problem::set_type;

  /// A frame without branches whose bound is above the threshold is waiting to be bounded: for the
  /// first time, or again because the branches that it had did not cover it.
  struct frame {
    node at;
    value_type bound;
    std::size_t refuted; // how many entries of `refuted_` hold at this node
    ranking<value_type> branches;
  };

  /// What it takes to build forgotten nodes again.
  struct upper_path {
    node root;
    node replayed; // the root with the first `choices` choices of the path, and no exclusions
    forgotten_levels<set_type, value_type> levels;
    std::size_t choices = 0;
  };

  /// A node that owns no memory has a size that the input does not change.
  static constexpr bool may_forget = !std::is_trivially_copyable_v<node>;

  static constexpr std::size_t reserved_branches = 256;
  static constexpr std::size_t choices_between_pauses = 64;

  [[nodiscard]] std::size_t forgotten() const { return may_forget ? forgotten_ : 0; }
  [[nodiscard]] std::size_t levels() const { return forgotten() + depth_; }

  static auto& bound_of(auto& self, std::size_t level) {
    if constexpr (may_forget) {
      if (level < self.forgotten_) {
        return self.upper_->levels[level].bound;
      }
    }
    return self.frames_[level - self.forgotten()].bound;
  }

  [[nodiscard]] set_type candidates_of(std::size_t level) const {
    if constexpr (may_forget) {
      if (level < forgotten_) {
        return upper_->levels.candidates(level);
      }
    }
    return problem_.candidates(frames_[level - forgotten()].at);
  }

  [[nodiscard, gnu::noinline]] subproblem<value_type>
  written(std::size_t level, const set_type& candidates, value_type bound) const {
    subproblem<value_type> part{{chosen_.data(), chosen_.data() + level}, {}, bound};
    for (const item candidate : candidates) {
      part.candidates.push_back(candidate);
    }
    return part;
  }

  frame& push(const node& at, value_type bound, std::size_t refuted) {
    frame& top = frames_[depth_++];
    top.at = at;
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

  [[gnu::noinline]] void make_room() {
    if (levels() > problem_.size()) {
      throw argument_error("the problem's choose() must remove the item from the candidates");
    }
    if constexpr (may_forget) {
      if (depth_ == kept_) {
        forget(kept_ / 2);
        return;
      }
    }
    add_frame(current());
  }

  /// Drops the steps at the back whose items went when another was excluded.
  bool has_branch(frame& open) const {
    for (; !open.branches.empty(); open.branches.pop()) {
      if (problem_.candidates(open.at).contains(open.branches.back().item)) [[likely]] {
        return true;
      }
    }
    return false;
  }

  /// Takes the next branch off a frame, which keeps what excludes that item.
  item take_branch(frame& open) {
    const item next = open.branches.back().item;
    open.branches.pop();
    open.bound = std::min(open.bound, open.branches.bound());
    problem_.exclude(open.at, next);
    return next;
  }

  const node& descend(frame& parent) {
    const std::size_t level = levels() - 1;
    frame& child = push(parent.at, parent.bound, parent.refuted);
    const item next = take_branch(parent);
    chosen_[level] = next;
    problem_.choose(child.at, next);
    return child.at;
  }

  void backtrack() {
    if (--depth_ != 0) {
      refuted_[frames_[depth_ - 1].refuted++] = chosen_[levels() - 1];
    }
  }

  [[gnu::noinline]] void keep_root(const node& root) {
    if (!upper_) {
      upper_ = {root, root, forgotten_levels<set_type, value_type>(problem_.size())};
    }
    upper_->root = root;
    upper_->levels.clear();
    upper_->choices = 0;
    forgotten_ = 0;
  }

  void forget(std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) {
      upper_->levels.push(problem_.candidates(frames_[i].at), frames_[i].bound, frames_[i].refuted);
    }
    for (std::size_t i = count; i < depth_; ++i) {
      std::swap(frames_[i - count], frames_[i]);
    }
    depth_ -= count;
    forgotten_ += count;
  }

  /// With no frame left, does some of the work of bringing back the deepest forgotten levels.
  [[gnu::noinline]] void recall(value_type threshold) {
    auto& [root, replayed, upper, choices] = *upper_;
    for (; forgotten_ != 0 && upper[forgotten_ - 1].bound <= threshold; --forgotten_) {
      upper.pop();
    }
    if (forgotten_ == 0) {
      return;
    }
    const std::size_t count = std::min(forgotten_, kept_ / 2);
    const std::size_t first = forgotten_ - count;
    if (choices == 0 || choices > first) {
      replayed = root;
      choices = 0;
    }
    for (const std::size_t end = std::min(first, choices + choices_between_pauses);
         choices < end;) {
      problem_.choose(replayed, chosen_[choices++]);
    }
    if (choices == first) {
      rebuild(first, count);
    }
  }

  void rebuild(std::size_t first, std::size_t count) {
    auto& [root, replayed, upper, choices] = *upper_;
    for (std::size_t i = 0; i < count; ++i) {
      push(replayed, upper[first + i].bound, upper[first + i].refuted);
      problem_.choose(replayed, chosen_[first + i]);
    }
    for (std::size_t i = count; i-- > 0; upper.pop()) {
      set_type gone = problem_.candidates(frames_[i].at);
      gone -= upper.last_candidates();
      exclude_all(problem_, frames_[i].at, gone);
    }
    forgotten_ = first;
    choices = 0;
    refuted_[frames_[count - 1].refuted++] = chosen_[levels() - 1];
  }

  const Problem& problem_;
  std::size_t kept_;
  light_vector<frame> frames_;
  std::size_t depth_ = 0;     // the frames in use
  std::size_t forgotten_ = 0; // the levels above those
  std::vector<item> chosen_;
  std::vector<item> refuted_;
  std::conditional_t<may_forget, std::optional<upper_path>, std::nullptr_t> upper_{};
};

} // namespace cliquary::detail
