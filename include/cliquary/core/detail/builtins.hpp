// The instructions that standard C++ has no name for, each with plain code for other processors.
//
// The source files of one program may be compiled for different processors, and the linker keeps
// one copy of each function. So what differs here may change how a function computes, but never
// the layout of a class or the way that an argument is passed.
#pragma once

#include <cstddef>
#include <cstdint>

namespace cliquary::detail {

/// The size of the widest vector registers that this source file may use.
#if defined(__AVX512F__)
inline constexpr std::size_t register_bytes = 64;
#elif defined(__AVX__)
inline constexpr std::size_t register_bytes = 32;
#else
inline constexpr std::size_t register_bytes = 16;
#endif

/// As many doubles as one register holds. It is for local variables only.
using double_lanes [[gnu::vector_size(register_bytes)]] = double;

/// Rows of floats are short, and gain nothing from more than eight lanes.
inline constexpr std::size_t lane_count = register_bytes == 16 ? 4 : 8;
using lanes [[gnu::vector_size(lane_count * sizeof(float))]] = float;

[[gnu::always_inline]] inline float sum_of(lanes x) {
#ifdef __AVX__
  auto half = __builtin_shufflevector(x, x, 0, 1, 2, 3) + __builtin_shufflevector(x, x, 4, 5, 6, 7);
#else
  auto half = x;
#endif
  half += __builtin_shufflevector(half, half, 2, 3, 2, 3);
  return half[0] + half[1];
}

[[gnu::always_inline]] inline float greatest_lane(lanes x) {
#ifdef __AVX__
  const lanes high = __builtin_shufflevector(x, x, 4, 5, 6, 7, 4, 5, 6, 7);
  x = x > high ? x : high;
#endif
  const auto four = __builtin_shufflevector(x, x, 0, 1, 2, 3);
  const auto turned = __builtin_shufflevector(x, x, 2, 3, 2, 3);
  const auto two = four > turned ? four : turned;
  return two[0] > two[1] ? two[0] : two[1];
}

[[gnu::always_inline]] inline double sum_of(double_lanes x) {
#ifdef __AVX512F__
  const auto four =
      __builtin_shufflevector(x, x, 0, 1, 2, 3) + __builtin_shufflevector(x, x, 4, 5, 6, 7);
#else
  const auto four = x;
#endif
#ifdef __AVX__
  const auto two =
      __builtin_shufflevector(four, four, 0, 1) + __builtin_shufflevector(four, four, 2, 3);
#else
  const auto two = four;
#endif
  return two[0] + two[1];
}

/// Bit i is set if lane i is negative.
[[gnu::always_inline]] inline unsigned signs_of(lanes x) {
#ifdef __AVX__
  return static_cast<unsigned>(__builtin_ia32_movmskps256(x));
#else
  unsigned bits = 0;
  for (unsigned i = 0; i < lane_count; ++i) {
    bits |= (x[i] < 0 ? 1U : 0U) << i;
  }
  return bits;
#endif
}

// The instructions are microcoded, and slower than plain code, on AMD's first two Zen designs.
#if defined(__BMI2__) && defined(__x86_64__) && !defined(__znver1__) && !defined(__znver2__)
#define CLIQUARY_DETAIL_FAST_BIT_FIELDS true
#else
#define CLIQUARY_DETAIL_FAST_BIT_FIELDS false
#endif

/// Whether each of the next two functions is an instruction or two.
inline constexpr bool fast_bit_fields = CLIQUARY_DETAIL_FAST_BIT_FIELDS;

/// The bits that the mask selects, moved to the low end.
[[gnu::always_inline]] inline std::uint64_t selected_bits(std::uint64_t bits, std::uint64_t mask) {
#if CLIQUARY_DETAIL_FAST_BIT_FIELDS
  return __builtin_ia32_pext_di(bits, mask);
#else
  std::uint64_t packed = 0;
  for (std::uint64_t place = 1; mask != 0; mask &= mask - 1, place <<= 1U) {
    packed |= (bits & mask & ~(mask - 1)) != 0 ? place : 0;
  }
  return packed;
#endif
}

/// The lowest `count` of the set bits, or all if there are fewer. `count` is below 256.
inline std::uint64_t lowest_bits(std::uint64_t bits, unsigned count) {
#if CLIQUARY_DETAIL_FAST_BIT_FIELDS
  return __builtin_ia32_pdep_di(__builtin_ia32_bzhi_di(~std::uint64_t{0}, count), bits);
#else
  std::uint64_t rest = bits;
  for (; count != 0; --count) {
    rest &= rest - 1;
  }
  return bits ^ rest;
#endif
}

#undef CLIQUARY_DETAIL_FAST_BIT_FIELDS

[[gnu::always_inline]] inline void prefetch_for_writing([[maybe_unused]] const void* address) {
#ifdef __GNUC__
  __builtin_prefetch(address, 1);
#endif
}

/// Keeps the optimizer from moving the work on `value` into a vector register.
[[gnu::always_inline]] inline void keep_scalar([[maybe_unused]] std::uint64_t& value) {
#ifdef __GNUC__
  asm("" : "+r"(value));
#endif
}

} // namespace cliquary::detail
