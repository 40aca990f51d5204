// Renumbers the vertices of a graph on words, 64 rows and 64 columns at a time.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/graph/word_set.hpp>

#include <array>
#include <cstddef>
#include <span>

namespace cliquary::detail {

using bit_block = std::array<word, word_bits>;

template <std::size_t Half>
void exchange_quarters(bit_block& block, word low) {
  for (std::size_t first = 0; first < word_bits; first += 2 * Half) {
    for (std::size_t row = first; row < first + Half; ++row) {
      const word differing = ((block[row] >> Half) ^ block[row + Half]) & low;
      block[row] ^= differing << Half;
      block[row + Half] ^= differing;
    }
  }
}

/// Warren (2012).
inline void transpose(bit_block& block) {
  exchange_quarters<32>(block, 0x00000000FFFFFFFFU);
  exchange_quarters<16>(block, 0x0000FFFF0000FFFFU);
  exchange_quarters<8>(block, 0x00FF00FF00FF00FFU);
  exchange_quarters<4>(block, 0x0F0F0F0F0F0F0F0FU);
  exchange_quarters<2>(block, 0x3333333333333333U);
  exchange_quarters<1>(block, 0x5555555555555555U);
}

/// Writes into the first rows of `to` the subgraph of `from` whose vertex i is `order[i]`, all
/// below `end`. The matrix is symmetric, so picking rows, transposing and picking rows again does
/// it. It leaves off when the deadline expires.
template <concepts::graph From, concepts::graph To>
void copy_in_order(const From& from, std::size_t end, std::span<const vertex> order, To& to,
                   light_vector<bit_block>& columns, deadline& until) {
  columns.resize(words_for(end));
  for (std::size_t first = 0; first < order.size(); first += word_bits) {
    if (until.expired_after(8 * end)) {
      return;
    }
    for (std::size_t row = 0; row < word_bits; ++row) {
      const bool there = first + row < order.size();
      const auto words = from.neighbors(order[there ? first + row : first]).words();
      for (std::size_t i = 0; i < columns.size(); ++i) {
        columns[i][row] = there ? words[i] : 0;
      }
    }
    algo::for_each(columns, transpose);
    for (vertex v = 0; v < order.size(); ++v) {
      graph_access::row(to, v).words()[first / word_bits] =
          columns[order[v] / word_bits][order[v] % word_bits];
    }
  }
  for (vertex v = 0; v < order.size(); ++v) {
    graph_access::weight(to, v) = from.weight(order[v]);
  }
}

} // namespace cliquary::detail
