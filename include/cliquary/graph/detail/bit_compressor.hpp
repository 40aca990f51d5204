// Packs the bits that a mask selects into the low bits of a word.
#pragma once

#include <cliquary/graph/word_set.hpp>

#include <array>
#include <cstddef>

// The instruction is microcoded, and slower than the portable code, on AMD's first two Zen designs.
#if defined(__BMI2__) && !defined(__znver1__) && !defined(__znver2__)
#include <immintrin.h>
#define CLIQUARY_DETAIL_HAS_PEXT
#endif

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

#ifdef CLIQUARY_DETAIL_HAS_PEXT
class native_compressor {
public:
  explicit native_compressor(word mask) : mask_(mask) {}
  word operator()(word bits) const { return _pext_u64(bits, mask_); }

private:
  word mask_;
};

using bit_compressor = native_compressor;
#else
using bit_compressor = portable_compressor;
#endif

/// The lowest `count` of the set bits, or all if there are fewer. `count` is below 256.
inline word lowest_bits(word bits, unsigned count) {
#ifdef CLIQUARY_DETAIL_HAS_PEXT
  return _pdep_u64(_bzhi_u64(~word{0}, count), bits);
#else
  word rest = bits;
  for (; count != 0; --count) {
    rest &= rest - 1;
  }
  return bits ^ rest;
#endif
}

} // namespace cliquary::detail

#undef CLIQUARY_DETAIL_HAS_PEXT
