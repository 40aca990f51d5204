// A search that takes its problem part by part.
#pragma once

#include <cliquary/core/detail/ledger.hpp>
#include <cliquary/core/detail/monitor.hpp>
#include <cliquary/core/weight.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>

namespace cliquary::detail {

/// Each part is searched as if it were all. What a search leaves open of its part, because it is
/// stopped or is only a heuristic, stays in the bound of the whole.
///
/// Parts have rising positions. A run that resumes takes up the position of the last one if
/// `shape()`, a hash of all that gives positions their meaning, is the same; otherwise it begins
/// again with only the record.
template <concepts::weight Value>
class division {
public:
  template <std::invocable Shape>
  division(monitor<Value>& shared, Shape shape) : monitor_(shared), depth_(shared.mark().depth) {
    if (shared.mark().durable()) {
      piece_state<Value>& piece = *shared.mark().piece;
      const std::uint64_t own = shape();
      if (piece.path.size() <= depth_ || piece.path[depth_].shape != own) {
        piece.begin_part_at(depth_);
        piece.path.push_back({own, 0});
      }
      first_ = piece.path[depth_].position;
    }
  }

  /// The parts before this position are done.
  [[nodiscard]] std::uint64_t first() const { return first_; }

  /// Says that the parts before `position` need no search, or have had it.
  void reach(std::uint64_t position) {
    if (durable() && monitor_.mark().piece->path[depth_].position != position) {
      monitor_.mark().piece->begin_part_at(depth_ + 1);
      monitor_.mark().piece->path[depth_].position = position;
    }
  }

  /// `later` bounds the parts that are still to come.
  template <std::invocable Search>
  void search_part(std::uint64_t position, Value later, Search search) {
    reach(position);
    std::size_t& count = durable() ? monitor_.mark().depth : monitor_.mark().suspended;
    ++count;
    left_open_ = std::max(left_open_, monitor_.within_part(std::max(later, left_open_), search));
    --count;
  }

  /// Records a bound on the parts that are still to come.
  void tighten(Value later) { monitor_.tighten(std::max(later, left_open_)); }

private:
  [[nodiscard]] bool durable() const {
    return monitor_.mark().durable() && left_open_ <= monitor_.threshold();
  }

  monitor<Value>& monitor_;
  std::size_t depth_;
  std::uint64_t first_ = 0;
  Value left_open_ = no_solution<Value>;
};

/// For a search on a changed problem, whose subproblems mean nothing after another change.
template <concepts::weight Value, std::invocable Shape, std::invocable Search>
void search_changed(monitor<Value>& shared, Shape shape, Search search) {
  if (shared.mark().durable()) {
    division(shared, shape).search_part(0, no_solution<Value>, search);
  } else {
    search();
  }
}

} // namespace cliquary::detail
