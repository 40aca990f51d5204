// A coloring whose classes are the bits of one word.
#pragma once

#include <cliquary/core/detail/builtins.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/graph/word_set.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace cliquary::detail {

/// Gives each vertex in turn as many slots as it needs, the first that no neighbor has. A clique of
/// vertices that got their slots then needs no more than there are.
///
/// The slots of each four vertices go into a table of all their unions, so what is closed to a
/// vertex takes one look-up for four others (Arlazarov et al. 1970). Nothing branches on the data.
class slot_colorer {
public:
  /// For up to `size` vertices.
  explicit slot_colorer(std::size_t size)
      : stride_(size + group), needs_(stride_), rows_(stride_ * (words_for(size) + 1)),
        tables_(size / group + 1), unplaced_(stride_) {}

  /// Entry i is how many slots vertex i needs, at most 255.
  [[nodiscard]] std::uint32_t* needs() { return needs_.data(); }

  /// Entry i is word `index` of the neighbors of vertex i. Only the earlier ones are read.
  [[nodiscard]] word* rows(std::size_t index) { return &rows_[index * stride_]; }

  /// Returns the vertices that found too few of the slots in `all`, in ascending order.
  std::span<const std::uint32_t> color(std::size_t size, word all) {
    std::uint32_t* const needs = needs_.data();
    std::uint32_t* const unplaced = unplaced_.data();
    std::uint32_t* next = unplaced;
    std::fill_n(needs + size, group, 0);
    const auto place = [&](std::size_t v, word closed) __attribute__((always_inline)) {
      const word open = all & ~closed;
      const bool fits = bit_count(open) >= needs[v];
      *next = static_cast<std::uint32_t>(v);
      next += fits ? 0 : 1;
      return lowest_bits(open, needs[v]) & (0 - word{fits});
    };
    for (std::size_t first = 0; first < size; first += group) {
      lane a;
      lane b;
      lane c;
      lane d;
      const table* unions = tables_.data();
      for (std::size_t start = 0; start <= first; start += word_bits) {
        const word* const row = rows(start / word_bits) + first;
        a.near = row[0];
        b.near = row[1];
        c.near = row[2];
        d.near = row[3];
        for (const table* const end = unions + std::min(first - start, word_bits) / group;
             unions != end; ++unions) {
          a.look_up(*unions);
          b.look_up(*unions);
          c.look_up(*unions);
          d.look_up(*unions);
        }
      }
      table& own = tables_[first / group];
      own[1] = place(first, a.closed);
      own[2] = place(first + 1, b.closed | own[b.near % 2]);
      own[3] = own[1] | own[2];
      extend<4>(own, place(first + 2, c.closed | own[c.near % 4]));
      extend<8>(own, place(first + 3, d.closed | own[d.near % 8]));
    }
    return {unplaced, next};
  }

private:
  static constexpr std::size_t group = 4;
  using table = std::array<word, 16>;

  struct lane {
    word near = 0; // the neighbors that are still to be looked up
    word closed = 0;

    [[gnu::always_inline]] void look_up(const table& unions) {
      keep_scalar(near); // Vectorizing the four lanes would halve the speed.
      closed |= unions[near % unions.size()];
      near /= unions.size();
    }
  };

  template <std::size_t Half>
  [[gnu::always_inline]] static void extend(table& unions, word slots) {
    for_each_word(std::span<word, Half>(unions.data(), Half),
                  [&](std::size_t subset) __attribute__((always_inline)) {
                    word both = unions[subset] | slots;
                    // A wide load of what was just stored in parts would stall.
                    keep_scalar(both);
                    unions[Half + subset] = both;
                  });
  }

  std::size_t stride_;
  std::vector<std::uint32_t> needs_;
  std::vector<word> rows_;
  light_vector<table> tables_;
  std::vector<std::uint32_t> unplaced_;
};

} // namespace cliquary::detail
