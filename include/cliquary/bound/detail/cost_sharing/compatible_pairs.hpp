// Which two items of one side can be chosen together, and the branches that this leaves.
#pragma once

#include <cliquary/bound/detail/cost_sharing/peeled_node.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/graph/detail/bit_compressor.hpp>
#include <cliquary/graph/word_set.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace cliquary::detail {

/// Two items are compatible if together they lose no more than the slack. A completion is a clique
/// of compatible items, so peeling and coloring that graph bound it.
class compatible_pairs {
public:
  static constexpr std::size_t most_items = 2048;

  /// `items` are the costly ones of `side` by rising loss. Appends to `branches`, in that order,
  /// items of which every completion has one, and drops those that none has.
  void find_branches(peeled_node& at, std::size_t side, std::span<const peeled_node::entry> items,
                     std::vector<item>& branches, deadline& until) {
    compress(at, side, items);
    connect(items.size(), at.slack(1 - side), until);
    const std::size_t wanted = at.wanted(side);
    if (!peel(items.size(), wanted)) {
      return;
    }
    for (std::size_t i = 0; i < items.size(); ++i) {
      if ((left_[i / word_bits] & bit_of(i)) == 0) {
        at.drop(items[i].item);
      }
    }
    for (std::size_t color = 1; color < wanted; ++color) {
      take_class();
    }
    for (bit_iterator i(left_); i != std::default_sentinel; ++i) {
      branches.push_back(items[*i].item);
    }
  }

private:
  [[nodiscard]] word* compatible(std::size_t i) { return &compatible_[i * width_]; }

  /// Word j of item i goes to `rows_[j * items + i]`, with only the bits of the candidates.
  void compress(const peeled_node& at, std::size_t side,
                std::span<const peeled_node::entry> items) {
    const auto masks = at.alive(1 - side);
    const std::size_t size = items.size();
    const incidence& graph = at.graph();
    const word* const all = graph.lacks(graph.begin(side)).data();
    rows_.assign((masks.size() + 1) * size, 0);
    std::size_t filled = 0;
    for (std::size_t j = 0; j < masks.size(); ++j) {
      const word mask = masks[j] & graph.side_mask(1 - side, j);
      const bit_compressor packed(mask);
      word* const low = &rows_[filled / word_bits * size];
      const std::size_t shift = filled % word_bits;
      for (std::size_t i = 0; i < size && mask != 0; ++i) {
        const word bits = packed(all[(items[i].item - graph.begin(side)) * masks.size() + j]);
        low[i] |= bits << shift;
        low[size + i] |= (bits >> 1U) >> (word_bits - 1 - shift);
      }
      filled += bit_count(mask);
    }
    row_width_ = words_for(filled);
  }

  /// If the deadline expires, all count as compatible.
  void connect(std::size_t size, std::size_t slack, deadline& until) {
    width_ = words_for(size);
    compatible_.assign(size * width_, 0);
    const word* const rows = rows_.data();
    with_width(row_width_, [&](auto words) {
      for (std::size_t i = 1; i < size; ++i) {
        if (until.expired_after(i * words)) [[unlikely]] {
          algo::fill(compatible_, ~word{0});
          return;
        }
        for (std::size_t first = 0; first < i; first += word_bits) {
          word found = 0;
          for (std::size_t j = std::min(i, first + word_bits); j-- > first;) {
            std::size_t loss = 0;
            for (std::size_t w = 0; w < words; ++w) {
              loss += bit_count(rows[w * size + i] | rows[w * size + j]);
            }
            found = 2 * found + static_cast<word>(loss <= slack);
          }
          compatible(i)[first / word_bits] = found;
          for (; found != 0; found &= found - 1) {
            compatible(first + lowest_bit(found))[i / word_bits] |= bit_of(i);
          }
        }
      }
    });
  }

  /// Leaves the items that have enough compatible ones. False if they are too few.
  bool peel(std::size_t size, std::size_t wanted) {
    left_.assign(width_, ~word{0});
    left_.back() >>= width_ * word_bits - size;
    for (std::size_t before = size + 1; size < before && size >= wanted;) {
      before = size;
      for (bit_iterator i(left_); i != std::default_sentinel; ++i) {
        if (count_common({compatible(*i), width_}, left_) + 1 < wanted) {
          left_[*i / word_bits] ^= bit_of(*i);
          --size;
        }
      }
    }
    return size >= wanted;
  }

  void take_class() {
    open_ = left_;
    for (std::size_t w = 0; w < width_; ++w) {
      while (open_[w] != 0) {
        const std::size_t i = w * word_bits + lowest_bit(open_[w]);
        open_[w] ^= bit_of(i);
        left_[w] ^= bit_of(i);
        for (std::size_t later = w; later < width_; ++later) {
          open_[later] &= ~compatible(i)[later];
        }
      }
    }
  }

  std::vector<word> rows_;
  std::size_t row_width_ = 0;
  std::vector<word> compatible_;
  std::size_t width_ = 0;
  std::vector<word> left_;
  std::vector<word> open_;
};

} // namespace cliquary::detail
