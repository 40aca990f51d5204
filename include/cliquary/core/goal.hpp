// Problems to minimize. The searches only maximize, so `solve` turns the signs on the way in and
// out.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/weight.hpp>

#include <cstdint>

namespace cliquary {

enum class goal : std::uint8_t { maximize, minimize };

/// A problem whose goal is to minimize gives its nodes the negated values of what its user asked
/// for.
template <concepts::problem Problem>
[[nodiscard]] goal goal_of([[maybe_unused]] const Problem& problem) {
  if constexpr (requires { problem.stated_goal(); }) {
    return problem.stated_goal();
  } else {
    return goal::maximize;
  }
}

namespace detail {

/// The two extremes change places, and zero keeps its sign.
template <concepts::weight Value>
Value negated(Value value) {
  if (value == no_solution<Value>) {
    return unbounded<Value>;
  }
  return value == unbounded<Value> ? no_solution<Value> : Value{} - value;
}

/// For a result or a progress report.
void negate(auto& state) {
  state.value = negated(state.value);
  state.bound = negated(state.bound);
}

/// Refers to the callback of `given`.
template <concepts::weight Value>
options<Value> negated(const options<Value>& given) {
  options<Value> turned = given;
  for (auto* level : {&turned.target, &turned.cutoff}) {
    if (level->has_value()) {
      *level = negated(**level);
    }
  }
  if (given.progress) {
    turned.progress = [&given](progress<Value> state) {
      negate(state);
      given.progress(state);
    };
  }
  return turned;
}

} // namespace detail
} // namespace cliquary
