// The standard algorithms on whole containers, with the arguments of `std::ranges`. Those check
// their concepts anew for each type and lambda, which takes longer than compiling the algorithm.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <iterator>
#include <type_traits>
#include <utility>

namespace cliquary::detail::algo {

template <class Key, class Thing>
constexpr decltype(auto) key_of(Key& key, Thing&& thing) {
  if constexpr (std::is_member_object_pointer_v<Key>) {
    return (thing.*key);
  } else if constexpr (std::is_member_function_pointer_v<Key>) {
    return (thing.*key)();
  } else {
    return key(std::forward<Thing>(thing));
  }
}

/// Compares two things by their keys.
template <class Before, class Key>
struct by_key {
  Before before;
  Key key;

  constexpr bool operator()(const auto& a, const auto& b) {
    return before(algo::key_of(key, a), algo::key_of(key, b));
  }
};

template <class Before, class Key>
constexpr auto comparing(Before before, [[maybe_unused]] Key key) {
  if constexpr (std::is_same_v<Key, std::identity>) {
    return before;
  } else {
    return by_key<Before, Key>{before, key};
  }
}

// These also take a range that ends in a sentinel, as the sets of items do.

constexpr void for_each(auto&& all, auto visit) {
  for (auto&& each : all) {
    visit(each);
  }
}

constexpr bool any_of(auto&& all, auto test) {
  for (auto&& each : all) {
    if (algo::key_of(test, each)) {
      return true;
    }
  }
  return false;
}

constexpr bool none_of(auto&& all, auto test) { return !algo::any_of(all, test); }

constexpr bool all_of(auto&& all, auto test) {
  for (auto&& each : all) {
    if (!test(each)) {
      return false;
    }
  }
  return true;
}

constexpr std::ptrdiff_t count_if(auto&& all, auto test) {
  std::ptrdiff_t count = 0;
  for (auto&& each : all) {
    count += test(each) ? 1 : 0;
  }
  return count;
}

template <class Key = std::identity>
constexpr std::ptrdiff_t count(auto&& all, const auto& wanted, Key key = {}) {
  return algo::count_if(all, [&](const auto& each) { return algo::key_of(key, each) == wanted; });
}

constexpr auto find_if(auto&& all, auto test) {
  auto at = std::begin(all);
  while (at != std::end(all) && !test(*at)) {
    ++at;
  }
  return at;
}

template <class Key = std::identity>
constexpr auto find(auto&& all, const auto& wanted, Key key = {}) {
  return algo::find_if(all, [&](const auto& each) { return algo::key_of(key, each) == wanted; });
}

constexpr auto transform(auto&& all, auto out, auto change) {
  for (auto&& each : all) {
    *out++ = algo::key_of(change, each);
  }
  return out;
}

constexpr auto copy_if(auto&& all, auto out, auto test) {
  for (auto&& each : all) {
    if (test(each)) {
      *out++ = each;
    }
  }
  return out;
}

constexpr auto copy(auto&& all, auto out) {
  if constexpr (std::is_same_v<decltype(all.begin()), decltype(all.end())>) {
    return std::copy(all.begin(), all.end(), out);
  } else {
    return algo::transform(all, out, std::identity{});
  }
}

/// The first of the greatest.
template <class Before = std::less<>, class Key = std::identity>
constexpr auto max_element(auto&& all, Before before = {}, Key key = {}) {
  auto best = all.begin();
  for (auto at = best; at != all.end() && ++at != all.end();) {
    if (before(algo::key_of(key, *best), algo::key_of(key, *at))) {
      best = at;
    }
  }
  return best;
}

template <class Key = std::identity>
constexpr auto min_element(auto&& all, std::less<> /*before*/ = {}, Key key = {}) {
  return algo::max_element(all, std::greater<>{}, key);
}

// These need iterators at both ends.

constexpr void fill(auto&& all, const auto& value) { std::fill(all.begin(), all.end(), value); }
constexpr void reverse(auto&& all) { std::reverse(all.begin(), all.end()); }
constexpr bool is_sorted(auto&& all) { return std::is_sorted(all.begin(), all.end()); }

template <class Before = std::less<>, class Key = std::identity>
constexpr void sort(auto&& all, Before before = {}, Key key = {}) {
  std::sort(all.data(), all.data() + all.size(), algo::comparing(before, key));
}

template <class Before = std::less<>, class Key = std::identity>
constexpr void nth_element(auto&& all, auto nth, Before before = {}, Key key = {}) {
  std::nth_element(all.data(), all.data() + (nth - all.begin()), all.data() + all.size(),
                   algo::comparing(before, key));
}

template <class Before = std::less<>>
constexpr void make_heap(auto& all, Before before = {}) {
  std::make_heap(all.data(), all.data() + all.size(), before);
}

template <class Before = std::less<>>
constexpr void push_heap(auto& all, Before before = {}) {
  std::push_heap(all.data(), all.data() + all.size(), before);
}

template <class Before = std::less<>>
constexpr void pop_heap(auto& all, Before before = {}) {
  std::pop_heap(all.data(), all.data() + all.size(), before);
}

template <class Key = std::identity>
constexpr auto lower_bound(auto&& all, const auto& wanted, std::less<> /*before*/ = {},
                           Key key = {}) {
  return std::partition_point(all.begin(), all.end(),
                              [&](const auto& each) { return algo::key_of(key, each) < wanted; });
}

template <class Key = std::identity>
constexpr auto upper_bound(auto&& all, const auto& wanted, std::less<> /*before*/ = {},
                           Key key = {}) {
  return std::partition_point(all.begin(), all.end(), [&](const auto& each) {
    return !(wanted < algo::key_of(key, each));
  });
}

constexpr bool binary_search(auto&& all, const auto& wanted) {
  const auto found = algo::lower_bound(all, wanted);
  return found != all.end() && !(wanted < *found);
}

} // namespace cliquary::detail::algo
