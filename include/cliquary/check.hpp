// Tests an oracle against enumeration. A bound that is too low gives a wrong optimum and no error.
#pragma once

#include <cliquary/check/detail/judge.hpp>
#include <cliquary/check/detail/oracle_trial.hpp>
#include <cliquary/check/detail/small_nodes.hpp>
#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/mistakes.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/random_source.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace cliquary {

struct check_options {
  /// How many random nodes to try. A problem that has no more than ten times as many nodes has
  /// them all tried.
  std::size_t nodes = 1000;

  /// The most candidates of a node, from 1 to 20. Each one more doubles the time of a node.
  std::size_t candidates = 10;

  std::uint64_t seed = 0;
};

class check_report {
public:
  check_report() = default;
  check_report(std::size_t nodes, std::optional<detail::checking::lie> found)
      : nodes_(nodes), ok_(!found), lie_(std::move(found).value_or(detail::checking::lie{})) {}

  /// Whether the oracle was right at every node.
  [[nodiscard]] bool ok() const { return ok_; }

  /// One sentence: where the oracle is wrong and how, or at how many nodes it was right.
  [[nodiscard]] std::string message() const {
    return ok_ ? "the oracle is right at all " + std::to_string(nodes_) + " nodes that were tried"
               : "the oracle is wrong at the node that has chosen " +
                     detail::checking::spelled(chosen()) + " and has the candidates " +
                     detail::checking::spelled(candidates()) + lie_.what;
  }

  [[nodiscard]] std::size_t nodes() const { return nodes_; }

  /// The smallest node at which the oracle was found wrong. Both are empty if there is none.
  [[nodiscard]] const std::vector<item>& chosen() const { return lie_.at.chosen; }
  [[nodiscard]] const std::vector<item>& candidates() const { return lie_.at.candidates; }

private:
  std::size_t nodes_ = 0;
  bool ok_ = true;
  detail::checking::lie lie_;
};

namespace detail::checking {

template <concepts::problem Problem>
std::vector<small_node> nodes_to_check(const Problem& problem, const check_options& settings) {
  constexpr std::size_t most_candidates = 20;
  if (settings.candidates < 1 || settings.candidates > most_candidates) {
    throw argument_error("the candidates of a checked node must be from 1 to 20");
  }
  const auto root = problem.root();
  const std::vector<item> items = listed(problem.candidates(root));
  std::size_t all = 1;
  for (std::size_t i = 0; i < items.size() && i < most_candidates; ++i) {
    all *= 3;
  }
  if (items.size() <= settings.candidates && all / 10 <= settings.nodes) {
    return every_node(items);
  }
  random_source random(settings.seed);
  std::vector<small_node> nodes;
  while (nodes.size() < settings.nodes) {
    nodes.push_back(random_small_node(problem, settings.candidates, random));
  }
  return nodes;
}

} // namespace detail::checking

/// Asks one prepared oracle about many small nodes, at several thresholds each, and compares every
/// bound, discard and dismissal with all the completions. Reports the smallest node where it lies.
template <std::copy_constructible Oracle, concepts::problem Problem>
  requires concepts::bound_oracle<Oracle, Problem>
[[nodiscard]] check_report check_oracle(const Oracle& oracle, const Problem& problem,
                                        const check_options& settings = {}) {
  detail::checking::oracle_trial<Problem, Oracle> trial(oracle, problem);
  std::optional<detail::checking::lie> smallest;
  for (const detail::checking::small_node& at :
       detail::checking::nodes_to_check(problem, settings)) {
    if (!smallest || at.smaller_than(smallest->at)) {
      if (auto found = trial.lie_at(at)) {
        smallest = trial.shrunk(std::move(*found));
      }
    }
  }
  if (smallest &&
      !detail::checking::oracle_trial<Problem, Oracle>(oracle, problem).lie_at(smallest->at)) {
    smallest->what += "; it is right there when it has seen no other node before";
  }
  return {trial.nodes(), std::move(smallest)};
}

/// Says what is wrong with an oracle or a problem that cannot be checked.
template <std::destructible Oracle, std::destructible Problem>
  requires(!concepts::bound_oracle<Oracle, Problem>)
check_report check_oracle(const Oracle& /*oracle*/, const Problem& /*problem*/,
                          const check_options& /*settings*/ = {}) {
  detail::explain_oracle_on<Problem, Oracle>();
  return {};
}

} // namespace cliquary
