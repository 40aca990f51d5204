// Short rows of floats in vector registers. The compiler's own vectors are as fast as Eigen's in an
// optimized build, and unlike those they stay usable in a debug build.
#pragma once

#include <cliquary/core/detail/builtins.hpp>

#include <cstddef>
#include <cstdint>
#include <cstring>

namespace cliquary::detail {

/// Its size and alignment are the same under all flags. Pass it by reference: without AVX, GCC
/// prints a note for an argument of this alignment.
template <std::size_t Size>
  requires(Size % 8 == 0)
struct alignas(32) float_row {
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
