// Colorings that split the weight of a vertex over several classes.
#pragma once

#include <cliquary/bound/detail/colorings/clique_oracle.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// A class is an independent set with a weight, which it takes off the residual of each member. A
/// vertex is colored when its residual is 0. A clique has at most one vertex in each class, so the
/// classes together weigh as much as any clique of colored vertices.
template <class Problem>
class split_colorer {
public:
  using value_type = typename Problem::value_type;
  using set_type = typename Problem::set_type;

  split_colorer(const Problem& problem, deadline until)
      : until_(std::move(until)), uncolored_(problem.size()), open_(problem.size()),
        residual_(problem.size()), members_(problem.size()) {}

  /// Adds classes until all vertices are colored or the bound has reached `cap`, and lists the
  /// uncolored ones last. `fill(open, add)` adds an independent subset of `open` as the next class.
  /// The colored vertices are listed only if `ListColored`. `close` gets the weight of each class.
  template <bool ListColored, class Fill, class Close = std::identity>
  void color(const Problem& problem, const typename Problem::node& at, value_type cap, Fill fill,
             ranking<value_type>& out, Close close = {}) {
    const std::size_t work_per_member = 8 + words_for(problem.size());
    auto&& uncolored = working_copy(at.candidates, uncolored_);
    // Through these copies the compiler need not read the members again after each store.
    const std::span<value_type> residual = residual_;
    const std::span<std::uint32_t> members = members_;
    load_weights(problem.graph(), at.candidates, residual);
    value_type bound = at.weight;
    out.reset(bound);
    out.vouch_below_threshold();
    for (std::size_t size = 0;
         bound < cap && !uncolored.empty() && !until_.expired_after(size * work_per_member);) {
      size = 0;
      // With edge weights a node may be worth less than 0.
      const value_type room = saturating_add(cap, -bound);
      value_type share = room;
      auto&& open = working_copy(uncolored, open_);
      fill(open, [&](vertex v) {
        members[size++] = static_cast<std::uint32_t>(v);
        share = std::min(share, residual[v]);
      });
      static_cast<void>(close(share));
      bound = share == room ? cap : bound + share;
      for (std::size_t i = 0; i < size; ++i) {
        const vertex v = members[i];
        const bool colored = (residual[v] -= share) == 0;
        erase_if(uncolored, v, colored);
        if (ListColored && colored) {
          out.push(v, bound);
        }
      }
    }
    if constexpr (!ListColored) {
      out.reset(bound);
      out.vouch_below_threshold();
    }
    rank_by_sum(uncolored, bound, [&](vertex v) { return residual_[v]; }, out);
  }

  [[nodiscard]] value_type residual(vertex v) const { return residual_[v]; }
  [[nodiscard]] deadline& until() { return until_; }

private:
  deadline until_;
  set_type uncolored_;
  set_type open_;
  std::vector<value_type> residual_;
  std::vector<std::uint32_t> members_;
};

} // namespace cliquary::detail
