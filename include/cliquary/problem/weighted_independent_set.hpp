// The maximum vertex-weighted independent set problem.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/problem/weighted_clique.hpp>

#include <cstdint>

namespace cliquary {

/// `weighted_clique` with the meaning of an edge reversed. The clique oracles do not accept it;
/// `on_complement` gives it to them.
template <concepts::graph Graph>
class weighted_independent_set : weighted_clique<Graph> {
  using base = weighted_clique<Graph>;

public:
  using typename base::graph_type;
  using typename base::node;
  using typename base::set_type;
  using typename base::value_type;

  using base::additive;
  using base::candidates;
  using base::doll_bound;
  using base::exclude;
  using base::feasible;
  using base::graph;
  using base::root;
  using base::size;
  using base::value;

  explicit weighted_independent_set(const Graph& of) : base(of) {}
  explicit weighted_independent_set(const Graph&&) = delete;

  [[nodiscard]] std::uint64_t fingerprint() const {
    return detail::graph_fingerprint(detail::hashed::independent_set, graph());
  }

  void choose(node& at, vertex v) const {
    at.candidates -= graph().neighbors(v);
    at.candidates.erase(v);
    at.weight += graph().weight(v);
  }
};

} // namespace cliquary
