// Packs the bits that a mask selects into the low bits of a word.
#pragma once

#include <cliquary/core/detail/builtins.hpp>
#include <cliquary/graph/word_set.hpp>

#include <array>
#include <cstddef>
#include <type_traits>

namespace cliquary::detail {

/// Moves the bits in six steps of 1, 2, 4, 8, 16 and 32 places, worked out once for the mask
/// (Warren 2012).
class portable_compressor {
public:
  explicit portable_compressor(word mask) : mask_(mask) {
    word zeros_below = ~mask << 1U;
    for (std::size_t step = 0; step < movers_.size(); ++step) {
      word odd = zeros_below;
      for (unsigned shift = 1; shift < word_bits; shift *= 2) {
        odd ^= odd << shift;
      }
      movers_[step] = odd & mask;
      mask = moved(mask, step);
      zeros_below &= ~odd;
    }
  }

  word operator()(word bits) const {
    bits &= mask_;
    for (std::size_t step = 0; step < movers_.size(); ++step) {
      bits = moved(bits, step);
    }
    return bits;
  }

private:
  [[nodiscard]] word moved(word bits, std::size_t step) const {
    const word moving = bits & movers_[step];
    return (bits ^ moving) | (moving >> (1U << step));
  }

  word mask_;
  std::array<word, 6> movers_{};
};

class native_compressor {
public:
  explicit native_compressor(word mask) : mask_(mask) {}
  word operator()(word bits) const { return selected_bits(bits, mask_); }

private:
  word mask_;
};

/// Its size depends on the flags, so it is for local variables only.
using bit_compressor = std::conditional_t<fast_bit_fields, native_compressor, portable_compressor>;

} // namespace cliquary::detail
