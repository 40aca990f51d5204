// The nodes that the problems on a set family share: some sets and elements, all adjacent.
#pragma once

#include <cliquary/core/detail/hasher.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/graph/incidence.hpp>
#include <cliquary/graph/word_set.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// The items are the sets, and after them the elements. Copies share the graph.
class biclique_nodes {
public:
  using value_type = std::int64_t;
  using set_type = dynamic_set;

  struct node {
    set_type candidates;
    set_type chosen;
    by_side<std::size_t> open{};  ///< How many candidates each side has.
    by_side<std::size_t> taken{}; ///< How many chosen items.
  };

  explicit biclique_nodes(std::shared_ptr<const incidence> graph) : graph_(std::move(graph)) {}

  [[nodiscard]] const incidence& graph() const { return *graph_; }
  [[nodiscard]] const std::shared_ptr<const incidence>& shared_graph() const { return graph_; }
  [[nodiscard]] std::size_t size() const { return graph_->size(); }

  [[nodiscard]] node root() const {
    return {full_set<set_type>(size()), set_type(size()), {graph_->count(0), graph_->count(1)}};
  }

  static const set_type& candidates(const node& at) { return at.candidates; }
  static const set_type& chosen(const node& at) { return at.chosen; }

  void exclude(node& at, item v) const {
    at.candidates.erase(v);
    --at.open[graph_->side_of(v)];
  }

  void choose(node& at, item v) const {
    const std::size_t other = 1 - graph_->side_of(v);
    exclude(at, v);
    at.chosen.insert(v);
    ++at.taken[1 - other];
    if (graph_->has_matrix()) {
      const auto open = graph_->words_of(other, at.candidates.words());
      const auto lacks = graph_->lacks(v);
      at.open[other] -= count_common(open, lacks);
      for (std::size_t i = 0; i < open.size(); ++i) {
        open[i] &= ~lacks[i];
      }
      return;
    }
    const set_type before = at.candidates;
    close_side(at, other);
    for (const item neighbor : graph_->neighbors(v)) {
      if (before.contains(neighbor)) {
        at.candidates.insert(neighbor);
        ++at.open[other];
      }
    }
  }

protected:
  [[nodiscard]] hasher graph_hash(hashed kind) const {
    hasher hash(kind);
    hash.add(graph_->count(set_side), graph_->count(element_side));
    for (item set = 0; set < graph_->count(set_side); ++set) {
      hash.add_all(graph_->neighbors(set));
    }
    return hash;
  }

  void close_side(node& at, std::size_t side) const {
    const auto words = graph_->words_of(side, at.candidates.words());
    for (std::size_t i = 0; i < words.size(); ++i) {
      words[i] &= ~graph_->side_mask(side, i);
    }
    at.open[side] = 0;
  }

private:
  std::shared_ptr<const incidence> graph_;
};

} // namespace cliquary::detail
