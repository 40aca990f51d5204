// Finds the item with the greatest key while keys change.
#pragma once

#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace cliquary::detail {

/// A change takes logarithmic time at worst, and constant time for an item far from winning.
template <concepts::weight Key>
class tournament {
public:
  /// For the items below `size`, none of which takes part yet.
  explicit tournament(std::size_t size)
      : size_(size), entries_(2 * std::max<std::size_t>(size, 1)) {}

  [[nodiscard]] bool empty() const { return entries_[1].key == no_solution<Key>; }
  [[nodiscard]] bool contains(item i) const { return entries_[size_ + i].key != no_solution<Key>; }
  [[nodiscard]] item winner() const { return static_cast<std::uint32_t>(~entries_[1].rank); }

  /// Equal keys go to the greater `luck`, and then to the lower item.
  void set(item i, Key key, std::uint32_t luck = 0) {
    entry best{key, std::uint64_t{luck} << 32U | static_cast<std::uint32_t>(~i)};
    for (std::size_t at = size_ + i; at != 0 && entries_[at] != best; at /= 2) {
      entries_[at] = best;
      const entry& other = entries_[at ^ 1U]; // The root's is entry 0, which is never set.
      if (other.key > best.key || (other.key == best.key && other.rank > best.rank)) {
        best = other;
      }
    }
  }

  void erase(item i) { set(i, no_solution<Key>); }

private:
  struct entry {
    Key key = no_solution<Key>;
    std::uint64_t rank = 0;

    bool operator==(const entry&) const = default;
  };

  std::size_t size_;
  light_vector<entry> entries_;
};

} // namespace cliquary::detail
