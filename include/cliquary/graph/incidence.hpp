// The sets and the elements of a family as the items of one bipartite graph, sets first.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/patience.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/graph/detail/sorted_lists.hpp>
#include <cliquary/graph/set_family.hpp>
#include <cliquary/graph/word_set.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <new>
#include <numeric>
#include <span>
#include <vector>

namespace cliquary {

/// Code that treats both sides alike takes one of these, and `1 - side` for the other.
inline constexpr std::size_t set_side = 0;
inline constexpr std::size_t element_side = 1;

template <class Value>
using by_side = std::array<Value, 2>;

/// Always holds the lists of neighbors, and a bit matrix too unless the graph is large and sparse.
class incidence {
public:
  using word = detail::word;

  explicit incidence(const set_family& family) : incidence(family, detail::patience()) {}

  /// The same within a deadline. It is null if that expires first, or if memory runs short.
  static std::shared_ptr<const incidence> set_up(const set_family& family, const deadline& until) {
    try {
      return std::make_shared<const incidence>(incidence(family, detail::patience(until)));
    } catch (const detail::patience::exhausted&) {
      return nullptr;
    } catch (const std::bad_alloc&) {
      return nullptr;
    }
  }

  /// The part of `whole` on some items, given in ascending order. Item i here is `items[i]` there.
  incidence(const incidence& whole, std::span<const item> items) {
    const auto elements = detail::algo::lower_bound(items, whole.first_[1]);
    first_ = {0, static_cast<std::size_t>(elements - items.begin()), items.size()};
    std::vector<std::uint32_t> position; // 0 for an element that is left out
    if (items.size() * items.size() > whole.count(element_side)) {
      position.resize(whole.count(element_side));
      for (item own = first_[1]; own < size(); ++own) {
        position[items[own] - whole.first_[1]] = static_cast<std::uint32_t>(own);
      }
    }
    const auto position_of = [&](item element) -> std::uint32_t {
      if (!position.empty()) {
        return position[element - whole.first_[1]];
      }
      const auto at = std::lower_bound(elements, items.end(), element);
      return at != items.end() && *at == element ? static_cast<std::uint32_t>(at - items.begin())
                                                 : 0;
    };
    for (const item set : items.first(first_[1])) {
      for (const item element : whole.neighbors(set)) {
        if (const std::uint32_t own = position_of(element); own != 0) {
          neighbors_.push_back(own);
        }
      }
      starts_.push_back(neighbors_.size());
    }
    has_matrix_ = whole.has_matrix_;
    detail::patience unlimited;
    complete(unlimited);
  }

  [[nodiscard]] std::size_t size() const { return first_[2]; }
  [[nodiscard]] item begin(std::size_t side) const { return first_[side]; }
  [[nodiscard]] item end(std::size_t side) const { return first_[side + 1]; }
  [[nodiscard]] std::size_t count(std::size_t side) const { return end(side) - begin(side); }
  [[nodiscard]] std::size_t side_of(item v) const { return v < first_[1] ? 0 : 1; }
  [[nodiscard]] std::size_t edge_count() const { return neighbors_.size() / 2; }

  /// In ascending order.
  [[nodiscard]] std::span<const std::uint32_t> neighbors(item v) const {
    return std::span(neighbors_).subspan(starts_[v], starts_[v + 1] - starts_[v]);
  }

  [[nodiscard]] bool adjacent(item u, item v) const {
    return detail::algo::binary_search(neighbors(u), v);
  }

  /// The items of `side` that are adjacent to all of `others`, in ascending order.
  [[nodiscard]] std::vector<item> common_neighbors(std::size_t side,
                                                   std::span<const item> others) const {
    std::vector<item> common(others.empty() ? count(side) : 0);
    std::iota(common.begin(), common.end(), begin(side));
    if (!others.empty()) {
      common.assign(neighbors(others.front()).begin(), neighbors(others.front()).end());
    }
    if (has_matrix_ && common.size() > width_[side]) {
      std::vector<word> lacked(width_[side]);
      for (const item other : others) {
        std::transform(lacked.begin(), lacked.end(), lacks(other).begin(), lacked.begin(),
                       std::bit_or{});
      }
      std::erase_if(common, [&](item v) {
        return (lacked[v / detail::word_bits - begin(side) / detail::word_bits] &
                detail::bit_of(v)) != 0;
      });
      return common;
    }
    for (const item other : others) {
      detail::keep_common(common, neighbors(other));
    }
    return common;
  }

