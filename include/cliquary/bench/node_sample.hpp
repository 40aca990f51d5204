// Nodes that a real search has bounded, kept so that oracles can be measured on them.
#pragma once

#include <cliquary/bench/detail/sampling_search.hpp>
#include <cliquary/core/concepts.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/solve/solve.hpp>

#include <chrono>
#include <concepts>
#include <cstddef>
#include <memory>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

namespace cliquary::bench {

/// The options of a sampling search and of a whole solve, unless others are given.
template <concepts::weight Value>
options<Value> usual_limits() {
  constexpr std::chrono::seconds limit{5};
  return {.time_limit = limit};
}

/// It holds a copy of the problem, which its own copies share with the nodes. What the problem
/// refers to, as `weighted_clique` does to its graph, must outlive it.
template <concepts::problem Problem>
class node_sample {
public:
  using value_type = typename Problem::value_type;
  using level = detail::sampled_level<Problem>;

  /// Enough that the processor cannot learn their branches by heart.
  static constexpr std::size_t usual_width = 256;

  /// Runs branch and bound on one thread, within `limits`, and keeps up to `width` nodes of each
  /// level, all with the same chance. A `start` or a `cutoff` gives the search its first threshold.
  template <concepts::bound_oracle<Problem> Oracle,
            concepts::branching_policy<Problem, Oracle> Policy>
  node_sample(Problem problem, const Oracle& oracle, const Policy& policy,
              const options<value_type>& limits = usual_limits<value_type>(),
              std::size_t width = usual_width) {
    const auto made = std::make_shared<data>(data{std::move(problem), {}});
    const detail::sampling_search<Problem, Oracle, Policy> search{oracle, policy, width,
                                                                  made->levels};
    std::ignore = solve(made->problem, search, limits);
    detail::put_in_order(made->levels);
    data_ = made;
  }

  [[nodiscard]] const Problem& problem() const { return data_->problem; }

  /// From the root down. Each has the fields `first_depth`, `last_depth`, `visited` and `nodes`,
  /// and each of those nodes `at` and `threshold`. They stand in the order in which they were
  /// bounded.
  [[nodiscard]] std::span<const level> levels() const { return data_->levels; }

private:
  struct data {
    Problem problem;
    std::vector<level> levels;
  };

  std::shared_ptr<const data> data_;
};

} // namespace cliquary::bench
