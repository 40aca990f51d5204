// Color classes of one or two vertices, and the groups of them that no clique can satisfy.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <type_traits>

namespace cliquary::detail {

template <concepts::weight Weight>
struct short_clause {
  std::uint32_t low;
  std::uint32_t high; ///< The same vertex in a unit clause.
  Weight* weight;
};

/// A clause asks a clique to have one of its vertices. Unit propagation runs on sets: a *forced*
/// vertex bars its non-neighbors, and a *barred* one forces its partners in clauses. It goes
/// breadth first, so that it finds short conflicts, which use up little weight.
template <concepts::graph Graph>
class short_clauses {
public:
  using set_type = typename Graph::set_type;
  using weight_type = typename Graph::weight_type;

  using clause = short_clause<weight_type>;

  explicit short_clauses(std::size_t size)
      : size_(size), weights_(std::make_unique_for_overwrite<weight_type[]>(size * size)),
        partners_(size, set_type(size)), rounds_(most_rounds + 1, {set_type(size), set_type(size)}),
        units_(size), paired_(size), room_(5, set_type(size)), singles_(size + 1, set_type(size)) {
    for (vertex v = 0; v < size; ++v) {
      singles_[v].insert(v);
    }
  }

  /// For a set of one or two vertices. For an empty one it gives something that must not be used.
  [[gnu::always_inline]] static clause on(const set_type& members, weight_type& weight) {
    if constexpr (fixed_words() > 3 && fixed_words() <= word_bits) {
      const auto words = members.words();
      word filled = 0;
      for_each_word(words, [&](std::size_t i) __attribute__((always_inline)) {
        filled |= word{words[i] != 0} << i;
      });
      const std::size_t first = lowest_bit(filled | word{1} << (words.size() - 1));
      const auto last = static_cast<std::size_t>(std::bit_width(filled | 1U)) - 1;
      const auto top = static_cast<std::size_t>(std::bit_width(words[last] | 1U)) - 1;
      return {static_cast<std::uint32_t>(first * word_bits + lowest_bit(words[first])),
              static_cast<std::uint32_t>(last * word_bits + top), &weight};
    } else if constexpr (fixed_words() != 0) {
      // Without a branch: each word adds its lowest and its highest bit, or nothing.
      std::uint32_t low = 0;
      std::uint32_t high = 0;
      const auto words = members.words();
      word before = 0;
      for_each_word(words, [&](std::size_t i) __attribute__((always_inline)) {
        const auto first = static_cast<std::uint32_t>(i * word_bits);
        const std::uint32_t filled = 0U - static_cast<std::uint32_t>(words[i] != 0);
        low += static_cast<std::uint32_t>(lowest_bit(words[i])) &
               (0U - static_cast<std::uint32_t>(before == 0));
        high = std::max(
            high, (first + static_cast<std::uint32_t>(std::bit_width(words[i] | 1U)) - 1) & filled);
        before |= words[i];
      });
      return {low, high, &weight};
    } else {
      const bool any = !members.empty();
      return {static_cast<std::uint32_t>(any ? members.first() : 0),
              static_cast<std::uint32_t>(any ? members.last() : 0), &weight};
    }
  }

  /// Looks for groups of clauses of which a clique must miss one, and that weigh `wanted` together.
  /// If it finds them, it takes their weight off the clauses.
  bool refute(const Graph& graph, std::span<const clause> clauses, weight_type wanted) {
    load(clauses);
    while (wanted > 0) {
      const weight_type gain = find_conflict(graph, wanted);
      if (gain == 0) {
        return false;
      }
      wanted -= gain;
    }
    store(clauses);
    return true;
  }

private:
  /// The width of a set if it is a compile-time constant, and else 0.
  static constexpr std::size_t fixed_words() {
    if constexpr (std::is_trivially_copyable_v<set_type> && made_of_words<set_type>) {
      return decltype(std::declval<set_type>().words())::extent;
    }
    return 0;
  }

  /// Equal clauses become one.
  void load(std::span<const clause> clauses) {
    weight_type* const weights = weights_.get();
    set_type* const partners = partners_.data();
    const std::size_t size = size_;
    units_.clear();
    paired_.clear();
    auto&& units = working_copy(units_, room_[0]);
    auto&& paired = working_copy(paired_, room_[1]);
    for (const auto [low, high, own] : clauses) {
      weights[low * size + high] = 0;
      partners[low].clear();
      partners[high].clear();
    }
    for (const auto [low, high, own] : clauses) {
      weights[low * size + high] += *own;
      partners[low] |= singles_[high];
      partners[high] |= singles_[low];
      paired |= singles_[low];
      paired |= singles_[high];
      units |= singles_[low == high ? low : size];
    }
    units_ = units;
    paired_ = paired;
  }

