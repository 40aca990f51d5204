// Loops over vertex sets that the oracles share. Each works on any set, and faster on words.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/graph/word_set.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// A copy of `source` that costs no allocation: by value where that can live in registers, and
/// otherwise in `room`. Bind it with `auto&&`.
template <concepts::vertex_set Set>
decltype(auto) working_copy(const Set& source, Set& room) {
  if constexpr (std::is_trivially_copyable_v<Set>) {
    return Set(source);
  } else {
    return room = source;
  }
}

template <concepts::vertex_set Set>
std::vector<vertex> members_of(const Set& set) {
  std::vector<vertex> members;
  members.reserve(set.count());
  for (const vertex v : set) {
    members.push_back(v);
  }
  return members;
}

/// The set of all vertices below `size`.
template <concepts::vertex_set Set>
Set full_set(std::size_t size) {
  Set all(size);
  for (vertex v = 0; v < size; ++v) {
    all.insert(v);
  }
  return all;
}

/// Calls `step(i)` for each index of `words`, as a compile-time constant if the width is one.
template <class Word, std::size_t Extent, class Step>
[[gnu::always_inline]] inline void for_each_word(std::span<Word, Extent> words, Step step) {
  if constexpr (Extent <= 8) {
    [&]<std::size_t... Index>(std::index_sequence<Index...>)
        __attribute__((always_inline)) { (step(Index), ...); }(std::make_index_sequence<Extent>{});
  } else {
    for (std::size_t i = 0; i < words.size(); ++i) {
      step(i);
    }
  }
}

/// Visits a maximal independent subset of `open`, built greedily in ascending order.
/// Leaves `open` in an unspecified state.
template <concepts::graph Graph, std::invocable<vertex> Visit>
[[gnu::always_inline]] inline void
visit_independent_set(const Graph& graph, typename Graph::set_type& open, Visit visit) {
  if constexpr (made_of_words<typename Graph::set_type>) {
    const auto words = open.words();
    for_each_word(words, [&](std::size_t i) __attribute__((always_inline)) {
      for (word bits = words[i]; bits != 0;) {
        const vertex v = i * word_bits + lowest_bit(bits);
        const auto neighbors = graph.neighbors(v).words();
        bits &= (bits - 1) & ~neighbors[i];
        for (std::size_t later = i + 1; later < words.size(); ++later) {
          words[later] &= ~neighbors[later];
        }
        visit(v);
      }
    });
  } else {
    while (!open.empty()) {
      const vertex v = open.first();
      open.erase(v);
      open -= graph.neighbors(v);
      visit(v);
    }
  }
}

/// Visits the members of both sets in ascending order.
template <concepts::vertex_set Set, std::invocable<vertex> Visit>
void visit_common(const Set& a, const Set& b, Visit visit) {
  if constexpr (made_of_words<Set>) {
    const auto left = a.words();
    const auto right = b.words();
    for (std::size_t i = 0; i < left.size(); ++i) {
      for (word bits = left[i] & right[i]; bits != 0; bits &= bits - 1) {
        visit(i * word_bits + lowest_bit(bits));
      }
    }
  } else {
    for (const vertex v : a) {
      if (b.contains(v)) {
        visit(v);
      }
    }
  }
}

/// The number of bits that two rows of one length share.
inline std::size_t count_common(std::span<const word> a, std::span<const word> b) {
  std::size_t total = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    total += bit_count(a[i] & b[i]);
  }
  return total;
}

template <concepts::vertex_set Set>
std::size_t count_common(const Set& a, const Set& b) {
  if constexpr (made_of_words<Set>) {
    return count_common(a.words(), b.words());
  } else {
    return (Set(a) &= b).count();
  }
}

/// Erases a member if told to, without a branch that the processor would mispredict.
template <concepts::vertex_set Set>
void erase_if(Set& set, vertex member, bool condition) {
  if constexpr (made_of_words<Set>) {
    const auto words = set.words();
    words[words.size() == 1 ? 0 : member / word_bits] ^= word{condition} << (member % word_bits);
  } else if (condition) {
    set.erase(member);
  }
}

/// The same for inserting. With few words it picks the word by arithmetic too, so that a local set
/// can stay in registers.
template <concepts::vertex_set Set>
[[gnu::always_inline]] inline void insert_if(Set& set, vertex v, bool condition) {
  if constexpr (made_of_words<Set>) {
    const auto words = set.words();
    const word bit = word{condition} << (v % word_bits);
    if constexpr (decltype(words)::extent <= 4) {
      for_each_word(words, [&](std::size_t i) {
        words[i] |= words.size() == 1 || v / word_bits == i ? bit : 0;
      });
    } else {
      words[v / word_bits] |= bit;
    }
  } else if (condition) {
    set.insert(v);
  }
}

/// As a loop over the set, but unrolled over its words.
template <concepts::vertex_set Set, std::invocable<vertex> Visit>
[[gnu::always_inline]] inline void visit_all(const Set& set, Visit visit) {
  if constexpr (made_of_words<Set>) {
    const auto words = set.words();
    for_each_word(words, [&](std::size_t i) __attribute__((always_inline)) {
      for (word bits = words[i]; bits != 0; bits &= bits - 1) {
        visit(i * word_bits + lowest_bit(bits));
      }
    });
  } else {
    algo::for_each(set, visit);
  }
}

/// Sets `out[v]` to the weight of v for the given vertices at least. In a small graph it is faster
/// to copy all weights than to pick.
template <concepts::graph Graph>
void load_weights(const Graph& graph, const typename Graph::set_type& vertices,
                  std::span<typename Graph::weight_type> out) {
  if (const std::size_t size = graph.size(); size <= 2 * word_bits) {
    for (vertex v = 0; v < size; ++v) {
      out[v] = graph.weight(v);
    }
  } else {
    for (const vertex v : vertices) {
      out[v] = graph.weight(v);
    }
  }
}

/// The total weight of a set of vertices.
template <concepts::graph Graph>
typename Graph::weight_type weight_of(const Graph& graph, const typename Graph::set_type& set) {
  typename Graph::weight_type total{};
  for (const vertex v : set) {
    total += graph.weight(v);
  }
  return total;
}

} // namespace cliquary::detail
