// What is left of a node of an intersection after peeling both sides.
#pragma once

#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/graph/incidence.hpp>
#include <cliquary/graph/word_set.hpp>
#include <cliquary/problem/subset_intersection.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>
#include <type_traits>
#include <vector>

namespace cliquary::detail {

/// Calls `use(width)` with a compile-time constant for the few widths that hot loops mostly have.
template <class Use>
[[gnu::always_inline]] inline auto with_width(std::size_t width, Use use) {
  switch (width) {
  case 1: return use(std::integral_constant<std::size_t, 1>{});
  case 2: return use(std::integral_constant<std::size_t, 2>{});
  case 3: return use(std::integral_constant<std::size_t, 3>{});
  default: return use(width);
  }
}

/// A side's *slack* is how many of its candidates it can lose. An item's *loss* is how many
/// candidates of the other side it lacks, so it goes when that passes the other side's slack. An
/// item without loss is *free*: every completion can take it.
class peeled_node {
public:
  struct entry {
    std::uint32_t item;
    std::uint32_t loss;
  };

  explicit peeled_node(const incidence& graph) : graph_(graph) {
    for (const std::size_t side : {set_side, element_side}) {
      entries_[side].resize(graph.count(side));
    }
    dropped_.resize(graph.size() + 1);
  }

  /// Starts from a node that needs so many more items of each side. False if it has too few.
  bool load(const subset_intersection::node& at, by_side<std::size_t> needs) {
    if (at.open[0] < needs[0] || at.open[1] < needs[1]) {
      return false;
    }
    alive_ = at.candidates;
    open_ = at.open;
    needs_ = needs;
    listed_ = {false, false};
    stale_ = {true, true};
    dropped_count_ = 0;
    return true;
  }

  /// Peels to a fixed point. False if a side runs out.
  bool peel() {
    for (std::size_t side = needs_[0] < needs_[1] ? 0 : 1; stale_[0] || stale_[1]; side ^= 1U) {
      if (stale_[side] && !peel_side(side)) {
        return false;
      }
    }
    return true;
  }

  /// Drops an item that no completion above the threshold has. `peel` must follow.
  void drop(item v) {
    const std::size_t side = graph_.side_of(v);
    if (alive_.contains(v)) {
      alive_.erase(v);
      dropped_[dropped_count_++] = static_cast<std::uint32_t>(v);
      --open_[side];
      stale_ = {true, true};
    }
  }

  /// Drops what an item lacks, because every completion above the threshold has it.
  void require(item v) {
    visit_lacked(v, [&](item other) { drop(other); });
  }

  template <class Visit>
  void visit_lacked(item v, Visit visit) const {
    const std::size_t other = 1 - graph_.side_of(v);
    const item first = graph_.begin(other) / word_bits * word_bits;
    const auto open = alive(other);
    const auto lacks = graph_.lacks(v);
    for (std::size_t i = 0; i < open.size(); ++i) {
      for (word bits = open[i] & lacks[i]; bits != 0; bits &= bits - 1) {
        visit(first + i * word_bits + lowest_bit(bits));
      }
    }
  }

  [[nodiscard]] const incidence& graph() const { return graph_; }
  [[nodiscard]] bool settled() const { return !stale_[0] && !stale_[1]; }
  [[nodiscard]] std::size_t open(std::size_t side) const { return open_[side]; }
  [[nodiscard]] std::size_t slack(std::size_t side) const { return open_[side] - needs_[side]; }

  /// The words of the candidates of a side. They may hold some of the other side too.
  [[nodiscard]] std::span<const word> alive(std::size_t side) const {
    return graph_.words_of(side, alive_.words());
  }

  /// The candidates that are not free, in any order.
  [[nodiscard]] std::span<entry> costly(std::size_t side) {
    return std::span(entries_[side]).first(costly_[side]);
  }

  /// A side must have one.
  [[nodiscard]] item first_free(std::size_t side) const {
    item v = graph_.begin(side);
    while (!alive_.contains(v) || count_common(graph_.lacks(v), alive(1 - side)) != 0) {
      ++v;
    }
    return v;
  }

  /// How many costly items a completion needs.
  [[nodiscard]] std::size_t wanted(std::size_t side) const {
    return needs_[side] - std::min(needs_[side], open_[side] - costly_[side]);
  }

  [[nodiscard]] std::span<const std::uint32_t> dropped() const {
    return std::span(dropped_).first(dropped_count_);
  }

private:
  void list(std::size_t side) {
    const item first = graph_.begin(side) / word_bits * word_bits;
    const auto words = alive(side);
    entry* const entries = entries_[side].data();
    std::size_t count = 0;
    for (std::size_t i = 0; i < words.size(); ++i) {
      for (word bits = words[i] & graph_.side_mask(side, i); bits != 0; bits &= bits - 1) {
        entries[count++].item =
            static_cast<std::uint32_t>(first + i * word_bits + lowest_bit(bits));
      }
    }
    costly_[side] = count;
    listed_[side] = true;
  }

  bool peel_side(std::size_t side) {
    if (open_[0] < needs_[0] || open_[1] < needs_[1]) {
      return false;
    }
    if (!listed_[side]) {
      list(side);
    }
    const std::size_t most = slack(1 - side);
    const auto others = alive(1 - side);
    const std::size_t first_dropped = dropped_count_;
    const word* const rows =
        graph_.count(side) == 0 ? nullptr : graph_.lacks(graph_.begin(side)).data();
    const item begin = graph_.begin(side);
    std::size_t kept = 0;
    std::size_t dropped = dropped_count_;
    with_width(others.size(), [&](auto width) {
      for (const entry each : costly(side)) {
        const word* const lacks = rows + (each.item - begin) * width;
        std::size_t loss = 0;
        for (std::size_t i = 0; i < width; ++i) {
          loss += bit_count(lacks[i] & others[i]);
        }
        // Without branches, which would be mispredicted half of the time.
        const bool there = alive_.contains(each.item);
        entries_[side][kept] = {each.item, static_cast<std::uint32_t>(loss)};
        kept += static_cast<std::size_t>(there & (loss - 1 < most));
        dropped_[dropped] = each.item;
        dropped += static_cast<std::size_t>(there & (loss > most));
      }
    });
    costly_[side] = kept;
    dropped_count_ = dropped;
    open_[side] -= dropped - first_dropped;
    if (open_[side] < needs_[side]) {
      return false;
    }
    for (const item v : this->dropped().subspan(first_dropped)) {
      alive_.erase(v);
    }
    stale_[side] = false;
    stale_[1 - side] = stale_[1 - side] || dropped != first_dropped;
    return true;
  }

  const incidence& graph_;
  dynamic_set alive_;
  by_side<std::size_t> open_{};
  by_side<std::size_t> needs_{};
  by_side<light_vector<entry>> entries_;
  by_side<std::size_t> costly_{};
  by_side<bool> listed_{};
  by_side<bool> stale_{};
  std::vector<std::uint32_t> dropped_;
  std::size_t dropped_count_ = 0;
};

} // namespace cliquary::detail