  /// Gives the clauses the weight that conflicts have left them.
  void store(std::span<const clause> clauses) {
    for (const clause& each : clauses) {
      weight_type& left = weight(each.low, each.high);
      *each.weight = std::min(*each.weight, left);
      left -= *each.weight;
    }
  }

  /// Finds clauses of which a clique must miss one, and takes up to `most` off the weight of each.
  /// Returns how much: 0 if there is no conflict.
  weight_type find_conflict(const Graph& graph, weight_type most) {
    auto&& forced = working_copy(units_, room_[0]);
    auto&& fresh = working_copy(units_, room_[1]);
    auto&& allowed = working_copy(paired_, room_[2]);
    for (std::size_t round = 0; round < most_rounds && !fresh.empty(); ++round) {
      rounds_[round].forced = fresh;
      auto&& barred = working_copy(allowed, room_[3]);
      visit_all(fresh, [&](vertex v) {
        auto&& kept = working_copy(singles_[v], room_[4]);
        allowed &= kept |= graph.neighbors(v);
      });
      rounds_[round].barred = barred ^= allowed;
      fresh -= allowed;
      if (!fresh.empty()) {
        return explain(graph, fresh.first(), most);
      }
      visit_all(barred, [&](vertex v) { fresh |= partners_[v]; });
      rounds_[round + 1].forced = fresh -= forced;
      forced |= fresh;
      barred = fresh;
      barred -= allowed;
      if (!barred.empty()) {
        return explain(graph, barred.first(), most);
      }
    }
    return 0;
  }

  static constexpr std::size_t most_rounds = 16;

  struct round_sets {
    set_type forced;
    set_type barred;
  };

  struct reason {
    vertex low;
    vertex high;
  };

  weight_type& weight(vertex low, vertex high) { return weights_[low * size_ + high]; }

  [[nodiscard]] std::size_t round_of(set_type round_sets::* kind, vertex v) const {
    std::size_t round = 0;
    while (!(rounds_[round].*kind).contains(v)) {
      ++round;
    }
    return round;
  }

  /// A vertex that was forced in `round` and bars `v`.
  vertex barrer(const Graph& graph, vertex v, std::size_t round) {
    auto&& found = working_copy(rounds_[round].forced, room_[0]);
    found -= graph.neighbors(v);
    found.erase(v);
    return found.first();
  }

  /// Follows the two chains that force and bar `v` back to their unit clauses, or to where they
  /// meet.
  weight_type explain(const Graph& graph, vertex v, weight_type most) {
    std::array<reason, 2 * most_rounds + 2> reasons; // NOLINT(*-member-init): filled as it is used
    std::size_t count = 0;
    std::array<vertex, most_rounds + 1> first_chain; // NOLINT(*-member-init)
    const std::size_t forced_in = round_of(&round_sets::forced, v);
    const auto follow = [&](vertex u, std::size_t round, bool first) {
      for (; first || round > forced_in || first_chain[round] != u; --round) {
        vertex partner = u;
        if (round != 0) {
          auto&& found = working_copy(rounds_[round - 1].barred, room_[0]);
          partner = (found &= partners_[u]).first();
        }
        first_chain[round] = u;
        reasons[count] = {std::min(u, partner), std::max(u, partner)};
        most = std::min(most, weight(reasons[count].low, reasons[count].high));
        ++count;
        if (round == 0) {
          return;
        }
        u = barrer(graph, partner, round - 1);
      }
    };
    follow(v, forced_in, true);
    const std::size_t barred_in = round_of(&round_sets::barred, v);
    follow(barrer(graph, v, barred_in), barred_in, false);
    for (const auto [low, high] : std::span(reasons).first(count)) {
      const bool spent = (weight(low, high) -= most) == 0;
      erase_if(partners_[low], high, spent);
      erase_if(partners_[high], low, spent && low != high);
      erase_if(units_, low, spent && low == high);
    }
    return most;
  }

  std::size_t size_;
  std::unique_ptr<weight_type[]> weights_; // of each loaded clause; the rest is never touched
  light_vector<set_type> partners_;
  light_vector<round_sets> rounds_;
  set_type units_;
  set_type paired_;
  light_vector<set_type> room_;
  light_vector<set_type> singles_; // the set of each vertex alone, and then the empty set
};

} // namespace cliquary::detail
