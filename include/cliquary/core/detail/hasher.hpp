// A 64-bit hash whose value is part of the checkpoint format, and so must never change.
#pragma once

#include <bit>
#include <concepts>
#include <cstdint>
#include <ranges>

namespace cliquary::detail {

/// An integer as its 64-bit value, and a real as its bits. Both zeros are alike.
template <class Number>
  requires std::integral<Number> || std::same_as<Number, double>
constexpr std::uint64_t bits_of(Number value) {
  if constexpr (std::integral<Number>) {
    return static_cast<std::uint64_t>(value);
  } else {
    return std::bit_cast<std::uint64_t>(value + 0.0);
  }
}

/// The first number in the hash of a problem, or of a division of one.
enum class hashed : std::uint8_t {
  clique = 1,
  independent_set = 2,
  quadratic = 3,
  intersection = 4,
  biclique = 5,
  undominated = 6,
  neighborhoods = 7,
  kernel = 8,
  edge_neighborhoods = 9,
  sizes = 10,
  reduced_family = 11,
  portfolio = 12,
  elimination = 13,
  reducing_tree = 14,
};

/// Each number goes through the mixing step of SplitMix64.
class hasher {
public:
  hasher() = default;
  explicit hasher(hashed kind) { add(static_cast<unsigned>(kind)); }

  template <class... Numbers>
  hasher& add(Numbers... values) {
    (mix(bits_of(values)), ...);
    return *this;
  }

  template <std::ranges::input_range Numbers>
  hasher& add_all(const Numbers& values) {
    std::uint64_t count = 0;
    for (const auto value : values) {
      add(value);
      ++count;
    }
    return add(count);
  }

  [[nodiscard]] std::uint64_t value() const { return state_; }

private:
  void mix(std::uint64_t bits) {
    state_ = (state_ ^ bits) + 0x9E3779B97F4A7C15U;
    state_ = (state_ ^ (state_ >> 30U)) * 0xBF58476D1CE4E5B9U;
    state_ = (state_ ^ (state_ >> 27U)) * 0x94D049BB133111EBU;
    state_ ^= state_ >> 31U;
  }

  std::uint64_t state_ = 0;
};

} // namespace cliquary::detail
