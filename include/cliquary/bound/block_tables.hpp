// A bound from tables of optima (Shimizu et al. 2017).
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/graph/word_set.hpp>
#include <cliquary/problem/weighted_clique.hpp>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace cliquary {

namespace detail {

template <class Problem>
class table_oracle {
public:
  using value_type = typename Problem::value_type;

  table_oracle(const Problem& problem, std::size_t block) : block_(block) {
    const auto& graph = problem.graph();
    optima_.resize((problem.size() + block - 1) / block << block);
    for (vertex v = 0; v < problem.size(); ++v) {
      value_type* const table = &optima_[v / block << block];
      const std::size_t own = std::size_t{1} << (v % block);
      std::size_t near = 0;
      for (vertex u = v - v % block; u < v; ++u) {
        near |= std::size_t{graph.neighbors(v).contains(u)} << (u % block);
      }
      for (std::size_t others = 0; others < own; ++others) {
        table[own + others] =
            std::max(table[others], table[others & near] + std::max(graph.weight(v), value_type{}));
      }
    }
  }

  void rank(const Problem& /*problem*/, const typename Problem::node& at, value_type threshold,
            ranking<value_type>& out) const {
    const auto words = at.candidates.words();
    const word mask = (word{1} << block_) - 1;
    const value_type* table = optima_.data();
    value_type bound = at.weight;
    out.reset(bound);
    out.vouch_below_threshold();
    for (vertex first = 0; table != optima_.data() + optima_.size();
         first += block_, table += mask + 1) {
      const word members = (words[first / word_bits] >> (first % word_bits)) & mask;
      if (bound + table[members] <= threshold) {
        out.reset(bound + table[members]);
        out.vouch_below_threshold();
      } else {
        for (word left = members; left != 0; left &= left - 1) {
          out.push(first + lowest_bit(left), bound + table[members & (left ^ (left - 1))]);
        }
      }
      bound += table[members];
    }
  }

private:
  std::size_t block_;
  std::vector<value_type> optima_;
};

} // namespace detail

/// Knows the heaviest clique of every subset of each block of consecutive vertices, and adds those
/// up. It is weak and very cheap, and is meant for Russian dolls in the order of `color_classes`.
struct block_tables {
  /// The tables are made once, so the graph must not be relabeled on the way.
  static constexpr bool reads_graph_once = true;

  /// A block has 16 vertices where the tables are small beside the search and the memory, else 8.
  template <concepts::clique_problem Problem>
    requires detail::made_of_words<typename Problem::set_type>
  static detail::table_oracle<Problem> prepare(const Problem& problem, const deadline& /*until*/) {
    constexpr std::size_t least_for_wide = 100;
    constexpr std::size_t most_for_wide = 1000;
    const bool wide = problem.size() >= least_for_wide && problem.size() <= most_for_wide;
    return {problem, wide ? 16U : 8U};
  }
};

} // namespace cliquary