  /// A matrix is kept if it is small, or takes less memory than the lists.
  static bool suits_matrix(std::size_t sets, std::size_t elements, std::size_t edges) {
    constexpr std::size_t small = std::size_t{1} << 22U;
    constexpr std::size_t cells_per_edge = 8;
    return sets * elements <= std::max(small, cells_per_edge * edges);
  }

  [[nodiscard]] bool has_matrix() const { return has_matrix_; }

  /// Those words of a set of items that hold the items of `side`. The sides may share one.
  template <class Word>
  [[nodiscard]] std::span<Word> words_of(std::size_t side, std::span<Word> all) const {
    return all.subspan(begin(side) / detail::word_bits, width_[side]);
  }

  /// The bits of word `index` of those that belong to `side`.
  [[nodiscard]] word side_mask(std::size_t side, std::size_t index) const {
    const word sets = detail::bit_of(first_[1]) - 1;
    if (side == element_side) {
      return index == 0 ? ~sets : ~word{0};
    }
    return index == first_[1] / detail::word_bits ? sets : ~word{0};
  }

  /// The items of the other side that are not adjacent to `v`, as `words_of` that side. Needs the
  /// matrix.
  [[nodiscard]] std::span<const word> lacks(item v) const {
    return {matrix_.data() + row_start(v), width_[1 - side_of(v)]};
  }

private:
  incidence(const set_family& family, detail::patience limit)
      : first_{0, family.set_count(), family.set_count() + family.element_count()} {
    std::size_t edges = 0;
    for (std::size_t set = 0; set < family.set_count(); ++set) {
      edges += family.elements_of(set).size();
    }
    neighbors_.reserve(2 * edges);
    starts_.reserve(size() + 1);
    for (std::size_t set = 0; set < family.set_count(); ++set) {
      for (const std::size_t element : family.elements_of(set)) {
        neighbors_.push_back(static_cast<std::uint32_t>(first_[1] + element));
      }
      starts_.push_back(neighbors_.size());
      limit.spend(1 + family.elements_of(set).size());
    }
    complete(limit);
  }

  [[nodiscard]] std::size_t row_start(item v) const {
    return v < first_[1] ? v * width_[1] : first_[1] * width_[1] + (v - first_[1]) * width_[0];
  }

  /// Adds the lists of the elements to those of the sets, and the matrix.
  void complete(detail::patience& limit) {
    const std::size_t edges = neighbors_.size();
    std::vector<std::size_t> next(count(element_side));
    for (const item element : neighbors_) {
      limit.spend(1);
      ++next[element - first_[1]];
    }
    for (std::size_t& degree_then_start : next) {
      starts_.push_back(starts_.back() + degree_then_start);
      degree_then_start = starts_.back() - degree_then_start;
    }
    neighbors_.resize(2 * edges);
    for (item set = 0; set < first_[1]; ++set) {
      for (const item element : neighbors(set)) {
        neighbors_[next[element - first_[1]]++] = static_cast<std::uint32_t>(set);
      }
      limit.spend(4 * neighbors(set).size());
    }
    width_ = {detail::words_for(end(0)), detail::words_for(end(1)) - begin(1) / detail::word_bits};
    has_matrix_ = has_matrix_ || suits_matrix(count(0), count(1), edges);
    if (has_matrix_) {
      matrix_.reserve(row_start(size()));
      fill_matrix(set_side, limit);
      fill_matrix(element_side, limit);
    }
  }

  void fill_matrix(std::size_t side, detail::patience& limit) {
    const std::size_t first_word = begin(1 - side) / detail::word_bits;
    std::vector<word> all(width_[1 - side]);
    for (item other = begin(1 - side); other < end(1 - side); ++other) {
      all[other / detail::word_bits - first_word] |= detail::bit_of(other);
    }
    for (item v = begin(side); v < end(side); ++v) {
      limit.spend(all.size() + neighbors(v).size());
      matrix_.insert(matrix_.end(), all.begin(), all.end());
      for (const item other : neighbors(v)) {
        matrix_[row_start(v) + other / detail::word_bits - first_word] ^= detail::bit_of(other);
      }
    }
  }

  std::array<item, 3> first_{};
  std::vector<std::size_t> starts_{0};
  std::vector<std::uint32_t> neighbors_;
  by_side<std::size_t> width_{};
  bool has_matrix_ = false;
  std::vector<word> matrix_;
};

} // namespace cliquary
