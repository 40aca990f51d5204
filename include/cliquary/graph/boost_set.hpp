// The vertex set on boost::dynamic_bitset.
#pragma once

#include <cliquary/core/item.hpp>

#include <boost/config.hpp>

// Before version 1.81, Boost does not know that libc++ has dropped std::unary_function.
#if defined(_LIBCPP_VERSION) && !defined(BOOST_NO_CXX98_FUNCTION_BASE)
#define BOOST_NO_CXX98_FUNCTION_BASE
#endif

#include <boost/dynamic_bitset.hpp>

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <utility>

namespace cliquary {

class boost_set {
public:
  using bitset = boost::dynamic_bitset<>;

  class iterator {
  public:
    using value_type = vertex;
    using difference_type = std::ptrdiff_t;

    iterator() = default;
    explicit iterator(const bitset& bits) : bits_(&bits), at_(bits.find_first()) {}

    vertex operator*() const { return at_; }

    iterator& operator++() {
      at_ = bits_->find_next(at_);
      return *this;
    }

    iterator operator++(int) {
      const iterator before = *this;
      ++*this;
      return before;
    }

    bool operator==(const iterator& other) const { return at_ == other.at_; }

  private:
    const bitset* bits_ = nullptr;
    vertex at_ = bitset::npos;
  };

  boost_set() = default;

  /// The empty subset of the vertices below `size`.
  explicit boost_set(std::size_t size) : bits_(size) {}
  explicit boost_set(bitset bits) : bits_(std::move(bits)) {}

  [[nodiscard]] const bitset& bits() const { return bits_; }

  [[nodiscard]] bool contains(vertex v) const { return bits_.test(v); }
  void insert(vertex v) { bits_.set(v); }
  void erase(vertex v) { bits_.reset(v); }
  void clear() { bits_.reset(); }

  [[nodiscard]] bool empty() const { return bits_.none(); }
  [[nodiscard]] std::size_t count() const { return bits_.count(); }
  [[nodiscard]] vertex first() const { return bits_.find_first(); }

  /// The bitset searches only forward, so this bisects on whether a later member exists.
  [[nodiscard]] vertex last() const {
    vertex low = first();
    vertex high = bits_.size() - 1;
    while (low < high) {
      const vertex middle = low + (high - low) / 2;
      if (const vertex later = bits_.find_next(middle); later == bitset::npos) {
        high = middle;
      } else {
        low = later;
      }
    }
    return low;
  }

  [[nodiscard]] iterator begin() const { return iterator(bits_); }
  [[nodiscard]] static iterator end() { return {}; }

  boost_set& operator&=(const boost_set& other) {
    bits_ &= other.bits_;
    return *this;
  }
  boost_set& operator|=(const boost_set& other) {
    bits_ |= other.bits_;
    return *this;
  }
  boost_set& operator^=(const boost_set& other) {
    bits_ ^= other.bits_;
    return *this;
  }
  boost_set& operator-=(const boost_set& other) {
    bits_ -= other.bits_;
    return *this;
  }

  bool operator==(const boost_set&) const = default;

private:
  bitset bits_;
};

} // namespace cliquary
