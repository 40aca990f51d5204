// The options that every solve takes.
#pragma once

#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/stop_token.hpp>
#include <cliquary/core/weight.hpp>

#include <chrono>
#include <cmath>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <vector>

namespace cliquary {

/// The number of nodes that stands for no limit.
inline constexpr std::uint64_t no_node_limit = std::numeric_limits<std::uint64_t>::max();

/// The state of a running solve.
template <concepts::weight Value>
struct progress {
  bool has_solution = false;
  Value value{}; ///< What the best solution so far is worth.
  Value bound{}; ///< No solution is worth more. It is `unbounded` until a first bound is known.
  std::uint64_t nodes = 0;
  double seconds = 0;
};

template <concepts::weight Value>
struct options {
  std::optional<std::chrono::duration<double>> time_limit{};
  std::optional<std::uint64_t> node_limit{};
  cliquary::stop_token stop_token{};

  /// Stop at the first solution that is worth at least this.
  std::optional<Value> target{};

  /// Look only for solutions that are worth more than this. With none, the status is `infeasible`.
  std::optional<Value> cutoff{};

  /// A solution to start from.
  std::vector<item> start{};

  /// Branch and bound, branch and reduce and a portfolio keep up to this many threads at work. The
  /// other searches use one.
  int threads = 1;

  std::uint64_t seed = 0;

  /// Called on the caller's thread: after an improvement, about ten times a second, and at the end.
  std::function<void(const cliquary::progress<Value>&)> progress{};

  /// A file to save the record and the open subproblems in: at intervals, and at the end. If it is
  /// there already, the solve resumes from it.
  std::string checkpoint{};
  std::chrono::duration<double> checkpoint_every = std::chrono::minutes(1);
};

namespace detail {

inline constexpr int most_threads = 4096;

template <concepts::weight Value>
void validate(const options<Value>& given) {
  if (given.time_limit && !(given.time_limit->count() >= 0)) {
    throw argument_error("the time limit must be zero or more seconds");
  }
  if (!(given.checkpoint_every.count() >= 0)) {
    throw argument_error("the time between checkpoints must be zero or more seconds");
  }
  if (given.threads < 1 || given.threads > most_threads) {
    throw argument_error("the number of threads must be from 1 to " + std::to_string(most_threads));
  }
  if (given.target && std::isnan(*given.target)) {
    throw argument_error("the target is not a number");
  }
  if (given.cutoff && std::isnan(*given.cutoff)) {
    throw argument_error("the cutoff is not a number");
  }
}

} // namespace detail
} // namespace cliquary
