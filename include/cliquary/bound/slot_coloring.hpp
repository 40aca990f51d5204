// A coloring that is bit-parallel in the weights.
#pragma once

#include <cliquary/bound/detail/colorings/clique_oracle.hpp>
#include <cliquary/bound/detail/colorings/credit.hpp>
#include <cliquary/bound/detail/colorings/slot_colorer.hpp>
#include <cliquary/bound/split_coloring.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/reusable.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/bit_compressor.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <tuple>
#include <vector>

namespace cliquary {

namespace detail {

template <class Problem>
class slot_oracle : protected capped_colorer<Problem> {
public:
  using value_type = typename Problem::value_type;

  slot_oracle(const Problem& problem, const deadline& until)
      : capped_colorer<Problem>(problem, until), slots_(std::min(problem.size(), most_vertices)),
        vertices_(std::min(problem.size(), most_vertices)) {}

  void rank(const Problem& problem, const typename Problem::node& at, value_type threshold,
            ranking<value_type>& out) {
    if (!rank_by_slots(problem, at, threshold, out)) {
      capped_colorer<Problem>::rank(problem, at, threshold, out);
    }
  }

private:
  static constexpr std::size_t most_vertices = 2048;

  /// False if the node is left open, and exact weights might do better.
  bool rank_by_slots(const Problem& problem, const typename Problem::node& at, value_type threshold,
                     ranking<value_type>& out) {
    if constexpr (made_of_words<typename Problem::set_type>) {
      if (threshold <= at.weight || !credit_.allows() ||
          (problem.size() > most_vertices && at.candidates.count() > most_vertices)) {
        return false;
      }
      const auto& graph = problem.graph();
      std::uint32_t* const vertices = vertices_.data();
      std::size_t size = 0;
      value_type total{};
      visit_all(at.candidates, [&](vertex v) {
        vertices[size++] = static_cast<std::uint32_t>(v);
        total += graph.weight(v);
      });
      const value_type room = saturating_add(threshold, -at.weight);
      if (total <= room) {
        out.reset(at.weight + total);
        return true;
      }
      const bool exact = std::integral<value_type> && room <= value_type{word_bits};
      const std::size_t slots = exact ? static_cast<std::size_t>(room) : word_bits;
      std::ignore = this->until().expired_after(size * (12 + size / 16));
      load_needs(graph, {vertices, size}, room, slots);
      load_rows(graph, at.candidates.words(), {vertices, size});
      out.reset(threshold);
      for (const std::size_t i : slots_.color(size, ~word{0} >> (word_bits - slots))) {
        out.push(vertices[i], saturating_add(out.bound(), graph.weight(vertices[i])));
      }
      credit_.book(exact || out.empty() ? 1 : -1);
      return exact || out.empty();
    } else {
      return false;
    }
  }

  /// Each need is above the vertex's share of the slots, so a clique that is worth more than the
  /// room needs more slots than there are. With a slot for each unit, the need is the weight.
  void load_needs(const auto& graph, std::span<const std::uint32_t> vertices, value_type room,
                  std::size_t slots) {
    constexpr double against_rounding = 1 + 1e-12;
    const double too_much = static_cast<double>(room) + (std::integral<value_type> ? 1 : 0);
    const double scale = static_cast<double>(slots) / too_much * against_rounding;
    std::uint32_t* needs = slots_.needs();
    for (const vertex v : vertices) {
      const double share = static_cast<double>(graph.weight(v)) * scale;
      *needs++ = 1 + static_cast<std::uint32_t>(std::min(share, double{word_bits}));
    }
  }

  void load_rows(const auto& graph, auto masks, std::span<const std::uint32_t> vertices) {
    std::size_t filled = 0;
    for (std::size_t w = 0; w < masks.size(); ++w) {
      if (masks[w] == 0) {
        continue;
      }
      const bit_compressor compress(masks[w]);
      word* const low = slots_.rows(filled / word_bits);
      word* const high = slots_.rows(filled / word_bits + 1);
      const std::size_t shift = filled % word_bits;
      for (std::size_t i = filled; i < vertices.size(); ++i) {
        const word bits = compress(graph.neighbors(vertices[i]).words()[w]);
        low[i] = (shift == 0 ? 0 : low[i]) | bits << shift;
        if (masks.size() > 1) {
          high[i] = (bits >> 1U) >> (word_bits - 1 - shift);
        }
      }
      filled += bit_count(masks[w]);
    }
  }

  credit credit_;
  slot_colorer slots_;
  std::vector<std::uint32_t> vertices_;
};

} // namespace detail

/// Cuts the room under the record into 64 slots, and gives each vertex its share of them, rounded
/// up, from those that no neighbor has. Its time does not grow with the size of the classes. A
/// node that the rounded weights leave open gets `capped_coloring`, and where most do, all get it.
struct slot_coloring : detail::clique_oracle<detail::slot_oracle> {};

template <>
inline constexpr bool reusable<slot_coloring> = true;

} // namespace cliquary
