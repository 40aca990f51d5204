// One prepared oracle, asked about one node after another.
#pragma once

#include <cliquary/check/detail/completions.hpp>
#include <cliquary/check/detail/judge.hpp>
#include <cliquary/check/detail/small_nodes.hpp>
#include <cliquary/search/detail/lone_oracle.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace cliquary::detail::checking {

struct lie {
  small_node at;
  std::string what; ///< The threshold and the fault.
};

template <concepts::problem Problem, concepts::bound_oracle<Problem> Oracle>
class oracle_trial {
public:
  oracle_trial(const Oracle& oracle, const Problem& problem)
      : problem_(problem), oracle_(oracle, problem) {}

  [[nodiscard]] std::size_t nodes() const { return nodes_; }

  [[nodiscard]] std::optional<lie> lie_at(const small_node& given) {
    const auto at = built(problem_, given);
    if (!at) {
      return std::nullopt;
    }
    ++nodes_;
    const completions<value_type> truth(problem_, *at);
    // A search offers a node before it bounds it, and only a root gets a threshold below that.
    const bool offered = !given.chosen.empty() && problem_.feasible(*at);
    for (value_type threshold : truth.thresholds()) {
      threshold = offered ? std::max(threshold, problem_.value(*at)) : threshold;
      const ranking<value_type>& order = oracle_.ask(*at, threshold);
      if (const std::string fault = judge(truth, order, oracle_.threshold()).fault();
          !fault.empty()) {
        const bool ranks = concepts::ranking_oracle<Oracle, Problem>;
        return lie{given, (ranks ? ", at the threshold " + spelled(threshold) : "") + ": " + fault};
      }
    }
    return std::nullopt;
  }

  /// Takes items from the node for as long as the oracle still lies.
  [[nodiscard]] lie shrunk(lie found) {
    while (drop_from(found, &small_node::candidates) || drop_from(found, &small_node::chosen)) {
    }
    return found;
  }

private:
  using value_type = typename Problem::value_type;

  bool drop_from(lie& found, std::vector<item> small_node::* list) {
    const std::size_t before = (found.at.*list).size();
    for (std::size_t i = before; i-- > 0;) {
      small_node smaller = found.at;
      (smaller.*list).erase((smaller.*list).begin() + static_cast<std::ptrdiff_t>(i));
      found = lie_at(smaller).value_or(found);
    }
    return (found.at.*list).size() != before;
  }

  const Problem& problem_;
  lone_oracle<Problem, Oracle> oracle_;
  std::size_t nodes_ = 0;
};

} // namespace cliquary::detail::checking
