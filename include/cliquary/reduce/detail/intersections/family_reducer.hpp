// Removes the sets and the elements that no large enough biclique has (Bogue 2014).
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/graph/incidence.hpp>
#include <cliquary/graph/word_set.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Two items of a side are compatible if they share as many neighbors as the other side needs. An
/// item goes if it has too few neighbors, or too few compatible items, itself included.
class family_reducer {
public:
  family_reducer(const incidence& graph, deadline until)
      : graph_(graph), until_(std::move(until)), alive_(full_set<dynamic_set>(graph.size())),
        left_{graph.count(0), graph.count(1)}, edges_(graph.edge_count()), shared_(graph.size()) {
    degree_.reserve(graph.size());
    for (item v = 0; v < graph.size(); ++v) {
      degree_.push_back(static_cast<std::uint32_t>(graph.neighbors(v).size()));
    }
  }

  [[nodiscard]] const dynamic_set& alive() const { return alive_; }
  [[nodiscard]] std::size_t left(std::size_t side) const { return left_[side]; }
  [[nodiscard]] bool suits_matrix() const {
    return graph_.has_matrix() || incidence::suits_matrix(left_[0], left_[1], edges_);
  }

  /// Reduces to a fixed point for bicliques of at least these sizes, which must not fall from one
  /// call to the next. Compatible items are counted only on a side where that is affordable.
  void reduce(by_side<std::size_t> needs) {
    if (std::exchange(needs_, needs) == needs) {
      return;
    }
    for (item v = 0; v < graph_.size() && !until_.expired_after(1); ++v) {
      if (alive_.contains(v) && degree_[v] < needs_[1 - graph_.side_of(v)]) {
        remove(v);
      }
    }
    for (std::size_t side = 0, quiet = 0; quiet < 2 && !until_.expired_after(0); side ^= 1U) {
      quiet = remove_lonely(side) ? 0 : quiet + 1;
    }
  }

  /// Removes an item, and until the deadline those that then have too few neighbors.
  void remove(item v) {
    leaving_.assign(1, v);
    for (bool late = false; !leaving_.empty() && !late;) {
      const item gone = leaving_.back();
      const std::size_t side = graph_.side_of(gone);
      leaving_.pop_back();
      if (!alive_.contains(gone)) {
        continue;
      }
      late = until_.expired_after(4 * graph_.neighbors(gone).size());
      alive_.erase(gone);
      --left_[side];
      edges_ -= degree_[gone];
      for (const item other : graph_.neighbors(gone)) {
        if (degree_[other]-- == needs_[side]) {
          leaving_.push_back(other);
        }
      }
    }
  }

  /// How many steps it takes to find the compatible items of all of `side` through the lists.
  [[nodiscard]] std::size_t two_step_work(std::size_t side) const {
    std::size_t work = 0;
    for (item other = graph_.begin(1 - side); other < graph_.end(1 - side); ++other) {
      work += alive_.contains(other) ? degree_[other] * graph_.neighbors(other).size() : 0;
    }
    return work;
  }

  /// The items that are compatible with `v`, in no order. The other side must need at least one.
  const std::vector<item>& compatible_with(item v) {
    compatible_.clear();
    for (const item other : graph_.neighbors(v)) {
      if (!alive_.contains(other)) {
        continue;
      }
      for (const item twin : graph_.neighbors(other)) {
        if (shared_[twin]++ == 0) {
          compatible_.push_back(twin);
        }
      }
    }
    const std::size_t enough = needs_[1 - graph_.side_of(v)];
    std::erase_if(compatible_, [&](item twin) {
      return std::exchange(shared_[twin], 0) < enough || !alive_.contains(twin);
    });
    return compatible_;
  }

private:
  static constexpr std::size_t affordable = std::size_t{1} << 25U;

  /// Tells whether it removed any.
  bool remove_lonely(std::size_t side) {
    const std::size_t work = graph_.has_matrix()
                                 ? left_[side] * left_[side] * words_for(graph_.count(1 - side))
                                 : two_step_work(side);
    if (work > affordable || left_[side] == 0 || needs_[1 - side] == 0) {
      return false;
    }
    const std::size_t before = left_[side];
    for (item v = graph_.begin(side); v < graph_.end(side); ++v) {
      if (alive_.contains(v) && !until_.expired_after(work / before) && lonely(v)) {
        remove(v);
      }
    }
    return left_[side] != before;
  }

  bool lonely(item v) {
    const std::size_t side = graph_.side_of(v);
    if (!graph_.has_matrix()) {
      return compatible_with(v).size() < needs_[side];
    }
    const auto open = graph_.words_of(1 - side, std::as_const(alive_).words());
    held_.resize(open.size());
    for (std::size_t i = 0; i < open.size(); ++i) {
      held_[i] = open[i] & ~graph_.lacks(v)[i];
    }
    std::size_t found = 0;
    for (item twin = graph_.begin(side); twin < graph_.end(side) && found < needs_[side]; ++twin) {
      if (alive_.contains(twin) &&
          count_common(held_, graph_.lacks(twin)) + needs_[1 - side] <= degree_[v]) {
        ++found;
      }
    }
    return found < needs_[side];
  }

  const incidence& graph_;
  deadline until_;
  by_side<std::size_t> needs_{};
  dynamic_set alive_;
  by_side<std::size_t> left_;
  std::size_t edges_;
  std::vector<std::uint32_t> degree_;
  std::vector<std::uint32_t> shared_;
  std::vector<item> leaving_;
  std::vector<item> compatible_;
  std::vector<word> held_;
};

} // namespace cliquary::detail
