// A search that takes its problem part by part.
#pragma once

#include <cliquary/core/detail/ledger.hpp>
#include <cliquary/core/detail/monitor.hpp>
#include <cliquary/core/search_context.hpp>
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
  division(const search_context<Value>& context, Shape shape)
      : context_(context), monitor_(monitor_of(context)), depth_(monitor_.mark().depth),
        first_(monitor_.mark().durable() ? monitor_.mark().divide(shape()) : 0) {}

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
    const scoped_count deeper(durable() ? monitor_.mark().depth : monitor_.mark().suspended);
    const typename open_bound<Value>::part part(monitor_.open(), with_left_open(later));
    search();
    left_open_ = std::max(left_open_, monitor_.open().of_part());
  }

  /// Records a bound on the parts that are still to come.
  void tighten(Value later) { monitor_.open().tighten(with_left_open(later)); }

private:
  /// In the values of the monitor.
  [[nodiscard]] Value with_left_open(Value later) const {
    return std::max(monitor_bound(context_, later), left_open_);
  }

  [[nodiscard]] bool durable() const {
    return monitor_.mark().durable() && left_open_ <= monitor_.threshold();
  }

  search_context<Value> context_;
  monitor<Value>& monitor_;
  std::size_t depth_;
  std::uint64_t first_;
  Value left_open_ = no_solution<Value>;
};

/// For a search on a changed problem, whose subproblems mean nothing after another change.
template <concepts::weight Value, std::invocable Shape, std::invocable Search>
void search_changed(const search_context<Value>& context, Shape shape, Search search) {
  if (bookmark_of(context).durable()) {
    division(context, shape).search_part(0, no_solution<Value>, search);
  } else {
    search();
  }
}

} // namespace cliquary::detail
