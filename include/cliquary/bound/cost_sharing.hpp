// The combinatorial oracle for set intersections.
#pragma once

#include <cliquary/bound/detail/cost_sharing/compatible_pairs.hpp>
#include <cliquary/bound/detail/cost_sharing/peeled_node.hpp>
#include <cliquary/bound/detail/cost_sharing/shared_losses.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/problem/subset_intersection.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace cliquary {

namespace detail {

class sharing_oracle {
public:
  using value_type = subset_intersection::value_type;

  sharing_oracle(const incidence& graph, branch_on sides, deadline until)
      : sides_(sides), until_(std::move(until)), left_(graph), losses_(graph.size()) {}

  void rank(const subset_intersection& problem, const subset_intersection::node& at,
            value_type threshold, ranking<value_type>& out) {
    auto needs = problem.needs(threshold);
    needs = {needs[0] - at.taken[0], needs[1] - std::min(needs[1], at.taken[1])};
    out.reset(threshold);
    most_elements_ = at.open[1];
    if (!left_.load(at, needs) || !settle()) {
      return;
    }
    most_elements_ = std::min(most_elements_, left_.open(element_side));
    branches_.clear();
    const bool descends = left_.wanted(set_side) == 0 || left_.wanted(element_side) == 0;
    const bool covered = descends ? descend(needs) : list_branches(branching_side());
    if (covered && branches_.empty()) {
      return;
    }
    const value_type bound = problem.worth(at.taken[1] + most_elements_);
    out.reset(covered && !descends ? threshold : bound);
    if (covered && descends) {
      out.dismiss_rest();
    }
    for (const item v : left_.dropped()) {
      out.discard(v);
    }
    for (const item v : branches_) {
      out.push(v, bound);
    }
  }

private:
  static constexpr double promising = 0.95;
  static constexpr double promising_soon = 0.6; // once some more items are excluded
  static constexpr std::size_t batches = 6;     // into which such a node divides its slack

  /// Peels and shares losses, for as long as that decides items. False if the node is hopeless.
  bool settle() {
    while (left_.peel()) {
      if (until_.expired_after(left_.open(0) * left_.open(1) / word_bits)) {
        return true;
      }
      for (const std::size_t side : {set_side, element_side}) {
        if (left_.settled() && worth_sharing(side) && !share(side)) {
          return false;
        }
      }
      if (left_.settled()) {
        return true;
      }
    }
    return false;
  }

  bool worth_sharing(std::size_t side) {
    const bool unbounded_so_far = side == set_side && left_.wanted(element_side) == 0;
    return left_.wanted(side) > 1 &&
           (unbounded_so_far || shared_losses::promise(left_, side) > promising);
  }

  bool share(std::size_t side) {
    const std::size_t slack = left_.slack(1 - side);
    const std::size_t elements = left_.open(element_side);
    const std::size_t lost = losses_.bound(left_, side, until_);
    if (side == set_side && lost <= slack) {
      most_elements_ = std::min(most_elements_, elements - lost);
    }
    return lost <= slack;
  }

  /// There is a solution above the threshold. Names the cheapest item of the side that is sooner
  /// settled, and tells whether some best completion has it.
  bool descend(by_side<std::size_t> needs) {
    const bool by_elements =
        left_.open(element_side) != 0 && (needs[0] == 0 || left_.open(element_side) < needs[0]);
    const std::size_t side = by_elements ? element_side : set_side;
    const auto costly = left_.costly(side);
    if (costly.size() < left_.open(side)) {
      branches_.push_back(left_.first_free(side));
      return true;
    }
    branches_.push_back(algo::min_element(costly, {}, &peeled_node::entry::loss)->item);
    return false;
  }

  /// The logarithm of the size of a tree that branches on `side`. A path ends when it has chosen
  /// enough, or its choices have used up the other side's slack, or its exclusions its own.
  double tree_size(std::size_t side) {
    const auto costly = left_.costly(side);
    std::size_t total = 0;
    for (const auto& each : costly) {
      total += each.loss;
    }
    const auto others = static_cast<double>(left_.costly(1 - side).size());
    const double kept_by_one =
        1 - static_cast<double>(total) / static_cast<double>(costly.size()) / (others + 1);
    const double to_keep = 1 - static_cast<double>(left_.slack(1 - side) + 1) / (others + 1);
    const double depth = std::min(static_cast<double>(left_.wanted(side)),
                                  std::log(to_keep) / std::log(kept_by_one));
    const auto width = static_cast<double>(left_.slack(side) + 1);
    return depth * std::log1p(width / depth) + width * std::log1p(depth / width);
  }

  std::size_t branching_side() {
    if (sides_ != branch_on::both) {
      return sides_ == branch_on::sets ? set_side : element_side;
    }
    return tree_size(set_side) <= tree_size(element_side) ? set_side : element_side;
  }

  /// The costliest items come last, and so branch first. Tells whether they cover the node; if not,
  /// it is bounded again after them.
  bool list_branches(std::size_t side) {
    const auto costly = left_.costly(side);
    const std::size_t wanted = left_.wanted(side);
    const std::size_t batch = 1 + left_.slack(side) / batches;
    const bool bounds_again = shared_losses::promise(left_, side) > promising_soon;
    algo::sort(costly, {},
               [](peeled_node::entry each) { return std::uint64_t{each.loss} << 32U | each.item; });
    if (wanted > 1 && 3 * std::size_t{costly.back().loss} > 2 * left_.slack(1 - side) &&
        costly.size() <= compatible_pairs::most_items) {
      pairs_.find_branches(left_, side, costly, branches_, until_);
    } else {
      for (const auto& each : costly.subspan(wanted - 1)) {
        branches_.push_back(each.item);
      }
    }
    if (!bounds_again || branches_.size() <= batch) {
      return true;
    }
    branches_.erase(branches_.begin(), branches_.end() - static_cast<std::ptrdiff_t>(batch));
    return false;
  }

  branch_on sides_;
  deadline until_;
  peeled_node left_;
  shared_losses losses_;
  compatible_pairs pairs_;
  std::size_t most_elements_ = 0;
  std::vector<item> branches_;
};

} // namespace detail

/// Peels both sides, bounds what each side loses by sharing that cost among the items that cause
/// it, and colors the pairs that cannot stand together. It ranks the side with the smaller tree.
struct cost_sharing {
  branch_on sides = branch_on::both;

  /// Needs a bit matrix, which a large sparse family has only once `reduced` has cut it up.
  [[nodiscard]] detail::sharing_oracle prepare(const subset_intersection& problem,
                                               const deadline& until) const {
    if (!problem.graph().has_matrix()) {
      throw argument_error("this family is too large and sparse for cost_sharing alone; wrap the "
                           "search in reduced{}");
    }
    return {problem.graph(), sides, until};
  }
};

} // namespace cliquary
