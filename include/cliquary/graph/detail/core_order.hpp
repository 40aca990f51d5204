// The order of a sparse graph from its innermost core outward (Matula and Beck 1983).
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// The degree of a vertex that is to stay out of the order.
inline constexpr std::uint32_t left_out = UINT32_MAX;

/// Each vertex has the least degree among itself and those before it. `degree_of(v)` counts the
/// neighbors that are not left out, and `visit_neighbors(v, visit)` names all. It takes linear
/// time. If the deadline expires, the order is of no use.
template <class Degree, class Neighbors>
std::vector<std::uint32_t> core_order(std::size_t size, Degree degree_of, Neighbors visit_neighbors,
                                      deadline& until) {
  struct entry {
    std::uint32_t degree;
    std::uint32_t place;
  };
  std::vector<entry> entries;
  entries.reserve(size);
  std::vector<std::uint32_t> ends(1); // of the vertices of each degree or more
  for (vertex v = 0; v < size; ++v) {
    const auto degree = static_cast<std::uint32_t>(degree_of(v));
    entries.push_back({degree, left_out});
    if (degree != left_out) {
      ends.resize(std::max(ends.size(), std::size_t{degree} + 2));
      ++ends[degree];
      if (until.expired_after(4 * (std::size_t{degree} + 1))) {
        return {};
      }
    }
  }
  std::partial_sum(ends.rbegin(), ends.rend(), ends.rbegin());
  std::vector<std::uint32_t> order(ends.front());
  std::vector<std::uint32_t> next(ends.begin() + 1, ends.end());
  for (std::uint32_t v = 0; v < size; ++v) {
    if (entries[v].degree != left_out) {
      order[entries[v].place = next[entries[v].degree]++] = v;
    }
  }
  for (auto left = static_cast<std::uint32_t>(order.size());
       left-- > 0 && !until.expired_after(16 * (std::size_t{entries[order[left]].degree} + 1));) {
    visit_neighbors(vertex{order[left]}, [&](vertex u) {
      if (entry& own = entries[u]; own.place < left) {
        std::uint32_t& end = ends[own.degree--];
        end = std::min(end, left) - 1;
        const vertex last = order[end];
        std::swap(order[own.place], order[end]);
        std::swap(own.place, entries[last].place);
      }
    });
  }
  return order;
}

} // namespace cliquary::detail
