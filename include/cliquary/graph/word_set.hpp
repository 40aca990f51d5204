// Vertex sets on arrays of 64-bit words, of a width chosen at run time or at compile time.
#pragma once

#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>

#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>
#include <string>
#include <type_traits>
#include <vector>

namespace cliquary {

namespace detail {

using word = std::uint64_t;
inline constexpr std::size_t word_bits = 64;

constexpr std::size_t words_for(std::size_t bits) {
  return bits / word_bits + (bits % word_bits == 0 ? 0 : 1);
}

constexpr word bit_of(vertex v) { return word{1} << (v % word_bits); }
constexpr std::size_t lowest_bit(word bits) {
  return static_cast<unsigned>(std::countr_zero(bits));
}
constexpr std::size_t bit_count(word bits) { return static_cast<unsigned>(std::popcount(bits)); }

/// Walks the set bits of an array of words.
class bit_iterator {
public:
  using value_type = vertex;
  using difference_type = std::ptrdiff_t;

  bit_iterator() = default;

  explicit bit_iterator(std::span<const word> words)
      : words_(words), bits_(words.empty() ? 0 : words.front()) {
    skip_empty_words();
  }

  vertex operator*() const { return index_ * word_bits + lowest_bit(bits_); }

  bit_iterator& operator++() {
    bits_ &= bits_ - 1;
    skip_empty_words();
    return *this;
  }

  bit_iterator operator++(int) {
    const bit_iterator before = *this;
    ++*this;
    return before;
  }

  bool operator==(const bit_iterator& other) const {
    return bits_ == other.bits_ && index_ == other.index_;
  }
  bool operator==(std::default_sentinel_t /*end*/) const { return bits_ == 0; }

private:
  void skip_empty_words() {
    while (bits_ == 0 && index_ + 1 < words_.size()) {
      bits_ = words_[++index_];
    }
  }

  std::span<const word> words_;
  std::size_t index_ = 0;
  word bits_ = 0;
};

/// A set of `Words` words, or of as many as its size needs if `Words` is `std::dynamic_extent`.
template <std::size_t Words>
class word_set {
  static constexpr bool dynamic = Words == std::dynamic_extent;
  using storage =
      std::conditional_t<dynamic, std::vector<word>, std::array<word, dynamic ? 1 : Words>>;

public:
  word_set() = default;

  /// The empty subset of the vertices below `size`.
  explicit word_set(std::size_t size) {
    if constexpr (dynamic) {
      words_.resize(words_for(size));
    } else if (words_for(size) > Words) {
      throw argument_error("a fixed-width set of " + std::to_string(Words * word_bits) +
                           " vertices cannot hold " + std::to_string(size));
    }
  }

  [[nodiscard]] bool contains(vertex v) const { return (word_of(v) & bit_of(v)) != 0; }
  void insert(vertex v) { word_of(v) |= bit_of(v); }
  void erase(vertex v) { word_of(v) &= ~bit_of(v); }

  void clear() {
    for (word& bits : words_) {
      bits = 0;
    }
  }

  [[nodiscard]] bool empty() const {
    word any = 0;
    for (const word bits : words_) {
      any |= bits;
    }
    return any == 0;
  }

  [[nodiscard]] std::size_t count() const {
    std::size_t total = 0;
    for (const word bits : words_) {
      total += bit_count(bits);
    }
    return total;
  }

  [[nodiscard]] vertex first() const { return *begin(); }

  [[nodiscard]] vertex last() const {
    std::size_t i = words_.size() - 1;
    while (i > 0 && words_[i] == 0) {
      --i;
    }
    return (i + 1) * word_bits - 1 - static_cast<unsigned>(std::countl_zero(words_[i]));
  }

  [[nodiscard]] bit_iterator begin() const { return bit_iterator(words_); }
  [[nodiscard]] std::default_sentinel_t end() const { return {}; }

  word_set& operator&=(const word_set& other) {
    return combine(other, [](word a, word b) { return a & b; });
  }
  word_set& operator|=(const word_set& other) {
    return combine(other, [](word a, word b) { return a | b; });
  }
  word_set& operator^=(const word_set& other) {
    return combine(other, [](word a, word b) { return a ^ b; });
  }
  word_set& operator-=(const word_set& other) {
    return combine(other, [](word a, word b) { return a & ~b; });
  }

  bool operator==(const word_set&) const = default;

  /// Vertex v is bit v mod 64 of word v / 64.
  [[nodiscard]] std::span<const word, Words> words() const { return words_; }
  [[nodiscard]] std::span<word, Words> words() { return words_; }

private:
  // A constant index lets the compiler keep a one-word set in a register.
  [[nodiscard]] word word_of(vertex v) const { return words_[Words == 1 ? 0 : v / word_bits]; }
  [[nodiscard]] word& word_of(vertex v) { return words_[Words == 1 ? 0 : v / word_bits]; }

  template <std::invocable<word, word> Operation>
  word_set& combine(const word_set& other, Operation operation) {
    const std::size_t size = words_.size();
    for (std::size_t i = 0; i < size; ++i) {
      words_[i] = operation(words_[i], other.words_[i]);
    }
    return *this;
  }

  storage words_{};
};

template <class Set>
concept made_of_words = requires(const Set& set) {
  { set.words() } -> std::convertible_to<std::span<const word>>;
};

} // namespace detail

/// A vertex set of any size.
using dynamic_set = detail::word_set<std::dynamic_extent>;

/// A vertex set for up to `Capacity` vertices that never allocates, and whose loops unroll.
template <std::size_t Capacity>
  requires(Capacity > 0)
using fixed_set = detail::word_set<detail::words_for(Capacity)>;

} // namespace cliquary
