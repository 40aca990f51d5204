// The sum of an odd number of signs is not 0, so its square is at least 1. With three, five and
// seven signs these are the triangle, pentagonal and heptagonal inequalities.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

namespace cliquary::detail {

struct odd_sum {
  /// Term 2 i is sign i, and 2 i + 1 its opposite.
  using term = std::uint16_t;
  static constexpr std::size_t longest = 7;

  static term term_of(std::size_t index, bool opposite) {
    return static_cast<term>(2 * index + (opposite ? 1 : 0));
  }
  [[gnu::always_inline]] static float sign_of(term which) {
    static constexpr float signs[]{1, -1};
    return signs[which & 1U];
  }

  std::uint16_t size = 0;
  std::array<term, longest> terms{};
  float multiplier = 0;

  [[nodiscard]] std::span<const term> used() const { return {terms.data(), size}; }

  [[nodiscard]] std::pair<std::uint64_t, std::uint64_t> key() const {
    const auto joined = [](std::uint64_t a, std::uint64_t b, std::uint64_t c, std::uint64_t d) {
      return a << 48U | b << 32U | c << 16U | d;
    };
    return {joined(size, terms[0], terms[1], terms[2]),
            joined(terms[3], terms[4], terms[5], terms[6])};
  }

  /// Cancels opposite terms and sorts the others, so that equal cuts have equal keys.
  void normalize() {
    std::array<term, longest> sorted{};
    std::size_t count = 0;
    for (const term next : used()) {
      std::size_t place = 0;
      while (place < count && sorted[place] < (next & ~1U)) {
        ++place;
      }
      term moving = next;
      if (place < count && sorted[place] == (next ^ 1U)) {
        for (--count; place + 1 < longest; ++place) {
          sorted[place] = std::exchange(sorted[place + 1], term{});
        }
      } else {
        for (++count; place < count; ++place) {
          std::swap(moving, sorted[place]);
        }
      }
    }
    size = static_cast<std::uint16_t>(count);
    for (std::size_t i = 0; i < longest; ++i) {
      terms[i] = i < count ? static_cast<term>(sorted[i] ^ (sorted[0] & 1U)) : term{};
    }
  }

  /// Whether it says more than that each product of two signs is between -1 and 1.
  [[nodiscard]] bool useful() const {
    std::size_t distinct = 1;
    for (std::size_t i = 1; i < size; ++i) {
      distinct += terms[i] != terms[i - 1] ? 1U : 0U;
    }
    return distinct >= 3;
  }
};

/// Sorts by key, which puts the cuts of one size together, and adds up the multipliers of equals.
inline void merge_equal(light_vector<odd_sum>& cuts) {
  algo::sort(cuts, {}, &odd_sum::key);
  std::size_t kept = 0;
  for (const odd_sum& cut : cuts) {
    if (kept != 0 && cuts[kept - 1].key() == cut.key()) {
      cuts[kept - 1].multiplier += cut.multiplier;
    } else {
      cuts[kept++] = cut;
    }
  }
  cuts.resize(kept);
}

} // namespace cliquary::detail
