// A clique that changes one vertex at a time, and the vertices that could enter it.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>

#include <bit>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Counts, for every vertex, the members that it is not adjacent to. Set k holds binary digit k of
/// all counts, so a change costs a few set operations however dense or sparse the graph is.
template <concepts::graph Graph>
class clique_neighborhood {
public:
  using set_type = typename Graph::set_type;
  using weight_type = typename Graph::weight_type;

  /// Only the `usable` vertices ever enter.
  clique_neighborhood(const Graph& graph, set_type usable)
      : graph_(graph), usable_(std::move(usable)), inside_(graph.size()), carry_(graph.size()),
        addable_(graph.size()), swappable_(graph.size()),
        digits_(static_cast<std::size_t>(std::bit_width(graph.size())) + 1,
                set_type(graph.size())) {
    members_.reserve(graph.size());
  }

  [[nodiscard]] std::span<const vertex> members() const { return members_; }
  [[nodiscard]] weight_type weight() const { return weight_; }
  [[nodiscard]] const set_type& usable() const { return usable_; }

  /// As of the last `refresh`: the vertices adjacent to all members, and to all but one.
  [[nodiscard]] const set_type& addable() const { return addable_; }
  [[nodiscard]] const set_type& swappable() const { return swappable_; }

  /// The one member that a swappable vertex is not adjacent to.
  [[nodiscard]] vertex rival_of(vertex v) {
    if constexpr (made_of_words<decltype(inside_)>) {
      const auto inside = inside_.words();
      const auto near = graph_.neighbors(v).words();
      std::size_t i = 0;
      while ((inside[i] & ~near[i]) == 0) {
        ++i;
      }
      return i * word_bits + lowest_bit(inside[i] & ~near[i]);
    } else {
      carry_ = inside_;
      carry_ -= graph_.neighbors(v);
      return carry_.first();
    }
  }

  void add(vertex v) {
    members_.push_back(v);
    inside_.insert(v);
    weight_ += graph_.weight(v);
    count<true>(v);
  }

  void remove(vertex v) {
    count<false>(v);
    *algo::find(members_, v) = members_.back();
    members_.pop_back();
    inside_.erase(v);
    weight_ -= graph_.weight(v);
  }

  void clear() {
    members_.clear();
    inside_.clear();
    weight_ = {};
    for (set_type& digit : digits_) {
      digit.clear();
    }
  }

  void refresh() {
    swappable_ = usable_;
    swappable_ -= inside_;
    for (std::size_t k = 1; k < digits_in_use(); ++k) {
      swappable_ -= digits_[k];
    }
    addable_ = swappable_;
    addable_ -= digits_[0];
    swappable_ &= digits_[0];
  }

  /// The weight summed afresh, free of the rounding errors that real weights gather move by move.
  weight_type exact_weight() { return weight_ = weight_of(graph_, inside_); }

private:
  [[nodiscard]] std::size_t digits_in_use() const {
    return static_cast<std::size_t>(std::bit_width(members_.size()));
  }

  template <bool Up>
  void count(vertex v) {
    auto&& carry = working_copy(usable_, carry_);
    carry -= graph_.neighbors(v);
    for (std::size_t k = 0; k < digits_in_use(); ++k) {
      digits_[k] ^= carry;
      if constexpr (Up) {
        carry -= digits_[k];
      } else {
        carry &= digits_[k];
      }
    }
  }

  const Graph& graph_;
  set_type usable_;
  set_type inside_;
  set_type carry_;
  set_type addable_;
  set_type swappable_;
  light_vector<set_type> digits_;
  std::vector<vertex> members_;
  weight_type weight_{};
};

} // namespace cliquary::detail
