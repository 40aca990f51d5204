// Ascending lists of neighbors that a reduction edits, all in one array.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Millions of lists cost no allocation each. Only `assign` moves a list, and it may move all.
class shrinking_lists {
public:
  shrinking_lists(std::size_t lists, std::size_t entries) {
    slots_.reserve(lists);
    entries_.reserve(entries);
  }

  [[nodiscard]] std::size_t size() const { return slots_.size(); }

  [[nodiscard]] std::span<const std::uint32_t> operator[](vertex v) const {
    return {entries_.data() + slots_[v].start, slots_[v].size};
  }

  void append(std::span<const std::uint32_t> list) {
    const auto size = static_cast<std::uint32_t>(list.size());
    slots_.push_back({entries_.size(), size, size});
    entries_.insert(entries_.end(), list.begin(), list.end());
  }

  template <std::predicate<vertex> Gone>
  void erase_if(vertex v, Gone gone) {
    const auto list = own(v);
    slots_[v].size =
        static_cast<std::uint32_t>(std::remove_if(list.begin(), list.end(), gone) - list.begin());
  }

  /// Puts `in` into the list of `v` in the place of its entry `out`. Returns the entries moved.
  std::size_t exchange(vertex v, vertex out, vertex in) {
    const auto list = own(v);
    const auto hole = algo::lower_bound(list, out);
    const auto place = algo::lower_bound(list, in);
    if (place <= hole) {
      std::move_backward(place, hole, hole + 1);
      *place = static_cast<std::uint32_t>(in);
      return static_cast<std::size_t>(hole - place);
    }
    *std::move(hole + 1, place, hole) = static_cast<std::uint32_t>(in);
    return static_cast<std::size_t>(place - hole);
  }

  /// Gives `v` a new list, in the room of `donor` if that is enough. The donor's is then empty.
  void assign(vertex v, const std::vector<std::uint32_t>& list, vertex donor) {
    const auto size = static_cast<std::uint32_t>(list.size());
    slots_[v] = std::exchange(slots_[donor], {});
    if (slots_[v].room < size) {
      slots_[v] = {entries_.size(), 0, 2 * size};
      entries_.resize(entries_.size() + slots_[v].room);
    }
    slots_[v].size = size;
    algo::copy(list, own(v).begin());
  }

private:
  struct slot {
    std::size_t start = 0;
    std::uint32_t size = 0;
    std::uint32_t room = 0;
  };

  std::span<std::uint32_t> own(vertex v) {
    return {entries_.data() + slots_[v].start, slots_[v].size};
  }

  light_vector<slot> slots_;
  std::vector<std::uint32_t> entries_;
};

} // namespace cliquary::detail
