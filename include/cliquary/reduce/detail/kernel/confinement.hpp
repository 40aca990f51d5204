// Unconfined vertices (Akiba and Iwata 2016), with weights (Xiao et al. 2021).
#pragma once

#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/reduce/detail/kernel/editable_graph.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Supposes that every heaviest independent set has a vertex, and collects what else they then
/// have. A neighbor that weighs as much as its neighbors among those could replace them, unless one
/// of its other neighbors is in the set.
template <concepts::weight Weight>
class confinement {
public:
  using id = std::uint32_t;

  /// Whether the supposition fails, so that some heaviest set does without `v`.
  bool refutes(const editable_graph<Weight>& graph, id v) {
    places_.reset(graph.size());
    near_.clear();
    id next = v;
    for (std::size_t size = 0; next != vertex_marks::none && size < most_members; ++size) {
      const std::size_t first_new = near_.size();
      if (!add(graph, std::exchange(next, vertex_marks::none))) {
        return false;
      }
      // The newest neighbors are the likeliest to lead on.
      for (std::size_t k = 0; k < near_.size(); ++k) {
        const auto [u, blocking] =
            near_[k < near_.size() - first_new ? first_new + k : near_.size() - 1 - k];
        if (graph.weight(u) >= blocking && graph.degree(u) <= most_neighbors &&
            replaces(graph, u, graph.weight(u) - blocking, next)) {
          return true;
        }
      }
    }
    return false;
  }

  std::size_t take_work() { return 2 * std::exchange(work_, 0); }

private:
  static constexpr std::size_t most_members = 12;
  static constexpr id most_neighbors = 512;
  static constexpr id member = vertex_marks::none;

  struct neighbor {
    id vertex;
    Weight blocking; // the weight of the members that it is adjacent to
  };

  bool add(const editable_graph<Weight>& graph, id v) {
    if (graph.degree(v) > most_neighbors) {
      return false;
    }
    places_.set(v, member);
    for (const auto [u, back] : graph[v]) {
      if (!places_.has(u)) {
        places_.set(u, static_cast<id>(near_.size()));
        near_.push_back({u, Weight{}});
      }
      near_[places_[u]].blocking += graph.weight(v);
    }
    work_ += near_.size();
    return true;
  }

  /// Whether `spare` pays for all other neighbors of `u`. If not, and there is only one, that must
  /// be in the set too, and becomes `forced` unless there is one already.
  bool replaces(const editable_graph<Weight>& graph, id u, Weight spare, id& forced) {
    std::size_t others = 0;
    id last = 0;
    for (const auto [other, back] : graph[u]) {
      ++work_;
      if (!places_.has(other)) {
        last = other;
        spare -= graph.weight(other);
        if (++others > 1 && spare < 0) {
          return false;
        }
      }
    }
    forced = forced == vertex_marks::none && spare < 0 ? last : forced;
    return spare >= 0;
  }

  vertex_marks places_;
  light_vector<neighbor> near_;
  std::size_t work_ = 0;
};

} // namespace cliquary::detail
