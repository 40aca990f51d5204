// A search that takes its problem part by part.
#pragma once

#include <cliquary/core/detail/monitor.hpp>
#include <cliquary/core/weight.hpp>

#include <algorithm>
#include <concepts>

namespace cliquary::detail {

/// Each part is searched as if it were all. What a search leaves open of its part, because it is
/// stopped or is only a heuristic, stays in the bound of the whole.
template <concepts::weight Value>
class division {
public:
  explicit division(monitor<Value>& shared) : monitor_(shared) {}

  /// `later` bounds the parts that are still to come.
  template <std::invocable Search>
  void search_part(Value later, Search search) {
    left_open_ = std::max(left_open_, monitor_.within_part(std::max(later, left_open_), search));
  }

  /// Records a bound on the parts that are still to come.
  void tighten(Value later) { monitor_.tighten(std::max(later, left_open_)); }

private:
  monitor<Value>& monitor_;
  Value left_open_ = no_solution<Value>;
};

} // namespace cliquary::detail
