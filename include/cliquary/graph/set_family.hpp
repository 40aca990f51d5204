// A list of sets over numbered elements, which is also a bipartite graph.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/graph/detail/checks.hpp>
#include <cliquary/graph/detail/sorted_lists.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <ranges>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace cliquary {

namespace concepts {

template <class R>
concept index_range = std::ranges::input_range<R> && std::integral<std::ranges::range_value_t<R>>;

} // namespace concepts

/// Sets and elements are numbered from 0. Sets may be empty or equal. Takes memory in proportion to
/// the sum of their sizes.
class set_family {
public:
  set_family() = default;

  /// So many empty sets.
  explicit set_family(std::size_t sets, std::size_t elements)
      : sets_(checked_count(sets)), elements_(checked_count(elements)) {}

  set_family(std::initializer_list<std::initializer_list<std::size_t>> sets) {
    for (const auto& set : sets) {
      add_set(set);
    }
  }

  [[nodiscard]] std::size_t set_count() const { return sets_.size(); }

  /// One more than the greatest element, or what the family was made with if that is more.
  [[nodiscard]] std::size_t element_count() const { return elements_; }

  /// In ascending order.
  [[nodiscard]] std::span<const std::uint32_t> elements_of(std::size_t set) const {
    return sets_[checked_set(set)];
  }

  /// Returns the number of the new set. A repeated element counts once.
  template <concepts::index_range Elements = std::initializer_list<std::size_t>>
  std::size_t add_set(const Elements& elements) {
    std::vector<std::uint32_t> set;
    for (const auto element : elements) {
      set.push_back(checked_count(static_cast<std::size_t>(element)));
    }
    detail::algo::sort(set);
    set.erase(std::unique(set.begin(), set.end()), set.end());
    elements_ = std::max<std::size_t>(elements_, set.empty() ? 0 : set.back() + 1);
    sets_.push_back(std::move(set));
    return sets_.size() - 1;
  }

  /// Takes constant time if the elements of a set come in ascending order.
  void insert(std::size_t set, std::size_t element) {
    auto& members = sets_[checked_set(set)];
    const std::uint32_t added = checked_count(element);
    const auto place = members.empty() || members.back() < added
                           ? members.end()
                           : detail::algo::lower_bound(members, added);
    if (place == members.end() || *place != added) {
      members.insert(place, added);
    }
    elements_ = std::max(elements_, element + 1);
  }

  /// The family whose set i holds the numbers of the sets that hold element i.
  [[nodiscard]] set_family transposed() const {
    set_family turned(elements_, sets_.size());
    for (std::uint32_t set = 0; set < sets_.size(); ++set) {
      for (const std::uint32_t element : sets_[set]) {
        turned.sets_[element].push_back(set);
      }
    }
    return turned;
  }

  /// The elements that all the given sets hold, in ascending order. None if no set is given.
  [[nodiscard]] std::vector<std::size_t> common_elements(std::span<const std::size_t> sets) const {
    std::vector<std::size_t> common;
    if (!sets.empty()) {
      const auto first = elements_of(sets.front());
      common.assign(first.begin(), first.end());
    }
    for (const std::size_t set : sets) {
      detail::keep_common(common, elements_of(set));
    }
    return common;
  }

  bool operator==(const set_family&) const = default;

private:
  static std::uint32_t checked_count(std::size_t count) {
    if (count >= std::size_t{INT32_MAX}) {
      throw argument_error("sets and elements are numbered from 0 to 2147483646, not " +
                           detail::as_signed(count));
    }
    return static_cast<std::uint32_t>(count);
  }

  [[nodiscard]] std::size_t checked_set(std::size_t set) const {
    if (set >= sets_.size()) {
      throw argument_error("set " + detail::as_signed(set) + " is not in a family of " +
                           std::to_string(sets_.size()) + " sets");
    }
    return set;
  }

  std::vector<std::vector<std::uint32_t>> sets_;
  std::size_t elements_ = 0;
};

} // namespace cliquary
