// Short rows of floats in vector registers. The compiler's own vectors are as fast as Eigen's in an
// optimized build, and unlike those they stay usable in a debug build.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>

namespace cliquary::detail {

#ifdef __AVX__
inline constexpr std::size_t lane_count = 8;
#else
inline constexpr std::size_t lane_count = 4;
#endif

using lanes = float __attribute__((vector_size(lane_count * sizeof(float))));

[[gnu::always_inline]] inline float sum_of(lanes x) {
#ifdef __AVX__
  auto half = __builtin_shufflevector(x, x, 0, 1, 2, 3) + __builtin_shufflevector(x, x, 4, 5, 6, 7);
#else
  auto half = x;
#endif
  half += __builtin_shufflevector(half, half, 2, 3, 2, 3);
  return half[0] + half[1];
}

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

template <std::size_t Size>
  requires(Size % lane_count == 0)
struct float_row {
  static constexpr std::size_t parts = Size / lane_count;

  [[nodiscard]] float at(std::size_t i) const { return part[i / lane_count][i % lane_count]; }
  void set(std::size_t i, float value) { part[i / lane_count][i % lane_count] = value; }

  [[gnu::always_inline]] void add(float factor, const float_row& other) {
#pragma GCC unroll 16
    for (std::size_t i = 0; i < parts; ++i) {
      part[i] += factor * other.part[i];
    }
  }

  [[gnu::always_inline]] void raise_to(const float_row& other) {
#pragma GCC unroll 16
    for (std::size_t i = 0; i < parts; ++i) {
      part[i] = part[i] > other.part[i] ? part[i] : other.part[i];
    }
  }

  [[nodiscard, gnu::always_inline]] float_row times(float factor) const {
    float_row product;
#pragma GCC unroll 16
    for (std::size_t i = 0; i < parts; ++i) {
      product.part[i] = factor * part[i];
    }
    return product;
  }

  [[nodiscard, gnu::always_inline]] float_row plus(float term) const {
    float_row sum;
#pragma GCC unroll 16
    for (std::size_t i = 0; i < parts; ++i) {
      sum.part[i] = part[i] + term;
    }
    return sum;
  }

  /// Bit i is set if entry i is negative.
  [[nodiscard]] std::uint64_t signs() const
    requires(Size <= 64)
  {
    std::uint64_t bits = 0;
#pragma GCC unroll 16
    for (std::size_t i = 0; i < parts; ++i) {
      bits |= std::uint64_t{signs_of(part[i])} << (i * lane_count);
    }
    return bits;
  }

  /// Faster than assigning an empty row, which compilers turn into a slow string instruction.
  [[gnu::always_inline]] void clear() {
#pragma GCC unroll 16
    for (lanes& each : part) {
      each = lanes{};
    }
  }

  /// Lanes whose sum is the dot product.
  [[nodiscard, gnu::always_inline]] lanes products(const float_row& other) const {
    lanes sum = part[0] * other.part[0];
#pragma GCC unroll 16
    for (std::size_t i = 1; i < parts; ++i) {
      sum += part[i] * other.part[i];
    }
    return sum;
  }

  [[nodiscard, gnu::always_inline]] float dot(const float_row& other) const {
    return sum_of(products(other));
  }

  lanes part[parts]{};
};

/// Entry i of rows that follow each other.
template <std::size_t Size>
[[gnu::always_inline]] inline float entry_of(const float_row<Size>* rows, std::size_t i) {
  float entry = 0;
  std::memcpy(&entry, reinterpret_cast<const char*>(rows) + i * sizeof(float), sizeof(float));
  return entry;
}

template <std::size_t Size>
[[gnu::always_inline]] inline void set_entry(float_row<Size>* rows, std::size_t i, float entry) {
  std::memcpy(reinterpret_cast<char*>(rows) + i * sizeof(float), &entry, sizeof(float));
}

} // namespace cliquary::detail
